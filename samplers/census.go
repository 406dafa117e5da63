package samplers

import (
	"cmp"
	"context"

	"github.com/gmotif/gmotif/internal/query"
	"github.com/gmotif/gmotif/mmapgraph"
)

// CensusOptions say which motifs a census has.
type CensusOptions struct {
	// K is the number of their vertices.
	K int
	// Undirected asks for the undirected motifs of a directed graph.
	Undirected bool
}

// Check returns the error that the census would give in any graph.
func (c CensusOptions) Check() error {
	if c.K < 3 || c.K > 5 {
		return badOptions("-k is %d; a census has 3, 4 or 5 vertices", c.K)
	}
	return nil
}

// Census counts every connected motif on c.K vertices in g. Each result has an
// interval of its own.
func Census(ctx context.Context, g *mmapgraph.Graph, c CensusOptions, o Options) ([]Result, error) {
	graph, errGraph := unwrap(g)
	options, errOptions := o.resolve()
	if err := cmp.Or(c.Check(), errOptions, errGraph); err != nil {
		return nil, err
	}
	motifs, err := query.CensusMotifs(graph, c.K, c.Undirected, o.Induced)
	if err != nil {
		return nil, respell(err)
	}
	return resultsOf(query.Census(ctx, graph, motifs, options))
}
