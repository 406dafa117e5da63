package switching

import (
	"encoding/binary"
	"math/bits"
)

// A bucket holds up to 16 entries in one cache line. Bytes 3i to 3i+2 are the low
// 24 bits of entry i. Byte tagsAt+i is its tag: a set high bit, and the entry's
// other 7 bits. The tag of a free position is 0. Eight tags are compared at once.
type bucket [bucketBytes]byte

const (
	tagsAt   = 48
	restMask = 1<<24 - 1
	eachByte = 0x0101010101010101 // has 1 in each of eight tags
	highBits = eachByte << 7
)

func (b *bucket) tags() (first, second uint64) {
	return binary.LittleEndian.Uint64(b[tagsAt:]), binary.LittleEndian.Uint64(b[tagsAt+8:])
}

// positionOf returns the first of the positions that are flagged in a word: by
// bit 3 of byte i for position i, and by bit 7 for position 8+i.
func positionOf(flags uint64) uint {
	bit := uint(bits.TrailingZeros64(flags))
	return (bit/8 | bit&4<<1) & 15
}

// free flags the free positions.
func (b *bucket) free() uint64 {
	first, second := b.tags()
	return ^first&highBits>>4 | ^second&highBits
}

// candidates flags the positions that have the entry's tag, and seldom another.
func (b *bucket) candidates(entry uint32) uint64 {
	first, second := b.tags()
	wanted := uint64(entry>>24|0x80) * eachByte
	first, second = first^wanted, second^wanted
	// A byte that has become 0 borrows, and that can also flag the byte above.
	return (first-eachByte)&^first&highBits>>4 | (second-eachByte)&^second&highBits
}

func (b *bucket) holds(position uint, entry uint32) bool {
	return binary.LittleEndian.Uint32(b[3*position:])&restMask|uint32(b[tagsAt+position])<<24 == entry|1<<entryBits
}

func (b *bucket) put(position uint, entry uint32) {
	b[3*position], b[3*position+1], b[3*position+2] = byte(entry), byte(entry>>8), byte(entry>>16)
	b[tagsAt+position] = byte(entry>>24) | 0x80
}
