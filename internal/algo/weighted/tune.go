package weighted

import (
	"math"
	"slices"
	"sync/atomic"

	"github.com/gmotif/gmotif/internal/driver"
)

// Roots of equal weight need not lead to equally many copies. A count's variance is
// least when each is drawn in proportion to the root mean square of its values
// (Neyman's allocation). So a plan notes those by stratum, and a long count is tuned once.

// A stratum is a run of consecutive starts, which has about 1/strata of W. Classes that
// are neighbours in the file are alike.
const strata = 128

// moments hold the sum of the squares of each stratum's values. They are integers, so
// that the order of the threads does not matter.
type moments struct {
	attempts atomic.Uint64
	squares  [strata]atomic.Uint64
}

const (
	// momentUnit is small enough for any value that matters, and leaves room in a sum for
	// twice maxMomentAttempts values of 1.
	momentUnit        = 0x1p-40
	maxMomentAttempts = 1 << 23

	// A plan is tuned after enough attempts to tell the strata apart if successes are not
	// rare, and after tuningShare of the attempts that remain.
	tuningAttempts = 64 * strata
	tuningShare    = 1.0 / 40
)

func (p *Plan) stratify() {
	var before float64
	for i := range p.starts {
		p.starts[i].stratum = uint16(min(before/p.weight*strata, strata-1))
		before += p.starts[i].weight
	}
	p.moments = new(moments)
}

// reportMoments adds a batch's squares to the plan's.
func (w *worker) reportMoments(attempts int) {
	w.moments.attempts.Add(uint64(attempts))
	for i, square := range w.squares {
		if square > 0 {
			w.moments.squares[i].Add(square)
		}
	}
	clear(w.squares[:])
}

// tune returns the current plan tuned to its moments, once, or else nil.
func (p *Planner) tune(run driver.Progress) *Plan {
	c := p.current
	if c.tuned || c.successes() == 0 || run.Count == 0 {
		return nil
	}
	made := float64(c.moments.attempts.Load())
	if made < max(tuningAttempts, tuningShare*run.Remaining) || made > run.Remaining {
		return nil
	}
	c.tuned = true
	return c.Plan.tuned(run.Count, c.typicalValue(), p.attemptsNeeded)
}

// tuned returns the plan with more weight on the strata whose values are large, which
// makes those values smaller. It is nil unless that cuts the predicted attempts by
// enough. Two typical values in each stratum stand for what has not been seen yet.
func (p *Plan) tuned(count, typical float64, attemptsNeeded func(variance, weight float64) float64) *Plan {
	n := float64(p.moments.attempts.Load())
	var chance, squares, rms [strata]float64
	for _, s := range p.starts {
		chance[s.stratum] += s.weight / p.weight
	}
	var total float64
	for i := range squares {
		squares[i] = float64(p.moments.squares[i].Load()) * momentUnit / n
		total += squares[i]
	}
	if n > maxMomentAttempts || total == 0 {
		return nil
	}
	unseen := 2 * typical * typical / n
	for i := range rms {
		rms[i] = math.Sqrt((squares[i] + unseen) / (chance[i] + unseen/total))
	}
	// Factors are at least 1, so the further they spread, the more they raise W.
	mean, highest := count/p.weight, slices.Max(rms[:])
	least, floor := worthwhileCost*attemptsNeeded(total/(mean*mean)-1, p.weight), 0.0
	for _, f := range []float64{highest / 2, highest / 4, highest / 8} {
		var weight, moment float64
		for i := range rms {
			factor := max(rms[i]/f, 1)
			weight += chance[i] * factor
			moment += chance[i] * rms[i] * rms[i] / factor
		}
		if needed := attemptsNeeded(weight*moment/(mean*mean)-1, weight*p.weight); needed < least {
			least, floor = needed, f
		}
	}
	if floor == 0 {
		return nil
	}
	var factors [strata]float64
	for i := range rms {
		factors[i] = max(rms[i]/floor, 1)
	}
	return p.scaled(&factors)
}

// scaled returns the plan with the weight of each stratum raised by a factor of at
// least 1, and its values lowered by the same.
func (p *Plan) scaled(factors *[strata]float64) *Plan {
	q := *p
	q.starts, q.weight, q.moments = slices.Clone(p.starts), 0, nil
	for i := range q.starts {
		q.starts[i].weight *= factors[q.starts[i].stratum]
		q.weight += q.starts[i].weight
	}
	q.buildTable()
	for i := range q.starts {
		q.starts[i].value /= factors[q.starts[i].stratum]
	}
	return &q
}
