package weighted

import (
	"math"
	"math/bits"

	"github.com/gmotif/gmotif/internal/kernel/rng"
)

// Partway through a tree, some particles promise far more than others. A count gets
// the least variance for its work if it spends on each in proportion to its promise.
// So before a step it resamples, by the two classic means of particle transport:
//
//   - Russian roulette. A particle survives with chance q, and its value is divided by q.
//   - Splitting. A particle becomes n, which go on independently, and each counts 1/n.
//
// Before a window step, a longer window takes the place of splitting.
//
// Neither changes the expected value of any copy, whatever q and n are. And no attempt's
// value can exceed 1. A particle's ceiling is its value times a bound on the factor of
// the step ahead, and q is at least the ceiling, so after that step its value is again
// at most 1. The attempt's value is an average of such values.
//
// A particle's promise is its ceiling times its share of the attempt. Plan.efforts
// turns that into its effort: the number of particles that it should become.

const (
	// maxParts bounds the particles of one attempt.
	maxParts = 1 << 10
	// longWindow bounds a window. One that is longer adds little to what is known of its list.
	longWindow = 256
	// leastWindowEffort is where roulette takes over from shortening the window. Below it,
	// the work is mostly that of reaching the two lists.
	leastWindowEffort = 0.5
)

// markResampling marks the steps before which a count resamples: all that place a
// vertex, but for the first, where particles differ little, and for the leaves at the
// end, whose choice has no bearing on the value.
func markResampling(steps []step) {
	matters := false
	for i := len(steps) - 1; i > 0; i-- {
		s, c := &steps[i], &steps[i].children[0]
		matters = matters || s.kind != drawStep || c.power > 0 || c.hasSubtree()
		s.resamples = matters && (s.kind == drawStep || s.kind == windowStep)
	}
}

// resample returns the particles that are to make a step in place of the live ones. If
// the plan has no efforts yet, it only notes their promise.
func (w *worker) resample(s *step, live []uint32) []uint32 {
	c := &s.children[0]
	w.resampled = w.resampled[:0]
	for ; len(live) > 0; live = live[len(w.group):] {
		indices := live[:min(len(live), groupSize)]
		w.boundFactors(s, indices)
		for j, i := range indices {
			p := &w.particles[i]
			ceiling := p.value * min(w.factor[j], 1)
			if !(ceiling > 0) { // it is NaN if the list and its bound are both empty
				p.value = 0
				continue
			}
			promise := ceiling / float64(p.parts)
			w.tally[p.band].promise[c.vertex] += inMomentUnits(promise)
			p.window = uint16(c.window)
			if w.efforts == nil || w.efforts[p.band][c.vertex] == 0 {
				w.resampled = append(w.resampled, i)
				continue
			}
			effort := promise * w.efforts[p.band][c.vertex]
			if s.kind == windowStep {
				p.window = windowFor(c, effort)
				effort = min(effort/leastWindowEffort, 1)
			}
			if effort >= 1 {
				w.split(i, uint16(min(effort+0.5, float64(maxParts/p.parts))))
			} else if p.survives(max(effort, ceiling)) {
				w.resampled = append(w.resampled, i)
			}
		}
	}
	return w.resampled
}

// survives plays Russian roulette, with the given chance to survive.
func (p *particle) survives(chance float64) bool {
	p.value /= chance
	p.keepIf(p.random.Float() < chance)
	return p.alive()
}

// split makes n particles of particle i, and appends them to the resampled ones.
func (w *worker) split(i uint32, n uint16) {
	w.particles[i].parts *= n
	w.resampled = append(w.resampled, i)
	for range n - 1 {
		random, part := rng.Stream(w.particles[i].random.Uint64()), len(w.particles)
		w.particles = append(w.particles, w.particles[i])
		w.particles[part].random = random
		w.resampled = append(w.resampled, uint32(part))
	}
}

// windowFor returns the power of 2 that is nearest to the child's window times the effort.
func windowFor(c *child, effort float64) uint16 {
	if c.power > 0 {
		return uint16(c.window) // which holds the whole list, as a pick by degree needs
	}
	size := uint32(min(max(effort, leastWindowEffort)*float64(c.window)*math.Sqrt2, longWindow))
	return 1 << (bits.Len32(size) - 1)
}

// boundFactors makes some particles the group, and sets each factor to a bound on that
// of the step's first child. It reads a list only to learn how much of it lies above
// its owner.
func (w *worker) boundFactors(s *step, indices []uint32) {
	c := &s.children[0]
	w.batch.Work += resampleWork * uint64(len(indices))
	w.group = w.members[:len(indices)]
	switch {
	case c.power > 0, c.hasSubtree(), c.up && c.fromRoot: // the step's own bound is the best there is
		for j := range indices {
			w.factor[j] = 1
		}
		return
	case c.up:
		w.batch.Work += listWork * uint64(len(indices))
		w.open(s, indices)
		for j := range indices {
			w.factor[j] = float64(w.lists[j].Up())
		}
	default:
		for j, i := range indices {
			p := &w.particles[i]
			from := s.source(p)
			_, length := from.layer.Locate(p.at[from.owner])
			w.group[j], w.factor[j] = p, float64(length)
		}
	}
	w.divideByBound(c)
}
