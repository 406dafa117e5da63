package escape

import (
	"bytes"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"
)

var printed = map[string]string{
	"":             "",
	`C:\new\t`:     `C:\new\t`,
	`"it's" #1`:    `"it's" #1`,
	"é 語 👩\u200d🎨": "é 語 👩\u200d🎨",
	"$'":           "$'",
	"a\tb\r\n":     `$'a\tb\r\n'`,
	"\x1b[2J\\'":   `$'\x1b[2J\\\''`,
	"é\u009b\x7f":  `$'é\xc2\x9b\x7f'`,
	"\xff":         `$'\xff'`,
	"a\u202eb":     `$'a\xe2\x80\xaeb'`,
	`$'a\tb'`:      `$'$\'a\\tb\''`,
}

func TestAppend(t *testing.T) {
	for id, want := range printed {
		if got := string(Append([]byte(">"), []byte(id))); got != ">"+want {
			t.Errorf("%q is printed as %s, want %s", id, got[1:], want)
		}
	}
}

func TestUndoLeavesOtherTextAlone(t *testing.T) {
	for _, text := range []string{`$'plain'`, `$'\x09'`, `$'\q'`, `$'a\'`, `a\tb`} {
		if got := Undo([]byte(text)); string(got) != text {
			t.Errorf("%s became %q", text, got)
		}
	}
}

func TestQuote(t *testing.T) {
	for text, want := range map[string]string{
		"a b":                         `"a b"`,
		"a\n":                         `$'a\n'`,
		"x" + strings.Repeat("é", 99): `"x` + strings.Repeat("é", 29) + `"...`,
	} {
		if got := Quote([]byte(text)); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

// FuzzAppend shows that distinct ids stay distinct by undoing the escapes.
func FuzzAppend(f *testing.F) {
	for id := range printed {
		f.Add([]byte(id))
	}
	f.Fuzz(func(t *testing.T, id []byte) {
		text := Append(nil, id)
		if !utf8.Valid(text) || bytes.ContainsFunc(text, unicode.IsControl) {
			t.Errorf("%q is printed as %q", id, text)
		}
		if back := Undo(text); !bytes.Equal(back, id) {
			t.Errorf("%q is printed as %s, which reads back as %q", id, text, back)
		}
	})
}
