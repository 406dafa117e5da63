// Package export prints a graph file's content as tab-separated text, in the
// input's own ids. Ids and labels pass through package escape.
package export

import (
	"context"
	"io"

	"github.com/gmotif/gmotif/internal/graphfile/csr"
	"github.com/gmotif/gmotif/internal/graphfile/layout"
	"github.com/gmotif/gmotif/internal/text/escape"
)

const (
	flushSize = 256 << 10
	piece     = 4096 // entries decoded at once, so that a hub takes no more memory
)

type printer struct {
	ctx   context.Context
	graph *csr.Graph
	w     io.Writer
	ahead func(offset uint64)
	err   error // sticks, and ends every loop

	rows, id, owner, other []byte
	entries                []uint32
}

func run(ctx context.Context, g *csr.Graph, w io.Writer, all func(*printer)) error {
	p := &printer{ctx: ctx, graph: g, w: w, ahead: g.InOrder(), entries: make([]uint32, piece+layout.DecodeSlack)}
	if err := g.Guard(func() { all(p) }); err != nil {
		return err
	}
	p.flush()
	return p.err
}

// Edges prints each distinct edge and loop, with its label if it has one. An
// undirected edge appears once. A directed edge has its tail first, and an edge
// of a bipartite graph the id from the input's first column.
func Edges(ctx context.Context, g *csr.Graph, w io.Writer) error {
	kind := layout.Either
	if g.Flags&layout.Directed != 0 {
		kind = layout.Out
	}
	return run(ctx, g, w, func(p *printer) {
		if g.Flags&layout.EdgeLabels == 0 {
			p.layer(g.Set(layout.SetKey{Kind: kind}), []byte("\n"))
			p.loops()
		}
		for i := uint32(0); i < g.EdgeLabelCount && p.err == nil; i++ {
			label := layout.Label(i + 1)
			ending := append(escape.Append([]byte("\t"), g.EdgeLabelName(label)), '\n')
			p.layer(g.Set(layout.SetKey{Label: label, Kind: kind}), ending)
		}
	})
}

// VertexLabels prints the id and the label of each vertex that has one.
func VertexLabels(ctx context.Context, g *csr.Graph, w io.Writer) error {
	return run(ctx, g, w, func(p *printer) {
		for v := uint32(0); uint64(v) < g.Vertices && p.err == nil; v++ {
			if label := g.VertexLabel(v); label != layout.NoLabel {
				p.owner, p.other = p.name(p.owner, v), escape.Append(p.other[:0], g.VertexLabelName(label))
				p.row(p.owner, p.other, []byte("\n"))
			}
		}
	})
}

func (p *printer) loops() {
	loops := p.graph.Set(layout.SetKey{Kind: layout.Loops})
	for i := uint32(0); i < loops.Members && p.err == nil; i++ {
		p.owner = p.name(p.owner, loops.Member(i))
		p.row(p.owner, p.owner, []byte("\n"))
	}
}

func (p *printer) layer(s *layout.Set, ending []byte) {
	var list layout.List
	for i := uint32(0); i < s.Members && p.err == nil; i++ {
		v := s.Member(i)
		offset, _ := s.Locate(v)
		p.ahead(offset)
		s.Open(v, &list)
		p.owner = p.name(p.owner, v)
		for from := p.firstOwned(s, v, &list); from < list.Len() && p.err == nil; {
			to := from + min(piece, list.Len()-from)
			for _, u := range list.Decode(from, to, p.entries) {
				p.other = p.name(p.other, u)
				p.row(p.owner, p.other, ending)
			}
			from = to
		}
	}
}

// firstOwned returns where the edges that v prints start in its list. An
// undirected edge is in two lists, and only one end may print it.
func (p *printer) firstOwned(s *layout.Set, v uint32, list *layout.List) uint32 {
	switch {
	case s.Kind == layout.Out:
		return 0
	case p.graph.Flags&layout.Bipartite != 0:
		return uint32(p.graph.Side(v)) * list.Len()
	}
	rank, _ := list.Search(v)
	return rank
}

// name returns the printed id of v in buf.
func (p *printer) name(buf []byte, v uint32) []byte {
	p.id = p.graph.AppendID(p.id[:0], v)
	return escape.Append(buf[:0], p.id)
}

func (p *printer) row(first, second, ending []byte) {
	p.rows = append(append(append(append(p.rows, first...), '\t'), second...), ending...)
	if len(p.rows) >= flushSize {
		p.flush()
	}
}

// flush prints the rows, unless the file has changed under them.
func (p *printer) flush() {
	if p.err == nil {
		p.err = p.ctx.Err()
	}
	if p.err == nil {
		p.err = p.graph.Unchanged()
	}
	if p.err == nil {
		_, p.err = p.w.Write(p.rows)
	}
	p.rows = p.rows[:0]
}
