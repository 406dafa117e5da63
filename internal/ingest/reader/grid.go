package reader

import (
	"errors"
	"fmt"
	"slices"

	"github.com/gmotif/gmotif/internal/ingest/reader/decide"
)

// A grid is a table whose cells need no splitting: a sheet, a Parquet file or an array.
type grid struct {
	// each calls visit with the number and the cells of each row, from the first. Only the
	// given columns need be filled in, or all if there are none.
	each func(columns []int, visit rowVisitor) error

	names   []string // of the columns, if the format stores them
	index   []int    // the columns that were the index of a data frame
	width   int      // 0 if rows may differ in length
	typed   bool     // the cells have types, so no row is a header and each id is as it stands
	firstID ID       // of the rows and columns of a matrix that has no names
}

// A rowVisitor takes a row. The cells are valid until it returns.
type rowVisitor func(line int64, cells [][]byte) error

// errEnough stops the reading of a sample.
var errEnough = errors.New("enough rows")

// sample returns the first rows.
func (g grid) sample() (decide.Table, error) {
	const mostText = 4 << 20
	var t decide.Table
	cells, size := 0, 0
	err := g.each(nil, func(line int64, row [][]byte) error {
		if len(t.Rows) == decide.SampleRows || len(t.Rows) > 3 && (cells > decide.SampleCells || size > mostText) {
			return errEnough
		}
		t.Rows = append(t.Rows, decide.NewRow(line, toStrings(row)))
		cells, size = cells+len(row), size+len(t.Rows[len(t.Rows)-1].Text)
		return nil
	})
	if err == errEnough {
		return t.Padded(), nil
	}
	t.Complete = true
	return t.Padded(), err
}

// heading finds the header of a sample, unless the format settles it.
func (g grid) heading(t decide.Table, find func() decide.Heading) decide.Heading {
	if g.typed {
		return decide.Heading{Names: g.names, Index: g.index, Body: t.Rows}
	}
	return find()
}

// readGrid decides how a grid holds its edges, and reads them. If fast is not nil, it is
// offered the layout first, and reports whether it took it.
func (in *input) readGrid(g grid, fast func(*table) (bool, error)) error {
	var sample decide.Table
	if !g.typed || in.Source == "" {
		var err error
		if sample, err = g.sample(); err != nil {
			return err
		}
		if taken, err := in.readGridMatrix(g, sample); taken {
			return err
		}
	}
	h := g.heading(sample, func() decide.Heading { return decide.FindHeading(sample, in.Header, in.wantedNames()) })
	c, err := in.chooseColumns(sample, h)
	if err != nil {
		return err
	}
	if g.width > 0 && c.need() > g.width {
		return in.usagef("no column %d: there are %d [%s]", c.need(), g.width, decide.ListNames(g.names))
	}
	t := &table{columns: c, skipBad: in.SkipBadLines, line: h.LastLine()}
	if !g.typed {
		t.idRule = newIDRule(c, h, in.isLiteral())
		t.setHeader(h)
		in.misfit = misfitOf(c, h.Body)
	}
	in.describeTable(t, h)
	if fast != nil {
		if taken, err := fast(t); taken {
			return err
		}
	}
	return in.readGridRows(g, t)
}

// readGridMatrix reads the grid if it is a matrix, and reports whether that settled it.
func (in *input) readGridMatrix(g grid, sample decide.Table) (bool, error) {
	mode := in.Header
	if g.typed {
		mode = decide.HeaderNo
	}
	if g.names != nil { // the decision sees them as a first row
		sample.Rows, mode = slices.Insert(slices.Clone(sample.Rows), 0, decide.NewRow(0, g.names)), decide.HeaderYes
	}
	if len(g.index) == 1 { // pandas stores the names of the rows last
		index, each := g.index[0], g.each
		for i, r := range sample.Rows {
			sample.Rows[i].Cells = toFront(slices.Clone(r.Cells), index)
		}
		g.each = func(_ []int, visit rowVisitor) error {
			return each(nil, func(line int64, cells [][]byte) error { return visit(line, toFront(slices.Clone(cells), index)) })
		}
	}
	m, err := in.findMatrix(sample, mode)
	if m == nil {
		return err != nil, err
	}
	return true, in.readMatrix(m, g)
}

func toFront[T any](cells []T, column int) []T {
	if column >= len(cells) {
		return cells
	}
	moved := cells[column]
	return slices.Insert(slices.Delete(cells, column, column+1), 0, moved)
}

func (in *input) readGridRows(g grid, t *table) error {
	r := tableReader{input: in, table: t}
	var c chunk
	deliver := func() error {
		defer c.clear(0)
		return r.deliver(&c, 0)
	}
	need := t.need()
	err := g.each(t.used(), func(line int64, cells [][]byte) error {
		if line <= t.line {
			return nil
		}
		c.cells, c.lines = append(c.cells[:0], cells...), line-1
		for len(c.cells) < need { // a sheet leaves out the empty cells at the end
			c.cells = append(c.cells, nil)
		}
		if err := t.addRow(&c); err != nil {
			c.addBad(line, err)
		}
		if c.badCount > 0 || len(c.batch.Src) >= batchEdges || len(c.batch.Text) >= batchText {
			return deliver()
		}
		return nil
	})
	if err == nil {
		err = deliver()
	}
	r.noteTallies()
	return err
}

// describeTable says in the summary how the table is read, and where that rests
// on a guess.
func (in *input) describeTable(t *table, h decide.Heading) {
	in.report.Columns, in.report.Header = t.describe(h.Names), h.Names != nil || h.Header != nil
	in.layout = fmt.Sprint(t.delimiter, t.used(), h.Names, t.numeric, t.width)
	in.noteTitles(h.Titles)
	switch {
	case in.Header != decide.HeaderAuto || !t.missing:
	case h.Header == nil && t.delimiter == ',' && startsUnlikeItsEdges(h.Body):
		in.notef("line %d, %s, was read as an edge; use --header if it is how pandas numbers the columns", h.Body[0].Line, quote(string(h.Body[0].Text)))
	case t.numeric:
	case h.Guessed:
		in.notef("line %d was taken for a header; use --no-header if it is an edge", h.Header.Line)
	case h.Header == nil && decide.IsStranger(h.Body, t.src, t.dst):
		in.notef("line %d, %s, was read as an edge; use --header if it names the columns", h.Body[0].Line, quote(string(h.Body[0].Text)))
	}
}

// startsUnlikeItsEdges reports whether the first row is 0,1 although the rows are not those
// of a graph that is numbered or sorted from there.
func startsUnlikeItsEdges(body []decide.Row) bool {
	if len(body) < 3 || !decide.CountsFromZero(body[0]) {
		return false
	}
	isEarly := func(id string) bool { return id == "0" || id == "1" || id == "2" }
	return len(body[0].Cells) > 2 || !isEarly(body[1].Cell(0)) && !isEarly(body[1].Cell(1))
}

func (in *input) noteTitles(titles []decide.Row) {
	if len(titles) > 0 {
		in.notef("passed over %s above the data, from line %d: %s", plural(len(titles), "title row"), titles[0].Line, quote(string(titles[0].Text)))
	}
}
