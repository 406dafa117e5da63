package conformance

import (
	"slices"

	"github.com/gmotif/gmotif/internal/algo/oracle"
	"github.com/gmotif/gmotif/internal/kernel/rng"
	"github.com/gmotif/gmotif/internal/testkit/brute"
)

// Oracle returns the plain graph of g as a user might supply it: neither its vertices
// nor its lists are in any order, and some vertices may have no edge.
func Oracle(g brute.Graph) oracle.Augmented {
	o := &lists{of: make([][]uint32, g.N)}
	for _, e := range g.Edges {
		if e.From != e.To && !slices.Contains(o.of[e.From], e.To) {
			o.of[e.From], o.of[e.To] = append(o.of[e.From], e.To), append(o.of[e.To], e.From)
			o.ordered = append(o.ordered, [2]uint32{e.From, e.To}, [2]uint32{e.To, e.From})
		}
	}
	return o
}

type lists struct {
	of      [][]uint32
	ordered [][2]uint32
}

func (o *lists) Vertices() uint64 { return uint64(len(o.of)) }
func (o *lists) Edges() uint64    { return uint64(len(o.ordered) / 2) }

func (o *lists) Degrees(vs, out []uint32) error {
	for j, v := range vs {
		out[j] = uint32(len(o.of[v]))
	}
	return nil
}

func (o *lists) Neighbors(vs, is, out []uint32) error {
	for j, v := range vs {
		out[j] = oracle.None
		if is[j] < uint32(len(o.of[v])) {
			out[j] = o.of[v][is[j]]
		}
	}
	return nil
}

func (o *lists) Adjacent(us, vs []uint32, out []bool) error {
	for j, u := range us {
		out[j] = slices.Contains(o.of[u], vs[j])
	}
	return nil
}

func (o *lists) RandomEdges(random []uint64, us, vs []uint32) error {
	for j, word := range random {
		us[j], vs[j] = oracle.None, oracle.None
		if r := rng.Stream(word); len(o.ordered) > 0 {
			e := o.ordered[r.Below(uint64(len(o.ordered)))]
			us[j], vs[j] = e[0], e[1]
		}
	}
	return nil
}
