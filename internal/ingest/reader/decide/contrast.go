package decide

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/gmotif/gmotif/internal/ingest/reader/cell"
)

// This file finds a header whose names are unknown, by how it differs from the rows.

// countingRow finds the names 0, 1, 2 and so on that pandas gives to columns, where they
// cannot be an edge: some stands above words or fractions, or there are too many for chance.
func (s headerSearch) countingRow() (Heading, bool) {
	if len(s.Rows) < 3 || !CountsFromZero(s.Rows[0]) || s.Delimiter == ' ' {
		return Heading{}, false
	}
	width := len(s.Rows[0].Cells)
	for column := range width {
		if width > 4 || All(s.Rows[1:], func(r Row) bool { return r.Cell(column) != "" && !cell.IsInteger(r.Cell(column)) }) {
			return s.at(0, true), true
		}
	}
	return Heading{}, false
}

// CountsFromZero reports whether the cells of a row are 0, 1 and so on.
func CountsFromZero(r Row) bool {
	for i, text := range r.Cells {
		if text != strconv.Itoa(i) {
			return false
		}
	}
	return len(r.Cells) > 1
}

// contrastingRow finds a row of words above a column of numbers.
func (s headerSearch) contrastingRow() (Heading, bool) {
	for i, r := range s.Rows[:s.candidates()] {
		body := s.Rows[i+1:]
		width := UsualWidth(body)
		if r.filled() < 2 || len(body) == 0 || !s.areTitles(i) {
			continue
		}
		if r.Cells[0] == "" && len(r.Cells) == width && width > 2 && (isIndex(body) || r.filled() == width-1 && len(body) > 2 && len(values(body, 0)) == len(body)) { // as pandas writes
			return s.at(i, false), true
		}
		words := CouldBeName(r.Cells[1]) && !slices.ContainsFunc(r.Cells, cell.IsNumeric)
		fits := len(r.Cells) == width || len(r.Cells) < width && r.filled() == len(r.Cells)
		if words && fits && contrasts(r.Cells, body) && (slices.ContainsFunc(r.Cells[2:], isAttributeName) || aboveNumbers(r, body) > 2 || s.areNew(r.Cells, body, 0, 1)) {
			return s.at(i, true), true
		}
	}
	return Heading{}, false
}

// contrasts reports whether some name stands above numbers, dates or truth values.
// One number among the ids of a few rows is too little.
func contrasts(names []string, body []Row) bool {
	if len(body) == 0 || names[0] != "" && !CouldBeName(names[0]) {
		return false
	}
	if body[0].StartsWithIntegers() && Most(body, Row.StartsWithIntegers) {
		return true
	}
	for column, name := range names[:min(len(names), maxColumns)] {
		isValue := func(r Row) bool { return isMeasure(r.Cell(column)) }
		if !CouldBeName(name) || isMeasure(name) {
			continue
		}
		ids := column < 2 && len(body) > 2 && isValue(body[0]) && NearlyAll(body, isValue)
		// Weights have gaps and faults. A name just below shows that this is a title.
		below := body[0].Cell(column)
		if ids || column > 1 && Most(body, isValue) && (!CouldBeName(below) || hasDigit(below) || isMeasure(below)) {
			return true
		}
	}
	return false
}

// aboveNumbers counts the cells of a row that have only numbers below them.
func aboveNumbers(r Row, body []Row) (n int) {
	for column := range min(len(r.Cells), maxColumns) {
		if All(body, func(below Row) bool { return cell.IsNumeric(below.Cell(column)) }) {
			n++
		}
	}
	return n
}

func isMeasure(text string) bool {
	k, _ := kindOf(text)
	return cell.IsNumeric(text) || k == moment || k == truth
}

// isIndex reports whether the first column could be the index of a data frame, of
// which rows may have been dropped.
func isIndex(body []Row) bool {
	first := newColumn(0, "", body)
	return first.kind == integer && first.distinct() == len(body)
}

// unlikeRow finds a first row whose cells lack the form that the ids below all have:
// words above accession numbers, words in lower case above symbols in capitals, or a
// name above tuples.
func (s headerSearch) unlikeRow() (Heading, bool) {
	if len(s.Rows) < 2 {
		return Heading{}, false
	}
	first, body := s.Rows[0], s.Rows[1:]
	unlike := func(column int) bool {
		name := first.Cell(column)
		all := func(test func(string) bool) bool { return All(body, func(r Row) bool { return test(r.Cell(column)) }) }
		return CouldBeName(name) && !hasDigit(name) && (all(hasDigit) || hasLower(name) && all(func(id string) bool { return !hasLower(id) }))
	}
	tuples := len(first.Cells) == 1 && !isPair(first.Cells[0]) && All(body, func(r Row) bool { return len(r.Cells) == 1 && isPair(r.Cells[0]) })
	if tuples || len(body) >= fewRows && unlike(0) && unlike(1) && s.areNew(first.Cells, body, 0, 1) {
		return s.at(0, true), true
	}
	return Heading{}, false
}

// IsStranger reports whether the first row of a body has two words for ends that no
// other row has, so that it might be a header after all.
func IsStranger(body []Row, src, dst int) bool {
	return len(body) > 2 && All([]string{body[0].Cell(src), body[0].Cell(dst)}, func(id string) bool {
		return CouldBeName(id) && !strings.ContainsAny(id, "03456789") && !Occurs(id, body[1:], src, dst)
	})
}

func hasLower(text string) bool { return strings.ContainsFunc(text, unicode.IsLower) }
func hasDigit(text string) bool { return strings.ContainsFunc(text, unicode.IsDigit) }
