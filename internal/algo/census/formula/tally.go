package formula

import (
	"math/bits"

	"github.com/gmotif/gmotif/internal/kernel/wide"
)

// A coloring gives the colors of the six pairs of four vertices, three to a word,
// each as the pair's first vertex sees it. Color 0 is a pair that is left out.
type coloring struct {
	base   uint64 // the pairs 01, 02 and 12
	fourth uint64 // the pairs 03, 13 and 23
}

const (
	colorBits = 21
	maxColor  = 1<<colorBits - 1

	// The places of the second and the third color of a word.
	second, third = colorBits, 2 * colorBits
)

// color returns that of the pair with a pairIndex.
func (c coloring) color(pair int) uint32 {
	word := [2]uint64{c.base, c.fourth}[pair/3]
	return uint32(word >> (pair % 3 * colorBits) & maxColor)
}

// A tally is a hash table of sums by coloring. Emptying it takes time in proportion
// to its entries, and keeps its memory.
type tally struct {
	entries []tallyEntry
	slots   []uint32 // 1 + the index of an entry, or 0
	shift   uint     // takes a hash to a slot
	limit   int      // of the entries
	full    bool     // a sum was dropped for the limit
}

type tallyEntry struct {
	coloring
	sum  wide.Uint128
	slot uint64
}

// slotsPerEntry keeps collisions, and so mispredicted branches, rare.
const slotsPerEntry = 8

// tallyEntryBytes allows for the slots, and for arrays that have just doubled.
const tallyEntryBytes = 2 * (40 + 4*slotsPerEntry)

func newTally(limit int) tally {
	t := tally{limit: limit}
	t.resize(1 << 10)
	return t
}

// find returns the slot that holds c, or else the free one in which it belongs.
func (t *tally) find(c coloring) uint64 {
	// The multipliers are odd numbers with well mixed bits.
	slot := (c.base*0x9e3779b97f4a7c15 + c.fourth*0xd6e8feb86659fd93) >> (t.shift & 63)
	for t.slots[slot] != 0 && t.entries[t.slots[slot]-1].coloring != c {
		slot = (slot + 1) & uint64(len(t.slots)-1)
	}
	return slot
}

func (t *tally) add(c coloring, n wide.Uint128) {
	slot := t.find(c)
	if index := t.slots[slot]; index != 0 {
		t.entries[index-1].sum.Accumulate(n)
		return
	}
	if len(t.entries) >= t.limit {
		t.full = true
		return
	}
	t.entries = append(t.entries, tallyEntry{c, n, slot})
	t.slots[slot] = uint32(len(t.entries))
	if len(t.entries)*slotsPerEntry > len(t.slots) {
		t.resize(2 * len(t.slots))
	}
}

// resize takes a power of 2.
func (t *tally) resize(slots int) {
	t.slots, t.shift = make([]uint32, slots), uint(64-bits.TrailingZeros(uint(slots)))
	for i := range t.entries {
		e := &t.entries[i]
		e.slot = t.find(e.coloring)
		t.slots[e.slot] = uint32(i + 1)
	}
}

func (t *tally) empty() {
	for i := range t.entries {
		t.slots[t.entries[i].slot] = 0
	}
	t.entries, t.full = t.entries[:0], false
}
