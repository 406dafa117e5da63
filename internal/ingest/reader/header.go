package reader

import (
	"slices"
	"strings"
)

// A heading divides the sample into what stands above the data and the data.
type heading struct {
	titles  []row
	header  *row     // nil if there is none
	names   []string // of the columns
	guessed bool     // the header might also be an edge
	body    []row
}

// A headerSearch finds the heading of a table.
type headerSearch struct {
	dialect
	mode   HeaderMode
	wanted []string // names that the options give to columns
}

func (s headerSearch) find() heading {
	if s.mode == HeaderNo {
		return heading{body: s.rows}
	}
	for _, find := range []func() (heading, bool){s.namedRow, s.namedComment, s.forcedRow, s.contrastingRow} {
		if h, ok := find(); ok {
			return h
		}
	}
	return s.titlesOnly()
}

// at returns the heading whose header is row i. R leaves out the name of its
// column of row numbers.
func (s headerSearch) at(i int, guessed bool) heading {
	h := heading{s.rows[:i], &s.rows[i], s.rows[i].cells, guessed, s.rows[i+1:]}
	if len(h.names)+1 == usualWidth(h.body) && isIndexed(h.body) && strings.HasPrefix(string(h.body[0].text), `"`) {
		h.names = append([]string{""}, h.names...)
	}
	if h.header.marked() {
		h.names = s.unmark(*h.header)
	}
	return h
}

// candidates returns the number of rows that could be the header: nothing below
// a row that starts with two integers is.
func (s headerSearch) candidates() int {
	n := min(len(s.rows), maxTitles+1)
	if i := slices.IndexFunc(s.rows[:n], row.startsWithIntegers); i >= 0 {
		return i
	}
	return n
}

// namedRow finds a row with the wanted names, or with usual ones.
func (s headerSearch) namedRow() (heading, bool) {
	for i, r := range s.rows[:s.candidates()] {
		switch certainty := s.judge(r, r.cells, s.rows[i+1:]); {
		case certainty == sure && (s.areTitles(i) || len(s.wanted) > 0 || slices.Contains(simplifyAll(r.cells), "source")):
			return s.at(i, false), true
		case certainty == likely && s.areTitles(i):
			return s.at(i, true), true
		}
	}
	return heading{}, false
}

// judge says how surely some words name the columns of the body.
func (s headerSearch) judge(r row, names []string, body []row) certainty {
	if len(s.wanted) > 0 {
		if slices.ContainsFunc(s.wanted, func(name string) bool { return findName(names, name) < 0 }) {
			return unknown
		}
		return sure
	}
	c, certainty := findPair(names)
	if certainty == unknown && len(names) > 1 && isUsualName(names[0]) && isUsualName(names[1]) {
		c, certainty = columns{0, 1, noColumn}, likely
	}
	r.cells = names
	switch {
	case certainty == unknown || !s.fitsRows(r, c, body):
		return unknown
	case certainty == likely && (len(body) == 0 && s.delimiter <= ' ' || recurs(names, body, c.src, c.dst)):
		return unknown
	}
	return certainty
}

// recurs reports whether the words in two columns, or words like them, stand in
// those columns of the body. Then they are ids and not names.
func recurs(names []string, body []row, a, b int) bool {
	return slices.ContainsFunc(body, func(r row) bool {
		return !slices.Equal(r.cells, names) && slices.ContainsFunc([]string{names[a], names[b]}, func(name string) bool {
			return name != "" && (isKin(r.cell(a), name) || isKin(r.cell(b), name))
		})
	})
}

// areTitles reports whether the rows above row i differ from data: each has
// another number of cells than row i or is set off by a blank line, or else the
// data are integers and they are not.
func (s headerSearch) areTitles(i int) bool {
	if i == 0 {
		return true
	}
	body := s.rows[i+1:]
	overIntegers := len(body) > 2 && nearlyAll(body, row.startsWithIntegers)
	setOff := s.rows[i].line > s.rows[i-1].last+1
	return all(s.rows[:i], func(r row) bool {
		differs := r.filled() != s.rows[i].filled() || setOff || overIntegers
		return differs && !occurs(r.cell(0), s.rows[i:], 0, 1)
	})
}

// namedComment finds names in the comment just above the data, as in SNAP's
// "# FromNodeId ToNodeId".
func (s headerSearch) namedComment() (heading, bool) {
	above := countFunc(s.marked, func(r row) bool { return len(s.rows) == 0 || r.line < s.rows[0].line })
	if above == 0 {
		return heading{}, false
	}
	r := &s.marked[above-1]
	names := s.unmark(*r)
	if len(names) != s.width || slices.ContainsFunc(names, func(name string) bool { return name != "" && isMark(name[0]) }) {
		return heading{}, false
	}
	certainty := s.judge(*r, names, s.rows)
	if certainty == unknown && (s.mode != HeaderYes || isProse(r.text, s.delimiter)) {
		return heading{}, false
	}
	if _, other := s.contrastingRow(); other && certainty != sure {
		return heading{}, false
	}
	return heading{header: r, names: names, body: s.rows}, true
}

