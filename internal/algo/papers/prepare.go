package papers

import (
	"context"
	"fmt"
	"math"

	"github.com/gmotif/gmotif/internal/algo/papers/lane"
	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/driver/confidence"
)

// Prepared is an algorithm whose searches are done, so that every attempt is alike.
type Prepared struct {
	Method driver.Method
	Cost   driver.Cost // of the preparation
	Caveat string
	Margin
}

// A Margin is what a count from a prepared method owes to the preparation. Its zero
// value is none. Shards must carry it to where they are merged.
type Margin struct {
	// Risk is the part of Delta that is spent.
	Risk float64 `json:"risk"`
	// Slack says that the method's weight is right only to a factor 1 + Slack.
	Slack float64 `json:"slack"`
}

// Tally is share.Tally with the margin allowed for.
func (m Margin) Tally(share *driver.Share, goal confidence.Goal) (t driver.Tally, remaining float64) {
	epsilon, factor := goal.Epsilon, 1+m.Slack
	// The attempts aim at the error that the slack leaves, but at no less than a quarter
	// of epsilon, so that their number stays finite.
	goal.Epsilon = max((1+epsilon)/factor-1, epsilon/4)
	goal.Delta -= m.Risk
	t, remaining = share.Tally(goal)
	if m.Slack == 0 {
		return t, remaining
	}
	for i := range t.Trace {
		t.Trace[i].Lower /= factor
		t.Trace[i].Upper *= factor
	}
	// The mean of the attempts need not be whole, so the rounded ends will not do.
	last := confidence.Point{Upper: share.Weight * factor}
	if len(t.Trace) > 0 {
		last = t.Trace[len(t.Trace)-1]
	}
	t.Estimate = last.Round(epsilon)
	return t, remaining
}

// samplingRisk is the chance that a preparatory step spoils the uniformity of copies.
const samplingRisk = 1e-9

// The goals of the rough counts in a preparation.
const (
	// samplingEpsilon replaces the user's Epsilon, which means nothing to a sampler.
	samplingEpsilon = 0.25
	// A guess affects only the cost, so it may be off by a factor 2, and often by more.
	guessEpsilon, guessDelta = 1.0, 0.25
	// upperEpsilon is for a count whose upper end sets the weight, and so the cost.
	upperEpsilon = 0.5
	// existenceEpsilon ends a count soon after it has proved that there is a copy.
	existenceEpsilon = 1000
)

func (j job) prepare(ctx context.Context, c driver.Config, sampling bool) (Prepared, error) {
	prep := &lane.Preparation{Config: c, Risk: riskShare * c.Delta}
	if sampling {
		prep.Epsilon, prep.Risk = samplingEpsilon, samplingRisk
	}
	plan, err := j.makePlan(ctx, prep)
	if err == nil && plan.Stage != nil {
		err = fixMethod(ctx, prep, &plan)
	}
	p := Prepared{Method: plan.Method, Caveat: plan.Caveat, Margin: Margin{Risk: plan.Risk}}
	switch {
	case err != nil:
	case sampling:
		err = p.boundWeight(ctx, prep, plan)
	default:
		err = p.estimateFactors(ctx, prep, plan)
	}
	p.Cost = prep.Spent
	return p, err
}

// fixMethod counts roughly, and chooses the one method that all attempts will use.
func fixMethod(ctx context.Context, prep *lane.Preparation, plan *lane.Plan) error {
	guess, upper := plan.Guess, plan.Most
	if plan.TrustsUpper || !plan.Advised {
		epsilon, delta := guessEpsilon, guessDelta
		if plan.TrustsUpper {
			epsilon, delta = upperEpsilon, prep.Risk
			plan.Risk += delta
		}
		found, err := prep.Count(ctx, plan.Search, epsilon, delta)
		if err != nil {
			return err
		}
		guess, upper = found.Guess, found.Last.Upper
	}
	plan.Method = plan.Stage(guess, upper)
	return nil
}

// boundWeight gives the method a bound on its weight, for sampling. If an attempt draws
// each piece until it succeeds, a piece without copies would keep it from ending. The
// weight is then 0, and no attempt is made.
func (p *Prepared) boundWeight(ctx context.Context, prep *lane.Preparation, plan lane.Plan) error {
	if plan.Risk > 0 {
		p.Caveat = joinCaveats(p.Caveat, fmt.Sprintf("the draws are uniform unless an estimated bound on the degrees is wrong, which has a chance below %.0e", samplingRisk))
	}
	if len(plan.Factors) == 0 {
		p.Method = reweighted{p.Method, plan.Scale * p.Method.Weight()}
		return nil
	}
	found, err := prep.Count(ctx, factorsOf(plan), existenceEpsilon, samplingRisk)
	p.Method = reweighted{p.Method, math.Floor(found.Last.Upper*(1+lane.Rounding)) / plan.Symmetries}
	return err
}

// Sample is driver.Sample, with the preparation in its cost. It gives up with
// driver.ErrNoCopies once even a single copy would have been drawn, except with a
// chance of about 10⁻⁹. It ignores c.Review.
func (p Prepared) Sample(ctx context.Context, c driver.Config, o driver.Order) (driver.Progress, error) {
	c.Review = func(_ context.Context, now driver.Progress) (driver.Method, error) {
		if now.Copies == 0 && float64(now.Attempts) > -math.Log(samplingRisk)*p.Method.Weight() {
			return nil, driver.ErrNoCopies
		}
		return nil, nil
	}
	progress, err := driver.Sample(ctx, p.Method, c, o)
	progress.Charge(p.Cost)
	return progress, err
}

// estimateFactors estimates the unknown factors of the count, for half of Epsilon and
// of Delta, and multiplies the weight by them.
func (p *Prepared) estimateFactors(ctx context.Context, prep *lane.Preparation, plan lane.Plan) error {
	scale := plan.Scale
	if len(plan.Factors) > 0 {
		found, err := prep.Count(ctx, factorsOf(plan), prep.Epsilon/2, prep.Delta/2)
		if err != nil {
			return err
		}
		lower, _ := found.Lower.Float64()
		upper, _ := found.Upper.Float64()
		scale = math.Sqrt(lower) * math.Sqrt(upper) / plan.Symmetries
		p.Risk += prep.Delta / 2
		if lower > 0 {
			p.Slack = math.Sqrt(upper/lower) - 1
		}
	}
	p.Method = reweighted{p.Method, scale * p.Method.Weight()}
	return nil
}

// factorsOf returns the search for the whole number that the plan's factors make.
func factorsOf(plan lane.Plan) driver.Search {
	const noBound = math.MaxFloat64 / 4 // stays finite when an interval is rounded outwards
	return driver.Search{Factors: plan.Factors, Scale: plan.Scale * plan.Symmetries, Most: noBound}
}

// reweighted is a method with another weight.
type reweighted struct {
	driver.Method
	weight float64
}

func (r reweighted) Weight() float64 { return r.weight }
