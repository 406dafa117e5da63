package akk

import "github.com/gmotif/gmotif/internal/algo/papers/lane"

// oddCycleSampler grows the tree of a cycle (u₁, v₁, …, uₖ, vₖ, w).
//
// The root is k edges, the first of them pointing up the order: chance 2/M^k. It
// has ⌈d(u₁)/√m⌉ children, each a uniform neighbour w of u₁: chance 1/d(u₁). One
// laying of a cycle is in order, and it stands for 2(2k+1) placements.
func oddCycleSampler(g graph, cycle []int) *lane.Method {
	o, u, v, w := g.Augmented, cycle[0], cycle[1], cycle[len(cycle)-1]
	root := max(lane.Root(g.ordered/2), 1)
	weight := float64(len(cycle)) * lane.Power(g.ordered, len(cycle)/2) * float64(g.maxDegree)
	if g.join {
		weight *= 2
	}
	return &lane.Method{W: weight, Attempt: func(b *lane.Batch, live []*lane.Lane) []*lane.Lane {
		live = b.Degree(o, b.Degree(o, b.Edge(o, live, u, v), u), v)
		for _, l := range live {
			if l.Precedes(v, u) {
				l.Swap(u, v)
			}
		}
		live = b.Path(o, live, cycle, g.join)
		for _, l := range live {
			l.Index = 1
			if d := uint64(l.D[u]); d > root {
				l.Index = uint32((d + root - 1) / root)
				l.Value /= float64(l.Index)
			}
		}
		live = b.Degree(o, b.AnyNeighbor(o, b.Fork(live), u, w), w)
		live = b.Close(o, live, cycle, g.join)
		for _, l := range live {
			l.Value *= g.share(l.D[u])
			if g.join {
				l.Value /= ways(l, cycle)
			}
		}
		lane.Turn(live, cycle)
		return live
	}}
}

// ways corrects for the closed walks of a join, which may repeat a vertex. Several
// of their layings can be in order, and a first edge that is a loop has only half
// the chance of another.
func ways(l *lane.Lane, cycle []int) float64 {
	inOrder := 0
	for g := range 2 * len(cycle) {
		first, second, last := lane.Turned(cycle, g, 0), lane.Turned(cycle, g, 1), lane.Turned(cycle, g, len(cycle)-1)
		if l.V[first] == l.V[cycle[0]] && !l.Precedes(last, second) {
			inOrder++
		}
	}
	if l.V[cycle[0]] != l.V[cycle[1]] {
		inOrder *= 2
	}
	return float64(inOrder)
}
