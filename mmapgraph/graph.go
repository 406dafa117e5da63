package mmapgraph

import (
	"errors"
	"fmt"
	"io/fs"

	"github.com/gmotif/gmotif/internal/graphfile/csr"
)

// None is no vertex: the answer to a query that has none.
const None = 1<<32 - 1

// Options say how to open a graph. The zero value is the default.
type Options struct {
	// NoVerify skips the checksums of the blocks. A damaged file may then give
	// wrong answers.
	NoVerify bool
}

// A Graph is an open graph file. Any number of goroutines may query it at once,
// but none while it is being closed.
type Graph csr.Handle

// Open maps the graph file at path. Its error matches format.ErrNotGraph,
// format.ErrVersion or format.ErrCorrupt if the fault lies in the file's content.
func Open(path string, options Options) (*Graph, error) {
	graph, err := csr.Open(path, !options.NoVerify)
	if err != nil {
		return nil, err
	}
	return (*Graph)(csr.Wrap(graph)), nil
}

// Close unmaps the file. Later queries fail with fs.ErrClosed. Close reports an
// error if the file was written to while it was open, which puts the answers in
// doubt. Replacing a file by renaming another over it, as gconv does, is harmless.
func (g *Graph) Close() error {
	graph := g.inner()
	if graph == nil {
		return nil
	}
	changed := graph.Unchanged()
	if errors.Is(changed, fs.ErrClosed) {
		return nil
	}
	return errors.Join(changed, graph.Close())
}

// Vertices returns the number of vertices.
func (g *Graph) Vertices() uint64 {
	if graph := g.inner(); graph != nil {
		return graph.Vertices
	}
	return 0
}

// Edges returns the number of adjacent pairs of vertices.
func (g *Graph) Edges() uint64 {
	if graph := g.inner(); graph != nil {
		return graph.Pairs
	}
	return 0
}

// inner returns nil for a Graph that did not come from Open.
func (g *Graph) inner() *csr.Graph {
	if g == nil {
		return nil
	}
	return csr.Unwrap((*csr.Handle)(g))
}

var errNotOpen = errors.New("mmapgraph: the graph was not made by Open")

// query runs ask, if all the vertices exist, and returns the damage that it met.
func (g *Graph) query(ask func(*csr.Graph), vertices ...[]uint32) error {
	graph := g.inner()
	if graph == nil {
		return errNotOpen
	}
	for _, vs := range vertices {
		for _, v := range vs {
			if uint64(v) >= graph.Vertices {
				return fmt.Errorf("mmapgraph: no vertex %d in a graph of %d vertices", v, graph.Vertices)
			}
		}
	}
	return graph.Guard(func() { ask(graph) })
}
