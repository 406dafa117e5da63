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
	goal.Epsilon, goal.Delta = max((1+epsilon)/factor-1, epsilon/4), goal.Delta-m.Risk
	if t, remaining = share.Tally(goal); m.Slack == 0 {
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

func (j job) prepare(ctx context.Context, c driver.Config, sampling bool) (Prepared, error) {
	prep := &lane.Preparation{Config: c, Risk: riskShare * c.Delta}
	if sampling {
		prep.Epsilon, prep.Risk = 0.25, samplingRisk
	}
	plan, err := j.begin(ctx, prep)
	if err == nil && plan.Stage != nil {
		err = settleGuess(ctx, prep, &plan)
	}
	p := Prepared{Method: plan.Method, Caveat: plan.Caveat, Margin: Margin{Risk: plan.Risk}}
	switch {
	case err != nil:
	case sampling:
		err = p.awaitPieces(ctx, prep, plan)
	default:
		err = p.settleFactors(ctx, prep, plan)
	}
	p.Cost = prep.Spent
	return p, err
}

// settleGuess counts roughly, to choose the method for good.
func settleGuess(ctx context.Context, prep *lane.Preparation, plan *lane.Plan) error {
	guess, upper := plan.Guess, plan.Most
	if plan.TrustsUpper || !plan.Advised {
		// A guess alone affects only the cost, so it may well be wrong.
		epsilon, delta := 1.0, 0.25
		if plan.TrustsUpper {
			epsilon, delta = 0.5, prep.Risk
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

// awaitPieces makes sure that an attempt that waits for its pieces will end, and
// bounds its weight.
func (p *Prepared) awaitPieces(ctx context.Context, prep *lane.Preparation, plan lane.Plan) error {
	if plan.Risk > 0 {
		p.Caveat = sentences(p.Caveat, fmt.Sprintf("the draws are uniform unless an estimated bound on the degrees is wrong, which has a chance below %.0e", samplingRisk))
	}
	if len(plan.Factors) == 0 {
		p.Method = reweighted{p.Method, plan.Scale * p.Method.Weight()}
		return nil
	}
	found, err := prep.Count(ctx, factorsOf(plan), 1000, samplingRisk)
	p.Method = reweighted{p.Method, math.Floor(found.Last.Upper*(1+1e-9)) / plan.Symmetries}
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

// settleFactors gives the unknown factors of the count half of Epsilon and of Delta.
func (p *Prepared) settleFactors(ctx context.Context, prep *lane.Preparation, plan lane.Plan) error {
	scale := plan.Scale
	if len(plan.Factors) > 0 {
		found, err := prep.Count(ctx, factorsOf(plan), prep.Epsilon/2, prep.Delta/2)
		if err != nil {
			return err
		}
		lower, _ := found.Lower.Float64()
		upper, _ := found.Upper.Float64()
		scale = math.Sqrt(lower) * math.Sqrt(upper) / plan.Symmetries
		if p.Risk += prep.Delta / 2; lower > 0 {
			p.Slack = math.Sqrt(upper/lower) - 1
		}
	}
	p.Method = reweighted{p.Method, scale * p.Method.Weight()}
	return nil
}

// factorsOf returns the search for the whole number that the plan's factors make.
func factorsOf(plan lane.Plan) driver.Search {
	return driver.Search{Factors: plan.Factors, Scale: plan.Scale * plan.Symmetries, Most: math.MaxFloat64 / 4}
}

type reweighted struct {
	driver.Method
	weight float64
}

func (r reweighted) Weight() float64 { return r.weight }
