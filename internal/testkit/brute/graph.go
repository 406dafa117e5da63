// Package brute is the reference that tests hold the real algorithms against:
// small seeded graphs and motifs, their copies found by plain backtracking, and
// the statistics to judge a sampler or an interval. It is written to be
// obviously right, and uses nothing of package motif but its types and New.
package brute

import (
	"fmt"
	"strings"
)

// An Edge is one line of an edge list.
type Edge struct {
	From, To uint32
	Label    string
}

// A Graph is an edge list on the vertices 0 to N-1, as a user might write it:
// loops and repeats are allowed.
type Graph struct {
	N            int
	Directed     bool
	Edges        []Edge
	VertexLabels []string // N of them, or none; "" is a vertex with no label
}

// TSV returns the edges, one a line and with no header. The label, if there is
// one, is the third column. A vertex on no edge does not appear.
func (g Graph) TSV() string {
	var text strings.Builder
	for _, e := range g.Edges {
		fmt.Fprintf(&text, "%d\t%d", e.From, e.To)
		if e.Label != "" {
			text.WriteString("\t" + e.Label)
		}
		text.WriteByte('\n')
	}
	return text.String()
}

// VertexLabelTSV returns a line of id and label for each vertex that has one.
func (g Graph) VertexLabelTSV() string {
	var text strings.Builder
	for v, label := range g.VertexLabels {
		if label != "" {
			fmt.Fprintf(&text, "%d\t%s\n", v, label)
		}
	}
	return text.String()
}
