package reader

import (
	"context"
	"slices"
	"strings"
)

// labelNames are what a column of vertex labels is often called, in order of
// precedence.
var labelNames = strings.Fields("label type class category kind group role color colour community")

// ReadVertexLabels passes each row of a table of ids and labels to emit. The
// slices are valid until it returns. An error from emit comes back with the file
// and line in front.
//
// The table is detected as an edge list is, or is Parquet. Of the options, those
// that describe the edges (format, delimiter, header and columns) do not apply.
// A bad line is always an error, as there is no summary to count it in.
func ReadVertexLabels(ctx context.Context, path string, o Options, emit func(id, label []byte) error) error {
	s, err := newReading(ctx, []string{path}, Options{Encoding: o.Encoding, TempDir: o.TempDir, Stdin: o.Stdin})
	if err != nil {
		return err
	}
	defer s.cancel()
	return s.walk(path, func(in *input) error {
		visit := func(line int64, cells [][]byte) error { return in.addVertexLabel(line, cells[0], cells[1], emit) }
		if in.file.IsParquet() {
			return in.eachParquetRow(func(names []string) (columns, error) { return labelColumns(names), nil }, visit)
		}
		return in.eachLabelRow(visit)
	})
}

// addVertexLabel passes over an empty label: the vertex has none.
func (in *input) addVertexLabel(line int64, id, label []byte, emit func(id, label []byte) error) error {
	if len(label) == 0 {
		return nil
	}
	if err := checkIDs(id, label); err != nil {
		return in.faultf(line, "%v", err)
	}
	if err := emit(id, label); err != nil {
		return &placedError{BadLine{in.file.Name, line, err.Error()}, err}
	}
	return nil
}

// A placedError is a caller's error with the line that caused it.
type placedError struct {
	BadLine
	err error
}

func (e *placedError) Error() string { return e.String() }
func (e *placedError) Unwrap() error { return e.err }

// labelColumns returns the id as the source and the label as the target.
func labelColumns(names []string) columns {
	simple := simplifyAll(names)
	first := func(wanted []string, except int) int {
		for _, name := range wanted {
			if i := slices.Index(simple, name); i >= 0 && i != except {
				return i
			}
		}
		return noColumn
	}
	label := first(labelNames, noColumn)
	id := first([]string{"id", "node", "vertex"}, label)
	for i := 0; id == noColumn; i++ {
		if i != label && (i >= len(names) || names[i] != "") {
			id = i
		}
	}
	if label == noColumn {
		if label = id + 1; label == len(names) && id > 0 {
			label = id - 1
		}
	}
	return columns{id, label, noColumn}
}

// labelHeading does not trust a row such as "alice,person" to be a header.
func labelHeading(d dialect) heading {
	s := headerSearch{dialect: d}
	for i, r := range d.rows[:s.candidates()] {
		c := labelColumns(r.cells)
		id, label := r.cell(c.src), r.cell(c.dst)
		named := slices.Contains(labelNames, simplify(label)) || simplify(id) == "id"
		if label != "" && named && !isNumeric(id) && !occurs(label, d.rows[i+1:], c.dst) && s.areTitles(i) {
			return s.at(i, false)
		}
	}
	if h, ok := s.contrastingRow(); ok && !occurs(h.names[1], h.body, 1) {
		return h
	}
	if h, ok := s.namedComment(); ok {
		return h
	}
	return heading{body: d.rows}
}

func (in *input) eachLabelRow(visit func(line int64, cells [][]byte) error) error {
	if err := in.openText(); err != nil {
		return err
	}
	d, err := in.findDialect()
	if err != nil {
		return in.faultf(0, "cannot tell the delimiter; start the table with the header id,label, written with its delimiter")
	}
	h := labelHeading(d)
	t := in.newTable(d, h, labelColumns(h.names))
	if t.marks == markUnclear || most(h.body, func(r row) bool { return isInteger(r.cell(t.src)) }) {
		t.marks = markComment
	}
	return in.eachRow(t, visit)
}

// eachRow passes the two chosen cells of each row to visit. Unlike eachChunk,
// it knows the line of every row.
func (in *input) eachRow(t *table, visit func(line int64, cells [][]byte) error) error {
	var (
		lines  = chunker{r: in.sample.from(t.start), limit: maxLine}
		c      = chunk{splitter: splitter{delimiter: t.delimiter}, lines: t.line}
		buffer []byte
		err    error
	)
	for !lines.done {
		if buffer, err = lines.next(buffer); isLongLine(err) {
			return in.faultf(c.lines+1, "%v", err)
		} else if err != nil {
			return err
		}
		c.text, c.final = append(c.text, buffer...), lines.done
		if err := in.visitRows(t, &c, visit); err != nil {
			return err
		}
	}
	return nil
}

// visitRows leaves in c.text a last row whose quote is still open.
func (in *input) visitRows(t *table, c *chunk, visit func(line int64, cells [][]byte) error) error {
	var pair [2][]byte
	for len(c.text) > 0 {
		size, err := t.splitRow(c, c.text)
		if err == errMoreText {
			return nil
		}
		if err == nil && filledWidth(c.cells) > 0 && !t.repeatsHeader(c.cells) {
			if err = t.checkShape(c.cells); err == nil {
				pair[0], pair[1] = c.cells[t.src], c.cells[t.dst]
				if err := visit(c.lines+1, pair[:]); err != nil {
					return err
				}
			}
		}
		if err != nil {
			return in.faultf(c.lines+1, "%v", err)
		}
		c.text, c.lines = c.text[size:], c.lines+1+c.breaks
	}
	return nil
}
