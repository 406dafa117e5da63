package oracle

import (
	"github.com/gmotif/gmotif/alias"
	"github.com/gmotif/gmotif/internal/graphfile/csr"
	"github.com/gmotif/gmotif/internal/graphfile/layout"
	"github.com/gmotif/gmotif/internal/kernel/rng"
)

// A Layer is the EdgeSampler of the edges with one label or direction: a degree
// is the length of a list in the layer, and an ordered edge is an entry of one.
type Layer struct {
	g       *csr.Graph
	set     *layout.Set
	loops   bool
	starts  []uint32 // where each class begins among the members, and the last ends
	classes alias.Table
}

// NewLayer returns the layer of a set. Without loops, a loop is no part of a
// degree, and the random edge that falls on one is None.
func NewLayer(g *csr.Graph, set *layout.Set, loops bool) (*Layer, error) {
	l := &Layer{g: g, set: set, loops: loops, starts: []uint32{0}}
	if set.Entries == 0 {
		return l, nil
	}
	var weights []uint64
	err := g.Guard(func() {
		for i, c := range set.Classes() {
			l.starts = append(l.starts, l.starts[i]+c.Count)
			weights = append(weights, uint64(c.Count)*uint64(c.Length))
		}
	})
	if err == nil {
		l.classes, err = alias.New(weights)
	}
	return l, err
}

// Vertices returns the number of vertices in the whole graph.
func (l *Layer) Vertices() uint64 { return l.g.Vertices }

// Entries returns the number of equally likely outcomes of a random edge.
func (l *Layer) Entries() uint64 { return l.set.Entries }

// Degrees implements EdgeSampler.
func (l *Layer) Degrees(vs, out []uint32) error {
	return l.g.Guard(func() {
		for j, v := range vs {
			_, out[j] = l.set.Locate(v)
			if !l.loops && l.set.Label != layout.NoLabel && l.set.Has(v, v) {
				out[j]--
			}
		}
	})
}

// RandomEdges implements EdgeSampler.
func (l *Layer) RandomEdges(random []uint64, us, vs []uint32) error {
	return l.g.Guard(func() {
		for j, word := range random {
			us[j], vs[j] = l.draw(rng.Stream(word))
			if us[j] == vs[j] && !l.loops {
				us[j], vs[j] = None, None
			}
		}
	})
}

// draw returns a uniform entry v of the layer, and the owner u of its list.
func (l *Layer) draw(r rng.Stream) (u, v uint32) {
	switch {
	case l.set.Entries == 0:
		return None, None
	case l.set.Plain():
		return l.g.RandomEdge(&r)
	}
	c := l.classes.Pick(int(r.Below(uint64(len(l.classes.Columns)))), r.Below(l.classes.Total))
	u = l.set.ByClass(l.starts[c] + uint32(r.Below(uint64(l.starts[c+1]-l.starts[c]))))
	var list layout.List
	l.set.Open(u, &list)
	return u, list.At(uint32(r.Below(uint64(list.Len()))))
}
