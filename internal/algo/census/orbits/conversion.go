package orbits

import (
	"slices"

	"github.com/gmotif/gmotif/internal/kernel/wide"
	"github.com/gmotif/gmotif/internal/motif"
)

// A mapper counts the maps from the graphlet of one orbit onto all vertices of
// the graphlet of another, which send each edge to an edge and the marked vertex
// or edge to the marked one.
type mapper struct {
	from, to shape
	image    [MaxK]int
}

// A shape is an orbit in the form that a mapper reads.
type shape struct {
	k, edges int
	marked   []int
	adjacent [MaxK]motif.VertexSet
	// apart holds the opposite corners of the chordless 4-cycles through a vertex.
	apart [MaxK]motif.VertexSet
}

func newShape(o orbit) shape {
	s := shape{k: o.graphlet.K, edges: len(o.graphlet.Edges), marked: o.marked}
	for v := range s.k {
		s.adjacent[v] = o.graphlet.Adjacent(v)
	}
	for u := range s.k {
		for v := range s.k {
			if u != v && !s.adjacent[u].Has(v) && !s.isClique(s.adjacent[u]&s.adjacent[v]) {
				s.apart[u] |= motif.Only(v)
			}
		}
	}
	return s
}

func (s *shape) isClique(set motif.VertexSet) bool {
	for v := range set.All() {
		if set&^s.adjacent[v] != motif.Only(v) {
			return false
		}
	}
	return true
}

// countMaps returns what one induced copy in the orbit to adds to the raw count
// of the orbit from. A marked edge may be sent to the other in either direction.
func countMaps(from, to *shape) (maps uint64) {
	if to.k > from.k || to.k == from.k && to.edges < from.edges {
		return 0
	}
	m := mapper{from: *from, to: *to}
	for first := range to.marked {
		var placed, covered motif.VertexSet
		for i, v := range from.marked {
			m.image[v] = to.marked[(first+i)%len(to.marked)]
			placed, covered = placed|motif.Only(v), covered|motif.Only(m.image[v])
		}
		maps += m.extend(placed, covered)
	}
	return maps
}

// extend counts the ways to finish a map that sends the vertices placed to the
// vertices covered.
func (m *mapper) extend(placed, covered motif.VertexSet) (maps uint64) {
	left := motif.FirstVertices(m.from.k) &^ placed
	if left.Size() < m.to.k-covered.Size() {
		return 0
	}
	if left == 0 {
		return 1
	}
	v, candidates := left.First(), motif.FirstVertices(m.to.k)
	for u := range (m.from.adjacent[v] & placed).All() {
		candidates &= m.to.adjacent[m.image[u]]
	}
	for u := range (m.from.apart[v] & placed).All() {
		candidates &^= motif.Only(m.image[u])
	}
	for w := range candidates.All() {
		m.image[v] = w
		maps += m.extend(placed|motif.Only(v), covered|motif.Only(w))
	}
	return maps
}

// A term is a multiple of the count of one orbit.
type term struct {
	orbit  int
	factor uint64
}

// A conversion turns raw counts into induced counts, by substitution. The raw
// count of an orbit is made up of its own induced copies, of those of denser
// graphlets of its size, and of those of smaller graphlets. So the steps take the
// sizes in ascending order, and within a size the densest graphlet first.
type conversion []substitution

// A substitution finds the induced count of one orbit, and takes its share out of
// the raw counts that are still to be solved.
type substitution struct {
	term          // the share of an induced copy in the orbit's own raw count
	others []term // its shares in the raw counts of other orbits
}

func newConversion(orbits []orbit) conversion {
	shapes := make([]shape, len(orbits))
	for i, o := range orbits {
		shapes[i] = newShape(o)
	}
	c := make(conversion, len(orbits))
	for solved := range shapes {
		for other := range shapes {
			share := term{other, countMaps(&shapes[other], &shapes[solved])}
			if other == solved {
				c[solved].term = share
			} else if share.factor > 0 {
				c[solved].others = append(c[solved].others, share)
			}
		}
	}
	slices.SortStableFunc(c, func(a, b substitution) int {
		s, t := &shapes[a.orbit], &shapes[b.orbit]
		if s.k != t.k {
			return s.k - t.k
		}
		return t.edges - s.edges
	})
	return c
}

// solve replaces raw counts by induced counts.
func (c conversion) solve(counts []wide.Uint128) {
	var high uint64
	for _, count := range counts {
		high |= count.Hi
	}
	if high == 0 {
		c.solveLowWords(counts)
		return
	}
	for _, step := range c {
		induced := counts[step.orbit].Div(step.factor)
		counts[step.orbit] = induced
		for _, share := range step.others {
			counts[share.orbit] = counts[share.orbit].Sub(induced.Mul(share.factor))
		}
	}
}

// solveLowWords is solve for raw counts below 2⁶⁴, which only ever fall.
func (c conversion) solveLowWords(counts []wide.Uint128) {
	for i := range c {
		step := &c[i]
		induced := counts[step.orbit].Lo
		if induced == 0 {
			continue
		}
		induced /= step.factor
		counts[step.orbit].Lo = induced
		for _, share := range step.others {
			counts[share.orbit].Lo -= induced * share.factor
		}
	}
}

// plainCopies returns the combination of induced counts that gives the copies in
// one orbit when they need not be induced.
func plainCopies(orbits []orbit, own orbit) (terms []term) {
	from := newShape(own)
	symmetries := countMaps(&from, &from)
	for i, o := range orbits {
		if to := newShape(o); to.k == from.k {
			terms = append(terms, term{i, countMaps(&from, &to) / symmetries})
		}
	}
	return slices.DeleteFunc(terms, func(t term) bool { return t.factor == 0 })
}
