package decide

import (
	"slices"
	"strconv"
	"strings"

	"github.com/gmotif/gmotif/internal/ingest/reader/cell"
)

// A HeaderMode says whether the first row of a table names its columns.
type HeaderMode int

// The header modes.
const (
	HeaderAuto HeaderMode = iota // decide from the content
	HeaderYes
	HeaderNo
)

// A Heading divides a Table into what stands above the data, and the data.
type Heading struct {
	Titles  []Row
	Header  *Row     // nil if there is none
	Names   []string // of the columns
	Guessed bool     // the header might also be an edge
	Body    []Row
	Index   []int // the columns that were the index of a data frame, if that is known
}

// A headerSearch finds the heading of a table.
type headerSearch struct {
	Table
	mode   HeaderMode
	wanted []string // names that the options give to columns
}

// FindHeading finds the header and the titles. A row that has all the wanted names
// is the header. If there is none, the result still tells what names there are.
func FindHeading(t Table, mode HeaderMode, wanted []string) Heading {
	if mode == HeaderNo {
		return Heading{Body: t.Rows}
	}
	s := headerSearch{t, mode, wanted}
	for _, find := range []func() (Heading, bool){s.namedRow, s.namedComment, s.forcedRow, s.countingRow, s.contrastingRow, s.unlikeRow} {
		if h, ok := find(); ok {
			return h
		}
	}
	if len(wanted) > 0 {
		return FindHeading(t, mode, nil)
	}
	return s.titlesOnly()
}

// at returns the heading whose header is row i.
func (s headerSearch) at(i int, guessed bool) Heading {
	h := Heading{Titles: s.Rows[:i], Header: &s.Rows[i], Names: s.Rows[i].Cells, Guessed: guessed, Body: s.Rows[i+1:]}
	if s.Delimiter != 0 && cell.IsMark(h.Header.Text[0]) {
		h.Names = unmark(*h.Header, UsualWidth(s.Rows))
	}
	// Between blanks, names of two words leave it open which column has which.
	if s.Delimiter == ' ' && len(s.wanted) == 0 && All(h.Body, func(r Row) bool { return len(r.Cells) < len(h.Names) }) {
		h.Names = nil
	}
	return h
}

// candidates returns the number of rows that could be the header: nothing below
// a row that starts with two integers is.
func (s headerSearch) candidates() int {
	n := min(len(s.Rows), MaxTitles+1)
	if i := slices.IndexFunc(s.Rows[:n], Row.StartsWithIntegers); i >= 0 {
		return i
	}
	return n
}

// namedRow finds a row with the wanted names, or with usual ones.
func (s headerSearch) namedRow() (Heading, bool) {
	for i, r := range s.Rows[:s.candidates()] {
		hasSource := slices.ContainsFunc(r.Cells, func(name string) bool { return simplify(name) == "source" })
		switch certainty := s.judge(r.Cells, s.Rows[i+1:]); {
		case certainty == sure && (s.areTitles(i) || len(s.wanted) > 0 || hasSource):
			return s.at(i, false), true
		case certainty == likely && s.areTitles(i):
			return s.at(i, !contrasts(r.Cells, s.Rows[i+1:]) && len(findNamedPairs(r.Cells)) < 2), true
		}
	}
	return Heading{}, false
}

// areTitles reports whether the rows above row i differ from data: each has
// another number of cells than row i or is set off by a blank line, or else the
// data are integers and they are not.
func (s headerSearch) areTitles(i int) bool {
	if i == 0 {
		return true
	}
	body := s.Rows[i+1:]
	overIntegers := len(body) > 2 && NearlyAll(body, Row.StartsWithIntegers)
	setOff := s.Rows[i].Line > s.Rows[i-1].Last+1
	return All(s.Rows[:i], func(r Row) bool {
		differs := r.filled() != s.Rows[i].filled() || setOff || overIntegers
		return differs && !Occurs(r.firstFilled(), s.Rows[i:], 0, 1)
	})
}

// namedComment finds names in the comment just above the data, as in SNAP's
// "# FromNodeId ToNodeId". Titles may stand above that comment.
func (s headerSearch) namedComment() (Heading, bool) {
	for first := range min(len(s.Rows), MaxTitles) + 1 {
		titles, body := s.Rows[:first], s.Rows[first:]
		above := Count(s.Marked, func(r Row) bool { return len(body) == 0 || r.Line < body[0].Line })
		if above == 0 || first > 0 && (len(body) == 0 || s.Marked[above-1].Line < titles[first-1].Line) {
			continue
		}
		r, width := &s.Marked[above-1], UsualWidth(body)
		names := unmark(*r, width)
		isData := func(title Row) bool { return title.StartsWithIntegers() || Occurs(title.Cell(0), body, 0, 1) }
		if len(names) != width || slices.ContainsFunc(names, func(name string) bool { return name != "" && cell.IsMark(name[0]) }) ||
			slices.ContainsFunc(titles, isData) {
			continue
		}
		certainty := s.judge(names, body)
		prose := cell.IsProse(r.Text, s.Delimiter)
		if certainty == unknown && first == 0 && !prose && (s.mode == HeaderYes || s.Delimiter != ' ' && len(s.wanted) == 0 && width > 2 && contrasts(names, body)) {
			certainty = likely
		}
		if other, found := s.contrastingRow(); certainty == sure || certainty == likely && (!found || other.Header.Line < r.Line) {
			return Heading{Titles: titles, Header: r, Names: names, Body: body}, true
		}
	}
	return Heading{}, false
}

func unmark(r Row, width int) []string {
	names := slices.Clone(r.Cells)
	names[0] = strings.TrimLeft(names[0], "#% ")
	if names[0] == "" && len(names) > width {
		return names[1:]
	}
	return names
}

// forcedRow obeys HeaderYes: the header is the first row that is no title.
func (s headerSearch) forcedRow() (Heading, bool) {
	if s.mode != HeaderYes || len(s.Rows) == 0 {
		return Heading{}, false
	}
	if h, ok := s.contrastingRow(); ok {
		h.Guessed = false
		return h, true
	}
	for i, r := range s.Rows[:s.candidates()] {
		if r.filled() > 1 && (s.Delimiter != ' ' || len(r.Cells) <= UsualWidth(s.Rows)) {
			return s.at(i, false), true
		}
	}
	return s.at(0, false), true
}

// titlesOnly finds lines of prose, or of a single size, above rows of integers.
func (s headerSearch) titlesOnly() Heading {
	n := s.candidates()
	titles, body := s.Rows[:n], s.Rows[n:]
	isTitle := func(r Row) bool {
		if size, err := strconv.ParseUint(r.Cell(0), 10, 63); err == nil && r.filled() == 1 {
			return size >= uint64(len(body)) || float64(size) >= max(newColumn(0, "", body).greatest, newColumn(1, "", body).greatest)
		}
		return !cell.IsNumeric(r.Cell(0)) && r.filled() != UsualWidth(body) && !Occurs(r.Cell(0), body, 0, 1)
	}
	if NearlyAll(body, Row.StartsWithIntegers) && All(titles, isTitle) {
		return Heading{Titles: titles, Body: body}
	}
	return Heading{Body: s.Rows}
}

// Last returns the last row above the data, or nil.
func (h Heading) Last() *Row {
	if h.Header == nil && len(h.Titles) > 0 {
		return &h.Titles[len(h.Titles)-1]
	}
	return h.Header
}

// LastLine returns the number of lines above the data.
func (h Heading) LastLine() int64 {
	if last := h.Last(); last != nil {
		return last.Last
	}
	return 0
}
