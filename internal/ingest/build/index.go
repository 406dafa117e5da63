package build

import (
	"math/bits"

	"github.com/gmotif/gmotif/internal/ingest/reader"
	"github.com/gmotif/gmotif/internal/kernel/prefetch"
)

// An idIndex finds an id's provisional number. A slot holds that plus one, and
// is 0 if empty. There are at most slotsPerID slots for each id, or eight times
// that while they take no more than the allowance.
//
// While the ids are numbers and dense, an id is the position of its slot.
// Otherwise the slots are a hash table with linear probing, at most half full,
// and the bits that the number leaves free hold a part of the hash.
type idIndex struct {
	slots     []uint32
	hashed    bool
	tagMask   uint32
	allowance int // in slots
}

const (
	slotsPerID = 4
	leastSlots = 1 << 10

	// groupSize is the number of edges whose cache misses are taken together.
	groupSize = 64
)

// find returns the provisional number of n, or else false.
func (t *idTable) find(n name) (uint32, bool) {
	var slot uint32
	if t.hashed {
		slot = *t.probe(n, n.hash()) &^ t.tagMask
	} else if n.key < key(len(t.slots)) {
		slot = t.slots[n.key]
	}
	return slot - 1, slot != 0
}

func (t *idTable) home(hash uint64) uint64 {
	at, _ := bits.Mul64(hash, uint64(len(t.slots)))
	return at
}

// probe returns the slot of n in the hash table, or the empty one that would be.
func (t *idTable) probe(n name, hash uint64) *uint32 {
	for at := t.home(hash); ; at = (at + 1) & uint64(len(t.slots)-1) {
		slot := t.slots[at]
		if slot == 0 || (slot^uint32(hash))&t.tagMask == 0 && t.matches(t.keys[slot&^t.tagMask-1], n) {
			return &t.slots[at]
		}
	}
}

// intern returns the provisional number of n, and gives it one if it is new.
func (t *idTable) intern(n name, hash uint64) uint32 {
	if !t.hashed {
		return t.internDense(n)
	}
	slot := t.probe(n, hash)
	if *slot != 0 {
		return *slot&^t.tagMask - 1
	}
	p := t.store(n)
	*slot = uint32(hash)&t.tagMask | (p + 1)
	if 2*len(t.keys) > len(t.slots) {
		t.rebuild()
	}
	return p
}

func (t *idTable) internDense(n name) uint32 {
	if p, found := t.find(n); found {
		return p
	}
	p := t.store(n)
	if !t.dense() {
		t.rebuild()
		return p
	}
	if n.key >= key(len(t.slots)) {
		t.slots = reserve(t.arena, t.slots, int(n.key)+1)[:n.key+1]
	}
	t.slots[n.key] = p + 1
	return p
}

func (t *idTable) dense() bool {
	slots := slotsPerID * len(t.keys)
	return t.largest < key(max(slots, min(8*slots, t.allowance), leastSlots))
}

// rebuild indexes the keys anew. Only a hash table that fills up turns dense, so
// the ids double between such turns.
func (t *idTable) rebuild() {
	release(t.arena, &t.slots)
	t.hashed = !t.dense()
	if !t.hashed {
		t.slots = reserve(t.arena, t.slots, int(t.largest)+1)[:t.largest+1]
		for p, k := range t.keys {
			t.slots[k] = uint32(p) + 1
		}
		return
	}
	numberBits := bits.Len(uint(len(t.keys))) + 1
	t.slots, t.tagMask = allocate[uint32](t.arena, 1<<numberBits), ^uint32(0)<<numberBits
	var hashes, offsets [2 * groupSize]uint64
	for first := 0; first < len(t.keys); first += len(hashes) {
		group := t.keys[first:min(first+len(hashes), len(t.keys))]
		for i, k := range group {
			hashes[i] = t.nameOf(k).hash()
			offsets[i] = 4 * t.home(hashes[i])
		}
		prefetch.Lines(recast[byte](t.slots), offsets[:len(group)])
		for i, k := range group {
			*t.probe(t.nameOf(k), hashes[i]) = uint32(hashes[i])&t.tagMask | uint32(first+i+1)
		}
	}
}

// A lookup is the room to intern a group of edges.
type lookup struct {
	names   [2 * groupSize]name
	hashes  [2 * groupSize]uint64
	offsets [2 * groupSize]uint64
	numbers [2 * groupSize]uint32
}

// internGroup returns the provisional numbers of up to groupSize edges, source
// and target in turn.
func (t *idTable) internGroup(l *lookup, batch *reader.Batch, src, dst []reader.ID) []uint32 {
	numbers := l.numbers[:2*len(src)]
	if !t.hashed && t.findDense(l, src, dst) {
		return numbers
	}
	for i := range src {
		l.names[2*i], l.names[2*i+1] = t.nameIn(batch, src[i], 0), t.nameIn(batch, dst[i], key(t.sideBits))
	}
	for i := range numbers {
		l.hashes[i] = l.names[i].hash()
	}
	if t.hashed {
		t.prefetchHashed(l, len(numbers))
	}
	for i := range numbers {
		numbers[i] = t.intern(l.names[i], l.hashes[i])
	}
	return numbers
}

// findDense interns a group, unless one of its ids lies beyond the slots.
func (t *idTable) findDense(l *lookup, src, dst []reader.ID) bool {
	keys, shift, largest := l.offsets[:2*len(src)], t.sideBits&1, reader.ID(0)
	for i, id := range src {
		keys[2*i], keys[2*i+1] = uint64(id)<<shift, uint64(dst[i])<<shift|uint64(shift)
		largest = max(largest, id, dst[i])
	}
	if uint64(largest) >= uint64(len(t.slots))>>shift {
		return false
	}
	// This loop has no branch on what it loads, so its misses overlap.
	numbers, slots := l.numbers[:len(keys)], t.slots
	for i, k := range keys {
		numbers[i] = slots[k] - 1
	}
	for i, p := range numbers {
		if p+1 == 0 {
			numbers[i] = t.internDense(name{key: key(keys[i])})
		}
	}
	return true
}

// prefetchHashed loads the slots of a group, then their keys, then their text.
func (t *idTable) prefetchHashed(l *lookup, count int) {
	hashes, offsets := l.hashes[:count], l.offsets[:count]
	for i, hash := range hashes {
		offsets[i] = 4 * t.home(hash)
	}
	prefetch.Lines(recast[byte](t.slots), offsets)
	for i, hash := range hashes {
		offsets[i] = 8 * uint64(t.guess(hash))
	}
	prefetch.Lines(recast[byte](t.keys), offsets)
	if len(t.text) > 0 {
		for i, offset := range offsets {
			offsets[i] = t.textAt(t.keys[offset/8])
		}
		prefetch.Lines(t.text, offsets)
	}
}

// guess returns the first provisional number that has the tag of a hash, or 0.
func (t *idTable) guess(hash uint64) uint32 {
	for at := t.home(hash); t.slots[at] != 0; at = (at + 1) & uint64(len(t.slots)-1) {
		if slot := t.slots[at]; (slot^uint32(hash))&t.tagMask == 0 {
			return slot&^t.tagMask - 1
		}
	}
	return 0
}
