package layout

import (
	"bytes"
	"strconv"
)

// WithID returns the vertices that had this id in the input: at most one, or in a
// bipartite graph one on each side. The file has no index of ids, so it reads their
// table, and nothing else. It starts with the hubs, which are asked for most.
func (f *File) WithID(id string) (found []uint32) {
	matches := f.idMatcher(id)
	most := 1
	if f.Flags&Bipartite != 0 {
		most = 2
	}
	for v := f.Vertices; matches != nil && v > 0 && len(found) < most; v-- {
		if matches(v - 1) {
			found = append(found, uint32(v-1))
		}
	}
	return found
}

// idMatcher returns a test of whether a vertex has the id, or nil if none can.
func (f *File) idMatcher(id string) func(v uint64) bool {
	if f.sections[sectionIDText].length > 0 {
		text := []byte(id)
		return func(v uint64) bool { return bytes.Equal(f.text(sectionIDs, sectionIDText, v), text) }
	}
	// Every id is a number without a sign or leading zeros, so "007" is not 7.
	number, err := strconv.ParseUint(id, 10, 64)
	if err != nil || strconv.FormatUint(number, 10) != id {
		return nil
	}
	return func(v uint64) bool { return f.packed(sectionIDs, v) == number }
}

// ChecksBlocks reports whether the file checks each block the first time it is read.
func (f *File) ChecksBlocks() bool { return f.verify }
