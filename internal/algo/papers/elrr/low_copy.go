package elrr

import "github.com/gmotif/gmotif/internal/algo/papers/lane"

// sampleLowCopy is Sample-Low-Copy (Lemma 3). It walks k-1 steps among the low vertices,
// from a uniform one.
//
// A given walk has chance 1/(n·γ^(k-1)). A copy holds 2k·h_F walks that close, and
// is kept at one in so many, so a given low copy has chance 1/(n·γ^(k-1)·κ_F).
func (s sampler) sampleLowCopy(h *hamiltonian) procedure {
	weight := float64(s.o.Vertices()) * lane.Power(s.gamma, h.k-1) * h.kappa
	return procedure{weight, func(b *lane.Batch, live []*lane.Lane) []*lane.Lane {
		live = s.sampleLowVertex(b, live, 0)
		for i := 1; i < h.k; i++ {
			live = atMost(b.Degree(s.o, b.NeighborAmong(s.o, live, i-1, i, s.gamma), i), i, s.gamma)
		}
		live = b.Joined(s.o, lane.Distinct(live, h.slots), h.k-1, 0)
		live = h.selectCopy(b, s.o, live)
		for _, l := range live {
			l.Value /= h.layings
		}
		return live
	}}
}
