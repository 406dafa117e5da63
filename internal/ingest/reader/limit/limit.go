// Package limit holds the sizes past which input is refused, before it can take
// much memory. docs/input.md lists them.
package limit

import "fmt"

// The limits.
const (
	ID      = 64 << 10 // bytes in an id or a label
	Line    = 4 << 20  // bytes in a line, or in a row with line breaks in quotes
	List    = 64 << 20 // bytes in a line that lists all the neighbours of a vertex
	Token   = 16 << 20 // bytes in one string, tag or edge of GML, XML, JSON or DOT
	Columns = 1 << 16  // also the attributes of one vertex or edge
	Depth   = 100      // levels of nesting

	Labels    = 1 << 20  // distinct edge labels
	LabelText = 64 << 20 // bytes in all of them
)

// The errors that name a limit.
var (
	ErrID      = fmt.Errorf("an id or label is longer than the limit of %d KiB", ID>>10)
	ErrColumns = fmt.Errorf("more columns than the limit of %d", Columns)
	ErrDepth   = fmt.Errorf("nested deeper than the limit of %d levels", Depth)
	ErrToken   = fmt.Errorf("a value is longer than the limit of %d MiB", Token>>20)
	ErrLabels  = fmt.Errorf("more edge labels than the limit of %d, or of %d MiB in all; check --edge-label",
		Labels, LabelText>>20)
)

// A LineError is the limit that a line has passed.
type LineError int

func (e LineError) Error() string {
	return fmt.Sprintf("the line is longer than the limit of %d MiB", e>>20)
}

// A Budget bounds what a reader holds beyond a row or a page: the names of vertices,
// the strings of a workbook, edges that must wait.
type Budget struct {
	Bytes int64
	used  int64
}

// EntryBytes is about what an entry of a map costs beyond its text.
const EntryBytes = 96

// Take charges bytes, or gives them back if they are negative. The error says what
// they were for.
func (b *Budget) Take(bytes int64, what string) error {
	b.used += bytes
	if b.used <= b.Bytes || bytes <= 0 {
		return nil
	}
	return fmt.Errorf("%s must be held in memory, and need more than %d MiB, which is half of the limit; raise --memory", what, b.Bytes>>20)
}

// Used returns the bytes that are charged.
func (b *Budget) Used() int64 { return b.used }
