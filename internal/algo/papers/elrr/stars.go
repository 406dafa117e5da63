package elrr

import (
	"github.com/gmotif/gmotif/internal/algo/papers/lane"
	"github.com/gmotif/gmotif/internal/motif"
)

// starOf returns the motif's underlying graph, if that is a star.
func starOf(m *motif.Motif) (star motif.Star, ok bool) {
	for v := m.K - 1; v >= 0; v-- {
		if m.Adjacent(v).Size() == m.K-1 {
			star.Centre = v
		}
	}
	for v := range m.K {
		if v != star.Centre && m.Adjacent(v) == 1<<star.Centre {
			star.Leaves = append(star.Leaves, v)
		}
	}
	return star, len(star.Leaves) == m.K-1
}

// stars returns the samplers of the stars whose centre is low, and of the others
// (Section 4.2). Each draws the p leaves in ascending order.
//
// A given low star has chance 1/(n·γ^p), and another 1/(M·d^(p-1)), where d bounds the
// degrees. No vertex is the centre of more than upper stars, which gives d if every
// star is a copy; if not, d is the largest degree that the structure can vouch for.
func (s sampler) stars(t lane.Target, star motif.Star, upper float64) []procedure {
	p, n := len(star.Leaves), s.o.Vertices()
	bound := s.maxDegree
	if t.Plain() {
		bound = lane.LargestDegree(n, upper, func(d uint64) float64 { return lane.Falling(d, p) / lane.Factorial(p) })
	}
	copies := t.Copies(lane.Factorial(p))
	matcher := lane.NewMatcher(t, motif.Decomposition{Stars: []motif.Star{star}})
	finish := func(b *lane.Batch, live []*lane.Lane, among uint64) []*lane.Lane {
		for i, leaf := range star.Leaves[1:] {
			live = lane.Ascending(b.NeighborAmong(s.o, live, star.Centre, leaf, among), star.Leaves[i], leaf)
		}
		lane.Shuffle(live, star.Leaves)
		return matcher.Match(b, s.o, live)
	}
	return []procedure{
		{float64(n) * lane.Power(s.gamma, p) * copies, func(b *lane.Batch, live []*lane.Lane) []*lane.Lane {
			live = s.sampleLowVertex(b, live, star.Centre)
			return finish(b, b.NeighborAmong(s.o, live, star.Centre, star.Leaves[0], s.gamma), s.gamma)
		}},
		{float64(s.ordered) * lane.Power(bound, p-1) * copies, func(b *lane.Batch, live []*lane.Lane) []*lane.Lane {
			live = s.sampleMediumHighVertex(b, live, star.Centre)
			return finish(b, b.AnyNeighbor(s.o, live, star.Centre, star.Leaves[0]), bound)
		}},
	}
}
