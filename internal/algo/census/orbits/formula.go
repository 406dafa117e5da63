package orbits

import (
	"context"
	"fmt"

	"github.com/gmotif/gmotif/internal/graphfile/adjacency"
	"github.com/gmotif/gmotif/internal/graphfile/csr"
	"github.com/gmotif/gmotif/internal/graphfile/layout"
	"github.com/gmotif/gmotif/internal/kernel/wide"
)

// writeGraphlets writes the rows of the graphlets with at most k vertices. If
// columns is not nil, each cell is instead that combination of the row's counts,
// indexed as by orbitsUpTo.
func (r *run) writeGraphlets(ctx context.Context, k int, columns [][]term) error {
	file, ofEdges := r.table.file, r.table.OfEdges
	if err := r.checkFormulaSize(k); err != nil {
		return err
	}
	g, err := adjacency.Load(ctx, file, adjacency.Options{Threads: r.Threads})
	if err != nil {
		return err
	}
	c := &graphletCounts{run: r, graph: g, k: k, ofEdges: ofEdges}
	if err := r.count(ctx, c.stages()); err != nil {
		return err
	}
	solver := newConversion(orbitsUpTo(k, ofEdges))
	return r.writeRows(ctx, func() rowMaker {
		cells := &cellMaker{conversion: solver, columns: columns, combined: make([]wide.Uint128, len(columns))}
		if ofEdges {
			cells.unnumbered = 1
			return c.edgeRowMaker(cells)
		}
		return c.vertexRowMaker(cells)
	})
}

// A cellMaker turns raw counts into the cells of a row, on one thread.
type cellMaker struct {
	conversion conversion
	unnumbered int // how many of the first counts have no column
	columns    [][]term
	combined   []wide.Uint128
}

// appendTo appends the cells of a row to out. It overwrites the raw counts.
func (m *cellMaker) appendTo(out *Cells, raw []wide.Uint128) {
	counts := raw[:len(m.conversion)]
	m.conversion.solve(counts)
	if m.columns == nil {
		out.appendWide(counts[m.unnumbered:])
		return
	}
	clear(m.combined)
	for i, terms := range m.columns {
		for _, t := range terms {
			m.combined[i].Accumulate(counts[t.orbit].Mul(t.factor))
		}
	}
	out.appendWide(m.combined)
}

func (c *graphletCounts) vertexRowMaker(cells *cellMaker) rowMaker {
	rows := &vertexRows{graphletCounts: c}
	if c.k == 5 {
		rows.link = newLink(c.lists)
	}
	return func(v uint32, out *rowWriter) {
		rows.fill(v)
		cells.appendTo(&out.Cells, rows.raw[:])
		out.endRow(v)
	}
}

func (c *graphletCounts) edgeRowMaker(cells *cellMaker) rowMaker {
	rows := &edgeRows{graphletCounts: c}
	if c.k > 3 {
		rows.link = newLink(c.lists)
	}
	return func(owner uint32, out *rowWriter) {
		neighbors := c.all(owner)
		later := out.laterNeighbors(owner, neighbors)
		if len(later) > 0 {
			rows.open(owner)
		}
		for _, key := range later {
			rows.fill(uint32(key), len(cells.conversion))
			cells.appendTo(&out.Cells, rows.counts[:])
			if !out.endRow(owner, neighbors[uint32(key)]) {
				return
			}
		}
	}
}

// checkFormulaSize returns an error that matches ErrTooLarge if the formulas cannot
// be used on the graph.
func (r *run) checkFormulaSize(k int) error {
	file := r.table.file
	if file.Pairs > maxEdges {
		return fmt.Errorf("%w: it has %d edges, and the limit is %d", ErrTooLarge, file.Pairs, maxEdges)
	}
	return r.checkMemory(formulaBytes(file, k, r.table.OfEdges, r.Threads))
}

// formulaBytes returns the memory of the arrays of graphletCounts, of the threads'
// arrays with an entry for each vertex, and of the order of the rows.
func formulaBytes(file *csr.Graph, k int, ofEdges bool, threads int) uint64 {
	vertexBytes, edgeBytes, threadVertexBytes := uint64(16+16+layout.IDOrderBytes+4), uint64(8), uint64(1)
	var tallies uint64 // that the threads copy in part
	switch {
	case k == 4 && ofEdges:
		edgeBytes, threadVertexBytes = edgeBytes+8+4+4, 16
	case k == 4:
		vertexBytes, threadVertexBytes, tallies = vertexBytes+8*(cliqueSums+1), 12, 1
	case k == 5 && ofEdges:
		vertexBytes, threadVertexBytes, tallies = vertexBytes+8*cliqueSums+64, 28, 2
		edgeBytes += 8 + 4 + 4 + 12 + 4 + 8*(edgeSums+1)
	case k == 5:
		vertexBytes, threadVertexBytes, tallies = vertexBytes+8*(cliqueSums+pairSums+middleSums+1)+64, 28, 2
		edgeBytes += 8 + 4 + 4 + 12
	}
	return adjacency.Bytes(file, adjacency.Options{}) + file.Pairs*edgeBytes +
		file.Vertices*(vertexBytes+uint64(threads)*threadVertexBytes) + tallies*8*uint64((threads-1)*copiedCells(file.Pairs, threads))
}
