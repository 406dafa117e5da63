package decide

import (
	"math"
	"strconv"
	"strings"

	"github.com/gmotif/gmotif/internal/ingest/reader/cell"
	"github.com/gmotif/gmotif/internal/ingest/reader/pattern"
)

// A kind is a kind of value.
type kind int

const (
	empty   kind = iota
	integer      // 7
	whole        // 7.0
	word         // any text that is not of another kind
	// The kinds below are not those of ids.
	fraction
	moment // a date or a time of day
	truth
	dictionary
	kinds
)

var momentForm = pattern.Lazy(`^(\d{4}[-/]\d\d?[-/]\d\d?|\d\d?[-/.]\d\d?[-/.]\d{4}|\d\d?/\d\d?/\d\d|\d\d?:\d\d(:\d\d)?)([T ][\d:.+\-Z APMUTC]*)?$`)

// kindOf also returns the value in a form that is the same for 2 and 2.0, and for
// AraC and araC.
func kindOf(text string) (kind, string) {
	switch {
	case cell.IsInteger(text):
		return integer, text
	case cell.IsNoValue(text):
		return empty, ""
	case text[0] == '{':
		return dictionary, text
	case text[0]-'0' <= 9 && strings.ContainsAny(text, "-/:") && momentForm().MatchString(text):
		return moment, text
	}
	if n, ok := cell.Whole(text); ok {
		return whole, strconv.FormatInt(n, 10)
	}
	if _, ok := cell.Number(text); ok {
		if digits, signed := strings.CutPrefix(text, "+"); signed && cell.IsInteger(digits) {
			return integer, text
		}
		return fraction, text
	}
	text = strings.ToLower(text)
	if text == "true" || text == "false" {
		return truth, text
	}
	return word, text
}

// A column is the profile of one column of the sample.
type column struct {
	index  int
	name   string
	kind   kind
	values []string       // by row, as kindOf gives them
	counts map[string]int // of each value that is not missing
	filled int            // rows with a value

	// Of a column of numbers:
	numbers         []float64 // by row; NaN where there is none
	least, greatest float64
	ascends         bool // it rises somewhere, and never falls
	consecutive     bool // each is one more than the last
}

func newColumn(index int, name string, body []Row) *column {
	c := &column{index: index, name: name, values: make([]string, len(body)), counts: map[string]int{}}
	var seen [kinds]int
	for i, r := range body {
		k, value := kindOf(r.Cell(index))
		if k != empty {
			seen[k]++
			c.values[i] = value
			c.counts[value]++
			c.filled++
		}
	}
	for k, n := range seen {
		if n > seen[c.kind] {
			c.kind = kind(k)
		}
	}
	// Weights are often whole; ids are hardly ever fractions.
	if c.isWhole() && 20*seen[fraction] > c.filled {
		c.kind = fraction
	}
	if c.isWhole() {
		c.measure()
	}
	return c
}

func (c *column) measure() {
	c.numbers = make([]float64, len(c.values))
	c.least, c.greatest = math.Inf(1), math.Inf(-1)
	falls, steps, last := false, 0, math.NaN()
	for i, value := range c.values {
		n, ok := cell.Number(value)
		if !ok {
			c.numbers[i] = math.NaN()
			continue
		}
		if n == last+1 {
			steps++
		}
		falls = falls || n < last
		c.numbers[i], c.least, c.greatest, last = n, min(c.least, n), max(c.greatest, n), n
	}
	c.ascends = !falls && c.least < c.greatest
	c.consecutive = c.ascends && steps == c.filled-1
}

func (c *column) distinct() int { return len(c.counts) }
func (c *column) isWhole() bool { return c.kind == integer || c.kind == whole }

// isUnique reports whether no value recurs.
func (c *column) isUnique() bool { return c.filled > 1 && c.distinct() == c.filled }

// couldHoldIDs reports whether neither the values nor the name rule the column out.
// A first column of numbers with no name, beside others that have one, is an index of the rows.
func (c *column) couldHoldIDs(named bool) bool {
	return (c.isWhole() || c.kind == word || len(c.values) == 0) && 2*c.filled >= len(c.values) &&
		!isAttributeName(c.name) && !(named && c.name == "" && c.index == 0 && c.kind != word)
}

// isClock reports whether the values ascend as Unix times of the years 1989 to
// 2039 do, in seconds, milliseconds or finer.
func (c *column) isClock() bool {
	const earliest, latest = 6e8, 2.2e9
	for unit := 1.0; c.ascends && unit <= 1e9; unit *= 1000 {
		if earliest*unit <= c.least && c.greatest <= latest*unit {
			return true
		}
	}
	return false
}

// isProse reports whether the values are sentences rather than names.
func (c *column) isProse() bool {
	const sentence = 4 // spaces
	return c.kind == word && Most(c.values, func(value string) bool { return strings.Count(value, " ") >= sentence })
}

// determines reports whether rows that agree in c also agree in the other column,
// but for a few.
func (c *column) determines(other *column) bool {
	first := map[string]string{}
	conflicts := 0
	for i, value := range c.values {
		if value == "" || other.values[i] == "" {
			continue
		}
		if old, seen := first[value]; !seen {
			first[value] = other.values[i]
		} else if old != other.values[i] {
			conflicts++
		}
	}
	return 50*conflicts <= len(c.values)
}
