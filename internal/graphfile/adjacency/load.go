package adjacency

import (
	"cmp"
	"context"
	"fmt"
	"math/bits"

	"github.com/gmotif/gmotif/internal/graphfile/csr"
	"github.com/gmotif/gmotif/internal/graphfile/layout"
	"github.com/gmotif/gmotif/internal/kernel/machine"
	"github.com/gmotif/gmotif/internal/kernel/sorted"
)

// Options say what to load besides the plain graph. What the file lacks is left out.
type Options struct {
	Directions   bool
	EdgeLabels   bool
	VertexLabels bool
	Threads      int // at least 1 is used
}

// presentIn returns o without what the file lacks.
func (o Options) presentIn(file *csr.Graph) Options {
	o.Directions = o.Directions && file.Flags&layout.Directed != 0
	o.EdgeLabels = o.EdgeLabels && file.Flags&layout.EdgeLabels != 0
	o.VertexLabels = o.VertexLabels && file.Flags&layout.VertexLabels != 0
	return o
}

// Bytes returns the memory that Load and Refill take, apart from the table
// LabelSets. It reads only the header.
func Bytes(file *csr.Graph, o Options) uint64 {
	o = o.presentIn(file)
	vertexBytes, entryBytes := uint64(8+4+8+4), uint64(4) // Offsets, LowerCount, FirstEdge, filled; Neighbors
	if o.Directions {
		entryBytes++
	}
	if o.EdgeLabels {
		entryBytes += 4
	}
	if o.VertexLabels {
		vertexBytes += 4
	}
	return vertexBytes*(file.Vertices+1) + entryBytes*(2*file.Pairs+sorted.Slack)
}

// Load decodes a graph file.
func Load(ctx context.Context, file *csr.Graph, o Options) (*Graph, error) {
	o = o.presentIn(file)
	g := &Graph{
		Offsets:    machine.MakeForRandomAccess[uint64](int(file.Vertices + 1)),
		Neighbors:  newNeighbors(2 * file.Pairs),
		LowerCount: machine.MakeForRandomAccess[uint32](int(file.Vertices)),
		FirstEdge:  make([]uint64, file.Vertices+1),
	}
	for _, class := range file.Degrees() {
		for v := class.First; v < class.End; v++ {
			g.Offsets[v+1] = g.Offsets[v] + uint64(class.Degree())
		}
	}
	if o.Directions {
		g.Directions = make([]Direction, 2*file.Pairs)
	}
	if o.VertexLabels {
		g.VertexLabels = make([]layout.Label, file.Vertices)
	}
	if err := g.decode(ctx, file, o.Threads); err != nil {
		return nil, err
	}
	g.numberEdges()
	if o.EdgeLabels {
		if err := g.loadEdgeLabels(ctx, file); err != nil {
			return nil, err
		}
	}
	return g, nil
}

// decode fills in the lists.
func (g *Graph) decode(ctx context.Context, file *csr.Graph, threads int) error {
	readers := make([]*listReader, max(threads, 1))
	damage := make([]error, len(readers)) // a thread does no more once it has met some
	visit := func(thread int, first, end uint32) {
		if first == end || damage[thread] != nil {
			return
		}
		damage[thread] = file.Guard(func() {
			if readers[thread] == nil {
				readers[thread] = newListReader(file)
			}
			r := readers[thread]
			r.readAhead(file.ListAt(first))
			for v := first; v < end; v++ {
				g.decodeVertex(r, v)
			}
		})
	}
	err := Pass{Threads: threads, Visit: visit}.Run(ctx, g)
	if err := cmp.Or(cmp.Or(damage...), err); err != nil {
		return err
	}
	var imbalance uint64
	for _, r := range readers {
		if r != nil {
			imbalance += r.imbalance
		}
	}
	if imbalance != 0 {
		return fmt.Errorf("%s: %w", file.Path(), &layout.CorruptError{Offset: -1, Cause: "an edge is in the list of only one of its ends"})
	}
	return nil
}

// A listReader decodes the lists of a file on one thread, under Guard.
type listReader struct {
	file           *csr.Graph
	plain, out, in *layout.Set
	buffer         []uint32
	readAhead      func(offset uint64)
	// imbalance sums a hash of each edge, with opposite signs at its two ends.
	imbalance uint64
}

func newListReader(file *csr.Graph) *listReader {
	return &listReader{
		file:      file,
		readAhead: file.InOrder(),
		plain:     file.Set(layout.SetKey{}),
		out:       file.Set(layout.SetKey{Kind: layout.Out}),
		in:        file.Set(layout.SetKey{Kind: layout.In}),
		// A labelled list may also hold its owner.
		buffer: make([]uint32, uint64(file.MaxDegree())+1+layout.DecodeSlack),
	}
}

// read returns the list of v in a layer, which lasts until the next call.
func (r *listReader) read(layer *layout.Set, v uint32) []uint32 {
	var l layout.List
	layer.Open(v, &l)
	return l.Decode(0, l.Len(), r.buffer)
}

// decodeVertex also checks the list. The users of a Graph rely on its lists being
// sound and symmetric, outside any Guard, and the file may be read without checksums.
func (g *Graph) decodeVertex(r *listReader, v uint32) {
	list := g.List(v)
	copy(list, r.read(r.plain, v))
	var lower, least, imbalance uint64 // least is the lowest vertex that may come next
	for _, entry := range list {
		w := uint64(entry)
		if w < least || entry == v || entry >= g.Vertices() {
			panic(&layout.CorruptError{Offset: int64(r.file.ListAt(v)), Cause: "a list of neighbours is out of order"})
		}
		least = w + 1
		lower += (w - uint64(v)) >> 63
		imbalance += (w - uint64(v)) * edgeHash(w+uint64(v))
	}
	g.LowerCount[v] = uint32(lower)
	r.imbalance += imbalance
	if g.Directions != nil {
		g.markDirection(v, r.read(r.out, v), Out)
		g.markDirection(v, r.read(r.in, v), In)
	}
	if g.VertexLabels != nil {
		g.VertexLabels[v] = r.file.VertexLabel(v)
		if g.VertexLabels[v] > layout.Label(r.file.VertexLabelCount) {
			panic(&layout.CorruptError{Offset: -1, Cause: "a vertex has a label without a name"})
		}
	}
}

// markDirection adds d to the entries of some neighbours of v, which ascend.
func (g *Graph) markDirection(v uint32, neighbors []uint32, d Direction) {
	list, directions := g.List(v), g.Directions[g.Offsets[v]:]
	i := 0
	for _, w := range neighbors {
		for list[i] != w {
			i++
		}
		directions[i] |= d
	}
}

// edgeHash mixes the sum of an edge's ends into an odd number. The multiplier is an
// odd number with well mixed bits.
func edgeHash(sum uint64) uint64 {
	hi, lo := bits.Mul64(sum*sum+sum, 0x9e3779b97f4a7c15)
	return (hi ^ lo ^ lo>>32) | 1
}
