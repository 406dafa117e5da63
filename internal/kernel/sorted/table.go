package sorted

import "math/bits"

// The tables of this file intersect one list, which they hold, with many others.
// They are indexed by vertex, so an entry of another list costs one load, and no
// step waits for the one before it as it does in a merge.
//
// A table is indexed modulo its size. All the lists must lie within one range of
// that many vertices; otherwise the answers mean nothing, but stay within bounds.

// tableSize returns the least power of 2 that is at least span.
func tableSize(span uint32) int { return 1 << bits.Len32(max(span, 1)-1) }

// A CountTable counts the entries that lists share with the held one.
type CountTable struct {
	isHeld []uint8
	held   []uint32
}

// NewCountTable returns a table for lists that lie within a range of span vertices.
func NewCountTable(span uint32) *CountTable {
	return &CountTable{isHeld: make([]uint8, tableSize(span))}
}

// Hold makes a the held list. It must not be empty, and must not change until Release.
func (t *CountTable) Hold(a []uint32) {
	t.held = a
	setAll(t.isHeld, a, 1)
}

// Release empties the table. It must come between two calls of Hold.
func (t *CountTable) Release() { setAll(t.isHeld, t.held, 0) }

func setAll[T uint8 | uint16](table []T, vertices []uint32, value T) {
	mask := uint32(len(table) - 1)
	for _, v := range vertices {
		table[v&mask] = value
	}
}

// Count returns how many entries of the list are in the held one.
func (t *CountTable) Count(list []uint32) int {
	const group = 8
	table, last := t.isHeld, t.held[len(t.held)-1]
	mask := uint(len(table) - 1)
	_ = table[mask] // spares the loops their bounds checks
	at := func(v uint32) uint8 { return table[uint(v)&mask] }
	count, i := 0, 0
	for ; i+group <= len(list); i += group {
		g := (*[group]uint32)(list[i : i+group : i+group])
		if g[0] > last {
			return count
		}
		count += int(at(g[0]) + at(g[1]) + at(g[2]) + at(g[3]) + at(g[4]) + at(g[5]) + at(g[6]) + at(g[7]))
	}
	for _, v := range list[i:] {
		count += int(at(v))
	}
	return count
}

// A RowTable turns lists into rows of a bit matrix, whose columns are the entries
// of the held list.
type RowTable struct {
	columns []uint16 // 0 for a vertex that is not held
	held    []uint32
	found   []uint16
}

// NewRowTable returns a table for lists that lie within a range of span vertices.
func NewRowTable(span uint32) *RowTable {
	return &RowTable{columns: make([]uint16, tableSize(span))}
}

// Hold makes a the held list, and gives a[j] the column first+j. The columns must be
// from 1 to 65535. The list must not be empty, and must not change until Release.
func (t *RowTable) Hold(a []uint32, first int) {
	t.held = a
	mask := uint32(len(t.columns) - 1)
	for j, v := range a {
		t.columns[v&mask] = uint16(first + j)
	}
}

// Release empties the table. It must come between two calls of Hold.
func (t *RowTable) Release() { setAll(t.columns, t.held, 0) }

// Mark sets the bit of row for each entry of the list that is in the held one, and
// returns their number.
func (t *RowTable) Mark(row []uint64, list []uint32) int {
	if len(t.found) < len(list) {
		t.found = make([]uint16, 2*len(list))
	}
	found := t.found[:t.gather(list)]
	for _, column := range found {
		row[column/64] |= 1 << (column % 64)
	}
	return len(found)
}

// gather writes to t.found the columns of the list's held entries, and returns their
// number. No branch depends on which entries are held.
func (t *RowTable) gather(list []uint32) (n int) {
	columns, found, last := t.columns, t.found, t.held[len(t.held)-1]
	mask := uint(len(columns) - 1)
	_ = columns[mask] // spares the loop a bounds check
	for _, v := range list {
		if v > last {
			break
		}
		column := columns[uint(v)&mask]
		found[n] = column
		n += below(0, uint32(column))
	}
	return n
}
