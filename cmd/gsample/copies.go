package main

import (
	"bytes"
	"fmt"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/gmotif/gmotif/cmd/internal/report"
	"github.com/gmotif/gmotif/internal/query"
	"github.com/gmotif/gmotif/internal/text/escape"
)

// copiesPerWrite bounds the memory for the text of copies.
const copiesPerWrite = 4096

// A printer writes copies, one a line.
type printer struct {
	*run
	width int
	json  bool
	ids   query.IDs
	text  []byte
	keep  int        // how many to keep for the page
	kept  [][]string // the first ones
}

func (r *run) newPrinter(width int) *printer {
	p := &printer{run: r, width: width, json: r.Bool("json")}
	if r.IsSet("html") {
		p.keep = report.MaxCopies
	}
	return p
}

func (p *printer) emit(copies []uint32) error {
	for len(copies) > 0 {
		n := min(len(copies), copiesPerWrite*p.width)
		if err := p.ids.Load(p.graph, copies[:n]); err != nil {
			return err
		}
		if err := p.print(&p.ids); err != nil {
			return err
		}
		copies = copies[n:]
	}
	return nil
}

func (p *printer) print(ids *query.IDs) error {
	text := p.text[:0]
	for first := 0; first < ids.Len(); first += p.width {
		if len(p.kept) < p.keep {
			p.kept = append(p.kept, ids.Strings(first, first+p.width))
		}
		if p.json {
			text = append(text, '[')
		}
		for i := first; i < first+p.width; i++ {
			if p.json {
				text = append(appendJSONID(text, ids.At(i)), ',')
			} else {
				text = append(escape.Append(text, ids.At(i)), '\t')
			}
		}
		if text = text[:len(text)-1]; p.json {
			text = append(text, ']')
		}
		text = append(text, '\n')
	}
	p.text = text
	p.progress.Clear()
	_, err := p.App.Writer.Write(text)
	return err
}

// appendJSONID appends an id as a JSON string that decodes to the id. JSON cannot
// hold bytes that are not UTF-8, so such an id has the notation of package escape,
// as does one that could be taken for it.
func appendJSONID(dst, id []byte) []byte {
	if !utf8.Valid(id) || bytes.HasPrefix(id, []byte("$'")) && bytes.HasSuffix(id, []byte("'")) {
		id = escape.Append(nil, id)
	}
	dst = append(dst, '"')
	for len(id) > 0 {
		r, size := utf8.DecodeRune(id)
		if r == '"' || r == '\\' {
			dst = append(dst, '\\')
		}
		dst, id = appendJSONRune(dst, r), id[size:]
	}
	return append(dst, '"')
}

// appendJSONRune appends r, escaped if it could drive a terminal or end a line.
func appendJSONRune(dst []byte, r rune) []byte {
	if ' ' <= r && r <= '~' {
		return append(dst, byte(r))
	}
	var plain, printed [16]byte
	if text := utf8.AppendRune(plain[:0], r); len(escape.Append(printed[:0], text)) == len(text) {
		return append(dst, text...)
	}
	for _, unit := range utf16.AppendRune(nil, r) {
		dst = fmt.Appendf(dst, `\u%04x`, unit)
	}
	return dst
}
