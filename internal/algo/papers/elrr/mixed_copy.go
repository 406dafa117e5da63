package elrr

import (
	"github.com/gmotif/gmotif/internal/algo/papers/lane"
	"github.com/gmotif/gmotif/internal/motif"
)

// sampleMixedCopy is Sample-Mixed-Copy (Lemma 4). It covers a cycle with paths. A path of
// one vertex is a high vertex. A longer one starts at a medium or high vertex, and goes
// on through vertices that are not high.
//
// The lengths are one of 2^(k-1) sequences, drawn by a coin after each vertex, and
// each vertex has chance 1/R. A copy holds ν covers and is kept at one in so many,
// so a given mixed copy has chance 1/(2^(k-1)·R^k·κ_F).
func (s sampler) sampleMixedCopy(h *hamiltonian) procedure {
	weight := lane.Power(2, h.k-1) * lane.Power(s.root, h.k) * h.kappa
	return procedure{weight, func(b *lane.Batch, live []*lane.Lane) []*lane.Lane {
		// The lanes whose path starts at the present slot come first.
		starting := len(live)
		for i := range h.k {
			first := s.sampleMediumHighVertex(b, live[:starting], i)
			inner := live[starting:]
			live, starting = s.advance(b, first, inner, i, i == h.k-1)
		}
		live = lane.Distinct(live, h.slots)
		for i := range h.k {
			live = b.Joined(s.o, live, (i+h.k-1)%h.k, i)
		}
		live = h.selectCopy(b, s.o, live)
		for _, l := range live {
			l.Value /= s.covers(h, l)
		}
		return live
	}}
}

// advance ends or extends the paths at slot i. That slot holds the first vertex of a
// path in the first lanes, and a later one in the inner lanes, which lie behind them.
// It returns the lanes that live, and how many of them, at the front, have ended a path.
func (s sampler) advance(b *lane.Batch, first, inner []*lane.Lane, i int, last bool) (live []*lane.Lane, ended int) {
	ends := func(l *lane.Lane) bool { return last || l.Chance(1, 2) }
	single, longer := lane.Split(first, ends)
	single = s.keepHigh(single, i)
	// The first two vertices have chance 1/M together, which this thins to 1/R².
	longer = lane.Keep(longer, func(l *lane.Lane) bool { return l.Chance(s.ordered, s.root*s.root) })
	longer = s.notHigh(b, b.AnyNeighbor(s.o, longer, i, i+1), i+1)
	finished, onward := lane.Split(inner, ends)
	onward = s.notHigh(b, b.NeighborAmong(s.o, onward, i, i+1, s.root), i+1)

	live = lane.Join(lane.Join(lane.Join(single, longer), finished), onward)
	ended, at := len(single), len(single)+len(longer)
	for range finished {
		live[ended], live[at] = live[at], live[ended]
		ended, at = ended+1, at+1
	}
	return live, ended
}

func (s sampler) notHigh(b *lane.Batch, live []*lane.Lane, slot int) []*lane.Lane {
	return atMost(b.Degree(s.o, live, slot), slot, s.root)
}

// covers returns ν: the number of sequences of paths that cover a Hamiltonian cycle
// of the lane's copy (Definition 7).
func (s sampler) covers(h *hamiltonian, l *lane.Lane) float64 {
	total := 0
	for _, t := range h.tours {
		var degrees [2 * motif.MaxVertices]uint64
		for i, v := range t[:h.k] {
			degrees[i], degrees[i+h.k] = uint64(l.D[v]), uint64(l.D[v])
		}
		for start := range h.k {
			total += s.cuts(degrees[start : start+h.k])
		}
	}
	return float64(total)
}

// cuts returns the number of ways to cut a row of degrees into paths.
func (s sampler) cuts(degrees []uint64) int {
	// The ways to cover the row so far: with the last path complete, and with it
	// complete or still a single medium vertex.
	complete, open := 1, 0
	for _, d := range degrees {
		switch {
		case d > s.root:
			open = complete
		case d > s.gamma:
			complete, open = open, open+complete
		default:
			complete = open
		}
	}
	return complete
}
