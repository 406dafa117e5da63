// Package cell says what the text of a cell of a table stands for: a number, a
// missing value, or the same id as another.
package cell

import (
	"bytes"
	"math"
	"slices"
	"strconv"
	"strings"
)

// Text is a cell, as the sample or as the parser holds it.
type Text interface{ string | []byte }

// IsInteger accepts any length, a minus sign and leading zeros.
func IsInteger[T Text](cell T) bool {
	if len(cell) > 1 && cell[0] == '-' {
		cell = cell[1:]
	}
	for i := range len(cell) {
		if cell[i]-'0' > 9 {
			return false
		}
	}
	return len(cell) > 0
}

// IsNumeric loosely accepts a weight or a time: digits with signs, points,
// colons and exponents.
func IsNumeric[T Text](cell T) bool {
	digits := false
	for i := range len(cell) {
		switch c := cell[i]; {
		case c-'0' <= 9:
			digits = true
		case c == '+' || c == '-' || c == '.' || c == ',' || c == ':':
		case digits && (c == 'e' || c == 'E'):
		default:
			return false
		}
	}
	return digits
}

// Number returns the value of a cell that is a decimal number. A comma may stand
// for the point.
func Number[T Text](cell T) (float64, bool) {
	if len(cell) == 1 {
		return float64(cell[0] - '0'), cell[0]-'0' <= 9
	}
	if !IsNumeric(cell) {
		return 0, false
	}
	value, err := strconv.ParseFloat(strings.Replace(string(cell), ",", ".", 1), 64)
	return value, err == nil
}

// Whole returns the integer that a cell spells as a float: 2.0 as pandas writes a
// column with gaps, 1e+05 as R writes 100000, or 2.000e+00 as NumPy does. A number
// such as 1.23457E+11, which a spreadsheet has rounded, is not one.
func Whole[T Text](cell T) (int64, bool) {
	if len(cell) < len("2.0") || !IsNumeric(cell) {
		return 0, false
	}
	text := string(cell)
	if integer, fraction, found := strings.Cut(text, "."); found && fraction != "" && strings.Trim(fraction, "0") == "" {
		n, err := strconv.ParseInt(integer, 10, 64)
		return n, err == nil && strconv.FormatInt(n, 10) == integer
	}
	const exactInFloat = 1 << 53
	value, err := strconv.ParseFloat(text, 64)
	if err != nil || !strings.Contains(text, "e+") || value != math.Trunc(value) || math.Abs(value) >= exactInFloat {
		return 0, false
	}
	return int64(value), true
}

// LongestMissing is the length of the longest text that IsMissing accepts.
const LongestMissing = len("#VALUE!")

// IsMissing reports whether a cell is how R, pandas, a spreadsheet or a database
// writes a missing value.
func IsMissing[T Text](cell T) bool {
	switch string(cell) {
	case "NA", "N/A", "#N/A", "<NA>", "NaN", "NULL", `\N`, "#VALUE!", "#NAME?", "#REF!", "#DIV/0!", "#NUM!":
		return true
	}
	return false
}

// MaybeMissing lists what stands for a missing value among numbers, but could be
// an id among words: nan is a gene, and none a word.
func MaybeMissing() []string {
	return []string{"nan", "null", "None", "none", "na", "n/a", "-", ".", "?"}
}

// IsNoValue reports whether a cell in a column of numbers is empty or missing.
func IsNoValue[T Text](cell T) bool {
	if len(cell) > LongestMissing {
		return false
	}
	return len(cell) == 0 || cell[0]-'0' > 9 && (IsMissing(cell) || slices.Contains(MaybeMissing(), string(cell)))
}

// FilledWidth returns the number of cells up to the last that is not empty.
func FilledWidth[T Text](cells []T) int {
	n := len(cells)
	for n > 0 && len(cells[n-1]) == 0 {
		n--
	}
	return n
}

// IsMark reports whether c can start a comment.
func IsMark(c byte) bool { return c == '#' || c == '%' }

// IsMarked reports whether a line starts as a comment does, and not with a spreadsheet's
// error such as #N/A.
func IsMarked(line []byte) bool {
	if !IsMark(line[0]) {
		return false
	}
	end := bytes.IndexAny(line[:min(len(line), LongestMissing+1)], ",;|\t")
	return end < 0 || !IsMissing(line[:end])
}

// IsTotal reports whether a cell heads the sums that a spreadsheet has beside its data.
func IsTotal[T Text](cell T) bool {
	switch string(cell) {
	case "Total", "TOTAL", "total", "Totals", "Sum", "SUM", "Grand Total":
		return true
	}
	return false
}

// IsProse reports whether a line that starts with a mark goes on as comments do
// and ids do not: with a blank or another mark.
func IsProse[T Text](line T, delimiter byte) bool {
	return len(line) == 1 || IsMark(line[1]) || IsBlank(line[1]) && (delimiter == ' ' || line[1] != delimiter)
}

// IsBlank includes the Ctrl-Z that ends a DOS file.
func IsBlank(c byte) bool { return c == ' ' || c == '\t' || c == '\x1a' || c == '\f' }
