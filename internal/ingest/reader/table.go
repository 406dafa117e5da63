package reader

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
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
	errUnclearMark = errors.New("this could be a comment or an edge (--format edgelist takes it for a comment, --format csv for an edge)")
	errZeroByte    = errors.New("an id has a zero byte where others are numbers; the file may be damaged")
	errCutRow      = errors.New("the last line is incomplete")
)

// A table is the layout of a text file with one edge a row. Parsers share it
// and do not change it.
type table struct {
	columns
	delimiter byte
	start     int      // the offset of the first row after any titles and header
	line      int64    // the number of lines before start
	header    []string // nil unless there is one with words in it

	width      int  // the number of cells in a usual row
	checkWidth bool // a wider row may have a delimiter inside an id
	numeric    bool // the ids in the sample are integers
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
	if t.count++; t.count == 1 {
		t.line, t.text = line, string(text[:min(len(text), 100)])
	}
}

// The kinds of row that the summary has a note for.
const (
	oddID          = iota // an id that is no integer, among integers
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
	tallies  [rowKinds]tally
	rest     []byte // a last row whose quote is still open
}

// parse reads the rows of c.text. It stops at a bad one unless t.skipBad.
func (t *table) parse(c *chunk) {
	c.clear(t.delimiter)
	integers := t.numeric && t.src+t.dst == 1 && t.label == noColumn
	if !integers {
		c.batch.Text = append(c.batch.Text, c.text...)
	}
	for text := c.text; len(text) > 0 && (t.skipBad || c.badCount == 0); {
		if integers {
			text = text[t.parseIntegers(c, text):]
		} else if t.matrix == nil {
			text = c.text[t.parsePlainRows(c, len(c.text)-len(text)):]
		}
		text = text[t.parseRow(c, text):]
	}
}

func (c *chunk) clear(delimiter byte) {
	c.batch.reset()
	c.delimiter, c.labels, c.bad, c.rest = delimiter, c.labels[:0], c.bad[:0], nil
	c.lines, c.badCount, c.tallies = 0, 0, [rowKinds]tally{}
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
	if err == nil && filledWidth(c.cells) > 0 {
		err = t.addRow(c)
	}
	if c.lines++; err != nil {
		c.addBad(c.lines, err)
	}
	c.lines += c.breaks
	return size
}

func (c *chunk) addBad(line int64, cause error) {
	if c.badCount++; len(c.bad) < badLinesKept {
		c.bad = append(c.bad, badRow{line, cause})
	}
}

// splitRow leaves the cells of the first row in c; a comment has none. A row
// that cannot be split is one line long.
func (t *table) splitRow(c *chunk, text []byte) (size int, err error) {
	start := 0
	for start < len(text) && isBlank(text[start]) {
		start++
	}
	if start < len(text) && isMark(text[start]) {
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
	case size > maxLine:
		err = longLineError(maxLine)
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
	if _, err := c.split(line, true); err != nil || filledWidth(c.cells) < t.need() || isProse(line, t.delimiter) {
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
	case t.marks == markID || shaped && (isInteger(c.cells[t.src]) || isInteger(c.cells[t.dst])):
		c.tallies[edgeInComment].add(c.lines+1, line)
	}
	return true, nil
}

// isProse reports whether a marked line goes on as comments do and ids do not:
// with a blank or another mark.
func isProse(line []byte, delimiter byte) bool {
	return len(line) == 1 || isMark(line[1]) || isBlank(line[1]) && (delimiter == ' ' || line[1] != delimiter)
}

func (t *table) repeatsHeader(cells [][]byte) bool {
	return len(t.header) > 0 && len(cells[0]) == len(t.header[0]) &&
		slices.EqualFunc(cells, t.header, func(cell []byte, name string) bool { return string(cell) == name })
}

// addRow adds the edge in c.cells, which is on the line after c.lines.
func (t *table) addRow(c *chunk) error {
	if t.repeatsHeader(c.cells) {
		c.tallies[repeatedHeader].add(c.lines+1, nil)
		return nil
	}
	if err := t.checkShape(c.cells); err != nil {
		return err
	}
	src, dst := c.cells[t.src], c.cells[t.dst]
	if err := checkIDs(src, dst); err != nil {
		return err
	}
	u, v, err := t.storeIDs(c, src, dst)
	if err != nil {
		return err
	}
	if t.label >= 0 {
		if err := checkLabel(c.cells[t.label]); err != nil {
			return err
		}
		c.labels = append(c.labels, c.batch.storeText(c.cells[t.label]))
	}
	c.batch.add(u, v)
	return nil
}

func (t *table) storeIDs(c *chunk, src, dst []byte) (u, v ID, err error) {
	if t.matrix != nil {
		if u, err = parseVertex(src, t.matrix[t.src]); err == nil {
			v, err = parseVertex(dst, t.matrix[t.dst])
		}
		return u, v, err
	}
	u, v = c.batch.store(src), c.batch.store(dst)
	if !t.numeric {
		return u, v, nil
	}
	for _, id := range [][]byte{src, dst} {
		if !isInteger(id) {
			if bytes.IndexByte(id, 0) >= 0 {
				return 0, 0, errZeroByte
			}
			c.tallies[oddID].add(c.lines+1, id)
		}
	}
	return u, v, nil
}

// checkShape refuses a row with too few cells, and one with too many if part of
// an id may have slipped into the next column.
func (t *table) checkShape(cells [][]byte) error {
	switch need := t.need(); {
	case len(cells) < need:
		return fmt.Errorf("%s, expected %d", plural(len(cells), "column"), need)
	case len(cells) <= t.width || !t.checkWidth || filledWidth(cells) <= t.width,
		need <= 2 && isInteger(cells[0]) && isInteger(cells[1]),
		!slices.ContainsFunc(cells[need:], couldBePartOfID):
		return nil
	}
	advice := "put an id with a " + delimiterName(t.delimiter) + " in quotes"
	if t.header == nil {
		advice += ", or give --columns to ignore the others"
	}
	return fmt.Errorf("%d columns, expected %d (%s)", len(cells), t.width, advice)
}

func couldBePartOfID(cell []byte) bool {
	return len(cell) > 0 && !isNumeric(cell) && cell[0] != '{' && !isMark(cell[0])
}

func delimiterName(delimiter byte) string {
	if name, ok := delimiterNames[string(delimiter)]; ok {
		return name
	}
	return quote(string(delimiter))
}
