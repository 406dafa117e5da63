package reader

import (
	"bytes"
	"io"
	"slices"

	"github.com/gmotif/gmotif/internal/ingest/reader/source"
)

const (
	firstRead  = 16 << 10 // enough for a tiny file
	sampleSize = 128 << 10
	sampleRows = 2000 // rows that the layout of a table is judged by
	maxTitles  = 20   // rows above a header
)

// A sample is the start of a text, from which its format and layout are judged.
type sample struct {
	text     []byte
	complete bool // text is the whole file
	rest     *source.Text
}

// takeSample reads on through long comments and long lines, up to a limit, to
// see some rows.
func takeSample(rest *source.Text) (*sample, error) {
	text, err := fill(rest, nil, firstRead)
	if err == nil {
		text, err = fill(rest, text, sampleSize-len(text))
	}
	for err == nil && len(text) <= maxLine && len(contentLines(text, maxTitles+2)) < maxTitles+2 {
		text, err = fill(rest, text, min(len(text), maxLine+2-len(text)))
	}
	if err != nil && err != io.EOF {
		return nil, err
	}
	return &sample{text, err == io.EOF, rest}, nil
}

// from returns the whole text from an offset within the sample.
func (s *sample) from(offset int) io.Reader {
	return io.MultiReader(bytes.NewReader(s.text[offset:]), s.rest)
}

// whole returns the complete lines of the sample.
func (s *sample) whole() []byte {
	if s.complete {
		return s.text
	}
	return s.text[:wholeLines(s.text)]
}

// contentLines returns the first lines that are neither blank nor marked.
func contentLines(text []byte, limit int) [][]byte {
	var found [][]byte
	for _, line := range lines(text) {
		if len(found) == limit {
			break
		}
		if len(line) > 0 && !isMark(line[0]) {
			found = append(found, line)
		}
	}
	return found
}

// A row is a row of the sample that is not blank.
type row struct {
	cells      []string
	start, end int    // offsets in the sample
	line, last int64  // its first and last line
	text       []byte // its first line, trimmed
}

func (r row) marked() bool { return isMark(r.text[0]) }

// cell returns an empty cell past the end of the row.
func (r row) cell(i int) string {
	if i >= len(r.cells) {
		return ""
	}
	return r.cells[i]
}

// filled returns the number of cells that are not empty.
func (r row) filled() int {
	return countFunc(r.cells, func(cell string) bool { return cell != "" })
}

func (r row) startsWithIntegers() bool { return isInteger(r.cell(0)) && isInteger(r.cell(1)) }

// rows splits the start of the sample. It returns the rows that hold data for
// sure, and apart from them those that start with a mark.
func (s *sample) rows(delimiter byte) (plain, marked []row) {
	const maxCells = 1 << 17
	split := splitter{delimiter: delimiter}
	text := s.whole()
	for r, cells := (row{}), 0; r.end < len(text) && len(plain) < sampleRows && cells < maxCells; {
		line, lineSize := cutLine(text[r.end:])
		r = row{start: r.end, end: r.end + lineSize, line: r.last + 1, last: r.last + 1, text: trimBlanks(line)}
		if len(r.text) == 0 || r.marked() && len(marked) == sampleRows {
			continue
		}
		scope := text[r.start:]
		if r.marked() {
			scope = line
		}
		size, err := split.split(scope, s.complete || r.marked())
		switch {
		case err == errMoreText:
			return plain, marked
		case err != nil:
			r.cells = []string{string(r.text)}
		case filledWidth(split.cells) == 0:
			continue
		default:
			r.cells, r.end, r.last = toStrings(split.cells), r.start+max(size, lineSize), r.last+split.breaks
		}
		if cells += len(r.cells); r.marked() {
			marked = append(marked, r)
		} else {
			plain = append(plain, r)
		}
	}
	return plain, marked
}

func toStrings(cells [][]byte) []string {
	out := make([]string, len(cells))
	for i, cell := range cells {
		out[i] = string(cell)
	}
	return out
}

// usualWidth returns the most frequent number of cells above one, and the
// smaller of two that are as frequent.
func usualWidth(rows []row) int {
	frequency := map[int]int{}
	best := 0
	for _, r := range rows {
		if n := len(r.cells); n > 1 {
			if frequency[n]++; frequency[n] > frequency[best] || frequency[n] == frequency[best] && n < best {
				best = n
			}
		}
	}
	return best
}

// values returns the set of the cells in one column.
func values(rows []row, column int) map[string]bool {
	set := map[string]bool{}
	for _, r := range rows {
		set[r.cell(column)] = true
	}
	delete(set, "")
	return set
}

// occurs reports whether some row has the text in one of the columns.
func occurs(text string, rows []row, columns ...int) bool {
	return slices.ContainsFunc(rows, func(r row) bool {
		return slices.ContainsFunc(columns, func(c int) bool { return r.cell(c) == text })
	})
}

func countFunc[T any](list []T, test func(T) bool) int {
	n := 0
	for _, item := range list {
		if test(item) {
			n++
		}
	}
	return n
}

// most reports whether the test holds for more than half of the rows.
func most(rows []row, test func(row) bool) bool { return 2*countFunc(rows, test) > len(rows) }

// nearlyAll leaves room for a few bad lines.
func nearlyAll(rows []row, test func(row) bool) bool {
	return len(rows) > 0 && 10*countFunc(rows, test) >= 9*len(rows)
}

func all(rows []row, test func(row) bool) bool {
	return len(rows) > 0 && countFunc(rows, test) == len(rows)
}
