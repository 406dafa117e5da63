package decide

import (
	"cmp"
	"slices"
	"strings"

	"github.com/gmotif/gmotif/internal/ingest/reader/cell"
)

const (
	// SampleRows is the most rows that a table is judged by, and SampleCells the
	// most cells.
	SampleRows  = 2000
	SampleCells = 1 << 17

	// MaxTitles is the most rows that may stand above a header.
	MaxTitles = 20

	// NoColumn stands for a column that is not there.
	NoColumn = -1
)

// A Table is the start of a table.
type Table struct {
	Rows      []Row // those that are not blank, and hold data or a header for sure
	Marked    []Row // those that start with # or %, in text
	Delimiter byte  // 0 unless the table is text
	Complete  bool  // there are no further rows
}

// A Row is a row of a Table.
type Row struct {
	Cells      []string
	Line, Last int64  // its first and last line
	Text       []byte // its first line, trimmed
	Start, End int    // its offsets, in text
}

// NewRow returns a row of a table that is not text.
func NewRow(number int64, cells []string) Row {
	return Row{Cells: cells, Line: number, Last: number, Text: []byte(strings.Join(cells, " "))}
}

// Cell returns an empty cell past the end of the row.
func (r Row) Cell(i int) string {
	if i >= len(r.Cells) {
		return ""
	}
	return r.Cells[i]
}

// filled returns the number of cells that are not empty.
func (r Row) filled() int { return Count(r.Cells, func(text string) bool { return text != "" }) }

// firstFilled returns the first cell that is not empty, if there is one.
func (r Row) firstFilled() string { return cmp.Or(r.Cells...) }

// StartsWithIntegers reports whether the first two cells are integers.
func (r Row) StartsWithIntegers() bool { return cell.IsInteger(r.Cell(0)) && cell.IsInteger(r.Cell(1)) }

// UsualWidth returns the most frequent number of cells above one, and the
// smaller of two that are as frequent. It is 0 if no row has two cells.
func UsualWidth(rows []Row) int {
	frequency := map[int]int{}
	best := 0
	for _, r := range rows {
		n := len(r.Cells)
		if n <= 1 {
			continue
		}
		frequency[n]++
		if frequency[n] > frequency[best] || frequency[n] == frequency[best] && n < best {
			best = n
		}
	}
	return best
}

// values returns the set of the cells in one column.
func values(rows []Row, column int) map[string]bool {
	set := map[string]bool{}
	for _, r := range rows {
		set[r.Cell(column)] = true
	}
	delete(set, "")
	return set
}

// Occurs reports whether some row has the text in one of the columns.
func Occurs(text string, rows []Row, columns ...int) bool {
	return slices.ContainsFunc(rows, func(r Row) bool {
		return slices.ContainsFunc(columns, func(c int) bool { return r.Cell(c) == text })
	})
}

// Count returns the number of items that pass the test.
func Count[T any](list []T, test func(T) bool) int {
	n := 0
	for _, item := range list {
		if test(item) {
			n++
		}
	}
	return n
}

// Most reports whether more than half of the items pass the test.
func Most[T any](list []T, test func(T) bool) bool { return 2*Count(list, test) > len(list) }

// NearlyAll is All with room for a few bad lines.
func NearlyAll[T any](list []T, test func(T) bool) bool {
	return len(list) > 0 && 10*Count(list, test) >= 9*len(list)
}

// All reports whether there are items, and each passes the test.
func All[T any](list []T, test func(T) bool) bool {
	return len(list) > 0 && !slices.ContainsFunc(list, func(item T) bool { return !test(item) })
}

// share returns part/whole, and 0 of nothing.
func share(part, whole int) float64 { return float64(part) / float64(max(whole, 1)) }

// Padded returns the table with empty cells added to the rows that are shorter than the
// longest, as a spreadsheet shows them.
func (t Table) Padded() Table {
	width := 0
	for _, r := range t.Rows {
		width = max(width, cell.FilledWidth(r.Cells))
	}
	// One far cell must not fill the memory with empty ones.
	width = min(width, 4*SampleCells/max(len(t.Rows), 1))
	for i, r := range t.Rows {
		cells := r.Cells[:cell.FilledWidth(r.Cells)]
		t.Rows[i].Cells = append(cells, make([]string, max(width-len(cells), 0))...)
	}
	return t
}
