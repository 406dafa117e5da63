package build

import (
	"math/bits"
	"slices"

	"github.com/gmotif/gmotif/internal/graphfile/layout"
)

// A record is an entry in the list of an owner in a set. Records sort by set,
// owner, entry and label.
type record struct{ high, low uint64 }

const (
	kindBits      = 3
	maxEdgeLabels = 1<<(32-kindBits) - 1
)

func newRecord(set layout.SetKey, owner, entry uint32, label layout.Label) record {
	return record{(uint64(set.Label)<<kindBits|uint64(set.Kind))<<32 | uint64(owner), uint64(entry)<<32 | uint64(label)}
}

func (r record) set() layout.SetKey {
	return layout.SetKey{Label: layout.Label(r.high >> (32 + kindBits)), Kind: layout.Kind(r.high >> 32 & (1<<kindBits - 1))}
}

func (r record) owner() uint32       { return uint32(r.high) }
func (r record) entry() uint32       { return uint32(r.low >> 32) }
func (r record) label() layout.Label { return layout.Label(r.low) }

// before returns 1 if r sorts before s, and otherwise 0, without a branch.
func (r record) before(s record) uint64 {
	_, borrow := bits.Sub64(r.low, s.low, 0)
	_, borrow = bits.Sub64(r.high, s.high, borrow)
	return borrow
}

// digit returns the bits of r from position shift up.
func (r record) digit(shift uint) uint8 {
	if shift >= 64 {
		return uint8(r.high >> (shift & 63))
	}
	return uint8(r.low>>shift | r.high<<(64-shift))
}

// sortRecords sorts in place, with the help of a spare slice that is as long.
// It is a radix sort from the highest bits in which the records differ.
func sortRecords(records, spare []record) {
	if len(records) <= 24 {
		insertionSort(records)
		return
	}
	var differ record
	for _, r := range records {
		differ = record{differ.high | (r.high ^ records[0].high), differ.low | (r.low ^ records[0].low)}
	}
	top := bits.Len64(differ.low)
	if differ.high != 0 {
		top = 64 + bits.Len64(differ.high)
	}
	if top == 0 {
		return
	}
	shift := uint(max(top-8, 0))
	var places [256]uint32
	for _, r := range records {
		places[r.digit(shift)]++
	}
	toPlaces(places[:])
	for _, r := range records {
		place := &places[r.digit(shift)]
		spare[*place] = r
		*place++
	}
	copy(records, spare)
	var start uint32
	for _, end := range places {
		if end-start > 1 {
			sortRecords(records[start:end], spare[:end-start])
		}
		start = end
	}
}

func insertionSort(records []record) {
	for i, r := range records {
		for ; i > 0 && r.before(records[i-1]) == 1; i-- {
			records[i] = records[i-1]
		}
		records[i] = r
	}
}

// sortedSet sorts records and drops their repeats.
func sortedSet(records, spare []record) []record {
	sortRecords(records, spare[:len(records)])
	return slices.Compact(records)
}
