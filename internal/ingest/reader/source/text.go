package source

import (
	"bytes"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/gmotif/gmotif/internal/ingest/reader/pattern"
)

// The names of the encodings that Text assumes when nothing marks one.
const (
	UTF8   = "UTF-8"
	Legacy = "Windows-1252"
)

// A byteOrder is an encoding that a byte-order mark announces.
type byteOrder struct {
	name, mark string
	encoding   encoding.Encoding // nil for UTF-8
}

var (
	utf16LE = byteOrder{"UTF-16LE", "\xff\xfe", unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)}
	utf16BE = byteOrder{"UTF-16BE", "\xfe\xff", unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)}

	// The mark of UTF-32LE begins with that of UTF-16LE, so it comes first.
	byteOrders = []byteOrder{
		{UTF8, "\xef\xbb\xbf", nil},
		{"UTF-32LE", "\xff\xfe\x00\x00", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)},
		{"UTF-32BE", "\x00\x00\xfe\xff", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)},
		utf16LE, utf16BE,
	}

	xmlEncoding = pattern.Lazy(`^\s*<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)`)
)

// KnownEncoding reports whether File.Text accepts the name.
func KnownEncoding(name string) bool { return lookUp(name) != nil }

func lookUp(name string) encoding.Encoding {
	switch name = strings.ToLower(name); name {
	case "cp437":
		return charmap.CodePage437
	case "cp850":
		return charmap.CodePage850
	case "cp932":
		name = "shift_jis"
	case "cp936":
		name = "gbk"
	case "cp949":
		name = "euc-kr"
	case "cp950":
		name = "big5"
	case "latin-1":
		name = "latin1"
	}
	e, _ := htmlindex.Get(name)
	return e
}

// A Text is the content of a File as valid UTF-8, without a byte-order mark.
type Text struct {
	// Encoding is the one that is being decoded. It turns from UTF8 to Legacy at
	// the first byte that is not UTF-8.
	Encoding string

	file    *File
	r       io.Reader
	decoded bool   // r is a decoder, which marks a fault with U+FFFD
	partial []byte // the start of a character that the last read cut in two
	pending []byte // text that did not fit the caller's buffer
	err     error
}

// Text returns the content as text. Its encoding is the first of these: the one
// that a byte-order mark announces, the named one, the one that an XML
// declaration states, UTF-16 if every other byte is zero, and UTF-8.
func (f *File) Text(name string) *Text {
	head := f.Head()
	for _, o := range byteOrders {
		if bytes.HasPrefix(head, []byte(o.mark)) {
			_, _ = f.stream.Discard(len(o.mark)) // cannot fail after Peek
			return f.decode(o.name, o.encoding)
		}
	}
	// A declaration that is legible as ASCII is wrong if it claims UTF-16.
	if name == "" && bytes.Contains(head, []byte("<?xml")) {
		if m := xmlEncoding().FindSubmatch(head); m != nil && !bytes.HasPrefix(bytes.ToLower(m[1]), []byte("utf")) {
			name = string(m[1])
		}
	}
	switch e := lookUp(name); {
	case e != nil:
		return f.decode(name, e)
	case zerosAt(head, 1):
		return f.decode(utf16LE.name, utf16LE.encoding)
	case zerosAt(head, 0):
		return f.decode(utf16BE.name, utf16BE.encoding)
	}
	return f.decode(UTF8, nil)
}

// zerosAt reports whether head looks like UTF-16 whose high bytes have the
// given parity: many of them are zero, and next to none of the low bytes.
func zerosAt(head []byte, parity int) bool {
	var zeros [2]int
	for i, c := range head {
		if c == 0 {
			zeros[i%2]++
		}
	}
	return zeros[parity] > max(2, len(head)/8) && zeros[1-parity] <= zeros[parity]/16
}

func (f *File) decode(name string, e encoding.Encoding) *Text {
	if e == nil {
		return &Text{Encoding: name, file: f, r: f.stream}
	}
	return &Text{Encoding: name, file: f, r: e.NewDecoder().Reader(f.stream), decoded: true}
}

// Read passes valid UTF-8 through without a copy.
func (t *Text) Read(p []byte) (int, error) {
	for len(t.pending) == 0 {
		if t.err != nil || len(p) == 0 {
			return 0, t.err
		}
		buffer := p
		if len(p) < utf8.UTFMax {
			buffer = make([]byte, utf8.UTFMax)
		}
		switch text := t.readWhole(buffer); {
		case t.decoded && bytes.Contains(text, []byte(string(utf8.RuneError))):
			t.err = describe(t.file.Name, fmt.Errorf("the text is not valid %s; it is damaged or has another encoding", t.Encoding))
		case len(text) == 0:
		case !utf8.Valid(text):
			t.Encoding, t.pending = Legacy, fromLegacy(text)
		case len(p) < utf8.UTFMax:
			t.pending = text
		default:
			return len(text), nil
		}
	}
	n := copy(p, t.pending)
	t.pending = t.pending[n:]
	return n, nil
}

// readWhole reads into buffer and holds back a character that is incomplete.
func (t *Text) readWhole(buffer []byte) []byte {
	held := copy(buffer, t.partial)
	n, err := t.r.Read(buffer[held:])
	text := buffer[:held+n]
	t.partial, t.err = t.partial[:0], err
	for i := len(text) - 1; err == nil && i >= max(0, len(text)-utf8.UTFMax+1); i-- {
		if utf8.RuneStart(text[i]) && !utf8.FullRune(text[i:]) {
			t.partial = append(t.partial, text[i:]...)
			return text[:i]
		}
	}
	return text
}

// fromLegacy reads each byte that is not part of a UTF-8 character as
// Windows-1252. The five bytes that it leaves undefined are read as Latin-1, so
// that different bytes stay different.
func fromLegacy(text []byte) []byte {
	out := make([]byte, 0, len(text)+len(text)/4)
	for len(text) > 0 {
		r, size := utf8.DecodeRune(text)
		if r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(text[0])
			if r == utf8.RuneError {
				r = rune(text[0])
			}
		}
		out, text = utf8.AppendRune(out, r), text[size:]
	}
	return out
}
