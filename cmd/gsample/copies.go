package main

import (
	"bytes"
	"fmt"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/gmotif/gmotif/cmd/internal/report"
	"github.com/gmotif/gmotif/internal/text/escape"
	"github.com/gmotif/gmotif/samplers"
)

// A printer writes copies, one a line.
type printer struct {
	*run
	json bool
	text []byte
	keep int        // how many to keep for the page
	kept [][]string // the first ones
}

func (r *run) newPrinter() *printer {
	p := &printer{run: r, json: r.Bool("json")}
	if r.isSet("html") {
		p.keep = report.MaxCopies
	}
	return p
}

func (p *printer) print(copies *samplers.Batch) error {
	text := p.text[:0]
	for i := range copies.Len() {
		if len(p.kept) < p.keep {
			p.kept = append(p.kept, copies.Copy(i).IDs)
		}
		if p.json {
			text = append(text, '[')
		}
		for j := range copies.Width() {
			if p.json {
				text = append(appendJSONID(text, copies.ID(i, j)), ',')
			} else {
				text = append(escape.Append(text, copies.ID(i, j)), '\t')
			}
		}
		text = text[:len(text)-1] // the last separator
		if p.json {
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
