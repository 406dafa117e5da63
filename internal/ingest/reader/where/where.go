// Package where holds the conditions of --where, such as score>=700.
package where

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/gmotif/gmotif/internal/ingest/reader/cell"
	"github.com/gmotif/gmotif/internal/text/escape"
)

// A Condition compares a column or an attribute with a value. If the value is a
// number, so is the comparison. Otherwise it is by bytes, which orders ISO dates.
type Condition struct {
	Name string // of the column or attribute, or a column's number

	text                 string // the whole condition
	less, equal, greater bool   // the outcomes that pass
	value                string
	number               float64
	isNumber             bool
}

// Parse reads NAME, one of = != < <= > >=, and a value. Quotes around the value
// make it text, and quotes around the name let it hold an operator.
func Parse(text string) (Condition, error) {
	c := Condition{text: text}
	name, rest := cutName(strings.TrimSpace(text))
	value := strings.TrimLeft(rest, "=!<>")
	switch operator := rest[:len(rest)-len(value)]; operator {
	case "=", "==", "!=", "<", "<=", ">", ">=":
		c.less = operator[0] == '<' || operator == "!="
		c.greater = operator[0] == '>' || operator == "!="
		c.equal = strings.HasSuffix(operator, "=") && operator != "!="
	default:
		name = ""
	}
	value = strings.TrimSpace(value)
	inner, quoted := unquote(value)
	switch {
	case name == "" || value == "" && c.less != c.greater:
		return c, fmt.Errorf("--where %s is no condition; write a column, one of = != < <= > >=, and a value, "+
			"in quotes for the shell, as in 'score>=700'", escape.Quote([]byte(text)))
	case !quoted && (strings.ContainsAny(value, "<>=") || strings.Contains(value, "&&") || strings.Contains(value, "||")):
		return c, fmt.Errorf("--where %s holds more than one condition; give --where once for each, "+
			"or put the value in double quotes", escape.Quote([]byte(text)))
	}
	c.Name, c.value = name, inner
	if !quoted {
		c.number, c.isNumber = cell.Number(value)
	}
	if c.isNumber && strings.Contains(value, ",") {
		return c, fmt.Errorf("--where %s has a comma in its number; write it as 1000 or 0.5", escape.Quote([]byte(text)))
	}
	return c, nil
}

func cutName(text string) (name, rest string) {
	if text != "" && (text[0] == '"' || text[0] == '\'') {
		name, rest, _ = strings.Cut(text[1:], text[:1])
		return name, strings.TrimSpace(rest)
	}
	end := strings.IndexAny(text, "=!<>")
	if end < 0 {
		return "", ""
	}
	return strings.TrimSpace(text[:end]), text[end:]
}

func unquote(text string) (inner string, quoted bool) {
	if n := len(text); n >= 2 && text[0] == text[n-1] && (text[0] == '"' || text[0] == '\'') {
		return text[1 : n-1], true
	}
	return text, false
}

// Test reports whether a cell passes. A missing value is not equal to any number,
// and neither above nor below anything. Other text that is ordered against a
// number is an error.
func (c *Condition) Test(text []byte) (bool, error) {
	ordered := c.less != c.greater
	if ordered && cell.IsNoValue(text) {
		return false, nil
	}
	if !c.isNumber {
		return c.passes(compareText(text, c.value)), nil
	}
	if order, ok := c.compareNumber(text); ok {
		return c.passes(order), nil
	}
	if ordered {
		return false, fmt.Errorf("%s is not a number, as --where %s needs", escape.Quote(text), escape.Quote([]byte(c.text)))
	}
	return !c.equal, nil
}

func (c *Condition) passes(order int) bool {
	return order < 0 && c.less || order == 0 && c.equal || order > 0 && c.greater
}

func compareText(text []byte, value string) int {
	switch {
	case string(text) == value:
		return 0
	case string(text) < value:
		return -1
	}
	return 1
}

func (c *Condition) compareNumber(text []byte) (order int, ok bool) {
	number, ok := cell.Number(text)
	if !ok {
		return 0, false
	}
	// Ids and nanoseconds can differ beyond the 53 bits of a float.
	if number == c.number && cell.IsInteger(text) && cell.IsInteger(c.value) {
		a, errA := strconv.ParseInt(string(text), 10, 64)
		b, errB := strconv.ParseInt(c.value, 10, 64)
		if errA != nil || errB != nil {
			return compareText(text, c.value), true
		}
		return cmp.Compare(a, b), true
	}
	return cmp.Compare(number, c.number), true
}
