package report

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode/utf8"
)

// visible returns text as it is if all of it can be seen, and else as a quoted
// string with escapes, so that ids that differ do not look the same.
func visible(text string) string {
	hidden := func(r rune) bool { return !strconv.IsPrint(r) || r == utf8.RuneError }
	if text == "" || text != strings.TrimSpace(text) || strings.ContainsFunc(text, hidden) {
		return strconv.Quote(text)
	}
	return text
}

// shorten fits a label into a drawing. Of a path or URL it keeps the end, which
// tells it from others.
func shorten(label string) string {
	const most = 18
	runes := []rune(visible(label))
	switch {
	case len(runes) <= most:
		return string(runes)
	case strings.Contains(label, "/"):
		return "…" + string(runes[len(runes)-most+1:])
	}
	return string(runes[:most-1]) + "…"
}

// shellLine quotes words for a POSIX shell.
func shellLine(words []string) string {
	const safe = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=.,/:@%"
	quoted := make([]string, len(words))
	for i, word := range words {
		if word == "" || strings.Trim(word, safe) != "" {
			word = "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
		}
		quoted[i] = word
	}
	return strings.Join(quoted, " ")
}

// grouped puts commas between the thousands of a whole number.
func grouped(digits string) string {
	var text strings.Builder
	for i, digit := range digits {
		if i > 0 && (len(digits)-i)%3 == 0 {
			text.WriteByte(',')
		}
		text.WriteRune(digit)
	}
	return text.String()
}

// power writes 10^exponent.
func power(exponent int) string {
	if exponent <= 3 {
		return grouped("1" + strings.Repeat("0", exponent))
	}
	return "10" + strings.Map(func(digit rune) rune { return []rune("⁰¹²³⁴⁵⁶⁷⁸⁹")[digit-'0'] }, strconv.Itoa(exponent))
}

// tickLabel writes a value of an axis that reaches top, with just the digits
// that its step needs.
func tickLabel(value, step, top float64) string {
	exponent, suffix := 0, ""
	if top >= 1e6 && value > 0 {
		exponent = int(math.Log10(top))
		suffix = "×" + power(exponent)
	}
	decimals := max(0, exponent-int(math.Floor(math.Log10(step)+1e-9)))
	digits := fmt.Sprintf("%.*f", decimals, value/math.Pow10(exponent))
	if decimals == 0 {
		digits = grouped(digits)
	}
	return digits + suffix
}
