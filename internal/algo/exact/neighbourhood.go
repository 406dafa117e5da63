package exact

import (
	"slices"

	"github.com/gmotif/gmotif/internal/graphfile/layout"
	"github.com/gmotif/gmotif/internal/kernel/sorted"
)

// A neighbourhood finds the edges among the higher neighbours of a root, which are
// called its candidates. Each edge is found from its lower end, in one of three ways:
//
//   - at a hub, in the cache's hubMatrix;
//   - at a vertex from tableFrom on, by looking its list up in a table of the candidates;
//   - below that, by merging its list with the candidates.
//
// The last two are charged the same work, since the processor decides between them.
type neighbourhood struct {
	listReader
	tableFrom  uint32
	countTable *sorted.CountTable
	rowTable   *sorted.RowTable
	lists      [wordBits][]uint32
	hubWords   []hubWord

	// Row i of the matrix has bit j if candidate j is a higher neighbour of candidate i.
	matrix []uint64
	words  int // of a row
}

const (
	wordBits = sorted.MarkWidth
	// maxCandidates bounds the rows of a matrix, and so its memory, to 32 MiB.
	maxCandidates = 1 << 14
	// tableSpan is the number of highest vertices that a table covers. It keeps the
	// table within the processor's cache. Lower vertices have short lists.
	tableSpan = 1 << 20

	rowWork    = 13 // to begin a row
	hubRowWork = 6  // to do so at a hub
)

// listWork is the work to compare a list of so many entries with the candidates.
func listWork(entries int) uint64 { return uint64(rowWork + entries/2) }

func newNeighbourhood(r listReader, span uint32) neighbourhood {
	vertices := uint32(r.Graph.Vertices)
	span = min(span, vertices)
	n := neighbourhood{listReader: r, tableFrom: vertices - span}
	if r.K == 3 {
		n.countTable = sorted.NewCountTable(span)
	} else {
		n.rowTable = sorted.NewRowTable(span)
	}
	return n
}

// bestSpan returns the span of the tables on this processor.
func bestSpan() uint32 {
	if sorted.MarkBeatsTables() {
		return 0
	}
	return tableSpan
}

// matrixFits reports whether no vertex can have over maxCandidates higher
// neighbours, each of which would have as many neighbours.
func (p *problem) matrixFits() bool {
	n := p.Graph.Vertices
	return n <= maxCandidates || p.Graph.Degree(uint32(n-maxCandidates-1)) <= maxCandidates
}

// divide returns the first candidate whose row comes from a table, and the first whose
// row comes from the hubs. The last candidate has no higher one, and so needs no row.
func (n *neighbourhood) divide(candidates []uint32) (firstInTable, firstHub int) {
	firstHub = sorted.Rank(candidates[:len(candidates)-1], n.hubs.first)
	return sorted.Rank(candidates[:firstHub], n.tableFrom), firstHub
}

// countEdges returns the number of edges among the candidates.
func (n *neighbourhood) countEdges(candidates []uint32) int {
	firstInTable, firstHub := n.divide(candidates)
	n.words = (len(candidates) + wordBits - 1) / wordBits
	n.matrix = slices.Grow(n.matrix[:0], n.words)[:n.words]
	edges := n.mergeRows(candidates, firstInTable, 0)
	if firstInTable < firstHub {
		n.countTable.Hold(candidates[firstInTable+1:])
		for first := firstInTable; first < firstHub; first += wordBits {
			for _, list := range n.readLists(candidates[first:min(first+wordBits, firstHub)]) {
				edges += n.countTable.Count(list)
			}
		}
		n.countTable.Release()
	}
	if hubs := candidates[firstHub:]; len(hubs) > 1 {
		n.hubWords = slices.Grow(n.hubWords[:0], len(hubs))
		among, read := n.hubs.countEdges(hubs, n.hubWords)
		n.spend(uint64(hubRowWork*len(hubs) + read))
		edges += among
	}
	return edges
}

// fillMatrix makes the matrix of the candidates, and returns the number of its edges.
func (n *neighbourhood) fillMatrix(candidates []uint32) int {
	if len(candidates) > maxCandidates {
		panic(&layout.CorruptError{Offset: -1, Cause: "a list contradicts the table of degrees"})
	}
	firstInTable, firstHub := n.divide(candidates)
	n.words = (len(candidates) + wordBits - 1) / wordBits
	n.matrix = slices.Grow(n.matrix[:0], len(candidates)*n.words)[:len(candidates)*n.words]
	clear(n.matrix)
	edges := n.mergeRows(candidates, firstInTable, n.words)
	if firstInTable < firstHub {
		n.rowTable.Hold(candidates[firstInTable+1:], firstInTable+1)
		for first := firstInTable; first < firstHub; first += wordBits {
			for i, list := range n.readLists(candidates[first:min(first+wordBits, firstHub)]) {
				edges += n.rowTable.Mark(n.row(first+i), list)
			}
		}
		n.rowTable.Release()
	}
	for i := firstHub; i < len(candidates)-1; i++ {
		edges += n.hubs.markRow(n.row(i), candidates, i)
	}
	hubs := len(candidates) - firstHub
	n.spend(uint64(hubRowWork*hubs + hubs*hubs/2))
	return edges
}

func (n *neighbourhood) row(i int) []uint64 { return n.matrix[i*n.words:][:n.words] }

// mergeRows fills the first so many rows of the matrix, and returns the number of
// their edges. With a stride of 0, each row overwrites the one before.
func (n *neighbourhood) mergeRows(candidates []uint32, rows, stride int) (edges int) {
	for first := 0; first < rows; first += wordBits {
		lists := n.readLists(candidates[first:min(first+wordBits, rows)])
		for w := first / wordBits; w < n.words; w++ {
			edges += sorted.Mark(n.matrix[first*stride+w:], stride, candidates[w*wordBits:], lists)
		}
	}
	return edges
}

// readLists returns the higher neighbours of up to wordBits vertices, and charges
// for their use. The lists are valid until the next call.
func (n *neighbourhood) readLists(vertices []uint32) [][]uint32 {
	n.prefetch(vertices)
	n.release()
	lists, work := n.lists[:len(vertices)], uint64(0)
	for i, v := range vertices {
		lists[i] = n.read(v, noLimit)
		work += listWork(len(lists[i]))
	}
	n.spend(work)
	return lists
}
