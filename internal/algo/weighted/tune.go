package weighted

import (
	"math"
	"slices"
	"sync/atomic"
)

// Roots of equal weight need not be equally fruitful. A count's variance is least
// when each is drawn in proportion to the root mean square of its values (Neyman's
// allocation). So a plan notes those by stratum, and a long count is tuned once.

// strata is the number of runs of starts, of about equal weight, that are told apart.
// Classes that are neighbours in the file are alike.
const strata = 128

// A yield is the sum of the squares of each stratum's values. They are integers, so
// that the order of the threads does not matter.
type yield struct {
	attempts atomic.Uint64
	squares  [strata]atomic.Uint64
}

// yieldUnit is small enough for any value that matters, and leaves room for 2²⁴ of 1.
const (
	yieldUnit        = 0x1p-40
	maxYieldAttempts = 1 << 23
)

func (p *Plan) stratify() {
	var before float64
	for i := range p.starts {
		p.starts[i].stratum = uint16(min(before/p.weight*strata, strata-1))
		before += p.starts[i].weight
	}
	p.yield = new(yield)
}

// report adds a batch's squares to the plan's.
func (w *worker) report(attempts int) {
	w.yield.attempts.Add(uint64(attempts))
	for i, square := range w.squares {
		if square > 0 {
			w.yield.squares[i].Add(square)
		}
	}
	clear(w.squares[:])
}

// tuned returns the plan with less weight on its barren strata, which are then worth
// more when they do yield. It is nil unless that cuts the predicted attempts by a
// tenth. The value of a typical success stands for what has not been seen yet.
func (p *Plan) tuned(count, typical float64, attemptsNeeded func(variance, weight float64) float64) *Plan {
	n := float64(p.yield.attempts.Load())
	var chance, squares, root [strata]float64
	for _, s := range p.starts {
		chance[s.stratum] += s.weight / p.weight
	}
	var total float64
	for i := range squares {
		squares[i] = float64(p.yield.squares[i].Load()) * yieldUnit / n
		total += squares[i]
	}
	if n > maxYieldAttempts || total == 0 {
		return nil
	}
	unseen := 2 * typical * typical / n
	for i := range root {
		root[i] = math.Sqrt((squares[i] + unseen) / (chance[i] + unseen/total))
	}
	// To draw a stratum less often is to raise W, so no factor is far below the rest.
	mean, highest := count/p.weight, slices.Max(root[:])
	least, floor := 0.9*attemptsNeeded(total/(mean*mean)-1, p.weight), 0.0
	for _, f := range []float64{highest / 2, highest / 4, highest / 8} {
		var weight, moment float64
		for i := range root {
			factor := max(root[i]/f, 1)
			weight, moment = weight+chance[i]*factor, moment+chance[i]*root[i]*root[i]/factor
		}
		if needed := attemptsNeeded(weight*moment/(mean*mean)-1, weight*p.weight); needed < least {
			least, floor = needed, f
		}
	}
	if floor == 0 {
		return nil
	}
	for i := range root {
		root[i] = max(root[i]/floor, 1)
	}
	return p.scaled(&root)
}

// scaled returns the plan with the weight of each stratum raised by a factor of at
// least 1, and its values lowered by the same.
func (p *Plan) scaled(factors *[strata]float64) *Plan {
	q := *p
	q.starts, q.weight, q.yield = slices.Clone(p.starts), 0, nil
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
