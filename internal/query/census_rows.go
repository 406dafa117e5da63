package query

import (
	"cmp"
	"runtime"
	"slices"

	"github.com/gmotif/gmotif/internal/algo/census"
	"github.com/gmotif/gmotif/internal/motif"
)

// manyShapes is the size of a catalog from which the rows take tens of megabytes.
const manyShapes = 5000

// censusRows names the rows of a census that ended with an error or none, and puts them
// in their order.
func censusRows(request census.Request, found census.Result, ended error) ([]Result, error) {
	if ended != nil && !Cut(ended) {
		return nil, ended
	}
	summary := &CensusSummary{
		K: request.K, Directed: request.Directed, Induced: request.Induced, Motifs: len(found.Rows), MinShare: request.MinShare,
		Large: !listed(request), Finished: found.Finished, Attempts: found.Attempts, Queries: found.Queries,
	}
	var rows []Result
	add := func(m *motif.Motif, shape int) {
		rows = append(rows, Result{Subject: Describe(m), Matched: m, Result: found.Rows[shape], Census: summary})
	}
	c := request.Catalog()
	if listed(request) {
		motifs, err := motif.Census(request.K, request.Directed, request.Induced)
		for _, m := range motifs {
			add(m, c.ShapeOf(m))
		}
		return rows, cmp.Or(err, ended)
	}
	if c.Len() > manyShapes {
		runtime.GC() // so that the rows take the memory of the tables, and do not add to it
	}
	titles := c.Titles()
	addShape := func(shape int) {
		m := c.Motif(shape, request.Induced)
		m.Title = titles[shape]
		add(m, shape)
	}
	loosest := -1 // the shape with the largest bound among those that were not found
	for shape, row := range found.Rows {
		if row.Count.Sign() > 0 {
			addShape(shape)
		} else if loosest < 0 || row.Upper.Cmp(found.Rows[loosest].Upper) >= 0 {
			loosest = shape
		}
	}
	if loosest >= 0 {
		summary.NotFound = found.Rows[loosest].Upper
	}
	if len(rows) == 0 {
		addShape(loosest) // so that the census has a row to say what is known
	}
	slices.SortFunc(rows, func(a, b Result) int {
		return cmp.Or(cmp.Compare(a.Graph6, b.Graph6), len(a.Matched.Edges)-len(b.Matched.Edges), cmp.Compare(a.Edges, b.Edges))
	})
	return rows, ended
}
