package orbits

import (
	"context"

	"github.com/gmotif/gmotif/internal/graphfile/adjacency"
)

// graphletCounts holds what the passes over the graph have found, from which the
// row of any vertex or edge follows. A table fills in only what it needs.
//
// The graph has fewer than 2³¹ edges. So a count on 4 vertices at an edge fits 32
// bits, as it is at most the number of entries. The other counts are kept in 64 bits
// where their graphlet, less the marked vertices, can be covered by two edges, or by
// one edge and one vertex. The rest, such as stars, are summed in 128.
type graphletCounts struct {
	*run
	graph   *adjacency.Graph
	k       int
	ofEdges bool

	triangles   []uint32 // on each entry
	edgeNumbers []uint32 // of each entry

	// For each edge:
	edgeTriangles []uint32
	squares       sharedCounts // the 4-cycles
	cliques       sharedCounts // the 4-cliques
	fans          []fans
	edgePentagons *tally // the raw counts of edge orbit 28
	edgeSums      *tally // see edgeSums

	// For each vertex:
	onThree       []rawOnThree
	onFour        []rawOnFour
	vertexSquares *tally // the raw counts of vertex orbit 8
	cliqueSums    *tally // see cliqueSums
	vertexSums    *tally // see vertexSums
}

// maxEdges is the most edges for which the widths of graphletCounts hold.
const maxEdges = 1<<31 - 1

// The columns of the tally of cliqueCounter.creditVertices.
const (
	sumDiamondTip = iota // vertex orbit 12
	sumFourClique        // vertex orbit 14
	cliqueSums
)

// stages returns the passes that must come before the rows.
func (c *graphletCounts) stages() []stage {
	stages := []stage{{2, c.countTriangles}, {0.2, c.countOnThree}}
	switch {
	case c.k == 4 && c.ofEdges:
		stages = append(stages, stage{3, c.countCliquesOnEdges}, stage{8, c.countCyclesOnEdges})
	case c.k == 4:
		stages = append(stages, stage{2, c.countCliquesOnVertices}, stage{6, c.countSquaresOnVertices})
	case c.k == 5:
		stages = append(stages, stage{2, c.countCliquesOnVertices}, stage{2, c.countCliquesOnEdges},
			stage{15, c.countCyclesOnEdges}, stage{0.2, c.countOnFour}, stage{50, c.countPairs})
	}
	return stages
}

// eachVertex runs a pass in which each thread gets from start the function that
// visits a vertex.
func (c *graphletCounts) eachVertex(ctx context.Context, start func(thread int) func(v uint32)) error {
	visitors := make([]func(v uint32), c.Threads)
	return adjacency.Pass{Threads: c.Threads, Progress: c.report, Visit: func(thread int, first, end uint32) {
		if visitors[thread] == nil {
			visitors[thread] = start(thread)
		}
		for v := first; v < end; v++ {
			visitors[thread](v)
		}
	}}.Run(ctx, c.graph)
}

// newTally returns a tally whose copies take no more memory than the graph's lists.
func (c *graphletCounts) newTally(rows uint64, width int) *tally {
	return newTally(rows, width, c.Threads, copiedCells(c.graph.Edges(), c.Threads))
}

// copiedCells returns how many cells of a tally all threads together may copy.
func copiedCells(edges uint64, threads int) uint64 {
	const leastForThread = 1 << 17 // a megabyte
	return max(edges, leastForThread*uint64(threads))
}

func (c *graphletCounts) countTriangles(ctx context.Context) (err error) {
	c.triangles, err = c.graph.CountTriangles(ctx, adjacency.Pass{Threads: c.Threads, Progress: c.report})
	return err
}

func (c *graphletCounts) countOnThree(ctx context.Context) error {
	c.onThree = make([]rawOnThree, c.graph.Vertices())
	return c.eachVertex(ctx, func(int) func(uint32) {
		return func(v uint32) { c.onThree[v] = c.rawOnThree(v) }
	})
}

