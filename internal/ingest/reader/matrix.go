package reader

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/gmotif/gmotif/internal/ingest/reader/cell"
	"github.com/gmotif/gmotif/internal/ingest/reader/decide"
	"github.com/gmotif/gmotif/internal/ingest/reader/limit"
)

// findMatrix returns nil if the table is to be read as one edge a row.
func (in *input) findMatrix(t decide.Table, header decide.HeaderMode) (*decide.Matrix, error) {
	if in.Source != "" {
		return nil, nil
	}
	forced := in.Format == formatMatrix
	m, err := decide.FindMatrix(decide.MatrixQuestion{Table: t, Header: header, Forced: forced, Bipartite: in.Bipartite})
	switch {
	case err != nil:
		return nil, in.doubt(err)
	case m == nil && forced:
		return nil, in.faultf(0, "the rows do not form a matrix; leave out --format")
	case m != nil && in.Format == formatEdgeList:
		return nil, in.faultf(0, "this looks like a matrix; use --format matrix, or give --columns if it does have one edge a row")
	}
	return m, nil
}

// A matrixReader makes an edge from a row to a column of each entry that is not zero.
type matrixReader struct {
	*input
	*decide.Matrix
	grid grid

	rows         int
	rowNames     map[string]bool
	namesInOrder []string       // of the rows
	waiting      []waitingEntry // for the names of later rows, which are those of the columns too
	offCenter    int64          // entries that are not on the diagonal
}

type waitingEntry struct {
	line        int64
	row, column int
	label       string
}

func (in *input) readMatrix(m *decide.Matrix, g grid) error {
	r := matrixReader{input: in, Matrix: m, grid: g, rowNames: map[string]bool{}}
	in.report.Delimiter, in.layout = "", fmt.Sprint(formatMatrix, m.Columns, m.Incidence)
	if m.Incidence && !in.bipartite {
		in.notef("the rows and the columns of the matrix were read as separate sets of vertices, as with --bipartite")
	}
	in.bipartite, in.sawArc = m.Incidence, false
	in.noteTitles(m.Titles)
	if names := slices.Sorted(slices.Values(m.ColumnNames)); len(slices.Compact(names)) < len(m.ColumnNames) {
		return in.faultf(m.Header.Line, "two columns of the matrix have the same name; give each its own")
	}
	if i := slices.IndexFunc(m.ColumnNames, cell.IsTotal); i >= 0 {
		return in.faultf(m.Header.Line, "the column %s of the matrix seems to hold sums; remove it, or rename it if it is a vertex", quote(m.ColumnNames[i]))
	}
	above := decide.Heading{Header: m.Header, Titles: m.Titles}.LastLine()
	err := g.each(nil, func(line int64, cells [][]byte) error {
		if line <= above {
			return nil
		}
		return r.readRow(line, cells[min(m.Margin, len(cells)):])
	})
	if err != nil {
		return err
	}
	return r.finish()
}

