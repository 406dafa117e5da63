package formula

import (
	"context"
	"fmt"

	"github.com/gmotif/gmotif/internal/graphfile/adjacency"
	"github.com/gmotif/gmotif/internal/kernel/wide"
	"github.com/gmotif/gmotif/internal/motif"
)

// A Counter counts some motifs in a decoded graph, as often as its edges are
// replaced by Refill. On one thread it allocates nothing once its scratch space has
// grown to suit the graphs. It is not safe for concurrent use.
type Counter struct {
	job    *job
	places []*wide.Uint128 // where the job leaves the count of each motif
	counts []wide.Uint128
}

// NewCounter prepares the passes that the motifs need. Each must be one that Supports
// accepts, and those with arrows need g.Directions. Options.Memory is not used.
func NewCounter(g *adjacency.Graph, motifs []*motif.Motif, o Options) (*Counter, error) {
	for _, m := range motifs {
		if !hasFormula(m, g.Directions != nil) {
			return nil, unsupported(m)
		}
	}
	c := &Counter{job: newJob(g, o), counts: make([]wide.Uint128, len(motifs))}
	graphlets := newGraphletCounter(c.job, passesFor(motifs))
	tables := map[int]*classTable{} // by the number of vertices
	for _, m := range motifs {
		switch {
		case m.HasDirection():
			if tables[m.K] == nil {
				tables[m.K] = addDirectionCounter(c.job, m.K)
			}
			tables[m.K].ask(m.Induced)
			c.places = append(c.places, tables[m.K].countOf(m))
		case m.Induced:
			c.places = append(c.places, &graphlets.induced[graphletOf(m)])
		default:
			c.places = append(c.places, &graphlets.plain[graphletOf(m)])
		}
	}
	return c, nil
}

// Count returns the copies of each motif in the graph as it is now. The next call
// overwrites them. The only error is that of ctx.
func (c *Counter) Count(ctx context.Context) ([]wide.Uint128, error) {
	if err := c.job.run(ctx); err != nil {
		return nil, err
	}
	for i, place := range c.places {
		c.counts[i] = *place
	}
	return c.counts, nil
}

// hasFormula is Supports, for a graph of any size that is directed or not.
func hasFormula(m *motif.Motif, directed bool) bool {
	if m.K < minVertices || m.K > maxVertices || m.Join || m.HasEdgeLabels() || m.HasVertexLabels() || m.Restriction() != "" {
		return false
	}
	if m.HasDirection() {
		for _, e := range m.Edges {
			if !e.Directed {
				return false
			}
		}
		if !directed || m.K > maxColoredVertices {
			return false
		}
	}
	return graphletOf(m) != 0
}

func unsupported(m *motif.Motif) error {
	return fmt.Errorf("no formula counts the motif %s in this graph", m.Name)
}
