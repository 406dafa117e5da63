package reader

import (
	"fmt"
	"slices"
	"strings"

	"github.com/gmotif/gmotif/internal/ingest/reader/pattern"
)

// readEdgeList reads a table of any dialect.
func (in *input) readEdgeList() error {
	d, err := in.findDialect()
	if err != nil {
		return err
	}
	if len(d.rows) == 0 && !in.sample.complete {
		return in.faultf(0, "the first %d MiB, the limit for a line, hold no complete row", maxLine>>20)
	}
	h := headerSearch{d, in.Header, in.wantedNames()}.find()
	if h.header == nil && len(in.wantedNames()) > 0 && in.Header != HeaderNo {
		h = headerSearch{dialect: d, mode: in.Header}.find() // to tell the user what names there are
	}
	if len(d.rows) == 0 && h.header == nil {
		in.notef("the file holds no rows")
		return nil
	}
	c, err := in.chooseColumns(h.names, h.body)
	if err != nil {
		return err
	}
	t := in.newTable(d, h, c)
	p := in.readPreamble(d)
	t.mirror = in.mirrors(p.direction)
	r := tableReader{input: in, table: t, line: t.line}
	if in.Header == HeaderAuto && h.header == nil && len(h.titles) == 0 && !p.konect {
		r.sizes = findSizeLine(t, h.body, in.sample.text)
	}
	in.describeTable(t, h)
	if err := r.read(); err != nil {
		return err
	}
	return in.checkPreamble(p, r.rows)
}

func (in *input) newTable(d dialect, h heading, c columns) *table {
	t := &table{columns: c, delimiter: d.delimiter, skipBad: in.SkipBadLines}
	t.start, t.line = h.end(d)
	t.width = max(usualWidth(h.body), t.need())
	t.checkWidth = h.header != nil || in.Source == ""
	t.numeric = most(h.body, func(r row) bool { return isInteger(r.cell(c.src)) && isInteger(r.cell(c.dst)) })
	if h.header != nil {
		if slices.ContainsFunc(h.header.cells, couldBeName) {
			t.header = h.header.cells
		}
		if len(h.body) < maxTitles { // too few rows to outvote the header
			t.width = max(len(h.names), t.need(), narrowest(h.body))
		}
		t.width = max(t.width, len(h.names))
	}
	t.marks = in.markRule(t, d, h.body)
	return t
}

func narrowest(rows []row) int {
	if len(rows) == 0 {
		return 0
	}
	return len(slices.MinFunc(rows, func(a, b row) int { return len(a.cells) - len(b.cells) }).cells)
}

