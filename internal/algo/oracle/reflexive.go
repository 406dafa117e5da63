package oracle

import (
	"github.com/gmotif/gmotif/internal/graphfile/csr"
	"github.com/gmotif/gmotif/internal/kernel/rng"
)

// Reflexive returns the oracle of a graph file in which every vertex is also its
// own last neighbour. The rows of a join, which may repeat a vertex, are then
// among the homomorphisms into it. It has 2·Edges() + Vertices() ordered edges.
func Reflexive(g *csr.Graph) Augmented { return reflexive{file{g}} }

type reflexive struct{ file }

func (r reflexive) Degrees(vs, out []uint32) error {
	err := r.file.Degrees(vs, out)
	for j := range out {
		out[j]++
	}
	return err
}

func (r reflexive) Neighbors(vs, is, out []uint32) error {
	return r.g.Guard(func() {
		r.g.Neighbors(vs, is, out)
		for j, v := range vs {
			if out[j] == None && is[j] == r.g.Degree(v) {
				out[j] = v
			}
		}
	})
}

func (r reflexive) Adjacent(us, vs []uint32, out []bool) error {
	err := r.file.Adjacent(us, vs, out)
	for j := range out {
		out[j] = out[j] || us[j] == vs[j]
	}
	return err
}

func (r reflexive) RandomEdges(random []uint64, us, vs []uint32) error {
	return r.g.Guard(func() {
		for j, word := range random {
			s := rng.Stream(word)
			if i := s.Below(r.g.Vertices + 2*r.g.Pairs); i < r.g.Vertices {
				us[j], vs[j] = uint32(i), uint32(i)
			} else {
				us[j], vs[j] = r.g.RandomEdge(&s)
			}
		}
	})
}
