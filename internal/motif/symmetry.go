package motif

import (
	"slices"
	"strconv"
	"strings"
)

// A permutation sends vertex v to p[v]. It leaves the entries from K on alone.
type permutation = [MaxVertices]uint8

func identity() (p permutation) {
	for v := range p {
		p[v] = uint8(v)
	}
	return p
}

// A colouring numbers what the motif asks of each ordered pair of vertices, and
// on the diagonal of each vertex. Automorphisms are the permutations that keep it.
type colouring struct {
	k      int
	colour [MaxVertices][MaxVertices]uint16
	// profile hashes the colours in a vertex's row, whatever their order. An
	// automorphism keeps it, which cuts most searches short.
	profile [MaxVertices]uint32
}

func (m *Motif) colouring() *colouring {
	var asks [MaxVertices][MaxVertices][]string
	for v, label := range m.VertexLabels {
		asks[v][v] = []string{strconv.Quote(label)}
		if m.Join {
			asks[v][v][0] = strconv.Itoa(v) // no variable can stand in for another
		}
	}
	for _, pin := range m.Pins {
		asks[pin.Vertex][pin.Vertex] = append(asks[pin.Vertex][pin.Vertex], "="+strconv.Itoa(pin.Vertex))
	}
	for i, e := range slices.Concat(m.Edges, m.Forbidden()) {
		out, in := "-", "-"
		if e.Directed {
			out, in = ">", "<"
		}
		if i >= len(m.Edges) {
			out, in = "!"+out, "!"+in
		}
		if e.Label != "" {
			out, in = out+strconv.Quote(e.Label), in+strconv.Quote(e.Label)
		}
		asks[e.From][e.To] = append(asks[e.From][e.To], out)
		asks[e.To][e.From] = append(asks[e.To][e.From], in)
	}
	c, seen := &colouring{k: m.K}, make([]string, 0, 8)
	for u := range m.K {
		for v := range m.K {
			slices.Sort(asks[u][v])
			key := strings.Join(asks[u][v], "")
			colour := slices.Index(seen, key)
			if colour < 0 {
				colour, seen = len(seen), append(seen, key)
			}
			c.colour[u][v] = uint16(colour)
			c.profile[u] += 1 << (colour % 8 * 4)
		}
	}
	return c
}

// find returns an automorphism that sends v to w and leaves the set fixed alone.
func (c *colouring) find(v, w int, fixed VertexSet) (p permutation, ok bool) {
	p = identity()
	if v == w || fixed.Has(v) {
		return p, v == w
	}
	ok = c.assign(&p, v, w, fixed, fixed)
	return p, ok
}

// assign sends v to w and completes p, which so far maps the set placed onto
// the set used.
func (c *colouring) assign(p *permutation, v, w int, placed, used VertexSet) bool {
	if used.Has(w) || c.profile[v] != c.profile[w] || c.colour[v][v] != c.colour[w][w] {
		return false
	}
	for u := range c.k {
		if placed.Has(u) && c.colour[u][v] != c.colour[p[u]][w] {
			return false
		}
	}
	p[v], placed, used = uint8(w), placed|1<<v, used|1<<w
	next := (^placed).First()
	if next >= c.k {
		return true
	}
	for image := range c.k {
		if c.assign(p, next, image, placed, used) {
			return true
		}
	}
	return false
}

// Orbit returns the set of vertices to which v is sent by the automorphisms
// that leave each vertex of the set fixed where it is. It includes v.
func (m *Motif) Orbit(v int, fixed VertexSet) VertexSet {
	c, orbit := m.colouring(), VertexSet(0)
	for w := range m.K {
		if _, ok := c.find(v, w, fixed); ok {
			orbit |= 1 << w
		}
	}
	return orbit
}

// A group is the automorphism group of a motif, as a stabiliser chain: each
// automorphism is, in one way only, a product t0∘t1∘... where tv is the identity
// or one of moves[v].
type group struct {
	// moves[v] has, for each other vertex of Orbit(v, {0, ..., v-1}), one
	// automorphism that sends v there and leaves 0 to v-1 alone.
	moves [][]permutation
}

// group returns the permutations of the vertices that keep every edge, arrow,
// label, forbidden edge and pin. A join has only the identity.
func (m *Motif) group() *group {
	c, s := m.colouring(), &group{moves: make([][]permutation, m.K)}
	for v := range m.K {
		for w := v + 1; w < m.K; w++ {
			if p, ok := c.find(v, w, 1<<v-1); ok {
				s.moves[v] = append(s.moves[v], p)
			}
		}
	}
	return s
}

// order returns the number of automorphisms.
func (s *group) order() uint64 {
	order := uint64(1)
	for _, moves := range s.moves {
		order *= uint64(1 + len(moves))
	}
	return order
}

// AutomorphismCount returns the number of placements that make up one copy.
func (m *Motif) AutomorphismCount() uint64 { return m.group().order() }

// Automorphisms lists the automorphisms, the identity first; p sends v to p[v].
// If there are more than limit, it lists none and reports false.
func (m *Motif) Automorphisms(limit int) ([][MaxVertices]uint8, bool) {
	s := m.group()
	if int(s.order()) > limit {
		return nil, false
	}
	all := append(make([]permutation, 0, s.order()), identity())
	for _, moves := range slices.Backward(s.moves) {
		stabiliser := all
		for _, t := range moves {
			for _, p := range stabiliser {
				for v := range p {
					p[v] = t[p[v]]
				}
				all = append(all, p)
			}
		}
	}
	return all, true
}
