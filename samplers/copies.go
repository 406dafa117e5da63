package samplers

import (
	"slices"

	"github.com/gmotif/gmotif/internal/graphfile/csr"
	"github.com/gmotif/gmotif/internal/query"
)

// A Copy is a placement of a motif, in the order of [Motif.Vertices].
type Copy struct {
	Vertices []uint32 // as the graph numbers them; nil if the graph is a stream
	IDs      []string // as the input wrote them; nil if the graph is an oracle
}

// A Batch is some copies on their way to a function that visits them. It, and the
// slices that it lends, are valid only until that function returns. Calls of the
// function do not overlap, but may come from any goroutine. Its error ends the run.
type Batch struct {
	width    int
	vertices []uint32   // nil for a stream
	ids      *query.IDs // nil for an oracle
}

// Len returns the number of copies.
func (b *Batch) Len() int {
	if b.ids != nil {
		return b.ids.Len() / b.width
	}
	return len(b.vertices) / b.width
}

// Width returns the number of vertices in a copy.
func (b *Batch) Width() int { return b.width }

// Vertices lends the vertices of copy i, or returns nil if the graph is a stream.
func (b *Batch) Vertices(i int) []uint32 {
	if b.vertices == nil {
		return nil
	}
	return b.vertices[i*b.width:][:b.width:b.width]
}

// ID lends the id of vertex j of copy i.
func (b *Batch) ID(i, j int) []byte { return b.ids.At(i*b.width + j) }

// Copy returns copy i, which is the caller's to keep.
func (b *Batch) Copy(i int) Copy {
	c := Copy{Vertices: slices.Clone(b.Vertices(i))}
	if b.ids != nil {
		c.IDs = b.ids.Strings(i*b.width, (i+1)*b.width)
	}
	return c
}

// batchCopies bounds the memory for the ids of a batch.
const batchCopies = 4096

// inBatches passes copies of so many vertices to visit, with their ids unless g is nil.
func inBatches(g *csr.Graph, width int, visit func(*Batch) error) query.Emit {
	b := &Batch{width: width}
	if g != nil {
		b.ids = new(query.IDs)
	}
	return func(vertices []uint32) error {
		for b.vertices = range slices.Chunk(vertices, batchCopies*width) {
			if g != nil {
				if err := b.ids.Load(g, b.vertices); err != nil {
					return err
				}
			}
			if err := visit(b); err != nil {
				return err
			}
		}
		return nil
	}
}

func oneByOne(visit func(Copy) error) func(*Batch) error {
	return func(b *Batch) error {
		for i := range b.Len() {
			if err := visit(b.Copy(i)); err != nil {
				return err
			}
		}
		return nil
	}
}

// gather returns the n copies that draw visits.
func gather(n int, draw func(n uint64, visit func(*Batch) error) (Result, error)) ([]Copy, Result, error) {
	if n < 0 {
		return nil, Result{}, badOptions("the number of copies is %d", n)
	}
	var copies []Copy
	r, err := draw(uint64(n), oneByOne(func(c Copy) error {
		copies = append(copies, c)
		return nil
	}))
	if err != nil && !query.Cut(err) {
		return nil, Result{}, err
	}
	return copies, r, err
}
