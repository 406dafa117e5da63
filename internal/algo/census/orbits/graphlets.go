package orbits

import (
	"context"

	"github.com/gmotif/gmotif/internal/graphfile/adjacency"
	"github.com/gmotif/gmotif/internal/kernel/machine"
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
	*lists
	graph   *adjacency.Graph
	k       int
	ofEdges bool

	// For each edge:
	edgeTriangles []uint32
	squares       *tally[uint32] // the 4-cycles
	cliques       *tally[uint32] // the 4-cliques
	books         []book
	edgeSums      *tally[uint64] // see edgeSums

	// For each vertex:
	onThree       []rawOnThree
	onFour        []rawOnFour
	vertexSquares *tally[uint64] // the raw counts of vertex orbit 8
	cliqueSums    *tally[uint64] // see cliqueSums
	pairSums      *tally[uint64] // see pairSums
	middleSums    *tally[uint64] // see middleSums

	pentagons *tally[uint64] // the raw counts of the 5-cycle, for each row
}

// maxEdges is the most edges for which the widths of graphletCounts hold.
const maxEdges = 1<<31 - 1

// stages returns the passes that must come before the rows.
func (c *graphletCounts) stages() []stage {
	stages := []stage{{2, c.countTriangles}, {0.2, c.countOnThree}}
	switch {
	case c.k == 4 && c.ofEdges:
		stages = append(stages, stage{3, c.countCliques}, stage{8, c.countCyclesOnEdges})
	case c.k == 4:
		stages = append(stages, stage{3, c.countCliques}, stage{6, c.countSquaresOnVertices})
	case c.k == 5:
		stages = append(stages, stage{3, c.countCliques}, stage{20, c.countCyclesOnEdges}, stage{0.5, c.countOnFour}, stage{40, c.countPairs})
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

// copiedCells returns how many cells of a tally a thread may copy. All copies together
// have about a cell for each edge of the graph, and at most 2²⁵.
func copiedCells(edges uint64, threads int) int {
	const least, mostInAll = 1 << 17, 1 << 25
	return max(int(min(edges, mostInAll))/max(threads-1, 1), least)
}

func (c *graphletCounts) vertexTally(width int) *tally[uint64] {
	return newTally[uint64](len(c.places), width, c.Threads, copiedCells(c.graph.Edges(), c.Threads))
}

func edgeTally[T uint32 | uint64](c *graphletCounts, width int) *tally[T] {
	return newTally[T](int(c.graph.Edges()), width, c.Threads, copiedCells(c.graph.Edges(), c.Threads))
}

func (c *graphletCounts) countTriangles(ctx context.Context) error {
	triangles, err := c.graph.CountTriangles(ctx, adjacency.Pass{Threads: c.Threads, Progress: c.report})
	c.lists = newLists(c.graph, triangles)
	return err
}

func (c *graphletCounts) countOnThree(ctx context.Context) error {
	c.onThree = machine.MakeForRandomAccess[rawOnThree](len(c.places))
	return c.eachVertex(ctx, func(int) func(uint32) {
		return func(v uint32) { c.onThree[v] = c.rawOnThree(v) }
	})
}

// countOnFour keeps the raw counts on 4 vertices, to which those on 5 add a tail.
func (c *graphletCounts) countOnFour(ctx context.Context) error {
	c.onFour = machine.MakeForRandomAccess[rawOnFour](len(c.places))
	err := c.eachVertex(ctx, func(int) func(uint32) {
		return func(v uint32) { c.onFour[v] = c.rawOnFour(v) }
	})
	c.cliqueSums = nil
	return err
}

func (c *graphletCounts) countCliques(ctx context.Context) error {
	if c.k == 5 || !c.ofEdges {
		c.cliqueSums = c.vertexTally(cliqueSums)
	}
	if c.k == 5 || c.ofEdges {
		c.cliques = edgeTally[uint32](c, 1)
	}
	defer c.cliqueSums.gather()
	defer c.cliques.gather()
	return c.eachVertex(ctx, func(thread int) func(uint32) {
		return (&cliqueCounter{link: newLink(c.lists), vertexSums: c.cliqueSums.writer(thread), edgeSums: c.cliques.writer(thread)}).credit
	})
}

func (c *graphletCounts) countSquaresOnVertices(ctx context.Context) error {
	c.vertexSquares = c.vertexTally(1)
	defer c.vertexSquares.gather()
	return c.eachVertex(ctx, func(thread int) func(uint32) {
		counter, sums := newCycleCounter(c.lists), c.vertexSquares.writer(thread)
		return func(v uint32) {
			counter.open(v)
			counter.creditSquaresToVertices(sums)
		}
	})
}

// countCyclesOnEdges counts the 4-cycles on each edge. On 5 vertices, the same
// wedges give the closed walks at each vertex or edge.
func (c *graphletCounts) countCyclesOnEdges(ctx context.Context) error {
	c.edgeNumbers, c.squares = c.graph.EdgeNumbers(), edgeTally[uint32](c, 1)
	switch {
	case c.k == 5 && c.ofEdges:
		c.pentagons = edgeTally[uint64](c, 1)
	case c.k == 5:
		c.pentagons = c.vertexTally(1)
	}
	defer c.squares.gather()
	defer c.pentagons.gather()
	return c.eachVertex(ctx, func(thread int) func(uint32) {
		counter, squares, pentagons := newCycleCounter(c.lists), c.squares.writer(thread), c.pentagons.writer(thread)
		return func(v uint32) {
			counter.open(v)
			counter.creditSquaresToEdges(squares)
			switch {
			case c.k == 5 && c.ofEdges:
				counter.creditWalksToEdges(pentagons)
			case c.k == 5:
				counter.creditWalksToVertices(pentagons)
			}
		}
	})
}

// countPairs finds the books, and the raw counts of the dense graphlets.
func (c *graphletCounts) countPairs(ctx context.Context) error {
	c.books = machine.MakeForRandomAccess[book](int(c.graph.Edges()))
	notes := c.triangles
	if c.ofEdges {
		c.edgeSums, notes = edgeTally[uint64](c, edgeSums), c.edgeNumbers
		c.edgeTriangles = make([]uint32, 0, c.graph.Edges())
		for _, p := range c.places {
			c.edgeTriangles = append(c.edgeTriangles, c.triangles[p.higher:p.end]...)
		}
	} else {
		c.pairSums, c.middleSums = c.vertexTally(pairSums), c.vertexTally(middleSums)
	}
	defer c.edgeSums.gather()
	defer c.pairSums.gather()
	defer c.middleSums.gather()
	stopped := func() bool { return ctx.Err() != nil }
	return c.eachVertex(ctx, func(thread int) func(uint32) {
		finder := newPairFinder(c.lists, notes)
		credit := (&vertexPairs{pairFinder: finder, asPair: c.pairSums.writer(thread), asMiddle: c.middleSums.writer(thread)}).credit
		if c.ofEdges {
			credit = (&edgePairs{pairFinder: finder, sums: c.edgeSums.writer(thread), edgeTriangles: c.edgeTriangles}).credit
		}
		return func(v uint32) {
			if c.degree(v) < 2 || stopped() {
				return
			}
			finder.open(v)
			finder.recordBooks(c.books)
			credit(stopped)
		}
	})
}
