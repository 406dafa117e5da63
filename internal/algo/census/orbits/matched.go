package orbits

import (
	"context"
	"math/big"
	"slices"

	"github.com/gmotif/gmotif/internal/algo/exact"
	"github.com/gmotif/gmotif/internal/graphfile/adjacency"
	"github.com/gmotif/gmotif/internal/graphfile/layout"
	"github.com/gmotif/gmotif/internal/kernel/sorted"
)

// matchedCounts holds the whole table of a motif while the exact matcher fills it
// in, column by column. Its rows are the vertices by number, the edges by number,
// or for each edge the arc from its lower end and then the arc back.
type matchedCounts struct {
	*run
	matcher *exact.Matcher
	budget  uint64           // of work for each column; 0 for none
	graph   *adjacency.Graph // if the rows are edges
	cells   Cells
}

// writeMatched writes the rows of a motif that the matcher counts. If its work
// passes a budget other than 0, it writes none and returns exact.ErrBudget.
func (r *run) writeMatched(ctx context.Context, budget uint64) (err error) {
	t := r.table
	rows, bytes := t.file.Vertices, t.file.Vertices*(layout.IDOrderBytes+4)
	decoded := adjacency.Options{Directions: t.OfArcs, Threads: r.Threads}
	if t.OfEdges {
		rows = t.file.Pairs * uint64(1+oneIf(t.OfArcs))
		bytes += adjacency.Bytes(t.file, decoded)
	}
	columns := uint64(len(t.Columns))
	if err := r.checkMemory(bytes + 8*rows*columns); err != nil {
		return err
	}
	c := &matchedCounts{run: r, matcher: exact.New(t.pattern), budget: (budget + columns - 1) / columns}
	c.cells.Counts = make([]uint64, rows*columns)
	countColumn, makeRows := c.countVertices, c.vertexRow
	if t.OfEdges {
		countColumn, makeRows = c.countEdges, c.edgeRows
		if c.graph, err = adjacency.Load(ctx, t.file, decoded); err != nil {
			return err
		}
	}
	var stages []stage
	for column := range t.Columns {
		stages = append(stages, stage{1, func(ctx context.Context) error { return countColumn(ctx, column) }})
	}
	if len(t.pattern.Motif.Pins) > 0 {
		stages = []stage{{1, c.countByListing}}
	}
	if err := r.count(ctx, stages); err != nil {
		return err
	}
	return r.writeRows(ctx, func() rowMaker { return makeRows })
}

func (c *matchedCounts) options() exact.Options {
	return exact.Options{Threads: c.Threads, Budget: c.budget, Progress: c.report}
}

func (c *matchedCounts) countVertices(ctx context.Context, column int) error {
	_, err := c.matcher.CountAtEach(ctx, c.options(), c.table.Columns[column].Members[0], func(v uint32, count *big.Int) error {
		c.add(uint64(v), column, count)
		return nil
	})
	return err
}

func (c *matchedCounts) countEdges(ctx context.Context, column int) error {
	m, first := c.table.pattern.Motif, c.table.Columns[column].Members[0]
	_, reversible := m.EdgeOrbit(first)
	_, err := c.matcher.CountAtEachEdge(ctx, c.options(), m.Edges[first].From, m.Edges[first].To, func(u, v uint32, count *big.Int) error {
		// The same copies have a reversible edge on u-v as on v-u.
		if !reversible || u < v {
			c.add(c.rowOf(u, v), column, count)
		}
		return nil
	})
	return err
}

// countByListing fills in all columns from a list of the copies. The matcher has no
// other way for a motif with a pin.
func (c *matchedCounts) countByListing(ctx context.Context) error {
	m, one := c.table.pattern.Motif, big.NewInt(1)
	_, err := c.matcher.List(ctx, c.options(), func(copies []uint32) error {
		for placement := range slices.Chunk(copies, m.K) {
			for column := range c.table.Columns {
				for _, member := range c.table.Columns[column].Members {
					if c.table.OfEdges {
						c.add(c.rowOf(placement[m.Edges[member].From], placement[m.Edges[member].To]), column, one)
					} else {
						c.add(uint64(placement[member]), column, one)
					}
				}
			}
		}
		return nil
	})
	return err
}

// rowOf returns the row of the edge or the arc from u to v.
func (c *matchedCounts) rowOf(u, v uint32) uint64 {
	lower, higher := min(u, v), max(u, v)
	edge := c.graph.FirstEdge[lower] + uint64(sorted.Rank(c.graph.Higher(lower), higher))
	if c.table.OfArcs {
		return 2*edge + uint64(oneIf(u > v))
	}
	return edge
}

func (c *matchedCounts) add(row uint64, column int, count *big.Int) {
	cell := int(row)*len(c.table.Columns) + column
	if before := c.cells.Counts[cell]; count.IsUint64() && count.Uint64() < Large-before {
		c.cells.Counts[cell] += count.Uint64()
		return
	}
	sum := c.cells.Big(cell)
	c.cells.setBig(cell, sum.Add(sum, count))
}

// appendRow appends the cells of a row to out.
func (c *matchedCounts) appendRow(out *rowWriter, row uint64) {
	columns := len(c.table.Columns)
	out.appendFrom(&c.cells, int(row)*columns, int(row+1)*columns)
}

func (c *matchedCounts) vertexRow(v uint32, out *rowWriter) {
	c.appendRow(out, uint64(v))
	out.endRow(v)
}

func (c *matchedCounts) edgeRows(owner uint32, out *rowWriter) {
	neighbors := c.graph.List(owner)
	var others []uint64
	if c.table.OfArcs {
		directions := c.graph.Directions[c.graph.Offsets[owner]:]
		others = out.sortByID(neighbors, func(i int) bool { return directions[i]&adjacency.Out != 0 })
	} else {
		others = out.laterNeighbors(owner, neighbors)
	}
	for _, key := range others {
		other := neighbors[uint32(key)]
		c.appendRow(out, c.rowOf(owner, other))
		if !out.endRow(owner, other) {
			return
		}
	}
}