// markRule decides whether ids can start with # or %. Between blanks, any
// comment of two words has the shape of an edge, so that needs evidence.
func (in *input) markRule(t *table, d dialect, body []row) markRule {
	switch {
	case in.Format == formatCSV || in.Format == formatTSV:
		return markID
	case in.Format == formatEdgeList:
		return markComment
	}
	markedTarget := func(r row) bool { return len(r.cell(1)) > 1 && isMark(r.cell(1)[0]) }
	shaped := slices.DeleteFunc(slices.Clone(d.marked), func(r row) bool {
		return len(r.cells) != t.width || isProse(r.text, t.delimiter)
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

// describeTable says in the summary how the table is read, and where that rests
// on a guess.
func (in *input) describeTable(t *table, h heading) {
	in.report.Delimiter = delimiterName(t.delimiter)
	in.report.Columns, in.report.Header = t.describe(h.names), h.header != nil
	in.layout = fmt.Sprint(t.delimiter, t.columns, h.names, t.numeric, t.width)
	if len(h.titles) > 0 {
		in.notef("passed over %s above the data, from line %d: %s",
			plural(len(h.titles), "title row"), h.titles[0].line, quote(string(h.titles[0].text)))
	}
	switch {
	case in.Header != HeaderAuto:
	case h.guessed && !t.numeric:
		in.notef("line %d was taken for a header; use --no-header if it is an edge", h.header.line)
	case h.header == nil && len(h.body) > 2 && !t.numeric && isStranger(h.body[0], h.body[1:], t.columns):
		in.notef("line %d was read as an edge; use --header if it names the columns", h.body[0].line)
	}
}

// isStranger reports whether a row has two words that no other row has.
func isStranger(r row, others []row, c columns) bool {
	return !slices.ContainsFunc([]string{r.cell(c.src), r.cell(c.dst)}, func(id string) bool {
		return !couldBeName(id) || strings.ContainsAny(id, "0123456789") || occurs(id, others, c.src, c.dst)
	})
}

// A preamble is what the first comments of an edge list state.
type preamble struct {
	konect    bool
	direction direction
	edges     uint64 // 0 if not stated
	line      int64  // where edges is stated
}

var (
	konectBanner = pattern.Lazy(`^%\s*(sym|asym|bip)(\s+[a-z]+)?[\s,;]*$`)
	konectSizes  = pattern.Lazy(`^%\s*(\d+)\s+\d+\s+\d+$`)
	snapSizes    = pattern.Lazy(`^#\s*Nodes:\s*\d+\s+Edges:\s*(\d+)`)
)

func (in *input) readPreamble(d dialect) (p preamble) {
	for i, r := range d.marked[:min(len(d.marked), maxTitles)] {
		if len(d.rows) > 0 && r.line > d.rows[0].line {
			break
		}
		sizes := snapSizes
		if p.konect {
			sizes = konectSizes
		}
		if m := sizes().FindSubmatch(r.text); m != nil {
			p.edges, _ = parseCount(m[1])
			p.line = r.line
		}
		if m := konectBanner().FindSubmatch(r.text); m != nil && i == 0 && in.Format == "" {
			p.konect, p.direction = true, map[string]direction{"sym": undirected, "asym": directed}[string(m[1])]
			in.bipartite = in.bipartite || string(m[1]) == "bip"
			in.report.Format = "KONECT edge list"
		}
		in.sawArc = in.sawArc || p.direction == directed || hasPrefixFold(r.text, "# Directed graph")
	}
	if in.bipartite && !in.Bipartite {
		in.notef("the file declares itself bipartite, so its two columns are separate sets of ids")
	}
	return p
}

// checkPreamble holds the rows against the stated count. KONECT's is part of
// its format. SNAP's is a remark that people keep when they take part of a file.
func (in *input) checkPreamble(p preamble, rows uint64) error {
	switch {
	case rows+uint64(in.report.BadLines) >= p.edges:
	case p.konect:
		return in.faultf(p.line, "the header declares %s but the file has %d; it is cut short, "+
			"or use --format edgelist to ignore the header", plural(p.edges, "edge"), rows)
	default:
		in.notef("line %d speaks of %s but the file has %d; it may be cut short", p.line, plural(p.edges, "edge"), rows)
	}
	return nil
}

// A tableReader takes the parsed chunks of a table in order.
type tableReader struct {
	*input
	table   *table
	sizes   *sizeLine // a first row that is held back, or nil
	line    int64     // lines so far
	rows    uint64    // good rows so far
	tallies [rowKinds]tally
}

func (r *tableReader) read() error {
	if r.sizes != nil {
		r.table.start, r.line = r.sizes.row.end, r.sizes.row.last
	}
	if err := r.eachChunk(r.table, r.take); err != nil {
		return err
	}
	for kind, t := range r.tallies {
		if t.count > 0 {
			r.notef("%s", t.note(kind))
		}
	}
	return nil
}

func (r *tableReader) take(c *chunk) error {
	if r.sizes != nil {
		if err := r.watchSizes(c); err != nil {
			return err
		}
	}
	first := r.line
	r.line += c.lines
	return r.deliver(c, first)
}

// deliver emits a chunk that has the given number of lines above it.
func (r *tableReader) deliver(c *chunk, above int64) error {
	for _, bad := range c.bad {
		if err := r.badLine(above+bad.line, bad.cause); err != nil {
			return err
		}
	}
	r.report.BadLines += c.badCount - int64(len(c.bad))
	for kind, t := range c.tallies {
		if r.tallies[kind].count == 0 {
			r.tallies[kind].line, r.tallies[kind].text = above+t.line, t.text
		}
		r.tallies[kind].count += t.count
	}
	b := &c.batch
	for _, label := range c.labels {
		number, err := r.labelNumber(b.Bytes(label))
		if err != nil {
			return r.faultf(0, "%v", err)
		}
		b.Label = append(b.Label, number)
	}
	if r.rows += uint64(len(b.Src)); r.table.mirror {
		b.mirror(0)
	}
	return r.flush(b)
}

func (t tally) note(kind int) string {
	first := fmt.Sprintf("the first on line %d: %s", t.line, quote(t.text))
	switch kind {
	case oddID:
		return fmt.Sprintf("not all ids are integers: read %s as text, %s", plural(t.count, "id"), first)
	case markedEdge:
		return fmt.Sprintf("read %s with # or %% first as data, %s; --format edgelist takes such lines for comments",
			plural(t.count, "line"), first)
	case edgeInComment:
		return fmt.Sprintf("passed over %s with several columns, %s; put an id that starts with # or %% in quotes",
			plural(t.count, "comment"), first)
	}
	return fmt.Sprintf("passed over %s of the header, the first on line %d", plural(t.count, "repeat"), t.line)
}
