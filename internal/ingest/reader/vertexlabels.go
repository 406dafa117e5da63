package reader

import (
	"context"

	"github.com/gmotif/gmotif/internal/ingest/reader/cell"
	"github.com/gmotif/gmotif/internal/ingest/reader/decide"
	"github.com/gmotif/gmotif/internal/ingest/reader/limit"
	"github.com/gmotif/gmotif/internal/ingest/reader/numpy"
)

// ReadVertexLabels passes each row of a table of ids and labels to emit. The
// slices are valid until it returns. An error from emit comes back with the file
// and line in front.
//
// The table is text, Parquet, a workbook or an array. Of the options, those that
// describe the edges (format, delimiter, header and columns) do not apply. A bad
// line is always an error, as there is no summary to count it in.
func ReadVertexLabels(ctx context.Context, path string, o Options, emit func(id, label []byte) error) error {
	return readSideTable(ctx, path, o, func(in *input) error {
		add := func(line int64, id, label []byte) error {
			if len(label) == 0 { // the vertex has none
				return nil
			}
			if err := checkIDs(id, label); err != nil {
				return in.faultf(line, "%v", err)
			}
			return in.placeCallerError(line, emit(id, label))
		}
		if taken, err := in.withGrid(func(g grid) error { return in.readGridLabels(g, add) }); taken {
			return err
		}
		return in.readTextLabels(add)
	})
}

// ReadVertices passes each id of a list to emit, as ReadVertexLabels does labels. The list
// has one id a line and no header, or is a grid of one column.
func ReadVertices(ctx context.Context, path string, o Options, emit func(id []byte) error) error {
	return readSideTable(ctx, path, o, func(in *input) error {
		add := func(line int64, cells [][]byte) error {
			if len(cells) != 1 {
				return in.faultf(line, "%s, but a list of vertices has only the id", plural(len(cells), "column"))
			}
			if err := checkIDs(cells[0], cells[0]); err != nil {
				return in.faultf(line, "%v", err)
			}
			return in.placeCallerError(line, emit(cells[0]))
		}
		if taken, err := in.withGrid(func(g grid) error { return g.each(nil, add) }); taken {
			return err
		}
		if err := in.openText(); err != nil {
			return err
		}
		s := splitter{delimiter: '\t'}
		if in.hasExtension(".csv") {
			s.delimiter = ','
		}
		return in.eachLine(limit.Line, func(number int64, line []byte) error {
			if len(line) == 0 || cell.IsMark(line[0]) && cell.IsProse(line, s.delimiter) {
				return nil
			}
			if _, err := s.split(line, true); err != nil {
				return in.faultf(number, "%v", err)
			}
			return add(number, s.cells)
		})
	})
}

func readSideTable(ctx context.Context, path string, o Options, read func(*input) error) error {
	s, err := newReading(ctx, []string{path}, Options{Encoding: o.Encoding, TempDir: o.TempDir, Stdin: o.Stdin, Memory: o.Memory})
	if err != nil {
		return err
	}
	defer s.cancel()
	s.opener.WantsVertices = true
	return s.walk(path, read)
}

// withGrid calls read if the file is Parquet, a workbook or an array, and reports that.
func (in *input) withGrid(read func(grid) error) (bool, error) {
	switch {
	case in.isWorkbook():
		return true, in.withSheet(read)
	case in.isNPZ():
		return true, in.faultf(0, "an archive of arrays cannot list vertices; save the one array with numpy.save")
	case in.isParquet():
		return true, in.withParquet(read)
	case in.isNPY():
		return true, in.withArray(in.file, func(array *numpy.Table) error { return read(in.gridOf(array)) })
	}
	return false, nil
}

// A placedError is a caller's error with the line that caused it.
type placedError struct {
	BadLine
	err error
}

func (e *placedError) Error() string { return e.String() }
func (e *placedError) Unwrap() error { return e.err }

func (in *input) placeCallerError(line int64, err error) error {
	if err == nil {
		return nil
	}
	return &placedError{BadLine{in.file.Name, line, err.Error()}, err}
}

func (in *input) readGridLabels(g grid, add func(line int64, id, label []byte) error) (err error) {
	var sample decide.Table
	if !g.typed {
		if sample, err = g.sample(); err != nil {
			return err
		}
	}
	h := g.heading(sample, func() decide.Heading { return decide.LabelHeading(sample) })
	id, label := decide.LabelColumns(h.Names)
	if g.width > 0 && max(id, label) >= g.width {
		return in.faultf(0, "1 column, expected an id and a label")
	}
	return g.each([]int{id, label}, func(line int64, cells [][]byte) error {
		if line <= h.LastLine() || len(cells) <= max(id, label) {
			return nil
		}
		return add(line, cells[id], cells[label])
	})
}

func (in *input) readTextLabels(add func(line int64, id, label []byte) error) error {
	if err := in.openText(); err != nil {
		return err
	}
	d, err := in.findDialect()
	if err != nil {
		return in.faultf(0, "cannot tell the delimiter; start the table with the header id,label, written with its delimiter")
	}
	h := decide.LabelHeading(d.Table)
	c := columns{label: decide.NoColumn}
	c.src, c.dst = decide.LabelColumns(h.Names)
	t := in.newTable(d, h, c)
	if t.marks == markUnclear || decide.Most(h.Body, func(r decide.Row) bool { return cell.IsInteger(r.Cell(t.src)) }) {
		t.marks = markComment
	}
	return in.textGrid(t).each(nil, func(line int64, cells [][]byte) error {
		if err := t.checkShape(cells); err != nil {
			return in.faultf(line, "%v", err)
		}
		return add(line, cells[t.src], cells[t.dst])
	})
}
