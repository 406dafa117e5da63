package weighted

import (
	"math"
	"slices"
)

// Tuning makes a new plan from the moments of an old one, in two ways. Neither bears
// on the expected value of a copy, so a poor estimate here costs only time.
//
// Roots of equal weight need not lead to equally many copies. A count's variance is
// least when each is drawn in proportion to the root mean square of its values (Neyman's
// allocation). So the bands with large values get more weight.
//
// And resampling needs to know what promise is typical before each step.

// The mean effort before each kind of step. A draw is cheap beside a window, so it
// pays to make more. The cost of a count changes little near these values.
const (
	drawEffort   = 1.25
	windowEffort = 0.6
)

const (
	// A band's own moments are mixed with those of its tree, as if the tree gave it so
	// many more successes, or for the promise, so many more attempts.
	priorSuccesses = 2
	priorAttempts  = 16
)

// neymanSpreads are the largest factors on a band's weight that are tried. Factors
// are at least 1, so the further they spread, the more they raise W.
var neymanSpreads = []float64{2, 3, 5, 8}

// A bandEstimate is what the moments say of one band.
type bandEstimate struct {
	tree    *compiledTree // nil if the band has no start
	chance  float64       // that an attempt starts in it
	rms     float64       // the root mean square of its attempts' values
	promise [maxK]float64 // the mean for an attempt, before each vertex is placed
}

// estimateBands needs the typical value of a success, and some attempts.
func (p *Plan) estimateBands(typical float64) []bandEstimate {
	seen := p.moments.bands
	estimates, treeOf := make([]bandEstimate, len(seen)), make([]uint16, len(seen))
	for _, s := range p.starts {
		estimates[s.band].chance += s.weight / p.weight
		estimates[s.band].tree, treeOf[s.band] = &p.trees[s.tree], s.tree
	}
	byTree := make([]bandMoments, len(p.trees))
	var all bandMoments
	for i := range seen {
		byTree[treeOf[i]].add(&seen[i])
		all.add(&seen[i])
	}
	priorSquares := priorSuccesses * typical * typical
	overall := (float64(all.squares)*momentUnit + priorSquares) / float64(all.attempts)
	meanSquare := func(m *bandMoments, prior float64) float64 {
		attempts := priorSquares / overall // that it takes to see priorSuccesses
		return (float64(m.squares)*momentUnit + attempts*prior) / (float64(m.attempts) + attempts)
	}
	for i := range estimates {
		e, own, ofTree := &estimates[i], &seen[i], &byTree[treeOf[i]]
		e.rms = math.Sqrt(meanSquare(own, meanSquare(ofTree, overall)))
		for v := range e.promise {
			prior := float64(ofTree.promise[v]) / float64(max(ofTree.attempts, 1))
			e.promise[v] = (float64(own.promise[v]) + priorAttempts*prior) / float64(own.attempts+priorAttempts) * momentUnit
		}
	}
	return estimates
}

// neymanFactors returns a factor for the weight of each band, and the part of the
// attempts that a count should then need. The factors are nil unless that is worthwhile.
func (p *Planner) neymanFactors(estimates []bandEstimate, weight, count float64) (best []float64, gain float64) {
	var highest float64
	for _, e := range estimates {
		if e.tree != nil {
			highest = max(highest, e.rms)
		}
	}
	withSpread := func(spread float64) (factors []float64, attempts float64) {
		var growth, meanSquare float64
		for _, e := range estimates {
			factor := max(e.rms/highest*spread, 1)
			factors = append(factors, factor)
			growth += e.chance * factor
			meanSquare += e.chance * e.rms * e.rms / factor
		}
		mean := count / weight
		return factors, p.attemptsNeeded(max(growth*meanSquare/(mean*mean)-1, 0), growth*weight)
	}
	_, untuned := withSpread(1)
	gain = 1
	for _, spread := range neymanSpreads {
		if factors, attempts := withSpread(spread); attempts < min(gain, worthwhileCost)*untuned {
			best, gain = factors, attempts/untuned
		}
	}
	return best, gain
}

// resamples reports whether the plan has a step before which a count can resample.
func (p *Plan) resamples() bool {
	return slices.ContainsFunc(p.trees, func(t compiledTree) bool {
		return slices.ContainsFunc(t.steps, func(s step) bool { return s.resamples })
	})
}

// tuned returns a plan with moments of its own. If factors is not nil, the weight of each
// band is raised by its factor, which is at least 1, and its values are lowered by the
// same. If intensity is not 0, the plan resamples, with the usual efforts times that.
func (p *Plan) tuned(estimates []bandEstimate, factors []float64, intensity float64) *Plan {
	q := *p
	q.moments = &moments{bands: make([]bandMoments, len(estimates))}
	if factors != nil {
		q.starts, q.weight = slices.Clone(p.starts), 0
		for i := range q.starts {
			q.starts[i].weight *= factors[q.starts[i].band]
			q.weight += q.starts[i].weight
		}
		q.buildTable()
		for i := range q.starts {
			q.starts[i].value /= factors[q.starts[i].band]
		}
	}
	if intensity > 0 {
		q.efforts = effortsFor(estimates, intensity*q.weight/p.weight)
	}
	return &q
}

// effortsFor gives the attempts of each band a mean effort in proportion to the root
// mean square of their values. A band's factor lowers that and the promise alike, so
// only the growth of W matters, which the caller includes in scale.
func effortsFor(estimates []bandEstimate, scale float64) [][maxK]float64 {
	var meanRMS float64
	for _, e := range estimates {
		meanRMS += e.chance * e.rms
	}
	efforts := make([][maxK]float64, len(estimates))
	for i, e := range estimates {
		if e.tree == nil {
			continue
		}
		for _, s := range e.tree.steps {
			v, effort := s.children[0].vertex, drawEffort
			if s.kind == windowStep {
				effort = windowEffort
			}
			if s.resamples && e.promise[v] > 0 {
				efforts[i][v] = scale * effort * e.rms / meanRMS / e.promise[v]
			}
		}
	}
	return efforts
}
