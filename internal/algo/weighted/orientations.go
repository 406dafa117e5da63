package weighted

import (
	"github.com/gmotif/gmotif/internal/motif"
	"github.com/gmotif/gmotif/internal/motif/pattern"
)

// The order of a placement's vertices orients the motif's edges. If a tree's only
// conditions are steps up, that orientation alone decides whether it can draw the
// placement.

// Past these sizes, listing orientations costs more than it can save.
const (
	maxOrientedEdges         = 12
	maxOrientedAutomorphisms = 240
)

// An orientation has bit e set if edge e has its first end lower.
type orientation uint16

// orientations lists the acyclic orientations of a motif by their orbits under its
// automorphisms. The placements of one copy have the orientations of one orbit.
type orientations struct {
	edges  [][2]int
	edgeAt [maxK][maxK]uint8 // the index in edges
	orbits [][]orientation
}

// newOrientations returns nil if the motif has too many.
func newOrientations(p *pattern.Pattern) *orientations {
	o := new(orientations)
	for v := range p.K {
		for u := range (p.Adjacent[v] & motif.FirstVertices(v)).All() {
			o.edgeAt[u][v], o.edgeAt[v][u] = uint8(len(o.edges)), uint8(len(o.edges))
			o.edges = append(o.edges, [2]int{u, v})
		}
	}
	if len(o.edges) > maxOrientedEdges {
		return nil
	}
	automorphisms, ok := p.Motif.Automorphisms(maxOrientedAutomorphisms)
	if !ok {
		return nil
	}
	seen := make([]bool, 1<<len(o.edges))
	for x := range orientation(len(seen)) {
		if seen[x] || !o.acyclic(x, p.Vertices) {
			continue
		}
		var orbit []orientation
		for i := range automorphisms {
			if y := o.image(x, &automorphisms[i]); !seen[y] {
				seen[y] = true
				orbit = append(orbit, y)
			}
		}
		o.orbits = append(o.orbits, orbit)
	}
	return o
}

func (o *orientations) ends(x orientation, e int) (lower, higher int) {
	if x>>e&1 != 0 {
		return o.edges[e][0], o.edges[e][1]
	}
	return o.edges[e][1], o.edges[e][0]
}

// orient returns the bit of an edge, and the bit's value when lower is the lower end.
func (o *orientations) orient(lower, higher int) (bit, value orientation) {
	bit = 1 << o.edgeAt[lower][higher]
	if lower < higher {
		value = bit
	}
	return bit, value
}

// image returns what an automorphism makes of an orientation.
func (o *orientations) image(x orientation, automorphism *[maxK]uint8) (y orientation) {
	for e := range o.edges {
		lower, higher := o.ends(x, e)
		_, value := o.orient(int(automorphism[lower]), int(automorphism[higher]))
		y |= value
	}
	return y
}

// acyclic removes the vertices without a lower neighbour, again and again, and
// reports whether that removes all.
func (o *orientations) acyclic(x orientation, left motif.VertexSet) bool {
	for left != 0 {
		var hasLower motif.VertexSet
		for e := range o.edges {
			if lower, higher := o.ends(x, e); left.Has(lower) {
				hasLower |= motif.Only(higher)
			}
		}
		if hasLower&left == left {
			return false
		}
		left &= hasLower
	}
	return true
}

// of returns the orientation of a placement.
func (o *orientations) of(at *[maxK]uint32) (x orientation) {
	for e, ends := range o.edges {
		x |= orientation(bit(at[ends[0]] < at[ends[1]])) << e
	}
	return x
}

// A partialOrientation orients the edges on which a tree steps up. The tree draws
// the orientations x with x&mask == want.
type partialOrientation struct{ mask, want orientation }

func (o *orientations) stepsUp(t *tree) (p partialOrientation) {
	for _, v := range t.descendants() {
		if t.up(v) {
			bit, value := o.orient(t.parent[v], v)
			p.mask |= bit
			p.want |= value
		}
	}
	return p
}

// fraction returns the part of a copy's placements that agree with p, if the copy's
// orientations are those of the given orbit.
func (p partialOrientation) fraction(orbit []orientation) float64 {
	n := 0
	for _, x := range orbit {
		if x&p.mask == p.want {
			n++
		}
	}
	return float64(n) / float64(len(orbit))
}
