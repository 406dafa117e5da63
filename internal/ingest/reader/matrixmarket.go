package reader

import (
	"bytes"
	"fmt"
	"strconv"
	"strings"

	"github.com/gmotif/gmotif/internal/ingest/reader/cell"
	"github.com/gmotif/gmotif/internal/ingest/reader/decide"
)

// A matrixSize is the number of rows and of columns.
type matrixSize [2]uint64

// A matrix is the header of a Matrix Market file: a banner, comments, and a
// line of sizes.
type matrix struct {
	size     matrixSize
	entries  uint64
	dense    bool   // the "array" form, which lists every value by columns
	symmetry string // general, symmetric, skew-symmetric or hermitian
	sizeRow  decide.Row
	body     []decide.Row
}

// banner returns the words after "%%MatrixMarket", in lower case.
func (s *sample) banner() ([]string, bool) {
	const name = "matrixmarket"
	for _, line := range lines(s.text) {
		if len(line) > 0 && !cell.IsMark(line[0]) {
			break
		}
		if rest := bytes.TrimLeft(line, "% "); hasPrefixFold(rest, name) {
			return strings.Fields(strings.ToLower(string(rest[len(name):]))), true
		}
	}
	return nil, false
}

func (in *input) isMatrixMarket() bool {
	_, ok := in.sample.banner()
	return ok
}

func (in *input) readMatrixMarket() error {
	m, err := in.readMatrixHeader()
	if err != nil {
		return err
	}
	if m.size[0] != m.size[1] {
		in.bipartite = true
		in.notef("the matrix is %d by %d, so its rows and columns are separate sets of ids", m.size[0], m.size[1])
	}
	in.sawArc = m.symmetry == "general" && !in.bipartite
	in.layout = fmt.Sprint(formatMatrixMarket, m.size, m.dense)
	// Half of a symmetric matrix is implied, also where its sides are kept apart.
	mirror := m.symmetry != "general" && (in.Directed || in.bipartite)
	if m.dense {
		return in.readDenseMatrix(m, mirror)
	}
	t := &table{
		delimiter: ' ', start: m.sizeRow.End, width: decide.UsualWidth(m.body[:max(0, len(m.body)-1)]), idRule: idRule{numeric: true},
		marks: markComment, skipBad: in.SkipBadLines, mirror: mirror, matrix: &m.size,
	}
	in.endsFixed = true
	if t.columns, err = in.chooseColumns(decide.Table{}, decide.Heading{Names: []string{"row", "column", "value"}}); err != nil {
		return err
	}
	if t.src+t.dst != 1 {
		return in.usagef("--columns can only be 1,2 or 2,1 for a matrix")
	}
	if m.symmetry == "skew-symmetric" && len(in.selection.keys) > 0 {
		return in.readSkewEntries(m, t, mirror)
	}
	r := tableReader{input: in, table: t, line: m.sizeRow.Last}
	if err := r.read(); err != nil {
		return err
	}
	return in.checkCount(m.sizeRow.Line, m.entries, r.rows, "edge")
}

// readSkewEntries is for options that look at the values, which change their sign with
// the direction.
func (in *input) readSkewEntries(m matrix, t *table, mirror bool) error {
	var entries uint64
	t.line = m.sizeRow.Last
	err := in.textGrid(t).each(nil, func(line int64, cells [][]byte) error {
		if err := t.checkShape(cells); err != nil {
			return in.badLine(line, err)
		}
		u, v, err := t.storeIDs(nil, cells[t.src], cells[t.dst])
		if err != nil {
			return in.badLine(line, err)
		}
		entries++
		return in.addEntry(m, line, u, v, cells[min(2, len(cells)-1)], mirror)
	})
	if err != nil {
		return err
	}
	return in.checkCount(m.sizeRow.Line, m.entries, entries, "edge")
}

// addEntry adds a stored entry, and the one that it implies if that is needed: for the other
// direction, or because it may pass --where when the stored one does not.
func (in *input) addEntry(m matrix, line int64, u, v ID, value []byte, mirror bool) error {
	skew := m.symmetry == "skew-symmetric"
	if err := in.addValued(line, u, v, value, unstated); err != nil || u == v || !mirror && !(skew && len(in.Where) > 0) {
		return err
	}
	if number, _ := cell.Number(value); skew && number < 0 {
		value = value[1:]
	} else if skew && number > 0 {
		value = append([]byte("-"), bytes.TrimPrefix(value, []byte("+"))...)
	}
	return in.addValued(line, v, u, value, unstated)
}

func (in *input) readMatrixHeader() (m matrix, err error) {
	banner, _ := in.sample.banner()
	m.symmetry = "general"
	for _, word := range banner {
		switch word {
		case "matrix", "coordinate", "real", "double", "integer", "unsigned-integer", "complex", "pattern":
		case "array":
			m.dense = true
		case "general", "symmetric", "skew-symmetric", "hermitian":
			m.symmetry = word
		default:
			return m, in.faultf(1, "the Matrix Market banner has %s, which is no kind of matrix; correct it", quote(word))
		}
	}
	rows := in.sample.split(' ').Rows
	if len(rows) == 0 {
		return m, in.faultf(0, "the line with the sizes of the matrix is missing; the file may be cut short")
	}
	m.sizeRow, m.body = rows[0], rows[1:]
	expected, form := 3, "rows, columns and entries"
	if m.dense {
		expected, form = 2, "rows and columns"
	}
	sizes, _ := words(m.sizeRow.Text).counts(expected)
	if len(sizes) != expected {
		return m, in.faultf(m.sizeRow.Line, "expected the numbers of %s but found %s; if the file has one edge a row and no such line, use --format edgelist",
			form, quote(string(m.sizeRow.Text)))
	}
	m.size, m.entries = matrixSize(sizes), sizes[expected-1]
	if m.symmetry != "general" && m.size[0] != m.size[1] {
		return m, in.faultf(m.sizeRow.Line, "a %s matrix must be square; correct the header", m.symmetry)
	}
	return m, nil
}

// dropOutsiders makes bad lines of the edges from index first on that lie
// outside the matrix. The fast path has just read them, one a line.
func (t *table) dropOutsiders(c *chunk, first int) {
	b := &c.batch
	kept, rows, cols := first, t.matrix[t.src], t.matrix[t.dst]
	for i := first; i < len(b.Src); i++ {
		u, v := b.Src[i], b.Dst[i]
		if uint64(u)-1 < rows && uint64(v)-1 < cols {
			b.Src[kept], b.Dst[kept] = u, v
			kept++
			continue
		}
		_, _, err := t.storeIDs(c, strconv.AppendUint(nil, uint64(u), 10), strconv.AppendUint(nil, uint64(v), 10))
		c.addBad(c.lines-int64(len(b.Src)-1-i), err)
	}
	b.Src, b.Dst = b.Src[:kept], b.Dst[:kept]
}
