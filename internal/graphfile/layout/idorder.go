package layout

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"slices"
)

// IDOrderBytes is the memory that ByID takes for each vertex.
const IDOrderBytes = 16 + 4

// ByID returns the vertices in the order of their ids: by value if all ids are
// numbers, and otherwise byte by byte. In a bipartite graph, those of the first
// column come first.
func (f *File) ByID() []uint32 {
	type keyed struct {
		key          uint64 // the number, or the first 8 bytes of the text
		side, vertex uint32
	}
	isText := f.sections[sectionIDText].length > 0
	textOf := func(v uint32) []byte { return f.text(sectionIDs, sectionIDText, uint64(v)) }
	all := make([]keyed, f.Vertices)
	for i := range all {
		v := uint32(i)
		all[v] = keyed{side: uint32(f.Side(v)), vertex: v}
		if isText {
			var prefix [8]byte
			copy(prefix[:], textOf(v))
			all[v].key = binary.BigEndian.Uint64(prefix[:])
		} else {
			all[v].key = f.packed(sectionIDs, uint64(v))
		}
	}
	slices.SortFunc(all, func(a, b keyed) int {
		switch {
		case a.side != b.side:
			return cmp.Compare(a.side, b.side)
		case a.key != b.key || !isText:
			return cmp.Compare(a.key, b.key)
		}
		return bytes.Compare(textOf(a.vertex), textOf(b.vertex))
	})
	order := make([]uint32, len(all))
	for i := range all {
		order[i] = all[i].vertex
	}
	return order
}
