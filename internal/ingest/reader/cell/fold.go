package cell

import (
	"unicode/utf8"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"
	"golang.org/x/text/width"
)

// AppendFolded appends the form that an id shares with all that differ from it
// only in letter case, in how accents are composed, or in the width of East Asian
// forms. Without the last, that is Unicode's canonical caseless match.
func AppendFolded(dst, id []byte) []byte {
	start := len(dst)
	for _, c := range id {
		if c >= utf8.RuneSelf {
			return norm.NFD.Append(dst[:start], cases.Fold().Bytes(norm.NFD.Bytes(width.Fold.Bytes(id)))...)
		}
		if 'A' <= c && c <= 'Z' {
			c += 'a' - 'A'
		}
		dst = append(dst, c)
	}
	return dst
}
