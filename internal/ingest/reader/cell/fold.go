package cell

import (
	"unicode/utf8"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"
)

// AppendFolded appends the form that an id shares with all that differ from it
// only in letter case or in how accents are composed. That is Unicode's canonical
// caseless match.
func AppendFolded(dst, id []byte) []byte {
	start := len(dst)
	for _, c := range id {
		if c >= utf8.RuneSelf {
			return norm.NFD.Append(dst[:start], cases.Fold().Bytes(norm.NFD.Bytes(id))...)
		}
		if 'A' <= c && c <= 'Z' {
			c += 'a' - 'A'
		}
		dst = append(dst, c)
	}
	return dst
}