func (s headerSearch) unmark(r row) []string {
	names := slices.Clone(r.cells)
	if names[0] = strings.TrimLeft(names[0], "#% "); names[0] == "" && len(names) > s.width {
		return names[1:]
	}
	return names
}

// forcedRow obeys HeaderYes: the header is the first row that is no title.
func (s headerSearch) forcedRow() (heading, bool) {
	if s.mode != HeaderYes || len(s.rows) == 0 {
		return heading{}, false
	}
	if h, ok := s.contrastingRow(); ok {
		h.guessed = false
		return h, true
	}
	for i, r := range s.rows[:s.candidates()] {
		if r.filled() > 1 && (s.delimiter != ' ' || len(r.cells) <= s.width) {
			return s.at(i, false), true
		}
	}
	return s.at(0, false), true
}

// contrastingRow finds a row of words above a column of numbers.
func (s headerSearch) contrastingRow() (heading, bool) {
	for i, r := range s.rows[:s.candidates()] {
		body := s.rows[i+1:]
		width := usualWidth(body)
		if r.filled() < 2 || len(body) == 0 || !s.areTitles(i) {
			continue
		}
		if r.cells[0] == "" && len(r.cells) == width && isIndexed(body) { // as pandas writes
			return s.at(i, false), true
		}
		words := couldBeName(r.cells[1]) && !slices.ContainsFunc(r.cells, isNumeric[string])
		fits := len(r.cells) == width || len(r.cells) < width && r.filled() == len(r.cells)
		if words && fits && contrasts(r, body) && (slices.ContainsFunc(r.cells[2:], isAttributeName) || !recurs(r.cells, body, 0, 1)) {
			return s.at(i, true), true
		}
	}
	return heading{}, false
}

// contrasts reports whether some name stands above numbers. One number among
// the ids of a few rows is too little.
func contrasts(header row, body []row) bool {
	if header.cells[0] != "" && !couldBeName(header.cells[0]) {
		return false
	}
	if body[0].startsWithIntegers() && most(body, row.startsWithIntegers) {
		return true
	}
	for column, name := range header.cells {
		isNumber := func(r row) bool { return isNumeric(r.cell(column)) }
		ids := column < 2 && len(body) > 2 && isNumber(body[0]) && nearlyAll(body, isNumber)
		// Weights have gaps and faults. A name just below shows that this is a title.
		below := body[0].cell(column)
		weights := column > 1 && most(body, isNumber) && (!couldBeName(below) || strings.ContainsAny(below, "0123456789"))
		if couldBeName(name) && (ids || weights) {
			return true
		}
	}
	return false
}

// isIndexed reports whether the first of three or more columns numbers the rows.
func isIndexed(body []row) bool {
	first, _ := parseCount([]byte(body[0].cell(0)))
	for i, r := range body {
		if n, ok := parseCount([]byte(r.cell(0))); !ok || n != first+uint64(i) {
			return false
		}
	}
	return first <= 1 && usualWidth(body) > 2
}

// titlesOnly finds lines of prose, or of a single size, above rows of integers.
func (s headerSearch) titlesOnly() heading {
	n := s.candidates()
	titles, body := s.rows[:n], s.rows[n:]
	isTitle := func(r row) bool {
		if size, ok := parseCount(r.text); ok {
			return size >= uint64(len(body)) || size >= largestID(body)
		}
		return !isNumeric(r.cell(0)) && r.filled() != usualWidth(body) && !occurs(r.cell(0), body, 0, 1)
	}
	if all(titles, isTitle) && nearlyAll(body, row.startsWithIntegers) {
		return heading{titles: titles, body: body}
	}
	return heading{body: s.rows}
}

func largestID(rows []row) (largest uint64) {
	for _, r := range rows {
		u, _ := parseCount([]byte(r.cell(0)))
		v, _ := parseCount([]byte(r.cell(1)))
		largest = max(largest, u, v)
	}
	return largest
}

// end returns the offset and the number of lines where the heading ends.
func (h heading) end(d dialect) (int, int64) {
	switch {
	case h.header != nil:
		return h.header.end, h.header.last
	case len(h.titles) > 0:
		last := h.titles[len(h.titles)-1]
		return last.end, last.last
	}
	return d.start, d.line
}
