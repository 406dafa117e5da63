package decide

import (
	"slices"
	"strconv"

	"github.com/gmotif/gmotif/internal/ingest/reader/cell"
)

// cutMargin takes off the rows the columns that are empty but for a title, and counts them.
func (t *Table) cutMargin() (margin int) {
	filled := slices.DeleteFunc(slices.Clone(t.Rows), func(r Row) bool { return r.filled() < 2 })
	for margin < MaxTitles && All(filled, func(r Row) bool { return r.Cell(margin) == "" }) {
		margin++
	}
	// A column of row names that has lost them stands beside a square.
	if len(filled) > 3 && len(filled[0].Cells)-margin == len(filled) && All(filled[1:], func(r Row) bool { return r.Cell(margin) == "" }) {
		margin++
	}
	if margin > 0 {
		t.Rows = slices.Clone(t.Rows)
		for i, r := range t.Rows {
			t.Rows[i].Cells = r.Cells[min(margin, len(r.Cells)-1):]
		}
	}
	return margin
}

// outline finds the names around a block of numbers, or returns nil if the table has
// no such block.
func outline(q MatrixQuestion) *Matrix {
	const narrowest = 3 // columns of values; two are a list of edges
	m := &Matrix{Body: q.Rows}
	width := UsualWidth(q.Rows)
	if len(q.Rows) == 2 { // R's header is one name short
		width = len(q.Rows[1].Cells)
	}
	m.cutTitles(width)
	if len(m.Body) == 0 || width == 0 {
		return nil
	}
	// A delimiter at the end of each line makes no column.
	if All(m.Body, func(r Row) bool { return cell.FilledWidth(r.Cells) < width }) {
		width--
	}
	first := m.Body[0]
	labelled := first.Cell(0) == "" && len(slices.Compact(slices.Sorted(slices.Values(first.Cells)))) >= width || len(first.Cells) == width-1 && len(m.Body) > 1 && len(m.Body[1].Cells) == width ||
		!All(first.Cells[min(1, len(first.Cells)-1):], isEntry) || repeatsFirstColumn(m.Body)
	if q.Header == HeaderYes || q.Header == HeaderAuto && (labelled || countsColumns(m.Body, width)) {
		m.Header, m.Body = &m.Body[0], m.Body[1:]
	}
	m.RowNames = Most(m.Body, func(r Row) bool { return !isEntry(r.Cell(0)) })
	if m.Header != nil && !m.RowNames && len(values(m.Body, 0)) == len(m.Body) {
		corner := first.Cell(0)
		m.RowNames = corner == "" || len(first.Cells) == width-1 || simplify(corner) == "unnamed0" || repeatsFirstColumn(append([]Row{first}, m.Body...)) ||
			len(m.Body) != width && (isVertexName(corner) && !hasDigit(corner) || len(m.Body) == width-1)
	}
	m.Columns = width
	if m.RowNames {
		m.Columns--
	}
	if m.Header != nil {
		names := first.Cells[:min(len(first.Cells), width)]
		if len(names) < m.Columns {
			return nil
		}
		m.ColumnNames = names[len(names)-m.Columns:]
	}
	numeric := func(r Row) bool { return len(r.Cells) >= width && All(r.Cells[width-m.Columns:], isEntry) }
	if m.Columns == 0 || !q.Forced && (m.Columns < narrowest || !NearlyAll(m.Body, numeric)) {
		return nil
	}
	return m
}

// cutTitles takes rows of text off the top. Where a sheet has padded them, they look like
// rows of a matrix that have only a name, so then no other such name may follow but in a header.
func (m *Matrix) cutTitles(width int) {
	n, padded := 0, false
	for ; n < min(len(m.Body)-1, MaxTitles); n++ {
		r := m.Body[n]
		if r.filled() > 0 && isEntry(r.firstFilled()) || r.filled() > 1 && len(r.Cells) >= width-1 {
			break
		}
		padded = padded || len(r.Cells) >= width
	}
	if n > 0 && (!padded || isEntry(m.Body[n].Cell(0)) || !All(m.Body[n].Cells[1:], isEntry)) {
		m.Titles, m.Body = m.Body[:n], m.Body[n:]
	}
}

// repeatsFirstColumn reports whether the first row goes on with the distinct cells
// that start the other rows, below a corner that is no number.
func repeatsFirstColumn(rows []Row) bool {
	first := rows[0]
	for i, r := range rows[1:] {
		if r.Cell(0) != first.Cell(i+1) {
			return false
		}
	}
	return len(rows) > 3 && len(values(rows[1:], 0)) == len(rows)-1 && (!cell.IsNumeric(first.Cell(0)) || len(first.Cells) > 5 && first.Cell(0) == "0")
}

// countsColumns reports whether the first row is 0, 1, 2, ... above a square block,
// as pandas writes a frame without its index.
func countsColumns(rows []Row, width int) bool {
	start, _ := strconv.Atoi(rows[0].Cell(0))
	for i := range width {
		if rows[0].Cell(i) != strconv.Itoa(start+i) {
			return false
		}
	}
	return start <= 1 && width > 4
}
