package decide

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/gmotif/gmotif/internal/text/escape"
)

// A Doubt says why no reading of a table clearly wins. Its text is safe to print.
type Doubt struct {
	Cause    string
	Readings []Candidate
}

// A Candidate is one way to read a table.
type Candidate struct {
	Flags   string // that choose it
	Meaning string // what it takes the table for; may be empty
	Edges   [][2]string
}

// previewEdges is the number of edges that a Candidate shows.
const previewEdges = 3

// Error gives the cause, and then a line for each reading.
func (d *Doubt) Error() string {
	if len(d.Readings) == 0 {
		return d.Cause
	}
	var text strings.Builder
	text.WriteString(d.Cause + "; choose a reading:")
	for _, c := range d.Readings {
		text.WriteString("\n  " + c.Flags)
		if c.Meaning != "" {
			text.WriteString(" (" + c.Meaning + ")")
		}
		for i, e := range c.Edges[:min(len(c.Edges), previewEdges)] {
			separator := ","
			if i == 0 {
				separator = " gives"
			}
			fmt.Fprintf(&text, "%s %s - %s", separator, short(e[0]), short(e[1]))
		}
	}
	return text.String()
}

// short returns a cell in quotes, cut so that three edges fit a line or two.
func short(text string) string {
	const shown = 20
	if utf8.RuneCountInString(text) > shown {
		text = string([]rune(text)[:shown]) + "..."
	}
	return quote(text)
}

func quote(text string) string { return escape.Quote([]byte(text)) }

// ByColumns returns the reading with one edge a row, in two columns.
func ByColumns(names []string, body []Row, src, dst int) Candidate {
	c := Candidate{Flags: fmt.Sprintf("--columns %d,%d", src+1, dst+1)}
	if max(src, dst) < len(names) {
		c.Meaning = quote(names[src]) + " and " + quote(names[dst])
	}
	for _, r := range body[:min(len(body), previewEdges)] {
		c.Edges = append(c.Edges, [2]string{r.Cell(src), r.Cell(dst)})
	}
	return c
}

// ByLists returns a reading in which each row is a vertex, then some cells to
// pass over, and then its neighbours.
func ByLists(flags, meaning string, body []Row, passOver int) Candidate {
	c := Candidate{Flags: flags, Meaning: meaning}
	for _, r := range body {
		for i := 1 + passOver; i < len(r.Cells) && len(c.Edges) < previewEdges; i++ {
			c.Edges = append(c.Edges, [2]string{r.Cells[0], r.Cells[i]})
		}
	}
	return c
}

// ListNames returns the first names in quotes, for a message.
func ListNames(names []string) string {
	const shown = 20
	var quoted []string
	for _, name := range names[:min(len(names), shown)] {
		quoted = append(quoted, quote(name))
	}
	if len(names) > shown {
		quoted = append(quoted, "...")
	}
	return strings.Join(quoted, ", ")
}
