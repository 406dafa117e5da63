package fgp

import (
	"github.com/gmotif/gmotif/internal/algo/oracle"
	"github.com/gmotif/gmotif/internal/algo/papers/lane"
)

// SampleOddCycle tries for a cycle (u₁, v₁, …, uₖ, vₖ, w) in the given slots.
//
// The k edges have chance M^-k, and w has chance 1/t, for t = ⌈√M⌉. Only one laying
// of a cycle is in order, so a given cycle has chance 1/(M^k·t), and once it is
// turned, a given placement 1/(2(2k+1)·M^k·t).
func SampleOddCycle(o oracle.Augmented, cycle []int) *lane.Method {
	ordered := 2 * o.Edges()
	t := lane.Root(ordered)
	u, v := cycle[0], cycle[1]
	weight := float64(2*len(cycle)) * lane.Power(ordered, len(cycle)/2) * float64(t)
	return &lane.Method{W: weight, Vertices: o.Vertices(), Attempt: func(b *lane.Batch, live []*lane.Lane) []*lane.Lane {
		live = b.Degree(o, b.Degree(o, b.Edge(o, live, u, v), u), v)
		live = lane.Keep(live, func(l *lane.Lane) bool { return l.Precedes(u, v) })
		live = b.Path(o, live, cycle, false)
		live = sampleWedge(b, o, live, u, cycle[len(cycle)-1], t)
		live = b.Close(o, live, cycle, false)
		lane.Turn(live, cycle)
		return live
	}}
}

// sampleWedge draws each neighbour w that follows u with chance exactly 1/t.
//
// If d(u) ≤ t, that is an index below t. Otherwise d(w) > t too: w is drawn with
// chance d(w)/M and kept with chance M/(t·d(w)).
func sampleWedge(b *lane.Batch, o oracle.Augmented, live []*lane.Lane, u, w int, t uint64) []*lane.Lane {
	ordered := 2 * o.Edges()
	low, high := lane.Split(live, func(l *lane.Lane) bool { return uint64(l.D[u]) <= t })
	low = b.Degree(o, b.NeighborAmong(o, low, u, w, t), w)
	high = lane.Keep(b.Degree(o, b.Edge(o, high, w, lane.Spare), w), func(l *lane.Lane) bool {
		return l.Precedes(u, w) && l.Chance(ordered, t*uint64(l.D[w]))
	})
	return lane.Join(low, b.Joined(o, high, u, w))
}
