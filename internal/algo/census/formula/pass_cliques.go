package formula

import (
	"math/bits"

	"github.com/gmotif/gmotif/internal/graphfile/adjacency"
	"github.com/gmotif/gmotif/internal/kernel/sorted"
)

// The passes in this file take each clique at its lowest vertex. The edges among
// that vertex's higher neighbours become a matrix of bits, where an intersection
// is an "and" of a word or two.

const wordBits = 64

func wordsFor(bits int) int { return (bits + wordBits - 1) / wordBits }

// A higherMatrix holds the edges among the higher neighbours of one vertex. Bit j of
// row i is set if neighbours i and j are adjacent, and i < j. The words of row i
// before word i/wordBits hold nothing, and must not be read.
type higherMatrix struct {
	cells []uint64
	words int // of a row
	lists [wordBits][]uint32
}

func (m *higherMatrix) row(i int) []uint64 { return m.cells[i*m.words:][:m.words] }

// fill returns the number of edges among the higher neighbours.
func (m *higherMatrix) fill(g *adjacency.Graph, higher []uint32) (edges int) {
	m.words = wordsFor(len(higher))
	m.cells = resized(m.cells, len(higher)*m.words)
	last := len(higher) - 1
	clear(m.row(last))
	for first := 0; first < last; first += wordBits {
		lists := m.lists[:min(wordBits, last-first)]
		for i := range lists {
			g.AheadOfHigher(higher, first+i)
			lists[i] = g.Higher(higher[first+i])
		}
		for word := first / wordBits; word < m.words; word++ {
			edges += sorted.Mark(m.cells[first*m.words+word:], m.words, higher[word*wordBits:], lists)
		}
	}
	return edges
}

type cliqueScratch struct {
	matrix higherMatrix
	common []uint64 // the intersection of two rows
}

func (w *graphletWorker) visitTriangles(v uint32) {
	if higher := w.Higher(v); len(higher) >= 2 {
		w.sums[triangle].AddWord(3 * uint64(w.matrix.fill(w.Graph, higher)))
	}
}

func (w *graphletWorker) visitCliques4(v uint32) { w.addCliques(v, false) }
func (w *graphletWorker) visitCliques5(v uint32) { w.addCliques(v, true) }

func (w *graphletWorker) addCliques(v uint32, ofFive bool) {
	higher, m := w.Higher(v), &w.matrix
	if len(higher) < 3 || m.fill(w.Graph, higher) < 3 {
		return
	}
	if m.words == 1 {
		fours, fives := cliquesInWord(m.cells, ofFive)
		w.sums[clique4].AddWord(fours)
		w.sums[clique5].AddWord(fives)
		return
	}
	w.common = resized(w.common, m.words)
	for i := 0; i < len(higher) && !w.job.stopped(); i++ {
		w.addCliquesOfRow(i, ofFive)
	}
}

// cliquesInWord counts the triangles, and if asked the 4-cliques, in a matrix whose
// rows are single words.
func cliquesInWord(rows []uint64, ofFive bool) (fours, fives uint64) {
	for _, row := range rows {
		for rest := row; rest != 0; rest &= rest - 1 {
			common := row & rows[bits.TrailingZeros64(rest)]
			fours += uint64(bits.OnesCount64(common))
			if !ofFive {
				continue
			}
			for third := common; third != 0; third &= third - 1 {
				fives += uint64(bits.OnesCount64(common & rows[bits.TrailingZeros64(third)]))
			}
		}
	}
	return fours, fives
}

// addCliquesOfRow is cliquesInWord for one row of a wider matrix.
func (w *graphletWorker) addCliquesOfRow(i int, ofFive bool) {
	m, row, common := &w.matrix, w.matrix.row(i), w.common
	var fours, fives uint64
	for word := i / wordBits; word < m.words; word++ {
		for rest := row[word]; rest != 0; rest &= rest - 1 {
			second := m.row(word*wordBits + bits.TrailingZeros64(rest))
			for at := word; at < m.words; at++ {
				common[at] = row[at] & second[at]
				fours += uint64(bits.OnesCount64(common[at]))
			}
			if ofFive {
				fives += m.edgesWithin(common, word)
			}
		}
	}
	w.sums[clique4].AddWord(fours)
	w.sums[clique5].AddWord(fives)
}

// edgesWithin counts the edges among the members of a set, from one of its words on.
func (m *higherMatrix) edgesWithin(set []uint64, from int) (edges uint64) {
	for word := from; word < len(set); word++ {
		for rest := set[word]; rest != 0; rest &= rest - 1 {
			edges += commonBits(set[word:], m.row(word*wordBits + bits.TrailingZeros64(rest))[word:])
		}
	}
	return edges
}

// commonBits returns the size of the intersection of two sets of as many words.
func commonBits(a, b []uint64) uint64 {
	n := 0
	b = b[:len(a)]
	for i, word := range a {
		n += bits.OnesCount64(word & b[i])
	}
	return uint64(n)
}
