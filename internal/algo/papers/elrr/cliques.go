package elrr

import (
	"github.com/gmotif/gmotif/internal/algo/papers/lane"
	"github.com/gmotif/gmotif/internal/motif"
)

// cliques returns the samplers of the cliques whose lowest vertex is low, medium and
// high (Section 4.1). Each draws the vertices in ascending order.
//
// A given low clique has chance 1/(n·γ^(k-1)), a medium one 1/(M·R^(k-2)), and a high
// one 1/R^k. With arrows or labels, a clique can be laid as several copies, and each
// has that share of the chance.
func (s sampler) cliques(t lane.Target) []procedure {
	k, slots := t.K, t.Slots()
	copies := t.Copies(lane.Factorial(k))
	// The shuffled vertices are all adjacent, as if each were the centre of a star.
	var known motif.Decomposition
	for i := range slots {
		known.Stars = append(known.Stars, motif.Star{Centre: i, Leaves: slots[:i]})
	}
	matcher := lane.NewMatcher(t, known)
	sample := func(weight float64, adjacentFrom int, draw func(b *lane.Batch, live []*lane.Lane, slot int) []*lane.Lane) procedure {
		return procedure{weight * copies, func(b *lane.Batch, live []*lane.Lane) []*lane.Lane {
			live = draw(b, live, 0)
			for i := 1; i < k; i++ {
				live = lane.Keep(draw(b, live, i), func(l *lane.Lane) bool { return l.Precedes(i-1, i) })
				for j := adjacentFrom; j < i; j++ {
					live = b.Joined(s.o, live, j, i)
				}
			}
			lane.Shuffle(live, slots)
			return matcher.Match(b, s.o, live)
		}}
	}
	return []procedure{
		sample(float64(s.o.Vertices())*lane.Power(s.gamma, k-1), 1, s.lowCliqueVertex),
		sample(float64(s.ordered)*lane.Power(s.root, k-2), 1, s.mediumCliqueVertex),
		sample(lane.Power(s.root, k), 0, s.highCliqueVertex),
	}
}

func (s sampler) lowCliqueVertex(b *lane.Batch, live []*lane.Lane, slot int) []*lane.Lane {
	if slot == 0 {
		return s.sampleLowVertex(b, live, 0)
	}
	return b.Degree(s.o, b.NeighborAmong(s.o, live, 0, slot, s.gamma), slot)
}

func (s sampler) mediumCliqueVertex(b *lane.Batch, live []*lane.Lane, slot int) []*lane.Lane {
	switch slot {
	case 0:
		return atMost(s.sampleMediumHighVertex(b, live, 0), 0, s.root)
	case 1:
		return b.Degree(s.o, b.AnyNeighbor(s.o, live, 0, 1), 1)
	}
	return b.Degree(s.o, b.NeighborAmong(s.o, live, 0, slot, s.root), slot)
}

func (s sampler) highCliqueVertex(b *lane.Batch, live []*lane.Lane, slot int) []*lane.Lane {
	return s.keepHigh(s.sampleMediumHighVertex(b, live, slot), slot)
}
