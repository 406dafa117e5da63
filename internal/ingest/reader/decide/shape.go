package decide

import (
	"fmt"
	"slices"
	"strings"

	"github.com/gmotif/gmotif/internal/ingest/reader/cell"
)

// CheckShape returns a *Doubt if the rows of a table with no header are not one edge
// each: if they are lists of neighbours, or two long rows of sources and targets.
func CheckShape(t Table, body []Row) error {
	switch {
	case looksLikeNeighbours(body):
		d := &Doubt{Cause: "the rows differ in length, as lists of neighbours do"}
		if t.Delimiter != 0 {
			d.Readings = []Candidate{ByLists("--format adjlist", "a vertex and its neighbours", body, 0), ByColumns(nil, body, 0, 1)}
		} else {
			d.Cause += "; save the sheet as CSV and use --format adjlist, or use --columns 1,2 for one edge a row"
		}
		return d
	case t.Complete && len(body) == 1 && len(body[0].Cells) > 4 && All(body[0].Cells[1:], CouldBeName):
		return &Doubt{Cause: "the one row looks like a header with no rows below it; use --columns if it is an edge"}
	case t.Complete && looksTransposed(body):
		return &Doubt{Cause: "the two long rows look like a row of sources and a row of targets; " +
			"save the transposed table, with one edge a row, or save the array with numpy.save"}
	}
	return nil
}

// looksLikeNeighbours reports whether each row is a vertex of its own followed
// by a varying number of others.
func looksLikeNeighbours(body []Row) bool {
	if len(body) < 2 {
		return false
	}
	heads, seconds, widths := values(body, 0), values(body, 1), map[int]bool{}
	listed, known := 0, 0
	for _, r := range body {
		cells := r.Cells[:cell.FilledWidth(r.Cells)]
		if slices.ContainsFunc(cells, func(text string) bool { return cell.IsInteger(text) != cell.IsInteger(cells[0]) }) {
			return false
		}
		widths[len(cells)] = true
		extra := cells[min(2, len(cells)):]
		listed, known = listed+len(extra), known+Count(extra, func(text string) bool { return heads[text] || seconds[text] })
	}
	if cell.IsInteger(body[0].Cell(0)) { // two widths could be edges of which some have a weight
		return 10*len(heads) >= 9*len(body) && len(widths) > 2
	}
	return len(heads) == len(body) && (len(widths) > 3 || known > 1 && 2*known > listed && len(widths) > 1)
}

// looksTransposed reports whether there are two rows of five or more ids of a kind.
func looksTransposed(body []Row) bool {
	const long = 5
	if len(body) != 2 || len(body[0].Cells) < long || len(body[0].Cells) != len(body[1].Cells) {
		return false
	}
	first, _ := kindOf(body[0].Cells[0])
	return All(slices.Concat(body[0].Cells, body[1].Cells), func(text string) bool {
		k, _ := kindOf(text)
		return k == first
	})
}

// LookLikeEnds reports whether the two cells of the rows are ids from one set, rather than
// the two words of a name.
func LookLikeEnds(rows []Row) bool {
	l := newLink(newColumn(0, "", rows), newColumn(1, "", rows))
	numbered := func(r Row) bool { return hasDigit(r.Cell(0)) && hasDigit(r.Cell(1)) }
	return l.a.kind == l.b.kind && (l.overlap() >= wellShared || l.containment() >= 0.5 || len(rows) >= fewRows && All(rows, numbered))
}

// AreTriples reports whether the rows start with a subject, a type and an object.
func AreTriples(rows []Row) bool {
	ends, err := FindEnds(Question{Heading: Heading{Body: rows}, Label: NoColumn})
	return err == nil && ends.Src == 0 && ends.Dst == 2 && !Most(rows, func(r Row) bool { return cell.IsNumeric(r.Cell(1)) })
}

// AreFurtherTargets reports whether the cells after the third in rows of SIF could
// be targets too, rather than references, scores or other columns of a table.
func AreFurtherTargets(rows []Row) bool {
	ids := values(rows, 0)
	for target := range values(rows, 2) {
		ids[target] = true
	}
	long, further, known, measures := 0, 0, 0, 0
	for _, r := range rows {
		if len(r.Cells) <= 3 {
			continue
		}
		long++
		for _, text := range r.Cells[3:] {
			k, _ := kindOf(text)
			third, _ := kindOf(r.Cells[2])
			further++
			if k != third {
				measures++
			} else if ids[text] {
				known++
			}
		}
	}
	width := UsualWidth(rows)
	even := len(rows) > 2 && width > 3 && NearlyAll(rows, func(r Row) bool { return len(r.Cells) == width || len(r.Cells) == 1 })
	return 2*measures <= further && !(even && 4*known < further)
}

// checkNearMatrix refuses a table that FindMatrix turned down for some text in it, and that
// is no list of edges either: its header repeats one of its columns, or most of its cells,
// those in the first columns too, are 0.
func (s *search) checkNearMatrix() error {
	const wide = 5
	if len(s.columns) < wide || len(s.Body) < 3 {
		return nil
	}
	repeats := func(c *column) bool {
		named := Count(s.Names, func(name string) bool { return c.counts[strings.ToLower(name)] > 0 })
		return c.kind == word && 2*named > min(len(s.Names), len(s.Body)) && named > 2
	}
	hasZeros := func(c *column) bool {
		return c.kind != word && 10*(c.counts["0"]+len(s.Body)-c.filled) >= 3*len(s.Body)
	}
	lead := slices.DeleteFunc(slices.Clone(s.columns[:3]), func(c *column) bool { return c.index == 0 && c.kind == word && c.isUnique() })
	sparse := All(lead[:2], hasZeros) && lead[0].filled > 0 && Most(s.columns, hasZeros) && !NamesEnds(s.Names)
	if !sparse && !slices.ContainsFunc(s.columns, repeats) {
		return nil
	}
	cause := "this looks like a matrix, but "
	for _, r := range s.Body {
		if i := slices.IndexFunc(r.Cells[1:], func(text string) bool { return !isEntry(text) }); i >= 0 || !isEntry(r.Cells[0]) && s.columns[0].kind != word {
			return &Doubt{Cause: cause + fmt.Sprintf("line %d has %s among its numbers; save it with at most one row and one first column of names",
				r.Line, quote(r.Cells[i+1]))}
		}
	}
	return &Doubt{Cause: cause + "its rows are uneven or their names recur; correct them, or give --columns if it has one edge a row"}
}
