package reader

import (
	"bytes"
	"errors"
	"slices"

	"github.com/gmotif/gmotif/internal/ingest/reader/cell"
	"github.com/gmotif/gmotif/internal/ingest/reader/decide"
	"github.com/gmotif/gmotif/internal/ingest/reader/limit"
)

// A markRule says what a row that starts with # or % is, if it has the shape of
// the other rows and no blank follows the mark. All others are comments.
type markRule int

const (
	markUnclear markRule = iota
	markComment
	markID
)

var (
	errUnclearMark = holdsEdge{errors.New("this could be a comment or an edge (--format edgelist takes it for a comment, --format csv for an edge)")}
	errCutRow      = errors.New("the last line is incomplete")
)

// A table is the layout of a text file with one edge a row. Parsers share it
// and do not change it.
type table struct {
	columns
	idRule
	delimiter byte
	start     int      // the offset of the first row after any titles and header
	line      int64    // the number of lines before start
	header    []string // nil unless there is one with words in it

	width      int  // the number of cells in a usual row
	checkWidth bool // a wider row may have a delimiter inside an id
	marks      markRule
	skipBad    bool
	mirror     bool // emit each edge in both directions

	// matrix is set if ids are numbers from 1 to its rows and columns.
	matrix *matrixSize
}

// A tally counts the rows of one kind, and keeps the first for a note.
type tally struct {
	count, line int64
	text        string
}

func (t *tally) add(line int64, text []byte) {
	t.count++
	if t.count == 1 {
		t.line, t.text = line, string(text[:min(len(text), 100)])
	}
}

// The kinds of row that the summary has a note for.
const (
	oddID          = iota // an id that is no integer, among integers
	wholeFloat            // an id such as 2.0, among integers
	markedEdge            // an edge that starts like a comment
	edgeInComment         // a comment that looks like an edge
	repeatedHeader        // as when files are joined end to end
	rowKinds
)

// A badRow is a bad line of a chunk.
type badRow struct {
	line  int64
	cause error
}

// A chunk is a run of whole lines and what was parsed from it. Its lines are
// numbered from 1.
type chunk struct {
	text  []byte
	final bool  // no text follows
	err   error // from reading; then there is no text

	splitter
	batch    Batch
	labels   []ID // stored like ids, one for each edge
	lines    int64
	bad      []badRow // the first few
	badCount int64
	leftOut  int64 // rows that failed --where
	tallies  [rowKinds]tally
	rest     []byte // a last row whose quote is still open
}

// parse reads the rows of c.text. It stops at a bad one unless t.skipBad.
func (t *table) parse(c *chunk) {
	c.clear(t.delimiter)
	plain := t.arePlain()
	integers := plain && t.numeric && t.src+t.dst == 1 && t.label == decide.NoColumn
	if !integers {
		c.batch.Text = append(c.batch.Text, c.text...)
	}
	for text := c.text; len(text) > 0 && (t.skipBad || c.badCount == 0); {
		if integers {
			text = text[t.parseIntegers(c, text):]
		} else if plain && t.matrix == nil {
			text = c.text[t.parsePlainRows(c, len(c.text)-len(text)):]
		}
		text = text[t.parseRow(c, text):]
	}
}

func (c *chunk) clear(delimiter byte) {
	c.batch.reset()
	c.delimiter, c.labels, c.bad, c.rest = delimiter, c.labels[:0], c.bad[:0], nil
	c.lines, c.badCount, c.leftOut, c.tallies = 0, 0, 0, [rowKinds]tally{}
}

// parseIntegers runs the fast path and returns the size of the rows it took.
func (t *table) parseIntegers(c *chunk, text []byte) int {
	b := &c.batch
	first := len(b.Src)
	if t.src == 1 {
		b.Src, b.Dst = b.Dst, b.Src
	}
	size := parseIntegerRows(b, text, t.delimiter)
	if t.src == 1 {
		b.Src, b.Dst = b.Dst, b.Src
	}
	c.lines += int64(len(b.Src) - first)
	if t.matrix != nil {
		t.dropOutsiders(c, first)
	}
	return size
}

// parseRow is the general path. It reads one row and returns its size.
func (t *table) parseRow(c *chunk, text []byte) int {
	if len(text) == 0 {
		return 0
	}
	if text[0] == byteOrderMark[0] && bytes.HasPrefix(text, []byte(byteOrderMark)) {
		return len(byteOrderMark) // of a file that was joined to another
	}
	size, err := t.splitRow(c, text)
	if err == errMoreText {
		c.rest = text
		return len(text)
	}
	if err == nil && cell.FilledWidth(c.cells) > 0 {
		err = t.addRow(c)
	}
	c.lines++
	if err != nil {
		c.addBad(c.lines, err)
	}
	c.lines += c.breaks
	return size
}

func (c *chunk) addBad(line int64, cause error) {
	c.badCount++
	if len(c.bad) < badLinesKept {
		c.bad = append(c.bad, badRow{line, cause})
	}
}

// splitRow leaves the cells of the first row in c; a comment has none. A row
// that cannot be split is one line long.
func (t *table) splitRow(c *chunk, text []byte) (size int, err error) {
	start := 0
	for start < len(text) && cell.IsBlank(text[start]) {
		start++
	}
	if start < len(text) && cell.IsMarked(text[start:]) {
		line, size := cutLine(text)
		if comment, err := t.isComment(c, line[start:]); comment {
			c.cells, c.breaks = c.cells[:0], 0
			return size, err
		}
	}
	size, err = c.split(text, c.final)
	switch {
	case err != nil:
		_, size = cutLine(text)
		c.breaks = 0
	case size > limit.Line:
		err = limit.LineError(limit.Line)
	case len(c.cells) == 1 && t.numeric && t.delimiter == '\t': // spaces where others have a tab
		c.delimiter = ' '
		_, err = c.split(text[:size], true)
		c.delimiter = '\t'
	}
	if n := len(c.cells); t.matrix != nil && size > 0 && !atLineEnd(text, size-1) && 0 < n && n < t.width {
		err = errCutRow
	}
	return size, err
}

// isComment decides on a line that starts with a mark.
func (t *table) isComment(c *chunk, line []byte) (bool, error) {
	if _, err := c.split(line, true); err != nil || cell.FilledWidth(c.cells) < t.need() || cell.IsProse(line, t.delimiter) {
		return true, nil
	}
	shaped := len(c.cells) == t.width
	switch {
	case t.repeatsHeader(c.cells):
		return true, nil
	case shaped && t.marks == markUnclear:
		return true, errUnclearMark
	case shaped && t.marks == markID:
		c.tallies[markedEdge].add(c.lines+1, line)
		return false, nil
	case t.marks == markID || shaped && (cell.IsInteger(c.cells[t.src]) || cell.IsInteger(c.cells[t.dst])):
		c.tallies[edgeInComment].add(c.lines+1, line)
	}
	return true, nil
}

func (t *table) repeatsHeader(cells [][]byte) bool {
	return len(t.header) > 0 && len(cells[0]) == len(t.header[0]) &&
		slices.EqualFunc(cells, t.header, func(field []byte, name string) bool { return string(field) == name })
}
