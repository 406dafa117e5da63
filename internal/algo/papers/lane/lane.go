// Package lane advances many attempts together, one query at a time, so that the
// oracle is asked in batches. It holds what the five papers share.
//
// A lane is the state of one attempt. A step takes the live lanes and returns
// those that have not failed, in the same array. A lane draws only from its own
// random stream, so it does not matter which others are in its batch.
//
// A slot is a place in a lane for one vertex of the graph: slot i is for vertex i of
// the motif. A piece is an odd cycle or a star of the motif's decomposition. A laying
// is one way to lay the pieces on the vertices that were drawn for them.
package lane

import (
	"math"

	"github.com/gmotif/gmotif/internal/kernel/rng"
	"github.com/gmotif/gmotif/internal/motif"
)

// Spare is a slot that belongs to no vertex of the motif.
const Spare = motif.MaxVertices

// A Lane is the state of one attempt.
type Lane struct {
	R rng.Stream
	// Value starts at 1. It is the attempt's value if the lane lives to the end.
	Value float64
	// V holds a vertex for each vertex of the motif, and D its degree once asked.
	V, D [Spare + 1]uint32
	// Index is the argument of the next neighbour query.
	Index uint32

	attempt int32  // within the batch
	fits    uint64 // the layings that are still possible
	passed  bool   // a mark, for Batch.keep and Batch.Until
}

// A Step advances lanes and returns those that live.
type Step func(b *Batch, live []*Lane) []*Lane

// Keep returns the lanes that pass a test.
func Keep(live []*Lane, test func(*Lane) bool) []*Lane {
	n := 0
	for _, l := range live {
		if test(l) {
			live[n] = l
			n++
		}
	}
	return live[:n]
}

// Split returns the lanes that pass a test, and behind them the others.
func Split(live []*Lane, test func(*Lane) bool) (yes, no []*Lane) {
	n := 0
	for i, l := range live {
		if test(l) {
			live[i], live[n] = live[n], l
			n++
		}
	}
	return live[:n], live[n:]
}

// Join returns what is left of the two parts of a Split.
func Join(yes, no []*Lane) []*Lane { return append(yes, no...) }

// Precedes orders the vertices in two slots by degree, and then by number.
func (l *Lane) Precedes(i, j int) bool {
	return uint64(l.D[i])<<32|uint64(l.V[i]) < uint64(l.D[j])<<32|uint64(l.V[j])
}

// Distinct returns the lanes whose vertices in the slots all differ.
func Distinct(live []*Lane, slots []int) []*Lane {
	return Keep(live, func(l *Lane) bool {
		for n, i := range slots {
			for _, j := range slots[:n] {
				if l.V[i] == l.V[j] {
					return false
				}
			}
		}
		return true
	})
}

// Ascending returns the lanes whose vertex in slot i is below that in slot j.
func Ascending(live []*Lane, i, j int) []*Lane {
	return Keep(live, func(l *Lane) bool { return l.V[i] < l.V[j] })
}

// Chance returns true with chance exactly a/b, for a ≤ b.
func (l *Lane) Chance(a, b uint64) bool { return l.R.Below(b) < a }

// Swap exchanges two slots.
func (l *Lane) Swap(i, j int) { l.V[i], l.V[j], l.D[i], l.D[j] = l.V[j], l.V[i], l.D[j], l.D[i] }

// Shuffle puts the slots of each lane in a uniform order.
func Shuffle(live []*Lane, slots []int) {
	for _, l := range live {
		for n := 1; n < len(slots); n++ {
			l.Swap(slots[n], slots[l.R.Below(uint64(n+1))])
		}
	}
}

// Turn applies a uniform symmetry of a cycle to the vertices in its slots.
func Turn(live []*Lane, cycle []int) {
	for _, l := range live {
		drawn, g := l.V, int(l.R.Below(uint64(2*len(cycle))))
		for i, slot := range cycle {
			l.V[slot] = drawn[Turned(cycle, g, i)]
		}
	}
}

// Turned returns the slot that symmetry g, below twice the length, brings to
// position i of a cycle.
func Turned(cycle []int, g, i int) int {
	if g >= len(cycle) {
		i = -i
	}
	return cycle[(g+i)%len(cycle)]
}

// Root returns the least number whose square is at least x.
func Root(x uint64) uint64 {
	root := uint64(math.Sqrt(float64(x)))
	for root < math.MaxUint32 && root*root < x {
		root++
	}
	return root
}

// Power returns base to a whole power.
func Power(base uint64, p int) float64 { return math.Pow(float64(base), float64(p)) }

// Falling returns d(d-1)…(d-p+1), the number of ordered choices of p among d.
func Falling(d uint64, p int) float64 {
	product := 1.0
	for i := range p {
		product *= max(float64(d)-float64(i), 0)
	}
	return product
}

// Factorial returns p!.
func Factorial(p int) float64 { return Falling(uint64(p), p) }
