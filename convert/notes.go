package convert

import (
	"fmt"

	"github.com/gmotif/gmotif/internal/ingest/build"
	"github.com/gmotif/gmotif/internal/text/escape"
)

// accidents returns a note for each way in which a finished graph looks like an accident.
func accidents(r build.Result) (notes []string) {
	note := func(format string, args ...any) { notes = append(notes, fmt.Sprintf(format, args...)) }
	quote := func(id string) string { return escape.Quote([]byte(id)) }
	var leftOut int64
	for _, in := range r.Source.Inputs {
		leftOut += in.LeftOut
	}
	// A lone edge or two, as in a first try, has disjoint ends for no deeper reason.
	const fewEdges = 3
	a := r.Accidents
	switch {
	case r.Read == 0 && leftOut > 0:
		note("the graph has no edges, since none passes --where")
	case r.Read == 0:
		note("the graph has no edges; if the input has some, check --format")
	case r.Edges == 0:
		note("the graph has no edges but self loops; choose two different columns with --columns, or use --bipartite if they are separate sets of ids")
	case a.DisjointEnds && !r.Source.Bipartite && !r.Source.OneSet && r.Edges >= fewEdges && a.Spellings.Count+a.Floats.Count == 0:
		note("no id is both a source and a target, so the graph has no triangle; " +
			"use --bipartite if the ends are two kinds of vertex, and otherwise check --columns")
	}
	if twins := a.Spellings; twins.Count > 0 {
		note("%s from another only in letter case or Unicode form, as %s from %s; use --ignore-case if they are one vertex",
			plural(twins.Count, "id differs", "ids differ"), quote(twins.Example[1]), quote(twins.Example[0]))
	}
	if twins := a.Floats; twins.Count > 0 {
		note("%s from another only as %s does from %s; if they are one vertex, save the ids as integers",
			plural(twins.Count, "id differs", "ids differ"), quote(twins.Example[1]), quote(twins.Example[0]))
	}
	if a.Missing != "" && !r.Source.OneSet {
		note("%s is a vertex; if it marks a missing value, leave out its rows with --where 'COLUMN!=%s' for each end", quote(a.Missing), a.Missing)
	}
	return notes
}
