// Package escape prints ids and labels so that they cannot break a
// tab-separated row or drive a terminal.
//
// Nearly every id is printed as it is. One that holds a control character, a
// line separator, an override of the writing direction or a byte that is not
// UTF-8 is printed in the shell's notation $'a\tb'. So is one that could be
// taken for that notation, which keeps distinct ids distinct.
package escape

import (
	"bytes"
	"strconv"
	"unicode/utf8"
)

const (
	opening = "$'"
	closing = "'"

	// The bytes of plain are written as a backslash and the matching letter.
	plain   = "\t\n\r\\'"
	letters = `tnr\'`

	hexDigits = "0123456789abcdef"

	// maxQuoted is the number of bytes that Quote shows.
	maxQuoted = 60
)

// Append appends the printed form of id to dst.
func Append(dst, id []byte) []byte {
	if !needsEscape(id) {
		return append(dst, id...)
	}
	dst = append(dst, opening...)
	for len(id) > 0 {
		size, safe := nextRune(id)
		switch i := bytes.IndexByte([]byte(plain), id[0]); {
		case i >= 0:
			dst = append(dst, '\\', letters[i])
		case safe:
			dst = append(dst, id[:size]...)
		default:
			for _, c := range id[:size] {
				dst = append(dst, '\\', 'x', hexDigits[c>>4], hexDigits[c&15])
			}
		}
		id = id[size:]
	}
	return append(dst, closing...)
}

// String returns the printed form of id.
func String(id string) string { return string(Append(nil, []byte(id))) }

// Quote returns a piece of input for use in a message: escaped, in quotes, and
// cut short if it is long.
func Quote(text []byte) string {
	more := ""
	if len(text) > maxQuoted {
		n := maxQuoted
		for n > maxQuoted-utf8.UTFMax && !utf8.RuneStart(text[n]) {
			n--
		}
		text, more = text[:n], "..."
	}
	if needsEscape(text) {
		return string(Append(nil, text)) + more
	}
	return `"` + string(text) + `"` + more
}

// Undo returns the id that Append prints as text. Text that Append does not
// make by escaping is returned as it is.
func Undo(text []byte) []byte {
	if !looksEscaped(text) {
		return text
	}
	var id []byte
	for rest := string(text[len(opening) : len(text)-len(closing)]); rest != ""; {
		if rest[0] != '\\' {
			id, rest = append(id, rest[0]), rest[1:]
			continue
		}
		c, _, tail, err := strconv.UnquoteChar(rest, '\'')
		if err != nil {
			return text
		}
		id, rest = append(id, byte(c)), tail
	}
	if !bytes.Equal(Append(nil, id), text) {
		return text
	}
	return id
}

func looksEscaped(id []byte) bool {
	return len(id) > len(opening) && string(id[:len(opening)]) == opening && id[len(id)-1] == closing[0]
}

func needsEscape(id []byte) bool {
	for i := 0; i < len(id); {
		if c := id[i]; ' ' <= c && c <= '~' {
			i++
			continue
		}
		size, safe := nextRune(id[i:])
		if !safe {
			return true
		}
		i += size
	}
	return looksEscaped(id)
}

// nextRune returns the size of the first character of s and whether it is safe
// to print.
func nextRune(s []byte) (size int, safe bool) {
	r, size := utf8.DecodeRune(s)
	switch {
	case r == utf8.RuneError && size == 1,
		r < ' ', 0x7f <= r && r <= 0x9f, // C0, DEL and C1
		0x2028 <= r && r <= 0x202e, // line separators, direction overrides
		0x2066 <= r && r <= 0x2069: // direction isolates
		return size, false
	}
	return size, true
}
