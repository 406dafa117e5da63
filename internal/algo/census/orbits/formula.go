package orbits

import (
	"context"
	"fmt"
	"unsafe"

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

// formulaBytes returns the memory of the decoded graph, of the arrays of graphletCounts
// and of the threads, and of the order of the rows.
func formulaBytes(file *csr.Graph, k int, ofEdges bool, threads int) uint64 {
	const small, sum = 4, 8 // the bytes of a uint32 and of a uint64
	// Each edge has its triangles at both entries, and each vertex a rank by its id.
	edgeBytes := uint64(2 * small)
	vertexBytes := uint64(unsafe.Sizeof(listPlace{})+unsafe.Sizeof(rawOnThree{})) + layout.IDOrderBytes + small
	threadVertexBytes := uint64(1) // the marks for counting triangles
	if k > 3 {
		threadVertexBytes = 3 * small // a link's members, and the wedges and their ends
	}
	switch {
	case k == 4 && !ofEdges:
		vertexBytes += (cliqueSums + 1) * sum // and the squares
	case k > 3:
		edgeBytes += 4 * small // the number at both entries, the squares and the cliques
	}
	if k == 5 {
		threadVertexBytes += 4 * small // the walks, and the pairs or the places of the ends
		vertexBytes += cliqueSums*sum + uint64(unsafe.Sizeof(rawOnFour{}))
		edgeBytes += uint64(unsafe.Sizeof(book{}))
		if ofEdges {
			edgeBytes += (edgeSums+1)*sum + small // with the pentagons and the triangles
		} else {
			vertexBytes += (pairSums + middleSums + 1) * sum // with the pentagons
		}
	}
	// A pass fills one tally on 4 vertices, and two on 5.
	copies := uint64((k-3)*(threads-1)*copiedCells(file.Pairs, threads)) * sum
	return adjacency.Bytes(file, adjacency.Options{}) + file.Pairs*edgeBytes +
		file.Vertices*(vertexBytes+uint64(threads)*threadVertexBytes) + copies
}
