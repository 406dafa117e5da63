package decide

import (
	"slices"
	"strings"

	"github.com/gmotif/gmotif/internal/ingest/reader/cell"
)

// labelNames are what a column of vertex labels is often called, in order of
// precedence.
const labelNames = " label type class category kind group role color colour community "

// LabelColumns returns the columns of the id and the label in a table of vertex labels.
func LabelColumns(names []string) (id, label int) {
	first := func(wanted string, except int) int {
		for word := range strings.FieldsSeq(wanted) {
			if i := slices.IndexFunc(names, func(name string) bool { return simplify(name) == word }); i >= 0 && i != except {
				return i
			}
		}
		return NoColumn
	}
	label = first(labelNames, NoColumn)
	id = first("id node vertex", label)
	for i := 0; id == NoColumn; i++ {
		if i != label && (i >= len(names) || names[i] != "") {
			id = i
		}
	}
	switch {
	case label != NoColumn:
		return id, label
	case id+1 == len(names) && id > 0:
		return id, id - 1
	}
	return id, id + 1
}

// LabelHeading finds the heading of a table of vertex labels. It does not trust a
// row such as "alice,person" to be a header.
func LabelHeading(t Table) Heading {
	s := headerSearch{Table: t}
	for i, r := range t.Rows[:s.candidates()] {
		idColumn, labelColumn := LabelColumns(r.Cells)
		id, label := r.Cell(idColumn), r.Cell(labelColumn)
		named := isOneOf(simplify(label), labelNames) || simplify(id) == "id"
		if label != "" && named && !cell.IsNumeric(id) && !Occurs(label, t.Rows[i+1:], labelColumn) && s.areTitles(i) {
			return s.at(i, false).withRowNumbers()
		}
	}
	if h, ok := s.contrastingRow(); ok && !Occurs(h.Header.Cells[1], h.Body, 1) {
		return h.withRowNumbers()
	}
	if h, ok := s.namedComment(); ok {
		return h
	}
	return Heading{Body: t.Rows}
}

// withRowNumbers gives an empty name to the row numbers that R writes in quotes.
func (h Heading) withRowNumbers() Heading {
	if len(h.Names)+1 == UsualWidth(h.Body) && isIndex(h.Body) && h.Body[0].Text[0] == '"' {
		h.Names = slices.Insert(slices.Clone(h.Names), 0, "")
	}
	return h
}
