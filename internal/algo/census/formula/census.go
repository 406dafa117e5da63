package formula

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/gmotif/gmotif/internal/graphfile/csr"
	"github.com/gmotif/gmotif/internal/graphfile/layout"
	"github.com/gmotif/gmotif/internal/motif"
)

// A Request describes a census.
type Request struct {
	K        int  // 3 to 5, and at most 4 if Directed or ByLabel
	Directed bool // the graph must be directed too
	Induced  bool

	// ByLabel splits each motif by the labels of its edges and vertices, and keeps the
	// rows that have a copy. An edge may carry several labels:
	//
	//   - An induced row lists all the labels on each of its edges, so each set of
	//     vertices is in one row.
	//   - A plain row has one label on each edge, or on each arc of a mutual pair, so
	//     an edge with several labels counts under each of them.
	//
	// Either way, a row's count is that of its motif. The one difference is that a
	// vertex without a label in a row stands only for the vertices that have none.
	ByLabel bool

	// Disconnected adds, on 3 vertices, the motifs with one adjacent pair or none.
	Disconnected bool
}

// A Row is a motif and its copies.
type Row struct {
	Motif *motif.Motif
	Count *big.Int
}

const maxColoredVertices = 4

// ErrTooManyRows is matched by the error of a census by label that is too large to hold.
var ErrTooManyRows = errors.New("the census by label has too many rows")

var errRowsOutgrowMemory = fmt.Errorf("%w for the memory; raise --memory, or keep fewer labels", ErrTooManyRows)

// shapes checks the request, and returns the rows of the census without labels.
func (r Request) shapes(file *csr.Graph) ([]*motif.Motif, error) {
	switch {
	case r.Directed && file.Flags&layout.Directed == 0:
		return nil, errors.New("a directed census needs a directed graph; convert with gconv --directed")
	case r.ByLabel && file.Flags&(layout.EdgeLabels|layout.VertexLabels) == 0:
		return nil, errors.New("--by-label needs labels, and the graph has none; convert with gconv --edge-label COL or --vertex-labels FILE")
	case r.ByLabel && (r.K < minVertices || r.K > maxColoredVertices):
		return nil, fmt.Errorf("--by-label is for a census of 3 or 4 vertices, not %d", r.K)
	case r.Disconnected && r.K != 3:
		return nil, fmt.Errorf("--disconnected is for a census of 3 vertices, not %d", r.K)
	case r.K > maxVertices || r.Directed && r.K > maxColoredVertices || !sumsFit(file):
		return nil, fmt.Errorf("no formula counts this census of %d vertices in this graph", r.K)
	}
	motifs, err := motif.Census(r.K, r.Directed, r.Induced)
	if r.Disconnected {
		motifs = append(disconnectedMotifs(r.Directed, r.Induced), motifs...)
	}
	return motifs, err
}

// Census counts every motif of a size. The rows are in the order of motif.Census,
// after any that are not connected. Rows by label are in the order of their shapes,
// whose Code and Title they have, and then of their names.
func Census(ctx context.Context, file *csr.Graph, r Request, o Options) ([]Row, error) {
	shapes, err := r.shapes(file)
	if err != nil {
		return nil, err
	}
	if r.ByLabel || r.Disconnected {
		return coloredCensus(ctx, file, r, shapes, o)
	}
	counts, err := Count(ctx, file, shapes, o)
	var rows []Row
	for i, count := range counts {
		rows = append(rows, Row{shapes[i], count})
	}
	return rows, err
}

func coloredCensus(ctx context.Context, file *csr.Graph, r Request, shapes []*motif.Motif, o Options) ([]Row, error) {
	w := coloredWorkload(file, r)
	spare, err := o.fit(w)
	if err != nil {
		return nil, err
	}
	g, err := load(ctx, file, w.load, o.Threads)
	if err != nil {
		return nil, err
	}
	j := newJob(g, o)
	var table *classTable
	if r.ByLabel {
		table, err = addLabelCounter(j, file, r.K, spare)
	} else {
		table = addDirectionCounter(j, r.K)
	}
	if err != nil {
		return nil, err
	}
	table.ask(r.Induced)
	if r.Disconnected {
		table.countDisconnected(g)
	}
	if err := j.run(ctx); err != nil {
		return nil, err
	}
	if r.ByLabel {
		return table.rowsByLabel(ctx, shapes)
	}
	rows := make([]Row, len(shapes))
	for i, m := range shapes {
		rows[i] = Row{m, table.countOf(m).Big()}
	}
	return rows, nil
}

// rowsByLabel returns the classes that have a copy.
func (t *classTable) rowsByLabel(ctx context.Context, shapes []*motif.Motif) ([]Row, error) {
	shapeOf := func(m *motif.Motif) pattern { return t.palette.canonical(t.palette.shapeOf(m), t.orders) }
	places := map[pattern]int{}
	for i, m := range shapes {
		places[shapeOf(m)] = i
	}
	groups := make([][]Row, len(shapes))
	for _, c := range t.classes {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if count := c.count(t.induced); !count.IsZero() {
			m := t.palette.motifOf(c.pattern, t.vertices)
			place := places[shapeOf(m)]
			m.Code, m.Title, m.Induced = shapes[place].Code, shapes[place].Title, t.induced
			groups[place] = append(groups[place], Row{m, count.Big()})
		}
	}
	for _, rows := range groups {
		slices.SortFunc(rows, func(a, b Row) int { return cmp.Compare(a.Motif.Name, b.Motif.Name) })
	}
	return slices.Concat(groups...), nil
}
