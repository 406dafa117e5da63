package stream

import (
	"slices"

	"github.com/gmotif/gmotif/internal/algo/oracle"
	"github.com/gmotif/gmotif/internal/driver"
)

// vertices numbers the ids that a run has met.
type vertices struct {
	keys  []key
	slots []uint32 // a vertex plus 1, or 0 if free; at most half are in use
	// With names, the text of vertex v is text[bounds[v]:bounds[v+1]].
	text   []byte
	bounds []int
}

// The bytes for each vertex, and for its name besides the text.
const (
	vertexBytes = 16 + 2*4 // a key and two slots
	nameBytes   = 8        // an entry of bounds
)

// newVertices returns a table that need not grow before it has so many.
func newVertices(capacity int, names bool) *vertices {
	t := &vertices{keys: make([]key, 0, capacity), slots: make([]uint32, 2*capacity+2)}
	if names {
		t.bounds = make([]int, 1, capacity+1)
	}
	return t
}

// slot returns where an id is in the hash table, or would be.
func (t *vertices) slot(k key) *uint32 {
	for i := reduce(k.hash(), len(t.slots)); ; i++ {
		if i == len(t.slots) {
			i = 0
		}
		if s := &t.slots[i]; *s == 0 || t.keys[*s-1] == k {
			return s
		}
	}
}

// find returns the number of an id, or oracle.None if it was never added.
func (t *vertices) find(k key) uint32 { return *t.slot(k) - 1 }

// add returns the number of an id, which is the next free one if the id is new.
func (t *vertices) add(e *end) uint32 {
	if v := t.find(e.key); v != oracle.None {
		return v
	}
	if 2*len(t.keys) >= len(t.slots)-1 {
		t.slots = make([]uint32, 2*len(t.slots))
		for v, k := range t.keys {
			*t.slot(k) = uint32(v + 1)
		}
	}
	t.keys = append(t.keys, e.key)
	*t.slot(e.key) = uint32(len(t.keys))
	if t.bounds != nil {
		t.text = append(t.text, e.text...)
		t.bounds = append(t.bounds, len(t.text))
	}
	return uint32(len(t.keys) - 1)
}

func (t *vertices) end(v uint32) end { return end{t.keys[v], t.text[t.bounds[v]:t.bounds[v+1]]} }

// order asks for n copies of k vertices, and passes each to emit as ids.
func (t *vertices) order(n uint64, k int, emit func(ids [][]byte) error) driver.Order {
	ids := make([][]byte, k)
	return driver.Order{N: n, K: k, Emit: func(copies []uint32) error {
		for placement := range slices.Chunk(copies, k) {
			for i, v := range placement {
				ids[i] = t.end(v).appendID(ids[i][:0])
			}
			if err := emit(ids); err != nil {
				return err
			}
		}
		return nil
	}}
}
