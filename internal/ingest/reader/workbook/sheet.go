package workbook

import (
	"bytes"
	"strconv"

	"github.com/gmotif/gmotif/internal/ingest/reader/limit"
	"github.com/gmotif/gmotif/internal/ingest/reader/source"
	"github.com/gmotif/gmotif/internal/ingest/reader/xmlwalk"
)

// A sheetReader holds the current row of a sheet.
type sheetReader struct {
	*Workbook
	*xmlwalk.Walker
	row   int64
	cells [][]byte
	size  int // of the cells, in bytes
}

// Each calls visit with the number and the cells of each row that is not blank, and
// returns how many of those rows are hidden. A cell has no blanks around it. One whose
// formula failed or was never calculated is empty.
func (b *Workbook) Each(sheet Sheet, visit func(row int64, cells [][]byte) error) (hidden int64, err error) {
	r := sheetReader{Workbook: b}
	err = b.readPart(sheet.part, func(w *xmlwalk.Walker, e xmlwalk.Element) error {
		if !e.Is("sheetData") {
			return w.Skip(e)
		}
		r.Walker = w
		return w.Children(func(row xmlwalk.Element) error {
			r.row, r.cells, r.size = r.row+1, r.cells[:0], 0
			if number, err := strconv.ParseInt(row.Get("r"), 10, 64); err == nil && number > 0 {
				r.row = number
			}
			if err := w.Children(r.readCell); err != nil || r.size == 0 {
				return err
			}
			if isTrue(row.Get("hidden")) {
				hidden++
			}
			return visit(r.row, r.cells)
		})
	})
	return hidden, err
}

// columnOf returns the column, from 0, of a reference such as AB7, and -1 if it has none.
func columnOf(reference string) int {
	column := 0
	for i := 0; i < len(reference) && reference[i]-'A' < 26 && column <= limit.Columns; i++ {
		column = column*26 + int(reference[i]-'A') + 1
	}
	return column - 1
}

func (r *sheetReader) readCell(e xmlwalk.Element) error {
	if !e.Is("c") {
		return r.Skip(e)
	}
	var text []byte
	err := r.Children(func(child xmlwalk.Element) (err error) {
		switch {
		case child.Is("v"):
			text, err = r.Text()
		case child.Is("is"):
			text, err = appendString(r.Walker, nil)
		default:
			err = r.Skip(child)
		}
		return err
	})
	if err == nil && len(text) > 0 {
		text, err = r.interpret(e, text)
	}
	if err != nil {
		return err
	}
	column := columnOf(e.Get("r"))
	if column < 0 {
		column = len(r.cells)
	}
	text = bytes.TrimSpace(text)
	r.size += len(text)
	switch {
	case column >= limit.Columns:
		return source.Faultf(r.row, "%v", limit.ErrColumns)
	case r.size > limit.Line:
		return source.Faultf(r.row, "%v", limit.LineError(limit.Line))
	}
	for len(r.cells) <= column {
		r.cells = append(r.cells, nil)
	}
	r.cells[column] = text
	return nil
}

// interpret turns what a cell stores into what it means.
func (r *sheetReader) interpret(e xmlwalk.Element, stored []byte) ([]byte, error) {
	switch e.Get("t") {
	case "s":
		i, err := strconv.Atoi(string(stored))
		if err != nil || i < 0 || i >= len(r.stringEnds)-1 {
			return nil, source.Faultf(r.row, "a cell refers to a string that the workbook lacks; get a sound copy")
		}
		return r.strings[r.stringEnds[i]:r.stringEnds[i+1]], nil
	case "b":
		return strconv.AppendBool(nil, isTrue(string(stored))), nil
	case "e":
		return nil, nil
	case "", "n":
		const lastDay = 2958465 // of the year 9999
		number, err := strconv.ParseFloat(string(stored), 64)
		style, _ := strconv.Atoi(e.Get("s"))
		switch {
		case err != nil:
		case 0 <= style && style < len(r.isDate) && r.isDate[style] && 0 <= number && number <= lastDay:
			return r.appendDate(nil, number), nil
		case bytes.ContainsAny(stored, ".eE"):
			return strconv.AppendFloat(nil, number, 'f', -1, 64), nil
		}
	}
	return stored, nil
}
