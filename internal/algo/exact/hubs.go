package exact

import (
	"math"
	"math/bits"
)

// A hubMatrix holds the edges among the highest vertices as a triangular matrix of
// bits. Most roots have only a few hubs as neighbours, but a hub has many. So it is
// much cheaper to look up the pairs of those few than to read their lists.
//
// A hub's rank is its distance from the highest vertex. Row r has a bit for each
// rank below r, in r/64+1 words.
type hubMatrix struct {
	first uint32 // the lowest hub
	top   uint32 // the highest vertex
	words []uint64
}

// maxHubs bounds the memory of a hubMatrix to 4 MiB. A larger one misses the cache
// as often as the lists would.
const maxHubs = 1 << 13

// hubCount returns how many hubs a graph with so many edges gets. Their matrix takes
// half a byte an edge, so that it is quick to fill beside the count itself.
func hubCount(edges uint64) uint32 { return uint32(min(math.Sqrt(float64(8*edges)), maxHubs)) }

// rowStart returns the number of words in the rows before that of a rank.
func rowStart(rank uint32) uint32 {
	width := rank/wordBits + 1
	return width * ((width-1)*(wordBits/2) + rank%wordBits)
}

func (h *hubMatrix) allocate() { h.words = make([]uint64, rowStart(h.top+1-h.first)) }

func (h *hubMatrix) row(hub uint32) []uint64 {
	rank := h.top - hub
	return h.words[rowStart(rank):][:rank/wordBits+1]
}

// setRow records the higher neighbours of a hub.
func (h *hubMatrix) setRow(hub uint32, higher []uint32) {
	row := h.row(hub)
	for _, v := range higher {
		rank := h.top - v
		row[rank/wordBits] |= 1 << (rank % wordBits)
	}
}

// A hubWord is one word of a set of hubs that is laid out as a row of the matrix.
type hubWord struct {
	index uint32
	bits  uint64
}

// countEdges returns the number of edges among the hubs, which ascend, and how many
// words of the matrix it read. The scratch space has room for a word for each hub.
func (h *hubMatrix) countEdges(hubs []uint32, scratch []hubWord) (edges, read int) {
	higher := scratch[:0] // the words of the hubs so far that are not 0
	for i := len(hubs) - 1; i >= 0; i-- {
		rank := h.top - hubs[i]
		row := h.words[rowStart(rank):]
		for _, w := range higher {
			edges += bits.OnesCount64(row[w.index] & w.bits)
		}
		read += len(higher)
		if len(higher) == 0 || higher[len(higher)-1].index != rank/wordBits {
			higher = append(higher, hubWord{index: rank / wordBits})
		}
		higher[len(higher)-1].bits |= 1 << (rank % wordBits)
	}
	return edges, read
}

// markRow sets bit j of row if candidates[i] is adjacent to candidates[j], for each j
// after i. It returns the number of those. The candidates ascend, and that at i is a hub.
func (h *hubMatrix) markRow(row []uint64, candidates []uint32, i int) (edges int) {
	own := h.row(candidates[i])
	for j := i + 1; j < len(candidates); {
		index, word := j/wordBits, uint64(0)
		for end := min(len(candidates), (index+1)*wordBits); j < end; j++ {
			rank := h.top - candidates[j]
			word |= own[rank/wordBits] >> (rank % wordBits) & 1 << (uint(j) % wordBits)
		}
		row[index] = word
		edges += bits.OnesCount64(word)
	}
	return edges
}
