package oracle

import (
	"github.com/gmotif/gmotif/internal/graphfile/csr"
	"github.com/gmotif/gmotif/internal/motif/pattern"
)

// OfFile returns the oracle of a graph file, without direction, labels or loops.
func OfFile(g *csr.Graph) Augmented { return file{g} }

type file struct{ g *csr.Graph }

func (f file) Vertices() uint64 { return f.g.Vertices }
func (f file) Edges() uint64    { return f.g.Pairs }

func (f file) Degrees(vs, out []uint32) error {
	return f.g.Guard(func() {
		for j, v := range vs {
			out[j] = f.g.Degree(v)
		}
	})
}

func (f file) Neighbors(vs, is, out []uint32) error {
	return f.g.Guard(func() { f.g.Neighbors(vs, is, out) })
}

func (f file) Adjacent(us, vs []uint32, out []bool) error {
	return f.g.Guard(func() { f.g.AreAdjacent(us, vs, out) })
}

func (f file) RandomEdges(random []uint64, us, vs []uint32) error {
	return f.g.Guard(func() { f.g.RandomEdges(random, us, vs) })
}

// JudgeOf returns the judge of a pattern, or nil if pair queries tell all.
func JudgeOf(p *pattern.Pattern) Judge {
	if m := p.Motif; !m.Join && !m.HasDirection() && !m.HasEdgeLabels() && !m.HasVertexLabels() {
		return nil
	}
	return judge{p}
}

type judge struct{ p *pattern.Pattern }

func (j judge) Accepts(tuples []uint32, out []bool) error {
	k := j.p.Motif.K
	return j.p.Graph.Guard(func() {
		for i := range out {
			out[i] = j.p.Accepts(tuples[i*k : (i+1)*k])
		}
	})
}
