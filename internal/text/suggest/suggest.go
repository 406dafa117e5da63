// Package suggest finds the word that a user probably meant to type.
package suggest

import (
	"strings"
	"unicode/utf8"
)

// Suggest returns the candidate nearest to word, ignoring case, or "" if none
// is near enough to be what was meant. Of equally near ones it takes the first.
func Suggest(word string, candidates []string) string {
	word = strings.ToLower(word)
	length := utf8.RuneCountInString(word)
	best, least := "", min((length+1)/3, 3)+1
	for _, candidate := range candidates {
		lower := strings.ToLower(candidate)
		d := least
		switch {
		case length >= 3 && len(word) < len(lower) && strings.HasPrefix(lower, word):
			d = 1 // an abbreviation
		case length < len(lower)+least:
			d = distance([]rune(word), []rune(lower))
		}
		if d < least {
			best, least = candidate, d
		}
	}
	return best
}

// distance counts the insertions, deletions, substitutions and swaps of
// neighbouring letters that turn a into b.
func distance(a, b []rune) int {
	d := make([][]int, len(a)+1)
	for i := range d {
		d[i] = make([]int, len(b)+1)
		for j := range d[i] {
			switch {
			case i == 0 || j == 0:
				d[i][j] = i + j
			case a[i-1] == b[j-1]:
				d[i][j] = d[i-1][j-1]
			default:
				d[i][j] = 1 + min(d[i-1][j], d[i][j-1], d[i-1][j-1])
				if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
					d[i][j] = min(d[i][j], 1+d[i-2][j-2])
				}
			}
		}
	}
	return d[len(a)][len(b)]
}
