// Package workbook reads the sheets of an Excel workbook (.xlsx) as rows of text. Only
// the strings that the cells share are held in memory.
package workbook

import (
	"io"
	"path"
	"strings"

	"github.com/gmotif/gmotif/internal/ingest/reader/limit"
	"github.com/gmotif/gmotif/internal/ingest/reader/source"
	"github.com/gmotif/gmotif/internal/ingest/reader/xmlwalk"
)

// MainPart is the member that makes a zip archive a workbook.
const MainPart = "xl/workbook.xml"

// An Opener opens a member of the archive.
type Opener func(name string) (io.Reader, error)

// A Workbook is an open workbook.
type Workbook struct {
	Sheets []Sheet // without charts

	open   Opener
	budget *limit.Budget

	strings    []byte
	stringEnds []int  // string i is strings[stringEnds[i]:stringEnds[i+1]]
	isDate     []bool // by the number of a cell's style
	since1904  bool   // dates count from 1904, as on old Macs
}

// A Sheet is a sheet of a workbook.
type Sheet struct {
	Name   string
	Hidden bool
	part   string
}

// Open reads the list of sheets, the shared strings and the styles.
func Open(open Opener, budget *limit.Budget) (*Workbook, error) {
	b := &Workbook{open: open, budget: budget, stringEnds: []int{0}}
	sheetParts := map[string]string{} // by the id of the relationship
	var stringsPart, stylesPart string
	err := b.readPart("xl/_rels/workbook.xml.rels", func(w *xmlwalk.Walker, e xmlwalk.Element) error {
		part, absolute := strings.CutPrefix(e.Get("Target"), "/")
		if !absolute {
			part = path.Join("xl", part)
		}
		switch path.Base(e.Get("Type")) {
		case "worksheet":
			sheetParts[e.Get("Id")] = part
		case "sharedStrings":
			stringsPart = part
		case "styles":
			stylesPart = part
		}
		if err := b.take(limit.EntryBytes + len(part) + len(e.Get("Id"))); err != nil {
			return err
		}
		return w.Skip(e)
	})
	if err == nil {
		err = b.readSheetList(sheetParts)
	}
	if err == nil && stringsPart != "" {
		err = b.readPart(stringsPart, b.readSharedString)
	}
	if err == nil && stylesPart != "" {
		err = b.readStyles(stylesPart)
	}
	return b, err
}

func (b *Workbook) take(bytes int) error {
	if err := b.budget.Take(int64(bytes), "the strings of the workbook"); err != nil {
		return source.Faultf(0, "%v", err)
	}
	return nil
}

// readPart calls visit for each child of the root of a member.
func (b *Workbook) readPart(name string, visit func(*xmlwalk.Walker, xmlwalk.Element) error) error {
	content, err := b.open(name)
	if err != nil {
		return err
	}
	w := xmlwalk.New(content)
	return w.Children(func(xmlwalk.Element) error {
		return w.Children(func(e xmlwalk.Element) error { return visit(w, e) })
	})
}

func (b *Workbook) readSheetList(parts map[string]string) error {
	return b.readPart(MainPart, func(w *xmlwalk.Walker, e xmlwalk.Element) error {
		if e.Is("workbookPr") {
			b.since1904 = isTrue(e.Get("date1904"))
		}
		if !e.Is("sheets") {
			return w.Skip(e)
		}
		return w.Children(func(sheet xmlwalk.Element) error {
			if part, ok := parts[sheet.GetForeign("id")]; ok {
				delete(parts, sheet.GetForeign("id"))
				b.Sheets = append(b.Sheets, Sheet{sheet.Get("name"), strings.HasSuffix(strings.ToLower(sheet.Get("state")), "hidden"), part})
			}
			if err := b.take(len(sheet.Get("name"))); err != nil {
				return err
			}
			return w.Skip(sheet)
		})
	})
}

func isTrue(text string) bool { return text == "1" || text == "true" }

func (b *Workbook) readSharedString(w *xmlwalk.Walker, e xmlwalk.Element) error {
	if !e.Is("si") {
		return w.Skip(e)
	}
	text, err := appendString(w, nil)
	if err != nil {
		return err
	}
	b.strings = append(b.strings, text...)
	b.stringEnds = append(b.stringEnds, len(b.strings))
	return b.take(2 * (len(text) + 8)) // a slice that grows has up to twice its length
}

// appendString reads a string, which may consist of runs in different fonts. It leaves
// out the guides to pronunciation that Japanese text has.
func appendString(w *xmlwalk.Walker, text []byte) ([]byte, error) {
	var visit xmlwalk.Visitor
	visit = func(e xmlwalk.Element) (err error) {
		switch {
		case e.Is("t"):
			text, err = w.AppendText(text)
			return err
		case e.Is("r"):
			return w.Children(visit)
		}
		return w.Skip(e)
	}
	err := w.Children(visit)
	return text, err
}
