package decide

import (
	"slices"
	"strconv"
	"strings"
)

// This file judges whether some words are the names of columns.

// A certainty says how surely some words are the names of columns.
type certainty int

const (
	unknown certainty = iota
	likely            // they might also be ids
	sure
)

// HasKnownHeader reports whether one of the first rows has the conventional names of
// the ends, above rows that are split too. That speaks for the table's delimiter.
func (t Table) HasKnownHeader() bool {
	s := headerSearch{Table: t}
	for i, r := range t.Rows[:min(len(t.Rows), MaxTitles)] {
		if body := t.Rows[i+1:]; s.judge(r.Cells, body) == sure {
			return 2*Count(body, func(r Row) bool { return len(r.Cells) > 1 }) >= len(body)
		}
	}
	return false
}

// judge says how surely some words name the columns of the body.
func (s headerSearch) judge(names []string, body []Row) certainty {
	if len(s.wanted) > 0 {
		if slices.ContainsFunc(s.wanted, func(name string) bool { return FindName(names, name) == NoColumn }) {
			return unknown
		}
		return sure
	}
	for _, p := range findNamedPairs(names) {
		// A vertex may be called "source", but then its edges do not all lead to "target".
		inProse := func(r Row) bool {
			return r.Cell(p.src) == names[p.src] && r.Cell(p.dst) == names[p.dst] && !slices.Equal(r.Cells, names)
		}
		switch {
		case !s.fitsRows(names, max(p.src, p.dst), body) || slices.ContainsFunc(body, inProse):
		case p.isConventional():
			return sure
		case p.soundsLikeNames() && s.areNew(names, body, p.src, p.dst):
			return likely
		}
	}
	usual := slices.DeleteFunc([]int{0, 1, 2, 3}, func(i int) bool { return i >= len(names) || !isUsualName(names[i]) })
	if len(usual) > 1 && s.areNew(names, body, usual[0], usual[1]) || isGeneric(names) && s.areNew(names, body, 0, 1) {
		return likely
	}
	return unknown
}

// soundsLikeNames tells gene1 and gene2 from BRCA1 and BRCA2, and u and v from the
// first edge of a graph whose vertices are letters.
func (p namedPair) soundsLikeNames() bool {
	switch {
	case p.stem == "":
		return p.standing > mutual || !p.isLetters && (p.standing == mutual || min(p.src, p.dst) == 0)
	case p.standing >= ordered:
		return true
	}
	return slices.ContainsFunc(strings.Fields(p.stem), isVertexNoun)
}

// isGeneric reports whether the names are those that a program makes up, such as
// V1, V2, V3.
func isGeneric(names []string) bool {
	if len(names) > 0 && names[0] == "" {
		names = names[1:]
	}
	for i, name := range names {
		words := splitWords(name)
		if len(words) != 2 || !isOneOf(words[0], genericWords) || words[1] != strconv.Itoa(i) && words[1] != strconv.Itoa(i+1) {
			return false
		}
	}
	return len(names) > 1
}

// fitsRows reports whether a column that a header names can be that of the rows.
// Between blanks, a name of two words would shift the ones after it.
func (s headerSearch) fitsRows(names []string, column int, body []Row) bool {
	width := UsualWidth(body)
	return column == 1 || width == 0 && s.Delimiter != ' ' || column < width && (s.Delimiter != ' ' || len(names) <= width)
}

// areNew reports whether neither the words in two columns, nor words like them,
// stand in those columns of the body. Otherwise they are ids and not names.
func (s headerSearch) areNew(names []string, body []Row, a, b int) bool {
	if len(body) == 0 {
		return s.Delimiter > ' ' || s.Delimiter == 0 || strings.HasPrefix(names[0], "#")
	}
	return !slices.ContainsFunc(body, func(r Row) bool {
		return !slices.Equal(r.Cells, names) && slices.ContainsFunc([]string{names[a], names[b]}, func(name string) bool {
			return name != "" && (isKin(r.Cell(a), name) || isKin(r.Cell(b), name))
		})
	})
}
