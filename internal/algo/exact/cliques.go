package exact

import (
	"math/bits"

	"github.com/gmotif/gmotif/internal/kernel/rng"
	"github.com/gmotif/gmotif/internal/kernel/sorted"
)

// cliques is the shortcut for a complete motif. The root is the lowest vertex of a
// copy, so the others are among its few higher neighbours [2]. The edges among those
// become a matrix of bits, where an intersection is an "and" of a word or two.
type cliques struct {
	neighbourhood
	sets []uint64 // a row for each level
}

// cliqueRootWork is the work to visit a root.
const cliqueRootWork = 24

// andWork is the work to intersect two rows of so many words.
func andWork(words int) uint64 { return uint64(2 + words) }

func newCliques(r listReader) shortcut {
	return &cliques{neighbourhood: newNeighbourhood(r, bestSpan())}
}

func (c *cliques) countAt(root uint32, total *uint320) {
	c.spend(cliqueRootWork)
	candidates := c.readRoot(root, noLimit)
	if len(candidates) < c.K-1 {
		return
	}
	if c.K == 3 {
		total.addWord(uint64(c.countEdges(candidates)))
		return
	}
	left := c.K - 2 // the vertices to find after the root and one candidate
	if c.fillMatrix(candidates) < left*(left+1)/2 {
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

// extend adds to total the cliques of size left, at least 2, within a set of
// candidates. The set's words before firstWord are ignored.
func (c *cliques) extend(set []uint64, firstWord, left int, total *uint320) {
	if len(c.sets) < c.K*c.words {
		c.sets = make([]uint64, 2*c.K*c.words)
	}
	next := c.sets[left*c.words:][:len(set)]
	var pairs, work uint64
	for w := firstWord; w < len(set); w++ {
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
func (c *cliques) extendWord(set uint64, left int, total *uint320) {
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

func (c *cliques) estimateAt(root uint32, random *rng.Stream) (work, placements float64) {
	c.release()
	set, reading := c.readUncached(root)
	work = float64(cliqueRootWork + reading)
	weight := 1.0                        // the partial cliques that this one stands for
	words := (len(set)/wordBits + 2) / 2 // of the mean row, from its own word on
	for left := c.K - 1; len(set) >= left; left-- {
		weight *= float64(len(set))
		isFirstLevel := left == c.K-1
		if !isFirstLevel {
			work += float64(weight * float64(andWork(words)))
			if left == 2 {
				return work, weight
			}
		}
		i := int(random.Below(uint64(len(set))))
		list, reading := c.readUncached(set[i])
		if isFirstLevel {
			fillRow := reading + listWork(len(list))
			if set[i] >= c.hubs.first {
				fillRow = uint64(hubRowWork + len(set) - 1 - i)
			}
			work += float64(weight * float64(fillRow))
			if left == 2 {
				return work, weight
			}
		}
		set = sorted.Intersect(make([]uint32, len(set)), set, list)
		work += float64(weight * rowWork)
	}
	return work, 0
}
