package mmapgraph

import (
	"context"

	"github.com/gmotif/gmotif/format"
	"github.com/gmotif/gmotif/internal/graphfile/csr"
)

// Info describes the graph's file. It reads no page of it.
func (g *Graph) Info() format.Info {
	if graph := g.inner(); graph != nil {
		return format.Info(graph.Info())
	}
	return format.Info{}
}

// A DegreeCount is the number of vertices that have one degree.
type DegreeCount struct {
	Degree   uint32
	Vertices uint64
}

// DegreeCounts returns the distribution of the degrees, which ascend. It reads no
// page of the file.
func (g *Graph) DegreeCounts() (counts []DegreeCount) {
	if graph := g.inner(); graph != nil {
		for _, class := range graph.Degrees() {
			counts = append(counts, DegreeCount{class.Degree(), uint64(class.End - class.First)})
		}
	}
	return counts
}

// Touched returns the bytes of the file in the blocks that queries have read so far.
// They are counted as they are checked, so the figure means nothing with NoVerify.
func (g *Graph) Touched() int64 {
	if graph := g.inner(); graph != nil {
		return int64(min(graph.Touched(), graph.Size))
	}
	return 0
}

// Verify is format.Verify on an open graph. If progress is not nil, it is told how
// far the current phase has come.
func (g *Graph) Verify(ctx context.Context, progress func(phase string, done, total int64)) error {
	return g.scan(func(graph *csr.Graph) error { return graph.Verify(ctx, progress) })
}

// scan runs a reading of the whole file, which has Guards of its own.
func (g *Graph) scan(read func(*csr.Graph) error) error {
	if err := g.query(func(*csr.Graph) {}); err != nil {
		return err
	}
	return read(g.inner())
}