func (r *matrixReader) readRow(line int64, cells [][]byte) error {
	row := r.rows
	r.rows++
	var name []byte
	if r.RowNames && len(cells) > 0 {
		name, cells = cells[0], cells[1:]
		if err := r.checkRowName(line, row, string(name)); err != nil {
			return err
		}
	}
	// Skipping a row of the wrong length would shift the numbers of the rows after it.
	if short := len(cells) < r.Columns && r.sample != nil; short || cell.FilledWidth(cells) > r.Columns {
		return r.faultf(line, "%s in a matrix of %s; correct the row", plural(len(cells), "value"), plural(r.Columns, "column"))
	}
	if !r.Incidence && !r.ByName && row >= r.Columns {
		return r.faultf(line, "the matrix has more rows than its %s; use --format matrix --bipartite if they are separate sets of vertices",
			plural(r.Columns, "column"))
	}
	for column, text := range cells {
		value, ok := decide.Entry(text)
		var err error
		if !ok {
			err = r.badLine(line, holdsEdge{fmt.Errorf("%s in the matrix is not a number", quote(string(text)))})
		} else if value != 0 {
			err = r.addEntry(line, name, row, column, text)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (r *matrixReader) checkRowName(line int64, row int, name string) error {
	if cell.IsTotal(name) {
		return r.faultf(line, "the row %s of the matrix seems to hold sums; remove it, or rename it if it is a vertex", quote(name))
	}
	if r.rowNames[name] {
		return r.faultf(line, "two rows of the matrix have the name %s; give each its own", quote(name))
	}
	r.rowNames[name], r.namesInOrder = true, append(r.namesInOrder, name)
	if err := r.hold(int64(limit.EntryBytes+len(name)), "the names of the rows"); err != nil {
		return err
	}
	if r.Incidence || r.ByName || r.Header == nil || row >= r.Columns || decide.SameName(name, r.ColumnNames[row]) || !r.NamesAgree {
		return nil
	}
	return r.faultf(line, "the row %s stands where the columns have %s; put rows and columns in one order", quote(name), quote(r.ColumnNames[row]))
}

// addEntry names the two vertices of an entry. Where row i and column i are one vertex,
// they share one name, or else their number.
func (r *matrixReader) addEntry(line int64, name []byte, row, column int, value []byte) error {
	label, keep, err := r.selectEdge(line, r.valueAttributes(value))
	if !keep {
		return err
	}
	if row != column || r.Incidence {
		r.offCenter++
	}
	number := func(place int) []byte { return strconv.AppendUint(nil, uint64(r.grid.firstID)+uint64(place), 10) }
	switch {
	case name != nil && !r.Incidence && (r.Header == nil || r.Rewritten):
		r.waiting = append(r.waiting, waitingEntry{line, row, column, string(label)})
		return r.hold(int64(limit.EntryBytes+len(label)), "the entries of a matrix whose columns lack the names of its rows")
	case r.Header == nil && name == nil:
		return r.addIDs(line, r.grid.firstID+ID(row), r.grid.firstID+ID(column), label, unstated)
	case r.Header == nil:
		return r.addEdge(line, name, number(column), label, unstated)
	case !r.Incidence && !r.ByName:
		name = []byte(r.ColumnNames[row])
	case name == nil:
		name = number(row)
	}
	return r.addEdge(line, name, []byte(r.ColumnNames[column]), label, unstated)
}

func (r *matrixReader) finish() error {
	kind := "adjacency"
	if r.Incidence {
		kind = "incidence"
	}
	shape := fmt.Sprintf("%s matrix of %d by %d", kind, r.rows, r.Columns)
	if r.sample == nil {
		shape = r.report.Format + ", " + shape
	}
	r.report.Format = shape
	if !r.Incidence && !r.ByName && r.rows < r.Columns {
		return r.faultf(0, "the matrix has %s but only %s; it is cut short, or use --format matrix --bipartite "+
			"if rows and columns are separate sets of vertices", plural(r.Columns, "column"), plural(r.rows, "row"))
	}
	for _, e := range r.waiting {
		if err := r.addEdge(e.line, []byte(r.namesInOrder[e.row]), []byte(r.namesInOrder[e.column]), []byte(e.label), unstated); err != nil {
			return err
		}
	}
	if rowless := decide.Count(r.ColumnNames, func(name string) bool { return !r.rowNames[name] }); r.ByName && (rowless > 0 || r.rows != r.Columns) {
		r.notef("rows and columns were matched by name, and only %d of %s and %s have a match",
			r.Columns-rowless, plural(r.rows, "row"), plural(r.Columns, "column"))
	}
	if r.Header == nil && !r.RowNames {
		r.notef("the ids are the numbers of the rows and columns, from %d", r.grid.firstID)
	}
	if r.Asymmetric && !r.Directed {
		r.notef("the matrix is not symmetric; use --directed for edges from row to column")
	}
	pairs := int64(r.rows) * int64(r.Columns)
	if !r.Incidence {
		pairs -= int64(r.rows)
	}
	const nearlyAll = 0.95
	if r.rows > 4 && float64(r.offCenter) >= nearlyAll*float64(pairs) {
		r.notef("hardly any entry is 0, so nearly every pair is an edge; keep the strong ones with --where, as in 'value>0.5'")
	}
	return nil
}
