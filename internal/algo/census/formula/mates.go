package formula

import (
	"math/bits"

	"github.com/gmotif/gmotif/internal/graphfile/adjacency"
)

// A mateGraph is the subgraph that the mates of one vertex span. Those are the
// neighbours that share a triangle with it: no other has an edge to a second
// neighbour. A set of mates is a row of bits, so that the degree of a mate within a
// set is the size of an "and". The pair pass takes the mates of the lower vertex of a
// pair, which keeps the rows short.
type mateGraph struct {
	vertices []uint32
	words    int // of a set

	graph  *adjacency.Graph
	places []uint32 // for each vertex of the graph, 1 + its index among the mates, or 0
	rows   []uint64 // for each mate, the set of those adjacent to it
	// found is scratch space. So is degrees, which is all zeros between two uses.
	found, degrees []uint32
}

// maxMateRows bounds the rows to 2 MiB. Longer rows would also be slower than the
// lists of higher neighbours, which take their place. Tests lower it.
var maxMateRows = 1 << 12

// choose takes the mates from a list, given the triangles on the edge to each entry.
func (m *mateGraph) choose(list, triangles []uint32) {
	m.vertices = resized(m.vertices, len(list))
	n := 0
	for i, x := range list {
		m.vertices[n] = x
		n += isBelow(0, triangles[i])
	}
	m.vertices, m.words = m.vertices[:n], wordsFor(n)
}

// connect finds the edges among the mates. It borrows an array of zeros, one for each
// vertex of g, until release.
func (m *mateGraph) connect(g *adjacency.Graph, zeros []uint32) {
	m.graph, m.places = g, zeros
	for i, x := range m.vertices {
		m.places[x] = uint32(i + 1)
	}
	m.found = resized(m.found, len(m.vertices)+1)
	if len(m.vertices) > maxMateRows {
		m.degrees = resized(m.degrees, len(m.vertices))
		return
	}
	m.rows = resized(m.rows, len(m.vertices)*m.words)
	rows, words := m.rows, uint(m.words)
	clear(rows)
	for i := range uint(len(m.vertices)) {
		row, column, bit := rows[i*words:], rows[i/wordBits:], uint64(1)<<(i%wordBits)
		for _, j := range m.higherMates(int(i)) {
			row[j/wordBits] |= 1 << (j % wordBits)
			column[uint(j)*words] |= bit
		}
	}
}

func (m *mateGraph) release() {
	for _, x := range m.vertices {
		m.places[x] = 0
	}
}

func (m *mateGraph) has(v uint32) bool { return m.places[v] != 0 }

// higherMates returns the indices of the higher mates adjacent to mate i, until the next call.
//
//go:noinline
func (m *mateGraph) higherMates(i int) []uint32 {
	found, places, n := m.found, m.places, 0
	for _, y := range m.graph.Higher(m.vertices[i]) {
		place := places[y]
		found[n] = place - 1
		n += isBelow(0, place)
	}
	return found[:n]
}

// within returns the edges and the wedges in the subgraph that a set of mates spans.
func (m *mateGraph) within(set []uint64) (edges, wedges uint64) {
	switch {
	case len(m.vertices) > maxMateRows:
		return edgesAndWedges(m.degreesByLists(set))
	case len(set) == 1:
		return edgesAndWedges(degreesInWord(set[0], m.rows))
	}
	return edgesAndWedges(degreesInWords(set, m.rows))
}

// edgesAndWedges takes the sum, and the sum of the squares, of the degrees in a graph.
func edgesAndWedges(degrees, squares uint64) (edges, wedges uint64) {
	return degrees / 2, (squares - degrees) / 2
}

// degreesInWords returns the sum, and the sum of the squares, of the degrees in the
// subgraph that a set spans, given the rows of the whole graph's matrix.
func degreesInWords(set, rows []uint64) (degrees, squares uint64) {
	for i, word := range set {
		for ; word != 0; word &= word - 1 {
			d := commonBits(set, rows[(i*wordBits+bits.TrailingZeros64(word))*len(set):])
			degrees += d
			squares += d * d
		}
	}
	return degrees, squares
}

// degreesInWord is degreesInWords for rows of one word.
func degreesInWord(set uint64, rows []uint64) (degrees, squares uint64) {
	for rest := set; rest != 0; rest &= rest - 1 {
		d := uint64(bits.OnesCount64(set & rows[bits.TrailingZeros64(rest)]))
		degrees += d
		squares += d * d
	}
	return degrees, squares
}

// degreesByLists is degreesInWords without the rows. It meets each edge at its lower
// end, so the degree of a mate is complete once its own list has been read.
func (m *mateGraph) degreesByLists(set []uint64) (degrees, squares uint64) {
	for at, word := range set {
		for ; word != 0; word &= word - 1 {
			i := at*wordBits + bits.TrailingZeros64(word)
			d := uint64(m.degrees[i])
			m.degrees[i] = 0
			for _, j := range m.higherMates(i) {
				member := set[j/wordBits] >> (j % wordBits) & 1
				d += member
				m.degrees[j] += uint32(member)
			}
			degrees += d
			squares += d * d
		}
	}
	return degrees, squares
}
