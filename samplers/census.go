package samplers

import (
	"cmp"
	"context"
	"math/big"

	"github.com/gmotif/gmotif/internal/query"
	"github.com/gmotif/gmotif/mmapgraph"
)

// DefaultMinShare is the default of CensusOptions.MinShare.
const DefaultMinShare = query.DefaultMinShare

// CensusOptions say which motifs a census has.
type CensusOptions struct {
	// K is the number of their vertices: 3 to 8, or 3 to 5 if they are directed.
	K int
	// Undirected asks for the undirected motifs of a directed graph.
	Undirected bool
	// ByLabel splits the motifs on 3 or 4 vertices by the labels of their edges and
	// vertices. Such a census is exact.
	ByLabel bool
	// Disconnected adds the motifs on 3 vertices that are not connected. Such a census
	// is exact.
	Disconnected bool
	// MinShare matters in a census of 6 vertices or more, in a directed one of 5, and with
	// Shared. There Options.Epsilon applies only to the motifs that may make up this share
	// of all copies, or more. The default is 0.001; math.SmallestNonzeroFloat64 exempts none.
	MinShare float64
	// Shared estimates every motif from the same attempts and in no other way. Then
	// Options.Attempts is their number in all, as it is from 6 vertices on.
	Shared bool
}

func (c CensusOptions) question(o Options) query.CensusQuestion {
	return query.CensusQuestion{
		K: c.K, Undirected: c.Undirected, Induced: o.Induced, ByLabel: c.ByLabel, Disconnected: c.Disconnected,
		MinShare: cmp.Or(c.MinShare, DefaultMinShare), Shared: c.Shared,
	}
}

// CheckCensus returns the error that the census would give in any graph.
func (o Options) CheckCensus(c CensusOptions) error {
	options, err := o.resolve()
	if err != nil {
		return err
	}
	return respell(c.question(o).Check(options))
}

// Census counts every connected motif on c.K vertices in g. Each result has an interval
// of its own, and [Result.Census] describes the whole.
//
// A census of 6 vertices or more, a directed one of 5, and one by label are too large to
// list. They have a result for each motif that was found. If none was, the first two have
// one for the motif with the largest bound. A shard of such a census has one result, which
// holds no count and is only for [Merge].
func Census(ctx context.Context, g *mmapgraph.Graph, c CensusOptions, o Options) ([]Result, error) {
	graph, errGraph := unwrap(g)
	options, errOptions := o.resolve()
	if err := cmp.Or(errOptions, errGraph); err != nil {
		return nil, err
	}
	return resultsOf(query.Census(ctx, graph, c.question(o), options))
}

// A CensusSummary describes a census as a whole.
type CensusSummary struct {
	K                 int
	Directed, Induced bool
	// Motifs is how many there are, with a result or without. It is 0 for a census by label.
	Motifs int
	// Large says that only the motifs that were found have a result.
	Large bool
	// NotFound bounds the count of each motif that has no result, with the same confidence
	// as an interval. It is nil if every motif has one.
	NotFound *big.Int
	// MinShare is the share of all copies below which a motif need not converge, or 0.
	MinShare float64
	// Finished says that every other motif has converged.
	Finished bool
	// Attempts and Queries are those of the whole census. A result that comes from shared
	// attempts has all of those in its own Attempts and Queries.
	Attempts uint64
	Queries  Queries
}

// Census describes the census that r belongs to. It reports false for any other result,
// and after [Merge] for a census in which each motif had attempts of its own.
func (r Result) Census() (CensusSummary, bool) {
	if r.counted == nil || r.counted.Census == nil {
		return CensusSummary{}, false
	}
	s := r.counted.Census
	summary := CensusSummary{
		K: s.K, Directed: s.Directed, Induced: s.Induced, Motifs: s.Motifs, Large: s.Large, MinShare: s.MinShare, Finished: s.Finished,
		Attempts: s.Attempts, Queries: Queries(s.Queries),
	}
	if s.NotFound != nil {
		summary.NotFound = new(big.Int).Set(s.NotFound)
	}
	return summary, true
}
