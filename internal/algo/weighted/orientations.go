package weighted

// The order of a placement's vertices orients the motif's edges. A tree whose only
// conditions are steps up can draw a placement, or not, by that orientation alone.

// Past these sizes, listing orientations costs more than it can save.
const (
	maxOrientedEdges         = 12
	maxOrientedAutomorphisms = 240
)

// An orientation has bit e set if edge e has its first end lower.
type orientation uint16

// orientations lists the acyclic orientations of a motif by kind. Two are of one
// kind if an automorphism turns one into the other.
type orientations struct {
	edges  [][2]int
	edgeAt [maxK][maxK]uint8
	kinds  [][]orientation
}

// newOrientations returns nil if the motif has too many.
func newOrientations(s *skeleton) *orientations {
	o := new(orientations)
	for v := range s.k {
		for u := range (s.adjacent[v] & (only(v) - 1)).all() {
			o.edgeAt[u][v], o.edgeAt[v][u] = uint8(len(o.edges)), uint8(len(o.edges))
			o.edges = append(o.edges, [2]int{u, v})
		}
	}
	if len(o.edges) > maxOrientedEdges {
		return nil
	}
	automorphisms, ok := s.Motif.Automorphisms(maxOrientedAutomorphisms)
	if !ok {
		return nil
	}
	seen := make([]bool, 1<<len(o.edges))
	for x := range orientation(len(seen)) {
		if seen[x] || !o.acyclic(x, s.everything) {
			continue
		}
		var kind []orientation
		for i := range automorphisms {
			if y := o.image(x, &automorphisms[i]); !seen[y] {
				seen[y], kind = true, append(kind, y)
			}
		}
		o.kinds = append(o.kinds, kind)
	}
	return o
}

func (o *orientations) ends(x orientation, e int) (lower, higher int) {
	if x>>e&1 != 0 {
		return o.edges[e][0], o.edges[e][1]
	}
	return o.edges[e][1], o.edges[e][0]
}

// rising returns the bit of an edge, and its value when lower is the lower end.
func (o *orientations) rising(lower, higher int) (bit, value orientation) {
	bit = 1 << o.edgeAt[lower][higher]
	if lower < higher {
		value = bit
	}
	return bit, value
}

func (o *orientations) image(x orientation, to *[maxK]uint8) (y orientation) {
	for e := range o.edges {
		lower, higher := o.ends(x, e)
		_, value := o.rising(int(to[lower]), int(to[higher]))
		y |= value
	}
	return y
}

// acyclic peels off the vertices with nothing under them until none is left.
func (o *orientations) acyclic(x orientation, left vertexSet) bool {
	for left != 0 {
		var supported vertexSet
		for e := range o.edges {
			if lower, higher := o.ends(x, e); left.has(lower) {
				supported |= only(higher)
			}
		}
		if supported&left == left {
			return false
		}
		left &= supported
	}
	return true
}

// of returns the orientation of a placement.
func (o *orientations) of(at *[maxK]uint32) (x orientation) {
	for e, ends := range o.edges {
		x |= orientation((uint64(at[ends[0]])-uint64(at[ends[1]]))>>63) << e
	}
	return x
}

// A slope is a tree's steps up: it draws the orientations x with x&mask == want.
type slope struct{ mask, want orientation }

func (o *orientations) slopeOf(t *tree) (s slope) {
	for v, lower := range t.above {
		if lower != 0 {
			bit, value := o.rising(t.parent[v], v)
			s.mask, s.want = s.mask|bit, s.want|value
		}
	}
	return s
}

// fraction returns the part of a copy's placements that the slope draws, if the
// copy's orientations are of the given kind.
func (s slope) fraction(kind []orientation) float64 {
	n := 0
	for _, x := range kind {
		if x&s.mask == s.want {
			n++
		}
	}
	return float64(n) / float64(len(kind))
}
