package mmapgraph

import (
	"context"
	"io"

	"github.com/gmotif/gmotif/internal/graphfile/csr"
	"github.com/gmotif/gmotif/internal/graphfile/export"
	"github.com/gmotif/gmotif/internal/graphfile/layout"
)

// ErrNoVertex is matched by the error of an id that names no vertex, or two.
var ErrNoVertex = csr.ErrNoVertex

// ID returns the id that v had in the input, exactly as it was written.
func (g *Graph) ID(v uint32) (id string, err error) {
	var buf [64]byte
	err = g.query(func(graph *csr.Graph) { id = string(graph.AppendID(buf[:0], v)) }, []uint32{v})
	return id, err
}

// Find returns the vertex that had this id in the input. Where both sides of a
// bipartite graph have the id, the prefix "1:" or "2:" names the column.
//
// Find reads the table of ids, in time that grows with the number of vertices. To
// look up many, build a map with [Graph.ID].
func (g *Graph) Find(id string) (uint32, error) {
	if graph := g.inner(); graph != nil {
		return graph.Find(id)
	}
	return None, errNotOpen
}

// VertexLabel returns the label of v, or "" if it has none.
func (g *Graph) VertexLabel(v uint32) (name string, err error) {
	err = g.query(func(graph *csr.Graph) {
		if label := graph.VertexLabel(v); label != layout.NoLabel {
			name = string(graph.VertexLabelName(label))
		}
	}, []uint32{v})
	return name, err
}

// VertexLabels returns the distinct labels of the vertices.
func (g *Graph) VertexLabels() (names []string, err error) {
	err = g.query(func(graph *csr.Graph) { names = labelNames(graph.VertexLabelCount, graph.VertexLabelName) })
	return names, err
}

// EdgeLabels returns the distinct labels of the edges.
func (g *Graph) EdgeLabels() (names []string, err error) {
	err = g.query(func(graph *csr.Graph) { names = labelNames(graph.EdgeLabelCount, graph.EdgeLabelName) })
	return names, err
}

func labelNames(count uint32, name func(layout.Label) []byte) []string {
	names := make([]string, count)
	for i := range names {
		names[i] = string(name(layout.Label(i + 1)))
	}
	return names
}

// Export writes each distinct edge and loop as a line of tab-separated ids, with its
// label if it has one, as gconv export does.
func (g *Graph) Export(ctx context.Context, w io.Writer) error {
	return g.scan(func(graph *csr.Graph) error { return export.Edges(ctx, graph, w) })
}

// ExportVertexLabels writes a line with the id and the label of each vertex that has one.
func (g *Graph) ExportVertexLabels(ctx context.Context, w io.Writer) error {
	return g.scan(func(graph *csr.Graph) error { return export.VertexLabels(ctx, graph, w) })
}
