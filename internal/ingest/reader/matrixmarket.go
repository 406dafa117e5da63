package reader

import (
	"bytes"
	"fmt"
	"strconv"
	"strings"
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
	sizeRow  row
	body     []row
}

// banner returns the words after "%%MatrixMarket", in lower case.
func (s *sample) banner() ([]string, bool) {
	const name = "matrixmarket"
	for _, line := range lines(s.text) {
		if len(line) > 0 && !isMark(line[0]) {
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
		delimiter: ' ', start: m.sizeRow.end, width: usualWidth(m.body[:max(0, len(m.body)-1)]), numeric: true,
		marks: markComment, skipBad: in.SkipBadLines, mirror: mirror, matrix: &m.size,
	}
	if t.columns, err = in.chooseColumns([]string{"row", "column", "value"}, nil); err != nil {
		return err
	}
	if t.src+t.dst != 1 {
		return &UsageError{in.report.Name + ": --columns can only be 1,2 or 2,1 for a matrix"}
	}
	r := tableReader{input: in, table: t, line: m.sizeRow.last}
	if err := r.read(); err != nil {
		return err
	}
	return in.checkCount(m.sizeRow.line, m.entries, r.rows, "edge")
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
	rows, _ := in.sample.rows(' ')
	if len(rows) == 0 {
		return m, in.faultf(0, "the line with the sizes of the matrix is missing; the file may be cut short")
	}
	m.sizeRow, m.body = rows[0], rows[1:]
	expected, form := 3, "rows, columns and entries"
	if m.dense {
		expected, form = 2, "rows and columns"
	}
	sizes, _ := words(m.sizeRow.text).counts(expected)
	if len(sizes) != expected {
		return m, in.faultf(m.sizeRow.line, "expected the numbers of %s but found %s; use --format edgelist if the file has no such line",
			form, quote(string(m.sizeRow.text)))
	}
	m.size, m.entries = matrixSize(sizes), sizes[expected-1]
	if m.symmetry != "general" && m.size[0] != m.size[1] {
		return m, in.faultf(m.sizeRow.line, "a %s matrix must be square; correct the header", m.symmetry)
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

// firstRow returns the first row, from 0, that a dense file lists of a column.
func (m matrix) firstRow(column uint64) uint64 {
	switch m.symmetry {
	case "general":
		return 0
	case "skew-symmetric":
		return column + 1
	}
	return column
}

// readDenseMatrix makes an edge of each value that is not zero.
func (in *input) readDenseMatrix(m matrix, mirror bool) error {
	if in.Source != "" || in.EdgeLabel != "" {
		return &UsageError{in.report.Name + ": --columns and --edge-label do not apply to a dense matrix"}
	}
	i, j := m.firstRow(0), uint64(0)
	full := func() bool { return j >= m.size[1] || i >= m.size[0] }
	err := in.eachLine(maxLine, func(number int64, line []byte) error {
		if number <= m.sizeRow.line || len(line) == 0 || line[0] == '%' {
			return nil
		}
		if full() {
			return in.faultf(number, "more values than a matrix of %d by %d has; correct the header", m.size[0], m.size[1])
		}
		u, v := ID(i+1), ID(j+1)
		if i++; i == m.size[0] {
			j++
			i = m.firstRow(j)
		}
		return in.addDenseEntry(number, line, u, v, mirror)
	})
	if err == nil && !full() {
		return in.faultf(m.sizeRow.line, "the header declares %d by %d values but the file ends in column %d; it is cut short", m.size[0], m.size[1], j+1)
	}
	return err
}

// addDenseEntry reads a real value, or the two parts of a complex one.
func (in *input) addDenseEntry(number int64, line words, u, v ID, mirror bool) error {
	var parts [2]float64
	for k := 0; len(line) > 0; k++ {
		if k == len(parts) {
			return in.faultf(number, "several values on a line; a dense matrix has one a line")
		}
		var err error
		if parts[k], err = parseValue(line.next()); err != nil {
			return in.badLine(number, err)
		}
	}
	if parts == [2]float64{} {
		return nil
	}
	if err := in.addIDs(number, u, v, nil, unstated); err != nil || !mirror || u == v {
		return err
	}
	return in.addIDs(number, v, u, nil, unstated)
}

func parseValue(word []byte) (float64, error) {
	value, err := strconv.ParseFloat(string(word), 64)
	if err != nil {
		return 0, fmt.Errorf("%s is not a number", quote(string(word)))
	}
	return value, nil
}
