package query

import (
	"context"
	"errors"
	"math/big"

	"github.com/gmotif/gmotif/internal/algo"
	"github.com/gmotif/gmotif/internal/algo/census"
	"github.com/gmotif/gmotif/internal/algo/census/catalog"
	"github.com/gmotif/gmotif/internal/algo/census/formula"
	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/graphfile/csr"
	"github.com/gmotif/gmotif/internal/graphfile/layout"
	"github.com/gmotif/gmotif/internal/motif"
)

// DefaultMinShare is the share of all copies from which a motif must converge, in a census
// that is too large to list.
const DefaultMinShare = 0.001

// A CensusQuestion says which motifs a census has.
type CensusQuestion struct {
	K                     int
	Undirected, Induced   bool
	ByLabel, Disconnected bool
	MinShare              float64
	// Shared asks for shared attempts alone, whatever the size.
	Shared bool
}

// A CensusSummary describes a census as a whole. All of its rows point to it.
type CensusSummary struct {
	K                 int
	Directed, Induced bool
	Motifs            int  // how many there are, or 0 if that depends on the labels
	Large             bool // only the motifs that were found have a row
	// NotFound bounds the count of each motif that has no row. It is nil if all have one.
	NotFound *big.Int
	// MinShare is that of the question if it exempts motifs from Epsilon, and otherwise 0.
	MinShare float64
	// Finished says that every motif has converged or is exempt.
	Finished bool
	// Attempts and Queries count each shared attempt once.
	Attempts uint64
	Queries  driver.Queries
}

// The most vertices in a census by label, and in one that has a row for every motif.
const (
	maxLabelledVertices       = 4
	maxListedVertices         = 5
	maxListedDirectedVertices = 4
)

// Check returns the error that the census would give in any graph.
func (q CensusQuestion) Check(o Options) error {
	if err := o.Check(); err != nil {
		return err
	}
	algorithm, exactOnly := o.algorithm(), q.ByLabel || q.Disconnected
	switch {
	case q.K < catalog.MinVertices || q.K > catalog.MaxVertices:
		return badOptions("-k is %d; a census has %d to %d vertices", q.K, catalog.MinVertices, catalog.MaxVertices)
	case !(q.MinShare >= 0 && q.MinShare <= 1):
		return badOptions("--min-share is %g; it must be from 0 to 1, such as 0.001 for one copy in a thousand", q.MinShare)
	case q.ByLabel && q.K > maxLabelledVertices:
		return badOptions("--by-label is for a census of 3 or 4 vertices, not %d", q.K)
	case q.Disconnected && q.K != 3:
		return badOptions("--disconnected is for a census of 3 vertices, not %d", q.K)
	case exactOnly && (!algorithm.MayMatch || q.Shared || o.Attempts > 0 || o.Cluster != nil):
		return badOptions("a census with --by-label or --disconnected is exact, and makes no attempts; leave out --algorithm, --shared, --attempts and --slurm")
	case q.Shared && algorithm.Attempter != algo.Weighted:
		return badOptions("--shared makes attempts of its own, and does not go with the algorithm %s", o.Algorithm)
	case algorithm.FromPaper && q.K > maxListedVertices:
		return badOptions("%s counts one motif at a time, and takes a census of up to %d vertices; leave out --algorithm", o.Algorithm, maxListedVertices)
	}
	return o.checkShard(false)
}

// request returns the census that the question means in g.
func (q CensusQuestion) request(g *csr.Graph, o Options) (census.Request, error) {
	r := census.Request{K: q.K, Directed: g.Flags&layout.Directed != 0 && !q.Undirected, Induced: q.Induced, MinShare: q.MinShare}
	if o.algorithm().FromPaper && !listed(r) {
		r.Directed = false // a paper's algorithm would count 9,364 motifs one by one
	}
	if !r.Valid() {
		return r, badOptions("-k is %d; a directed census has at most %d vertices. Add --undirected to ignore the direction", q.K, catalog.MaxDirectedVertices)
	}
	return r, nil
}

// listed reports whether a census has a row for every motif.
func listed(r census.Request) bool {
	return r.K <= maxListedDirectedVertices || r.K <= maxListedVertices && !r.Directed
}

// Census counts the connected motifs on q.K vertices. They are directed if the graph is,
// unless q.Undirected is set.
func Census(ctx context.Context, g *csr.Graph, q CensusQuestion, o Options) ([]Result, error) {
	if err := q.Check(o); err != nil {
		return nil, err
	}
	request, err := q.request(g, o)
	if err != nil {
		return nil, err
	}
	var rows []Result
	switch {
	case q.ByLabel || q.Disconnected:
		rows, err = labelledCensus(ctx, g, q, request.Directed, o)
	case listed(request) && !q.Shared:
		rows, err = listedCensus(ctx, g, request, o)
	default:
		rows, err = sharedCensus(ctx, g, request, o, o.algorithm().MayMatch && !q.Shared)
	}
	return rows, unlessChanged(g, err)
}

func (o Options) censusOptions() census.Options {
	c := census.Options{Config: o.config(o.key()), Memory: o.Memory}
	if o.Progress != nil {
		c.ExactProgress = func(done float64) { o.Progress(Progress{Phase: "counting", Done: done}) }
	}
	return c
}

// listedCensus takes a census in which every motif has a row, and must converge.
func listedCensus(ctx context.Context, g *csr.Graph, request census.Request, o Options) ([]Result, error) {
	request.MinShare = 0
	motifs, err := motif.Census(request.K, request.Directed, request.Induced)
	if err != nil {
		return nil, err
	}
	var found census.Result
	switch algorithm := o.algorithm(); {
	case !algorithm.MayMatch || o.Attempts > 0 || o.Cluster != nil:
		return countEach(ctx, g, request, motifs, o)
	case algorithm.Prepare != nil:
		found, err = census.Mixed(ctx, g, request, o.censusOptions(), o.countAlone(g, request.Catalog(), motifs))
	case !formula.Supports(g, motifs[0]):
		return countEach(ctx, g, request, motifs, o)
	default:
		found, err = census.ByFormula(ctx, g, request, o.censusOptions())
		if errors.Is(err, formula.ErrMemory) {
			return countEach(ctx, g, request, motifs, o) // the matcher works from the mapping
		}
	}
	return censusRows(request, found, err)
}

// labelledCensus takes a census by label, or with the motifs that are not connected. It has
// no rows if it is cut short.
func labelledCensus(ctx context.Context, g *csr.Graph, q CensusQuestion, directed bool, o Options) ([]Result, error) {
	if q.ByLabel && g.Flags&(layout.EdgeLabels|layout.VertexLabels) == 0 {
		return nil, badOptions("--by-label needs labels, and the graph has none; convert with gconv --edge-label COL or gconv --vertex-labels FILE")
	}
	request := formula.Request{K: q.K, Directed: directed, Induced: q.Induced, ByLabel: q.ByLabel, Disconnected: q.Disconnected}
	found, err := formula.Census(ctx, g, request, formula.Options{Threads: o.threads(), Memory: o.Memory, Progress: o.censusOptions().ExactProgress})
	if err != nil {
		return nil, err
	}
	summary := &CensusSummary{K: q.K, Directed: directed, Induced: q.Induced, Motifs: len(found), Finished: true}
	if q.ByLabel {
		summary.Motifs, summary.Large, summary.NotFound = 0, true, new(big.Int)
	}
	rows := make([]Result, len(found))
	for i, row := range found {
		rows[i] = Result{Subject: Describe(row.Motif), Matched: row.Motif, Result: driver.Exactly(row.Count, driver.Cost{}), Census: summary}
	}
	return rows, nil
}
