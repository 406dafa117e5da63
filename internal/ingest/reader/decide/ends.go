package decide

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/gmotif/gmotif/internal/ingest/reader/cell"
)

// A Question asks which columns of a table are the ends of its edges.
type Question struct {
	Heading
	Complete bool // Body is all the rows
	Label    int  // the column of edge labels, which is no end, or NoColumn
}

// Ends is the answer to a Question.
type Ends struct {
	Src, Dst int    // equal if one cell holds both ends; see cell.SplitPair
	Note     string // why, if the user might expect other columns
}

// A search holds the evidence for a Question.
type search struct {
	Question
	columns    []*column
	candidates []*column // those that could hold ids
}

// FindEnds weighs the evidence from strong to weak: names that pair up, values that
// two columns share, and the place of the columns. Its error is a *Doubt.
func FindEnds(q Question) (Ends, error) {
	s := search{Question: q}
	if len(q.Body) > 2 { // a row of one cell is a bad line or a lone vertex, and no evidence
		if split := slices.DeleteFunc(slices.Clone(q.Body), func(r Row) bool { return len(r.Cells) == 1 }); 2*len(split) > len(q.Body) {
			s.Body = split
		}
	}
	for i := range min(max(UsualWidth(s.Body), len(q.Names), 1), maxColumns) {
		c := newColumn(i, Row{Cells: q.Names}.Cell(i), s.Body)
		s.columns = append(s.columns, c)
		if i != q.Label && c.couldHoldIDs(q.Names != nil) {
			s.candidates = append(s.candidates, c)
		}
	}
	if err := s.checkBrackets(); err != nil {
		return Ends{}, err
	}
	if err := s.checkNearMatrix(); err != nil {
		return Ends{}, err
	}
	if ends, found, err := s.byNames(); found {
		return ends, err
	}
	if len(q.Index) >= 2 && max(q.Index[0], q.Index[1]) < len(s.columns) { // as OSMnx and stack() leave the ends
		if l := newLink(s.columns[q.Index[0]], s.columns[q.Index[1]]); l.a.kind == l.b.kind && l.shared > 0 {
			return l.ends(""), nil
		}
	}
	if c := s.pairColumn(); c != nil {
		return Ends{c.index, c.index, fmt.Sprintf("each cell of %s was split into the two ends of an edge", c)}, nil
	}
	if len(s.candidates) < 2 {
		return s.withoutCandidates()
	}
	return s.byValues()
}

func (c *column) String() string {
	if c.name == "" {
		return fmt.Sprint("column ", c.index+1)
	}
	return fmt.Sprintf("column %d (%s)", c.index+1, quote(c.name))
}

func (l link) ends(note string) Ends { return Ends{l.a.index, l.b.index, note} }

// doubt returns the error that offers some links as readings.
func (s *search) doubt(cause string, links ...link) error {
	d := &Doubt{Cause: cause}
	if len(s.Names) > 4 { // the right pair may be none of those shown
		d.Cause += " (the columns are " + ListNames(s.Names) + ")"
	}
	const shown = 3
	for _, l := range links {
		c := ByColumns(s.Names, s.Body, l.a.index, l.b.index)
		if len(d.Readings) < shown && !slices.ContainsFunc(d.Readings, func(other Candidate) bool { return other.Flags == c.Flags }) {
			d.Readings = append(d.Readings, c)
		}
	}
	return d
}

// checkBrackets refuses tuples that the delimiter has cut, as "(8" and "4)".
func (s *search) checkBrackets() error {
	opens := func(r Row) bool {
		first := r.Cell(0)
		return len(r.Cells) > 1 && first != "" && (first[0] == '(' || first[0] == '[') &&
			!slices.ContainsFunc([]byte(first), func(c byte) bool { return c == ')' || c == ']' })
	}
	if !Most(s.Body, opens) {
		return nil
	}
	return &Doubt{Cause: fmt.Sprintf("the rows start with a tuple that the delimiter cuts apart, as in %s; "+
		"save the two ends as two columns, with a tab between them", quote(string(s.Body[0].Text)))}
}

// pairColumn returns the column whose every cell is a whole edge, or nil. If two
// columns of tuples differ, then the tuples are ids, as in a grid.
func (s *search) pairColumn() *column {
	var found *column
	for _, c := range s.columns {
		isPair := func(r Row) bool { return isPair(r.Cell(c.index)) }
		switch {
		case c.kind != word || !NearlyAll(s.Body, isPair):
		case found == nil:
			found = c
		case !slices.Equal(found.values, c.values):
			return nil
		}
	}
	if found == nil || len(s.columns) == 1 {
		return found
	}
	// Names such as "Smith (Jr) John" split too, but into halves with nothing in common.
	var halves []Row
	for _, r := range s.Body {
		src, dst, _ := cell.SplitPair([]byte(r.Cell(found.index)))
		halves = append(halves, Row{Cells: []string{string(src), string(dst)}})
	}
	if FindName(s.Names, "interaction") == NoColumn && newLink(newColumn(0, "", halves), newColumn(1, "", halves)).shared == 0 {
		return nil
	}
	return found
}

func isPair(text string) bool {
	_, _, ok := cell.SplitPair([]byte(text))
	return ok
}

// withoutCandidates handles a table in which fewer than two columns look like ids.
func (s *search) withoutCandidates() (Ends, error) {
	rest := slices.DeleteFunc(slices.Clone(s.columns), func(c *column) bool { return c.index == s.Label })
	if len(rest) < 2 { // the rows are bad lines, and the reader says so with their numbers
		ends := slices.DeleteFunc([]int{0, 1, 2}, func(i int) bool { return i == s.Label })
		return Ends{Src: ends[0], Dst: ends[1]}, nil
	}
	first := newLink(rest[0], rest[1])
	// The ids of arXiv look like fractions, and in a tiny table one odd cell sets a column's kind.
	const tiny = 4
	unnamed := !isAttributeName(first.a.name) && !isAttributeName(first.b.name)
	if first.a.kind == first.b.kind && (first.shared > 0 || !s.Complete && len(rest) == 2) && (unnamed || len(rest) == 2) ||
		s.Names == nil && len(s.Body) < tiny && first.b.kind != fraction {
		return first.ends(""), nil
	}
	cause := "no two columns look like the ends of edges, since they hold fractions, dates or nothing"
	if s.Names != nil {
		cause = "cannot tell the two ends among the columns " + ListNames(s.Names)
	}
	return Ends{}, &Doubt{Cause: cause + "; if the table does hold edges, choose their ends with --columns"}
}

// maxCandidates bounds the columns whose every pair is measured.
const maxCandidates = 24

// links measures the pairs of candidates, and returns those whose columns seem to
// draw on one set of ids, the strongest first.
func (s *search) links() []link {
	var found []link
	candidates := s.candidates[:min(len(s.candidates), maxCandidates)]
	for j, b := range candidates {
		for _, a := range candidates[:j] {
			if a.kind != b.kind || a.kind == word && !shareAValue(a, b) {
				continue
			}
			if l := newLink(a, b); l.joinsWords() || l.joinsNumbers() {
				found = append(found, l)
			}
		}
	}
	slices.SortStableFunc(found, func(a, b link) int {
		return cmp.Or(cmp.Compare(b.a.kind, a.a.kind), cmp.Compare(b.shared, a.shared)) // words first
	})
	return found
}

func shareAValue(a, b *column) bool {
	return slices.ContainsFunc(a.values, func(value string) bool { return b.counts[value] > 0 })
}