// countOnFour keeps the raw counts on 4 vertices, to which those on 5 add a tail.
func (c *graphletCounts) countOnFour(ctx context.Context) error {
	c.onFour = make([]rawOnFour, c.graph.Vertices())
	return c.eachVertex(ctx, func(int) func(uint32) {
		return func(v uint32) { c.onFour[v] = c.rawOnFour(v) }
	})
}

func (c *graphletCounts) countCliquesOnVertices(ctx context.Context) error {
	c.cliqueSums = c.newTally(uint64(c.graph.Vertices()), cliqueSums)
	defer c.cliqueSums.gather()
	return c.eachVertex(ctx, func(thread int) func(uint32) {
		counter, sums := &cliqueCounter{link: newLink(c.graph, c.triangles)}, c.cliqueSums.writer(thread)
		return func(v uint32) { counter.creditVertices(v, sums) }
	})
}

func (c *graphletCounts) countCliquesOnEdges(ctx context.Context) error {
	c.cliques = make(sharedCounts, c.graph.Edges())
	return c.eachVertex(ctx, func(int) func(uint32) {
		counter := &cliqueCounter{link: newLink(c.graph, c.triangles)}
		return func(v uint32) { counter.creditEdges(v, c.cliques) }
	})
}

func (c *graphletCounts) countSquaresOnVertices(ctx context.Context) error {
	c.vertexSquares = c.newTally(uint64(c.graph.Vertices()), 1)
	defer c.vertexSquares.gather()
	return c.eachVertex(ctx, func(thread int) func(uint32) {
		counter, sums := newCycleCounter(c.graph, nil), c.vertexSquares.writer(thread)
		return func(v uint32) {
			counter.open(v)
			counter.creditSquaresToVertices(sums)
		}
	})
}

// countCyclesOnEdges counts the 4-cycles on each edge. On 5 vertices, the same
// wedges give the closed walks at each vertex or edge.
func (c *graphletCounts) countCyclesOnEdges(ctx context.Context) error {
	c.edgeNumbers, c.squares = c.graph.EdgeNumbers(), make(sharedCounts, c.graph.Edges())
	switch {
	case c.k == 5 && c.ofEdges:
		c.edgePentagons = c.newTally(c.graph.Edges(), 1)
		defer c.edgePentagons.gather()
	case c.k == 5:
		c.vertexSums = c.newTally(uint64(c.graph.Vertices()), vertexSums) // countPairs gathers it
	}
	return c.eachVertex(ctx, func(thread int) func(uint32) {
		counter := newCycleCounter(c.graph, c.edgeNumbers)
		return func(v uint32) {
			counter.open(v)
			counter.creditSquaresToEdges(c.squares)
			switch {
			case c.edgePentagons != nil:
				counter.creditWalksToEdges(c.edgePentagons.writer(thread))
			case c.vertexSums != nil:
				counter.creditWalksToVertices(c.vertexSums.writer(thread))
			}
		}
	})
}

// countPairs finds the fans, and the raw counts of the dense graphlets.
func (c *graphletCounts) countPairs(ctx context.Context) error {
	c.fans = make([]fans, c.graph.Edges())
	sums, notes := c.vertexSums, c.triangles
	if c.ofEdges {
		c.edgeSums = c.newTally(c.graph.Edges(), edgeSums)
		sums, notes = c.edgeSums, c.edgeNumbers
		c.edgeTriangles = make([]uint32, c.graph.Edges())
		for entry, edge := range c.edgeNumbers {
			c.edgeTriangles[edge] = c.triangles[entry]
		}
	}
	defer sums.gather()
	stopped := func() bool { return ctx.Err() != nil }
	return c.eachVertex(ctx, func(thread int) func(uint32) {
		finder := newPairFinder(newLink(c.graph, c.triangles), notes)
		credit := (&vertexPairs{pairFinder: finder, sums: sums.writer(thread)}).credit
		if c.ofEdges {
			credit = (&edgePairs{pairFinder: finder, sums: sums.writer(thread), edgeTriangles: c.edgeTriangles}).credit
		}
		return func(v uint32) {
			if c.graph.Degree(v) < 2 || stopped() {
				return
			}
			finder.open(v)
			finder.recordFans(c.fans, c.edgeNumbers)
			credit(stopped)
		}
	})
}
