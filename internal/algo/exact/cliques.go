package exact

import (
	"math/bits"
	"slices"

	"github.com/gmotif/gmotif/internal/graphfile/layout"
	"github.com/gmotif/gmotif/internal/kernel/rng"
	"github.com/gmotif/gmotif/internal/kernel/sorted"
)

// cliques is the shortcut for a complete motif. The root is the lowest vertex of
// a copy. The edges among its higher neighbours become a matrix of bits, where an
// intersection is an "and" of a word or two.
type cliques struct {
	reader
	lists [wordBits][]uint32
	// Row i of the matrix holds the higher neighbours of candidate i. Its words
	// before i/wordBits are never written or read.
	matrix []uint64
	words  int      // of a row
	sets   []uint64 // a row for each level
}

const (
	wordBits = sorted.MarkWidth
	// maxCandidates bounds the rows of a matrix, and so its memory, to 32 MiB.
	maxCandidates = 1 << 14

	cliqueRootWork, rowWork = 24, 13
)

func markWork(words, entries int) uint64 { return uint64(rowWork*words + entries/8) }
func andWork(words int) uint64           { return uint64(2 + words) }

func newCliques(r reader) shortcut { return &cliques{reader: r} }

// matrixFits reports whether no vertex can have over maxCandidates higher
// neighbours, each of which would have as many neighbours.
func (s *shape) matrixFits() bool {
	n := s.Graph.Vertices
	return n <= maxCandidates || s.Graph.Degree(uint32(n-maxCandidates-1)) <= maxCandidates
}

func (c *cliques) countAt(root uint32, total *wide) {
	c.release()
	c.spend(cliqueRootWork)
	candidates := c.read(root, noLimit)
	if len(candidates) < c.K-1 {
		return
	}
	edges, left := c.fillMatrix(candidates), c.K-2
	if left == 1 {
		total.addWord(edges)
		return
	}
	if edges < uint64(left*(left+1)/2) {
		return
	}
	for i := range len(candidates) - left {
		if c.words == 1 {
			c.extendWord(c.matrix[i], left, total)
		} else {
			c.extend(c.row(i), i/wordBits, left, total)
		}
	}
}

func (c *cliques) row(i int) []uint64 { return c.matrix[i*c.words:][:c.words] }

// fillMatrix returns the number of edges among the candidates. That is all that
// a triangle needs, so there each piece of the matrix overwrites the last.
func (c *cliques) fillMatrix(candidates []uint32) (edges uint64) {
	n, kept := len(candidates), len(c.scratch)
	c.words = (n + wordBits - 1) / wordBits
	stride := 0
	if c.K > 3 {
		if stride = c.words; n > maxCandidates {
			panic(&layout.CorruptError{Offset: -1, Cause: "a list contradicts the table of degrees"})
		}
	}
	c.matrix = slices.Grow(c.matrix[:0], n*stride+c.words)[:n*stride+c.words]
	clear(c.matrix[(n-1)*stride:])
	for first := 0; first < n-1; first += wordBits {
		rows, entries := candidates[first:min(first+wordBits, n-1)], 0
		c.prefetch(rows)
		c.scratch = c.scratch[:kept]
		lists := c.lists[:len(rows)]
		for i, v := range rows {
			lists[i] = c.read(v, noLimit)
			entries += len(lists[i])
		}
		for w := first / wordBits; w < c.words; w++ {
			edges += uint64(sorted.Mark(c.matrix[first*stride+w:], stride, candidates[w*wordBits:], lists))
		}
		c.spend(markWork(len(rows)*(c.words-first/wordBits), entries))
	}
	return edges
}

// extend adds the cliques of size left, at least 2, within the words of a set
// from the given one on.
func (c *cliques) extend(set []uint64, from, left int, total *wide) {
	if len(c.sets) < c.K*c.words {
		c.sets = make([]uint64, 2*c.K*c.words)
	}
	next := c.sets[left*c.words:][:len(set)]
	var pairs, work uint64
	for w := from; w < len(set); w++ {
		work += uint64(bits.OnesCount64(set[w])) * andWork(len(set)-w)
		for rest := set[w]; rest != 0; rest &= rest - 1 {
			row, size := c.row(w*wordBits + bits.TrailingZeros64(rest))[:len(set)], 0
			for x := w; x < len(set); x++ {
				next[x] = set[x] & row[x]
				size += bits.OnesCount64(next[x])
			}
			if left == 2 {
				pairs += uint64(size)
			} else if size >= left-1 {
				c.extend(next, w, left-1, total)
			}
		}
	}
	total.addWord(pairs)
	c.spend(rowWork + work)
}

// extendWord is extend for rows of one word.
func (c *cliques) extendWord(set uint64, left int, total *wide) {
	matrix, pairs := c.matrix, 0
	if left == 2 {
		for rest := set; rest != 0; rest &= rest - 1 {
			pairs += bits.OnesCount64(set & matrix[bits.TrailingZeros64(rest)])
		}
		total.addWord(uint64(pairs))
	} else {
		for rest := set; rest != 0; rest &= rest - 1 {
			if next := set & matrix[bits.TrailingZeros64(rest)]; bits.OnesCount64(next) >= left-1 {
				c.extendWord(next, left-1, total)
			}
		}
	}
	c.spend(rowWork + uint64(bits.OnesCount64(set)))
}

// probe estimates the work of countAt from one random descent.
func (c *cliques) probe(root uint32, random *rng.Stream) float64 {
	c.release()
	set, reading := c.sample(root)
	work, weight := float64(cliqueRootWork+reading), 1.0
	words := (len(set)/wordBits + 2) / 2 // in the mean row
	for left := c.K - 1; len(set) >= left; left-- {
		weight *= float64(len(set))
		if left < c.K-1 {
			work += float64(weight * float64(andWork(words)))
		}
		if left == 2 && c.K > 3 {
			break
		}
		list, reading := c.sample(set[random.Below(uint64(len(set)))])
		if left == c.K-1 {
			work += float64(weight * float64(reading+markWork(words, len(list))))
		}
		if left == 2 {
			break
		}
		set = sorted.Intersect(make([]uint32, len(set)), set, list)
		work += float64(weight * rowWork)
	}
	return work
}
