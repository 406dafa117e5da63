package convert

import (
	"fmt"
	"strings"
)

// A Summary says what a conversion read, merged and set aside. Read is the sum
// of Edges, Loops and Repeats.
type Summary struct {
	Vertices int64
	Edges    int64 // distinct by direction and label, without loops
	Loops    int64 // distinct by label

	Read         int64 // edges in the inputs, one a line in most formats
	Repeats      int64 // edges and loops that were merged with an earlier one
	BadLines     int64 // lines skipped under Options.SkipBadLines
	UnusedLabels int64 // rows of Options.VertexLabels whose id is on no edge
	Bytes        int64 // of the graph file

	inputs    string // how each input was read, a line or more for each
	notes     string // a line for each; text keeps a Summary comparable
	accidents string // the lines of the notes that concern no one input
	isolated  int64  // vertices that only Options.Vertices gave
	kind      string // such as "directed, bipartite"
}

// Notes returns what the user should check: each choice that rested on thin
// evidence, and each sign that the graph is not the one that was meant. A note is
// one line that is safe to print, and names the field of Options that mends it.
func (s Summary) Notes() []string {
	var notes []string
	for line := range strings.Lines(s.notes) {
		notes = append(notes, optionNames().Text(strings.TrimSuffix(line, "\n")))
	}
	return notes
}

// String describes each input and then the graph, as gconv does, in lines that
// are safe to print. Notes start with "note: ". The last line has no line ending.
func (s Summary) String() string {
	var text strings.Builder
	text.WriteString(s.inputs)
	if s.Repeats > 0 {
		fmt.Fprintf(&text, "merged %s\n", plural(s.Repeats, "repeated edge", "repeated edges"))
	}
	if s.Loops > 0 {
		fmt.Fprintf(&text, "set aside %s, kept for export and join\n", plural(s.Loops, "self loop", "self loops"))
	}
	if s.UnusedLabels > 0 {
		fmt.Fprintf(&text, "ignored %s on no edge\n", plural(s.UnusedLabels, "vertex label whose id is", "vertex labels whose ids are"))
	}
	if s.isolated > 0 {
		fmt.Fprintf(&text, "added %s on no edge\n", plural(s.isolated, "vertex", "vertices"))
	}
	text.WriteString(s.accidents)
	fmt.Fprintf(&text, "wrote %s and %s (%s) in %d bytes",
		plural(s.Vertices, "vertex", "vertices"), plural(s.Edges, "edge", "edges"), s.kind, s.Bytes)
	return text.String()
}

func plural(n int64, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return fmt.Sprintf("%d %s", n, many)
}
