// Package enumerate takes an exact census by visiting every connected set of k vertices,
// as Wernicke's ESU does. It serves the sizes that have no formula, on graphs that have
// few enough such sets.
//
// A set grows from its lowest vertex, the root. Its candidates are the vertices above the
// root that are adjacent to it and have not been passed over. Taking a candidate passes
// over those before it, and adds its neighbours that are adjacent to no earlier vertex.
// So each set is reached in exactly one way.
//
// Each vertex carries a mark, which says how it is joined to the vertices of the set. The
// shape of a whole set then follows from the marks of its last two vertices, so those are
// not visited, but only tallied by their marks.
package enumerate

import (
	"context"
	"errors"
	"math"
	"sync"
	"sync/atomic"

	"github.com/gmotif/gmotif/internal/algo/census/catalog"
	"github.com/gmotif/gmotif/internal/graphfile/adjacency"
	"github.com/gmotif/gmotif/internal/kernel/wide"
)

// WorkPerSet is about the work of a connected set, in the units of driver.Cost.
const WorkPerSet = 4

// ThreadBytes returns the memory of one thread: a mark, a place and a candidate for each
// vertex, and the tables by shape and by mark.
func ThreadBytes(vertices uint64) uint64 { return (1+4+4)*vertices + 1<<20 }

// Options say how to enumerate.
type Options struct {
	Threads int // at least 1 is used
	// Progress, if set, is told the share of the edges that are done, by one goroutine.
	Progress func(done float64)
}

// Count returns the induced copies of each shape. For a directed catalog, g needs its
// Directions. With ctx's error, the counts are lower bounds.
func Count(ctx context.Context, g *adjacency.Graph, c *catalog.Catalog, o Options) ([]uint64, error) {
	searches := make([]*search, max(o.Threads, 1))
	var nextEdge atomic.Uint64
	var cut atomic.Bool
	defer context.AfterFunc(ctx, func() { cut.Store(true) })()
	var wg sync.WaitGroup
	for thread := range searches {
		wg.Go(func() {
			s := newSearch(g, c, &cut)
			searches[thread] = s
			// The sets are shared out by their first two vertices, which are an edge.
			root := uint32(0)
			for edge := nextEdge.Add(1) - 1; edge < g.Edges() && !cut.Load(); edge = nextEdge.Add(1) - 1 {
				for g.FirstEdge[root+1] <= edge {
					root++
				}
				s.growEdge(root, int(edge-g.FirstEdge[root]))
				if thread == 0 && o.Progress != nil {
					o.Progress(float64(edge+1) / float64(g.Edges()))
				}
			}
		})
	}
	wg.Wait()
	counts := make([]uint64, c.Len())
	var pairs float64
	for _, s := range searches {
		pairs += s.pairs
		for shape, n := range s.counts {
			counts[shape] += n
		}
	}
	if pairs > math.MaxInt64 { // around huge hubs, after weeks of processor time
		return nil, errors.New("the graph has too many connected sets to count in 64 bits; estimate the census")
	}
	if cut.Load() {
		return counts, ctx.Err()
	}
	return counts, nil
}

// Plain returns the plain copies of each shape, given the induced ones.
func Plain(c *catalog.Catalog, induced []uint64) []wide.Uint128 {
	sums := make([]wide.Uint128, c.Len())
	for host, n := range induced {
		if n > 0 {
			for _, s := range c.Subgraphs(host) {
				sums[s.Shape].AddProduct(n, uint64(s.Copies))
			}
		}
	}
	return sums
}
