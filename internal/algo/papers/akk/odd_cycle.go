package akk

import "github.com/gmotif/gmotif/internal/algo/papers/lane"

// oddCycleSampler is odd-cycle-sampler (Section 4.1, Lemma 4.2), for a cycle
// (u₁, v₁, …, uₖ, vₖ, w).
//
// The root is k edges, the first of them pointing up the order: chance 2/M^k. One
// laying of a cycle is in order, and it stands for 2(2k+1) placements. The inverse of
// the chance of w is at most ⌈√M⌉, and at most the largest degree: see lastVertex.
func oddCycleSampler(g graph, cycle []int) *lane.Method {
	o, u, v := g.Augmented, cycle[0], cycle[1]
	root := lane.Root(g.ordered)
	bound := root
	if g.maxDegree > 0 {
		bound = min(bound, g.maxDegree)
	}
	weight := float64(len(cycle)) * lane.Power(g.ordered, len(cycle)/2) * float64(bound)
	if g.join {
		weight *= 2 // a first edge that is a loop has the chance 1/M, not 2/M
	}
	return &lane.Method{W: weight, Attempt: func(b *lane.Batch, live []*lane.Lane) []*lane.Lane {
		live = b.Degree(o, b.Degree(o, b.Edge(o, live, u, v), u), v)
		for _, l := range live {
			if l.Precedes(v, u) {
				l.Swap(u, v)
			}
		}
		live = b.Path(o, live, cycle, g.join)
		live = lastVertex(b, g, live, cycle, root, bound)
		live = b.Close(o, live, cycle, g.join)
		if g.join {
			for _, l := range live {
				l.Value /= ways(l, cycle)
			}
		}
		lane.Turn(live, cycle)
		return live
	}}
}

// lastVertex draws the neighbour w of u₁ that is to close the cycle. It multiplies Value
// by the inverse of w's chance, as a part of bound.
//
// If d(u₁) ≤ root = ⌈√M⌉, w is a uniform neighbour: chance 1/d(u₁). At a higher u₁ the paper
// averages over ⌈d(u₁)/√m⌉ uniform neighbours. That bounds the variance, but the value
// can still reach d(u₁), and an interval pays for the range. So there w is the first end
// of a random edge: chance d(w)/M. It follows u₁ in the order, so M/d(w) < √M.
func lastVertex(b *lane.Batch, g graph, live []*lane.Lane, cycle []int, root, bound uint64) []*lane.Lane {
	o, u, w := g.Augmented, cycle[0], cycle[len(cycle)-1]
	low, high := lane.Split(live, func(l *lane.Lane) bool { return uint64(l.D[u]) <= root })
	low = b.Degree(o, b.AnyNeighbor(o, low, u, w), w)
	for _, l := range low {
		l.Value *= share(float64(l.D[u]), bound)
	}
	high = b.Degree(o, b.Edge(o, high, w, lane.Spare), w)
	high = b.Joined(o, lane.Keep(high, func(l *lane.Lane) bool { return !l.Precedes(w, u) }), u, w)
	for _, l := range high {
		l.Value *= share(float64(g.ordered)/float64(l.D[w]), bound)
	}
	return lane.Join(low, high)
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
