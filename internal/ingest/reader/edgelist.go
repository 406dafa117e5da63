package reader

import (
	"slices"

	"github.com/gmotif/gmotif/internal/ingest/reader/cell"
	"github.com/gmotif/gmotif/internal/ingest/reader/decide"
	"github.com/gmotif/gmotif/internal/ingest/reader/limit"
)

// readText reads a table of text in any dialect, as a matrix or as one edge a row.
func (in *input) readText() error {
	d, err := in.findDialect()
	if err != nil {
		return err
	}
	if len(d.Rows) == 0 && !in.sample.complete {
		return in.faultf(0, "the first %d MiB, the limit for a line, hold no complete row", limit.Line>>20)
	}
	if in.perhapsLGL {
		return in.faultf(0, `the lines such as %s could be comments between edges, or the sources of LGL; `+
			"use --format edgelist for comments, or --format lgl", quote(string(d.Marked[0].Text)))
	}
	p := in.readPreamble(d)
	if !p.konect {
		if m, err := in.findMatrix(d.Table, in.Header); err != nil {
			return err
		} else if m != nil {
			t := &table{columns: columns{dst: 1}, delimiter: d.Delimiter, start: d.start, line: d.line, marks: markComment}
			if m.RowNames {
				t.marks, t.width = markID, m.Columns+1
			}
			return in.readMatrix(m, in.textGrid(t))
		}
	}
	h := decide.FindHeading(d.Table, in.Header, in.wantedNames())
	if len(d.Rows) == 0 && h.Header == nil {
		in.notef("the file holds no rows")
		return nil
	}
	if err := h.NameRows(); err != nil && !cell.IsInteger(in.Source) {
		return in.doubt(err)
	}
	in.endsFixed = p.konect
	c, err := in.chooseColumns(d.Table, h)
	if err != nil {
		return err
	}
	t := in.newTable(d, h, c)
	t.mirror = in.mirrors(p.direction)
	in.report.Delimiter = delimiterName(t.delimiter)
	in.describeTable(t, h)
	if p.dynamic {
		return in.readDynamic(t, p)
	}
	r := tableReader{input: in, table: t, line: t.line}
	if in.Header == decide.HeaderAuto && h.Last() == nil && !p.konect {
		r.sizes = findSizeLine(t, h.Body, in.sample.text)
	}
	if err := r.read(); err != nil {
		return err
	}
	if h.Names == nil || !decide.NamesEnds(h.Names) {
		r.noteRanges()
	}
	return in.checkPreamble(p, r.rows)
}

func (in *input) newTable(d dialect, h decide.Heading, c columns) *table {
	t := &table{columns: c, delimiter: d.Delimiter, skipBad: in.SkipBadLines, start: d.start, line: d.line}
	if last := h.Last(); last != nil {
		t.start, t.line = last.End, last.Last
	}
	t.width = max(decide.UsualWidth(h.Body), t.need())
	t.checkWidth = h.Header != nil || in.Source == ""
	t.idRule = newIDRule(c, h, in.isLiteral())
	if h.Header != nil {
		t.setHeader(h)
		if len(h.Body) < decide.MaxTitles { // too few rows to outvote the header
			t.width = max(len(h.Names), t.need(), narrowest(h.Body))
		}
		t.width = max(t.width, len(h.Names))
	}
	t.marks = in.markRule(t, d, h.Body)
	in.misfit = misfitOf(c, h.Body)
	return t
}

// misfitOf says what is wrong if so many rows are bad that the fault cannot lie in the rows.
// Skipping them would then leave a wrong graph.
func misfitOf(c columns, body []decide.Row) string {
	short := decide.Count(body, func(r decide.Row) bool { return len(r.Cells) < c.need() })
	sourceless := decide.Count(body, func(r decide.Row) bool { return r.Cell(c.src) == "" && r.Cell(c.dst) != "" })
	switch {
	case short > max(2, len(body)/20) || 2*short > len(body):
		return "many rows are too short; check --delimiter and --columns, or whether this is a table of edges"
	case sourceless > max(2, len(body)/4):
		return "many rows have no source; if it is that of the row above, as in merged cells, fill it in"
	}
	return ""
}

func (t *table) setHeader(h decide.Heading) {
	if h.Header != nil && slices.ContainsFunc(h.Header.Cells, decide.CouldBeName) {
		t.header = h.Header.Cells
	}
}

func narrowest(rows []decide.Row) int {
	if len(rows) == 0 {
		return 0
	}
	return len(slices.MinFunc(rows, func(a, b decide.Row) int { return len(a.Cells) - len(b.Cells) }).Cells)
}

// markRule decides whether ids can start with # or %. Between blanks, any
// comment of two words has the shape of an edge, so that needs evidence.
func (in *input) markRule(t *table, d dialect, body []decide.Row) markRule {
	switch {
	case in.Format == formatCSV || in.Format == formatTSV:
		return markID
	case in.Format == formatEdgeList:
		return markComment
	}
	markedTarget := func(r decide.Row) bool {
		return len(r.Cell(1)) > 1 && cell.IsMark(r.Cell(1)[0]) && !cell.IsMissing(r.Cell(1))
	}
	shaped := slices.DeleteFunc(slices.Clone(d.Marked), func(r decide.Row) bool {
		return len(r.Cells) != t.width || cell.IsProse(r.Text, t.delimiter)
	})
	switch {
	case slices.ContainsFunc(body, markedTarget) || !t.numeric && slices.ContainsFunc(shaped, markedTarget):
		return markID
	case t.numeric:
		return markComment
	case t.delimiter != ' ' || len(shaped) > 2 && len(shaped) >= len(body):
		return markID
	}
	return markUnclear
}

// textGrid returns the rows of a table of text. Unlike eachChunk, it knows the line of
// every row, but it runs on one thread and can be read only once.
func (in *input) textGrid(t *table) grid {
	return grid{firstID: 1, each: func(_ []int, visit rowVisitor) error {
		var (
			lines  = chunker{r: in.sample.from(t.start), most: limit.Line}
			c      = chunk{splitter: splitter{delimiter: t.delimiter}, lines: t.line}
			buffer []byte
			err    error
		)
		for !lines.done {
			buffer, err = lines.next(buffer)
			if isLongLine(err) {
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
	}}
}

// visitRows leaves in c.text a last row whose quote is still open.
func (in *input) visitRows(t *table, c *chunk, visit rowVisitor) error {
	for len(c.text) > 0 {
		size, err := t.splitRow(c, c.text)
		if err == errMoreText {
			return nil
		}
		if err != nil {
			return in.faultf(c.lines+1, "%v", err)
		}
		if cell.FilledWidth(c.cells) > 0 && !t.repeatsHeader(c.cells) {
			if err := visit(c.lines+1, c.cells); err != nil {
				return err
			}
		}
		c.text, c.lines = c.text[size:], c.lines+1+c.breaks
	}
	return nil
}
