package adjacency

import (
	"cmp"
	"context"

	"github.com/gmotif/gmotif/internal/graphfile/csr"
	"github.com/gmotif/gmotif/internal/graphfile/layout"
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
	return vertexBytes*(file.Vertices+1) + entryBytes*(2*file.Pairs+slack)
}

// Load decodes a graph file.
func Load(ctx context.Context, file *csr.Graph, o Options) (*Graph, error) {
	o = o.presentIn(file)
	g := &Graph{
		Offsets:    make([]uint64, file.Vertices+1),
		Neighbors:  newNeighbors(2 * file.Pairs),
		LowerCount: make([]uint32, file.Vertices),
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
	return cmp.Or(cmp.Or(damage...), err)
}

// A listReader decodes the lists of a file on one thread, under Guard.
type listReader struct {
	file           *csr.Graph
	plain, out, in *layout.Set
	buffer         []uint32
	readAhead      func(offset uint64)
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

func (g *Graph) decodeVertex(r *listReader, v uint32) {
	list := g.List(v)
	copy(list, r.read(r.plain, v))
	// The users of a Graph index arrays by its entries, outside any Guard.
	lower := uint32(0)
	for i, w := range list {
		if w >= g.Vertices() || w == v || i > 0 && w <= list[i-1] {
			panic(&layout.CorruptError{Offset: int64(r.file.ListAt(v)), Cause: "a list of neighbours is out of order"})
		}
		if w < v {
			lower++
		}
	}
	g.LowerCount[v] = lower
	if g.Directions != nil {
		g.markDirection(v, r.read(r.out, v), Out)
		g.markDirection(v, r.read(r.in, v), In)
	}
	if g.VertexLabels != nil {
		g.VertexLabels[v] = r.file.VertexLabel(v)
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
