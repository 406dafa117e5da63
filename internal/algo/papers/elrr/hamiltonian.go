package elrr

import (
	"math"

	"github.com/gmotif/gmotif/internal/algo/oracle"
	"github.com/gmotif/gmotif/internal/algo/papers/lane"
	"github.com/gmotif/gmotif/internal/motif"
)

// A tour lists the motif's vertices along a Hamiltonian cycle, from vertex 0.
type tour [motif.MaxVertices]uint8

// hamiltonianCycles returns each cycle once in each direction, up to a limit.
func hamiltonianCycles(m *motif.Motif, limit int) (tours []tour) {
	var adjacent [motif.MaxVertices]motif.VertexSet
	for v := range m.K {
		adjacent[v] = m.Adjacent(v)
	}
	var t tour
	var extend func(length int, seen motif.VertexSet)
	extend = func(length int, seen motif.VertexSet) {
		next := adjacent[t[length-1]]
		if length == m.K && length > 2 && next&1 == 1 {
			tours = append(tours, t)
		}
		for next &^= seen; next != 0 && len(tours) < limit; next &= next - 1 {
			t[length] = uint8(next.First())
			extend(length+1, seen|next&-next)
		}
	}
	extend(1, 1)
	return tours
}

// A hamiltonian is a motif F with its h_F Hamiltonian cycles.
type hamiltonian struct {
	k       int
	slots   []int
	tours   []tour
	matcher *lane.Matcher
	// layings, 2k·h_F, is the number of ways to lay F on a cycle, and kappa is the
	// number κ_F of copies that they make.
	layings, kappa float64
}

func newHamiltonian(t lane.Target) *hamiltonian {
	tours := hamiltonianCycles(t.Motif, math.MaxInt)
	layings := float64(t.K * len(tours))
	return &hamiltonian{t.K, t.Slots(), tours, lane.NewMatcher(t, motif.Decomposition{}), layings, t.Copies(layings)}
}

// selectCopy is step 4 of both samplers. It lays the motif on the cycle in the slots
// in a uniform way, so each copy that contains the cycle has chance 1/κ_F.
func (h *hamiltonian) selectCopy(b *lane.Batch, o oracle.Pairs, live []*lane.Lane) []*lane.Lane {
	for _, l := range live {
		t, start := &h.tours[l.R.Below(uint64(len(h.tours)))], int(l.R.Below(uint64(h.k)))
		vertices, degrees := l.V, l.D
		for i := range h.k {
			v := t[(start+i)%h.k]
			l.V[v], l.D[v] = vertices[i], degrees[i]
		}
	}
	return h.matcher.Match(b, o, live)
}
