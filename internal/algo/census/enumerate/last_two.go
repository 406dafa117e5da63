package enumerate

import (
	"github.com/gmotif/gmotif/internal/algo/census/catalog"
	"github.com/gmotif/gmotif/internal/graphfile/adjacency"
)

// marksBeforeLastTwo is the number of marks that all but two vertices of a set can make:
// six vertices have a bit each, or three in a directed census have two.
const marksBeforeLastTwo = 1 << 6

// A lastTwo tallies the ways to complete a set that lacks two vertices.
type lastTwo struct {
	candidates [marksBeforeLastTwo]uint64 // by mark
	present    []mark                     // those that some candidate has
	// adjacent[m][n] counts the completions by a candidate with the mark m and then a
	// neighbour of it, whose mark n includes the candidate's bits.
	adjacent [marksBeforeLastTwo][1 << 8]uint64
	tallied  [][2]mark // the places in adjacent that are not 0
}

// countLastTwo counts the sets that two more vertices make of one with the given arcs,
// whose candidates start at first. The two are any pair of candidates, or a candidate and
// a neighbour of it that has no mark. Only the adjacent pairs are visited: the others are
// what is left of all pairs.
func (s *search) countLastTwo(first int, arcs catalog.Matrix) {
	t, depth := &s.lastTwo, s.k-2
	count := func(m, n mark, sets uint64) {
		s.counts[s.shapes.Shape(arcs|s.joins[depth][m]|s.joins[depth+1][n])] += sets
	}
	t.present, t.tallied = t.present[:0], t.tallied[:0]
	candidates := float64(len(s.candidates) - first)
	s.pairs += candidates * candidates / 2
	for _, v := range s.candidates[first:] {
		m := s.marks[v] % marksBeforeLastTwo
		if t.candidates[m] == 0 {
			t.present = append(t.present, m)
		}
		t.candidates[m]++
		s.tallyNeighbours(v, depth)
	}
	for _, pair := range t.tallied {
		m, n := pair[0], pair[1]
		sets := t.adjacent[m][n]
		t.adjacent[m][n] = 0
		count(m, n, sets)
		if earlier := n &^ s.markOf(depth, adjacency.Mutual); earlier != 0 {
			count(m, earlier, -sets) // the sum over all pairs below takes these for not adjacent
		}
	}
	for i, m := range t.present {
		count(m, m, t.candidates[m]*(t.candidates[m]-1)/2)
		for _, n := range t.present[i+1:] {
			count(m, n, t.candidates[m]*t.candidates[n])
		}
		t.candidates[m] = 0
	}
}

// tallyNeighbours tallies the neighbours that can follow the candidate v at a depth: the
// later candidates, and the vertices above the root that have no mark.
func (s *search) tallyNeighbours(v uint32, depth int) {
	t, m, place := &s.lastTwo, s.marks[v]%marksBeforeLastTwo, s.places[v]
	list, joined := s.graph.List(v), s.markOf(depth, adjacency.Mutual)
	for i := len(list) - 1; i >= 0 && list[i] > s.root; i-- {
		n := s.marks[list[i]]
		if n != 0 && s.places[list[i]] < place {
			continue
		}
		if s.directed {
			joined = s.markOf(depth, s.graph.Directions[s.graph.Offsets[v]+uint64(i)])
		}
		n |= joined
		if t.adjacent[m][n] == 0 {
			t.tallied = append(t.tallied, [2]mark{m, n})
		}
		t.adjacent[m][n]++
	}
}
