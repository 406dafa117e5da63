package strata

import "github.com/gmotif/gmotif/internal/motif"

// roleCounts holds a count for each role, packed so that two additions count a
// neighbour for all of its roles. The top bit of each field stays clear.
type roleCounts struct{ low, high uint64 }

const (
	fieldBits     = 12
	fieldsPerWord = 5
	maxCount      = 1<<(fieldBits-1) - 1
	topBits       = 0x800_800_800_800_800
)

// A countTable gives, for each set of roles, the count 1 for each of its members.
type countTable [1 << maxRoles]roleCounts

func newCountTable() *countTable {
	table := new(countTable)
	for s := range table {
		for x := range motif.VertexSet(s).All() {
			table[s].set(x, 1)
		}
	}
	return table
}

// set gives a count to a role that had none.
func (c *roleCounts) set(x int, count uint64) {
	if x < fieldsPerWord {
		c.low |= count << (x * fieldBits)
	} else {
		c.high |= count << ((x - fieldsPerWord) * fieldBits)
	}
}

func (c roleCounts) of(x int) uint64 {
	word := c.low
	if x >= fieldsPerWord {
		word, x = c.high, x-fieldsPerWord
	}
	return word >> (uint(x) * fieldBits % 64) & maxCount
}

// covers reports whether each count is at least that in least. A field that is less
// borrows its own top bit.
func (c roleCounts) covers(least roleCounts) bool {
	return ((c.low|topBits)-least.low)&((c.high|topBits)-least.high)&topBits == topBits
}

// plus adds the counts, up to maxCount.
func (c roleCounts) plus(other roleCounts) roleCounts {
	return roleCounts{saturate(c.low + other.low), saturate(c.high + other.high)}
}

func saturate(word uint64) uint64 {
	over := word & topBits
	return (word | (over - over>>(fieldBits-1))) &^ topBits
}
