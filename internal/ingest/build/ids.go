package build

import (
	"bytes"
	"strconv"

	"github.com/cespare/xxhash/v2"

	"github.com/gmotif/gmotif/internal/ingest/reader"
)

// A key holds an id in 64 bits. A number is itself, and text is textKey with
// its offset and length. In a bipartite graph, both are shifted to make room
// for the side in the lowest bit.
type key uint64

const (
	textKey    key = 1 << 63
	lengthBits     = 24 // of an id's text, as in package reader
	maxText        = 1 << (62 - lengthBits)
)

// An idTable gives ids provisional numbers, in the order in which they come.
type idTable struct {
	arena    *arena
	sideBits uint // 1 in a bipartite graph
	keys     []key
	text     []byte
	largest  key // of the keys, so any text makes it at least textKey
	idIndex
}

// A name is an id that has yet to be found. If it is text, its key has only
// textKey and the side.
type name struct {
	key  key
	text []byte
}

func textName(text []byte, side key) name { return name{textKey | side, text} }

// numberName spells out a number that leaves no room for its side.
func (t *idTable) numberName(id reader.ID, side key) name {
	if k := key(id)<<t.sideBits | side; k < textKey {
		return name{key: k}
	}
	return textName(strconv.AppendUint(nil, uint64(id), 10), side)
}

func (t *idTable) nameIn(batch *reader.Batch, id reader.ID, side key) name {
	if id.IsNumber() {
		return t.numberName(id, side)
	}
	return textName(batch.Bytes(id), side)
}

func (t *idTable) parseName(text []byte, side key) name {
	if id, ok := reader.ParseID(text); ok {
		return t.numberName(id, side)
	}
	return textName(text, side)
}

func (t *idTable) nameOf(k key) name {
	if k < textKey {
		return name{key: k}
	}
	return textName(t.textOf(k), t.side(k))
}

// hash mixes with the finaliser of SplitMix64.
func (n name) hash() uint64 {
	h := uint64(n.key)
	if n.key >= textKey {
		h ^= xxhash.Sum64(n.text)
	}
	h = (h ^ h>>30) * 0xbf58476d1ce4e5b9
	h = (h ^ h>>27) * 0x94d049bb133111eb
	return h ^ h>>31
}

func (t *idTable) side(k key) key { return k & key(t.sideBits) }

func (t *idTable) textAt(k key) uint64 { return uint64(k&^textKey) >> t.sideBits >> lengthBits }

func (t *idTable) textOf(k key) []byte {
	return t.text[t.textAt(k):][:k>>t.sideBits&(1<<lengthBits-1)]
}

func (t *idTable) matches(k key, n name) bool {
	if n.key < textKey {
		return k == n.key
	}
	return k&textKey|t.side(k) == n.key && bytes.Equal(t.textOf(k), n.text)
}

// store gives n the next provisional number, but does not index it.
func (t *idTable) store(n name) uint32 {
	k := n.key
	if k >= textKey {
		k |= key(len(t.text)<<lengthBits|len(n.text)) << t.sideBits
		t.text = append(reserve(t.arena, t.text, len(t.text)+len(n.text)), n.text...)
	}
	t.keys = append(reserve(t.arena, t.keys, len(t.keys)+1), k)
	t.largest = max(t.largest, k)
	return uint32(len(t.keys) - 1)
}

// number returns the value of an id, and false if it is not a canonical number.
func (t *idTable) number(k key) (uint64, bool) {
	if k < textKey {
		return uint64(k >> t.sideBits), true
	}
	id, ok := reader.ParseID(t.textOf(k))
	return uint64(id), ok
}

// largestNumber returns the largest id, and false unless all are numbers.
func (t *idTable) largestNumber() (largest uint64, ok bool) {
	for _, k := range t.keys {
		number, ok := t.number(k)
		if !ok {
			return 0, false
		}
		largest = max(largest, number)
	}
	return largest, true
}

func (t *idTable) appendID(dst []byte, k key) []byte {
	if k < textKey {
		return strconv.AppendUint(dst, uint64(k>>t.sideBits), 10)
	}
	return append(dst, t.textOf(k)...)
}
