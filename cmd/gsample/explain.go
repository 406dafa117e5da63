package main

import (
	"fmt"
	"strings"

	"github.com/gmotif/gmotif/samplers"
)

func runExplain(r *run) error {
	m, err := r.parseMotif()
	if err != nil {
		return err
	}
	if len(r.inputs) > 0 {
		if err := r.open(); err != nil {
			return err
		}
	} else {
		r.begin()
	}
	e, err := samplers.Explain(r.limited, r.graph, m, r.options)
	if err != nil {
		return err
	}
	text := []byte(explanationText(e))
	if r.Bool("json") {
		if text, err = jsonLine(e); err != nil {
			return err
		}
	}
	r.progress.Clear()
	_, err = r.App.Writer.Write(text)
	return err
}

func explanationText(e samplers.Explanation) string {
	var f form
	f.addSubject(e.Subject, 1)
	f.add("vertices", "%s, in the order of a printed copy", strings.Join(e.Vertices, " "))
	f.add("graph6", "%s", e.Graph6)
	f.add("symmetry", "%s", plural(e.Automorphisms, "automorphism", "automorphisms"))
	f.add("rho", "%g, the fractional edge cover number", e.Rho)
	f.add("pieces", "%s", decompositionText(e.Decomposition))
	if e.Plan != "" {
		f.WriteString("\n")
		f.add("weighted", "%s", e.Plan)
		f.WriteString("\n")
		f.add("exact", "%s", e.Match)
		f.add("", "%s", matchCostText(e))
	}
	f.WriteString("\nThe papers' expected queries for one copy, up to logarithms and factors of the motif.\n")
	if e.Plan == "" {
		f.WriteString("Give a GRAPH for their values, and for the plan of the default algorithm.\n")
	} else if e.Guess == 0 {
		f.WriteString("The count is taken to be 1, which is the worst case.\n")
	}
	for _, p := range e.Papers {
		switch {
		case p.Refusal != "":
			f.add(p.Algorithm, "none: %s", p.Refusal)
		case p.Queries > 0:
			f.add(p.Algorithm, "%.2g, from %s", p.Queries, p.Bound)
		default:
			f.add(p.Algorithm, "%s", p.Bound)
		}
	}
	return f.String()
}

// longMatch is the time, in seconds on one thread, from which explain says why a match takes so long.
const longMatch = 10

func matchCostText(e samplers.Explanation) string {
	seconds := e.MatchWork / 1e9
	switch {
	case e.Formula != nil:
		return fmt.Sprintf("The count is %v, so auto makes no attempt.", e.Formula)
	case seconds < longMatch:
		return fmt.Sprintf("That should take about %s on one thread.", duration(seconds))
	}
	return strings.TrimSpace(fmt.Sprintf("That will be long: about %s on one thread.\n%s", duration(seconds), e.MatchReason))
}

func decompositionText(components []samplers.Component) string {
	var pieces []string
	for _, c := range components {
		if c.Shape == "cycle" {
			pieces = append(pieces, fmt.Sprintf("odd cycle C%d(%s)", len(c.Vertices), strings.Join(c.Vertices, " ")))
		} else {
			pieces = append(pieces, fmt.Sprintf("star S%d(%s; %s)", len(c.Vertices)-1, c.Vertices[0], strings.Join(c.Vertices[1:], " ")))
		}
	}
	return strings.Join(pieces, " + ")
}
