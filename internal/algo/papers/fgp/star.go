package fgp

import (
	"github.com/gmotif/gmotif/internal/algo/oracle"
	"github.com/gmotif/gmotif/internal/algo/papers/lane"
	"github.com/gmotif/gmotif/internal/motif"
)

// SampleStar draws p ordered edges, and succeeds if they start at one vertex and
// their other ends ascend.
//
// A given star has chance M^-p, and once its leaves are shuffled, a given
// placement 1/(p!·M^p).
func SampleStar(o oracle.Augmented, s motif.Star) *lane.Method {
	p := len(s.Leaves)
	weight := lane.Factorial(p) * lane.Power(2*o.Edges(), p)
	return &lane.Method{W: weight, Vertices: o.Vertices(), Attempt: func(b *lane.Batch, live []*lane.Lane) []*lane.Lane {
		live = b.Edge(o, live, s.Centre, s.Leaves[0])
		for i, leaf := range s.Leaves[1:] {
			live = lane.Keep(b.Edge(o, live, lane.Spare, leaf), func(l *lane.Lane) bool { return l.V[lane.Spare] == l.V[s.Centre] })
			live = lane.Ascending(live, s.Leaves[i], leaf)
		}
		lane.Shuffle(live, s.Leaves)
		return live
	}}
}
