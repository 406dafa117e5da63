package akk

import (
	"github.com/gmotif/gmotif/internal/algo/papers/lane"
	"github.com/gmotif/gmotif/internal/motif"
)

// starSampler is star-sampler (Section 4.1, Lemma 4.3), for a star with p leaves.
//
// The root is a vertex v with chance d(v)/M. Its one child is p neighbours in a
// uniform order, drawn without replacement: chance 1/(d(d-1)…(d-p+1)). In a join
// they are drawn with replacement: chance d^-p.
func starSampler(g graph, s motif.Star) *lane.Method {
	o := g.Augmented
	switch len(s.Leaves) {
	case 0: // a join of one variable
		return &lane.Method{W: float64(o.Vertices()), Attempt: func(b *lane.Batch, live []*lane.Lane) []*lane.Lane {
			b.Vertex(live, s.Centre)
			return live
		}}
	case 1: // the edge that finds v has a uniform neighbour at its other end
		return &lane.Method{W: float64(g.ordered), Attempt: func(b *lane.Batch, live []*lane.Lane) []*lane.Lane {
			return b.Edge(o, live, s.Centre, s.Leaves[0])
		}}
	}
	weight := float64(g.ordered) * lane.Power(g.maxDegree, len(s.Leaves)-1)
	return &lane.Method{W: weight, Attempt: func(b *lane.Batch, live []*lane.Lane) []*lane.Lane {
		live = b.Degree(o, b.Edge(o, live, s.Centre, lane.Spare), s.Centre)
		live = lane.Keep(live, func(l *lane.Lane) bool { return g.join || int64(l.D[s.Centre]) >= int64(len(s.Leaves)) })
		for i, leaf := range s.Leaves {
			taken := s.Leaves[:i]
			if g.join {
				taken = nil
			}
			for _, l := range live {
				l.Index = freshIndex(l, l.D[s.Centre], taken)
				l.D[leaf] = l.Index
				if i > 0 {
					l.Value *= share(float64(l.D[s.Centre])-float64(len(taken)), g.maxDegree)
				}
			}
			live = b.Neighbor(o, live, s.Centre, leaf)
		}
		return live
	}}
}

// freshIndex draws an index that no earlier leaf has. A leaf's D holds its index.
func freshIndex(l *lane.Lane, degree uint32, taken []int) uint32 {
	for {
		index, fresh := uint32(l.R.Below(uint64(degree))), true
		for _, leaf := range taken {
			fresh = fresh && l.D[leaf] != index
		}
		if fresh {
			return index
		}
	}
}
