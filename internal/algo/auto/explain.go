package auto

import (
	"context"
	"fmt"
	"math"
	"strings"

	"github.com/gmotif/gmotif/internal/algo/strata"
	"github.com/gmotif/gmotif/internal/driver/confidence"
	"github.com/gmotif/gmotif/internal/kernel/rng"
	"github.com/gmotif/gmotif/internal/motif/pattern"
)

const (
	// longRun is the work from which Explain says why a count is long.
	longRun = 10e9
	// strataTrial is about the most work that it spends on trying strata.
	strataTrial = 1e9
	// enoughSuccesses tell the count to about a third.
	enoughSuccesses = 10
)

// Explain describes the plan that a count would use before any pass, and its cost. If that
// is high, it says why, and what strata would do. It also returns the count as trial attempts
// estimate it, or 0 if they found no copy.
func Explain(ctx context.Context, p *pattern.Pattern, o Options) (text string, count float64, err error) {
	r := newRun(p, o, false)
	plan, err := r.firstPlan(ctx)
	if err == nil {
		plan, err = r.planner.Race(ctx)
	}
	if err != nil {
		return "", 0, err
	}
	if plan.Weight() == 0 {
		return "The stored sums show that there is no copy.\n", 0, nil
	}
	var b strings.Builder
	fmt.Fprintf(&b, "%sEach copy has chance 1 in %.3g in an attempt.\n", plan, plan.Weight())
	forecast := r.planner.Forecast()
	if forecast.Count == 0 {
		b.WriteString("The trial attempts found no copy, so a count by this plan may be long.\n")
	} else {
		fmt.Fprintf(&b, "Trial attempts suggest about %.2g copies, and %.2g attempts for a count within %g%%.\n",
			forecast.Count, forecast.Attempts, 100*o.Epsilon)
		if forecast.Work < longRun {
			return b.String(), forecast.Count, nil
		}
		fmt.Fprintf(&b, "By this plan that would be long: about %s on one thread.\n", seconds(forecast.Work))
		slack := plan.Weight() / forecast.Count
		if slack < looseWeight {
			b.WriteString("The plan suits the motif, and the time goes as 1/epsilon², so raise --epsilon.\n")
			return b.String(), forecast.Count, nil
		}
		fmt.Fprintf(&b, "The bounds from degrees allow %.1g times as many copies as there are, so most attempts fail.\n", slack)
	}
	text, count, err = r.explainStrata(ctx)
	if count == 0 {
		count = forecast.Count
	}
	return b.String() + text, count, err
}

// explainStrata makes trial rounds, if the graph is small enough, and predicts a count by strata.
func (r *run) explainStrata(ctx context.Context) (text string, count float64, err error) {
	if refusal := strata.Refusal(r.pattern, r.strataOptions()); refusal != "" {
		return fmt.Sprintf("Strata would give tighter bounds, but %s.\n", refusal), 0, nil
	}
	if first := strata.FirstWork(r.pattern); first > strataTrial/2 {
		return fmt.Sprintf("A long run turns to strata, whose bounds are tighter. Their first round takes about %s.\n", seconds(first)), 0, nil
	}
	s, err := strata.New(ctx, r.pattern, r.strataOptions())
	for rate, spent := 0.0, 0.0; err == nil; {
		round, err := s.Round(ctx, rng.NewKey(0), rate, false)
		if err != nil {
			return "", 0, err
		}
		if round.Weight == 0 {
			return "Strata, whose bounds are tighter, show that there is no copy.\n", 0, nil
		}
		rate, spent = s.NextRate(math.Inf(1), false), spent+float64(round.Work)
		trials := confidence.Epoch{Weight: round.Weight, Sums: round.Total()}
		values := trials.Values.Float()
		if values*values > enoughSuccesses*trials.Squares.Float() || spent+s.PredictWork(rate) > strataTrial {
			text, count = describeTrials(s, trials, r.Goal)
			return text, count, nil
		}
	}
	return "", 0, err
}

func describeTrials(s *strata.Sampler, trials confidence.Epoch, goal confidence.Goal) (text string, count float64) {
	text = fmt.Sprintf("A long run turns to strata. In trials they raise the chance to 1 in %.3g,\n", trials.Weight)
	if trials.Values.Float() == 0 {
		return text + "but find no copy either: the motif is rare or absent.\n", 0
	}
	count = trials.Weight * trials.Values.Float() / float64(trials.Attempts)
	work := s.PredictWork(goal.PrecisionFor(count) / s.PrecisionAt(1, goal.Epsilon))
	return text + fmt.Sprintf("and suggest about %.2g copies, and very roughly %s on one thread.\n", count, seconds(work)), count
}

// seconds gives work as a time, without an exponent for those of a few hours or less.
func seconds(work float64) string {
	if s := work / 1e9; s >= 10 && s < 1e5 {
		return fmt.Sprintf("%.0f s", s)
	}
	return fmt.Sprintf("%.2g s", work/1e9)
}
