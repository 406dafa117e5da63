package reader

import (
	"slices"
	"strings"

	"github.com/gmotif/gmotif/internal/ingest/reader/decide"
	"github.com/gmotif/gmotif/internal/ingest/reader/pattern"
	"github.com/gmotif/gmotif/internal/ingest/reader/workbook"
)

func (in *input) isWorkbook() bool {
	return in.file.Package != nil && slices.Contains(in.file.Package.Names, workbook.MainPart)
}

func (in *input) readWorkbook() error {
	return in.withSheet(func(g grid) error { return in.readGrid(g, nil) })
}

// withSheet calls read with the chosen sheet of a workbook.
func (in *input) withSheet(read func(grid) error) error {
	held := in.budget.Used()
	book, err := workbook.Open(in.file.Package.Open, &in.budget)
	if err != nil {
		return in.placeFault(err)
	}
	sheet, err := in.chooseSheet(book)
	if err != nil {
		return in.placeFault(err)
	}
	in.report.Format += ", sheet " + quote(sheet.Name)
	var hidden int64
	err = read(grid{firstID: 1, each: func(_ []int, visit rowVisitor) (err error) {
		hidden, err = book.Each(sheet, visit)
		return in.placeFault(err)
	}})
	if hidden > 0 {
		in.notef("%s that the sheet hides, as a filter does, counted like the others; use --where to choose rows", plural(hidden, "row"))
	}
	_ = in.hold(held-in.budget.Used(), "") // giving back cannot fail
	return err
}

var (
	edgeSheet  = pattern.Lazy(`(?i)^(edges?|edge[ _-]?list|links|ties)$`)
	otherSheet = pattern.Lazy(`(?i)^(nodes?|node[ _-]?list|vertices|read ?me|notes?|legend|about|info|description|meta ?data|licen[cs]e|citation)$`)
)

// chooseSheet follows --sheet. Without it, there must be one sheet that can hold the edges:
// visible, not empty, and not named as something else, or else named as edges.
func (in *input) chooseSheet(book *workbook.Workbook) (workbook.Sheet, error) {
	var names []string
	for _, s := range book.Sheets {
		names = append(names, s.Name)
	}
	if in.Sheet != "" {
		if i := decide.FindName(names, in.Sheet); i != decide.NoColumn {
			return book.Sheets[i], nil
		}
		return workbook.Sheet{}, in.usagef("no sheet %s: the sheets are %s", quote(in.Sheet), decide.ListNames(names))
	}
	var filled []workbook.Sheet
	var choices []decide.Candidate
	for _, s := range book.Sheets {
		var first string
		_, err := book.Each(s, func(_ int64, cells [][]byte) error {
			first = strings.Join(strings.Fields(strings.Join(toStrings(cells), " ")), " ")
			return errEnough
		})
		if err != nil && err != errEnough {
			return s, err
		}
		if err == errEnough && !s.Hidden {
			filled, choices = append(filled, s), append(choices, decide.Candidate{Flags: "--sheet " + quote(s.Name), Meaning: "starts with " + quote(first)})
		}
	}
	chosen := slices.DeleteFunc(slices.Clone(filled), func(s workbook.Sheet) bool { return !edgeSheet().MatchString(s.Name) })
	if len(chosen) == 0 {
		chosen = slices.DeleteFunc(slices.Clone(filled), func(s workbook.Sheet) bool { return len(filled) > 1 && otherSheet().MatchString(s.Name) })
	}
	switch {
	case len(filled) == 0:
		return workbook.Sheet{}, in.faultf(0, "no visible sheet has any cells; the sheets are [%s]", decide.ListNames(names))
	case len(chosen) != 1:
		const shown = 20
		return workbook.Sheet{}, in.doubt(&decide.Doubt{Cause: "the workbook has " + plural(len(filled), "sheet"), Readings: choices[:min(len(choices), shown)]})
	case len(filled) > 1:
		in.notef("of the sheets %s, only %s was read; use --sheet for another", decide.ListNames(names), quote(chosen[0].Name))
	}
	return chosen[0], nil
}
