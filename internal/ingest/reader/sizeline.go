package reader

import (
	"slices"

	"github.com/gmotif/gmotif/internal/ingest/reader/cell"
	"github.com/gmotif/gmotif/internal/ingest/reader/decide"
)

// A sizeLine is a first row that may give the sizes of the graph and not an
// edge: "n m", or "rows columns m". Only the rows that follow can tell, so it is
// held back until they do.
type sizeLine struct {
	row      decide.Row
	text     []byte
	vertices uint64
	edges    uint64
	differs  bool // the other rows have another width

	rows    uint64 // that have followed
	largest ID     // among their ids
	hasZero bool
}

// findSizeLine returns nil if the first row is an edge for sure.
func findSizeLine(t *table, body []decide.Row, text []byte) *sizeLine {
	if len(body) < 2 || !t.numeric || max(t.src, t.dst) > 1 {
		return nil
	}
	first := body[0]
	var sizes []uint64
	for _, size := range first.Cells[:cell.FilledWidth(first.Cells)] {
		n, ok := ParseID([]byte(size))
		if !ok || n == 0 {
			return nil
		}
		sizes = append(sizes, uint64(n))
	}
	differs := decide.All(body[1:], func(r decide.Row) bool { return cell.FilledWidth(r.Cells) != len(sizes) })
	if len(sizes) != 2 && (len(sizes) != 3 || !differs && sizes[0] != sizes[1]) {
		return nil
	}
	last := len(sizes) - 1
	return &sizeLine{row: first, text: text[first.Start:first.End], vertices: slices.Max(sizes[:last]), edges: sizes[last], differs: differs}
}

// watchSizes looks at the next chunk, and settles the first row if it can. An
// edge is emitted at once, which is in its place unless the whole first chunk
// agreed with it.
func (r *tableReader) watchSizes(c *chunk) error {
	s := r.sizes
	for i, u := range c.batch.Src {
		v := c.batch.Dst[i]
		s.largest, s.hasZero = max(s.largest, u, v), s.hasZero || u == 0 || v == 0
	}
	s.rows += uint64(len(c.batch.Src)) + uint64(c.badCount+c.leftOut)
	fits := uint64(s.largest) < s.vertices || uint64(s.largest) == s.vertices && !s.hasZero
	if fits && !c.final || c.badCount > 0 && !r.SkipBadLines {
		return nil
	}
	r.sizes = nil
	line, text := s.row.Line, quote(string(s.row.Text))
	switch {
	case !fits:
	case s.rows == s.edges && s.couldBeChance():
		return r.faultf(line, "%s could be an edge or the numbers of vertices and edges; use --no-header for an edge, --header for sizes", text)
	case s.rows == s.edges || s.rows == 2*s.edges && (s.differs || s.edges > s.vertices):
		r.notef("line %d, %s, was taken for the numbers of vertices and edges; use --no-header if it is an edge", line, text)
		return nil
	case s.rows == s.vertices && s.differs && s.unlikeAnEdge():
		return r.faultf(line, "%s seems to declare %s, and a row follows for each vertex; use --format metis if those list its neighbours",
			text, plural(s.edges, "edge"))
	case s.unlikeAnEdge():
		return r.faultf(line, "%s seems to declare %s but the file has %d, so it may be cut short; if it is whole and has one edge a row, "+
			"use --header to pass over the line or --no-header to read it as an edge", text, plural(s.edges, "edge"), s.rows)
	case s.liesBeyond():
		r.notef("line %d, %s, was read as an edge; if it gives the sizes, the file is cut short", line, text)
	}
	edge := chunk{text: s.text, final: true}
	r.table.parse(&edge)
	return r.deliver(&edge, line-1)
}

// couldBeChance reports whether an edge of a tiny graph might happen to agree
// with the sizes, as "3 2" does at the head of a triangle.
func (s *sizeLine) couldBeChance() bool {
	const tiny = 16
	return !s.differs && len(s.row.Cells) == 2 && s.edges < min(tiny, s.vertices) && uint64(s.largest) == s.vertices
}

// liesBeyond reports whether the row is possible as sizes, and as an edge would
// have an end well above all other ids.
func (s *sizeLine) liesBeyond() bool {
	return s.edges/s.vertices <= s.vertices && s.edges > s.vertices && s.edges > uint64(s.largest)+1
}

// unlikeAnEdge reports whether the other rows look like part of a graph of the
// given sizes. A small graph must have shown its last vertex.
func (s *sizeLine) unlikeAnEdge() bool {
	const (
		small    = 100
		sparsest = 8 // vertices for each edge
	)
	largest := uint64(s.largest)
	if s.vertices/sparsest > s.rows || largest < s.vertices/2 || s.vertices < small && largest+1 < s.vertices {
		return false
	}
	if s.differs || len(s.row.Cells) == 3 {
		return s.edges > s.rows && s.edges/s.vertices <= s.vertices && (s.edges > s.vertices || s.rows > 2)
	}
	return s.liesBeyond()
}
