package strata

import (
	"cmp"
	"context"
	"slices"

	"github.com/gmotif/gmotif/internal/graphfile/adjacency"
	"github.com/gmotif/gmotif/internal/graphfile/layout"
	"github.com/gmotif/gmotif/internal/kernel/sorted"
	"github.com/gmotif/gmotif/internal/motif"
	"github.com/gmotif/gmotif/internal/motif/pattern"
)

// A host is the graph in memory, with what the motif asks of its vertices and edges.
// Any number of threads may read it.
type host struct {
	*pattern.Pattern
	twinOrder
	graph *adjacency.Graph
	roles []roleSet // those that each vertex fits

	// The kind of an entry of a list says which edges of the motif it can stand for.
	// entryKinds is nil if all are of kind 0.
	entryKinds []uint8
	kinds      []kind
	// apart[x] holds the roles whose images no edge may join to that of x.
	apart [maxRoles]roleSet
	// needsFile says that a placement must also pass Pattern.Accepts, since the motif
	// asks about directions or edge labels.
	needsFile bool

	// hubEdges is the adjacency matrix of the vertices from firstHub on.
	firstHub uint32
	hubEdges []uint64
}

// hubs is the side of the matrix, which then takes 8 MiB.
const hubs = 1 << 13

func loadOptions(p *pattern.Pattern, threads int) adjacency.Options {
	m := p.Motif
	return adjacency.Options{Directions: m.HasDirection(), EdgeLabels: m.HasEdgeLabels(), Threads: threads}
}

func newHost(ctx context.Context, p *pattern.Pattern, threads int) (*host, error) {
	graph, err := adjacency.Load(ctx, p.Graph, loadOptions(p, threads))
	if err != nil {
		return nil, err
	}
	h := &host{Pattern: p, twinOrder: orderTwins(p), graph: graph, needsFile: p.Motif.HasDirection() || p.Motif.HasEdgeLabels()}
	for x := range p.K {
		for y := range p.K {
			if slices.ContainsFunc(p.Links[x][y].Forbid, (*layout.Set).Plain) {
				h.apart[x] |= motif.Only(y)
			}
		}
	}
	h.fillMatrix()
	damage := p.Graph.Guard(func() {
		h.findRoles()
		h.findKinds(ctx)
	})
	return h, cmp.Or(damage, ctx.Err())
}

func (h *host) findRoles() {
	h.roles = slices.Repeat([]roleSet{h.Vertices}, int(h.graph.Vertices()))
	for x := range h.K {
		if !h.Selective(x) {
			continue
		}
		for v := range h.graph.Vertices() {
			if !h.Fits(x, v) {
				h.roles[v] &^= motif.Only(x)
			}
		}
	}
}

func (h *host) fillMatrix() {
	n := h.graph.Vertices()
	h.firstHub = n - min(n, hubs)
	h.hubEdges = make([]uint64, (n-h.firstHub)*hubs/64)
	for u := h.firstHub; u < n; u++ {
		for _, v := range h.graph.Higher(u) {
			bit := h.hubBit(u, v)
			h.hubEdges[bit/64] |= 1 << (bit % 64)
		}
	}
}

func (h *host) hubBit(lower, higher uint32) uint32 {
	return (lower-h.firstHub)*hubs + higher - h.firstHub
}

// adjacent returns 1 if an edge joins u and v, and otherwise 0.
func (h *host) adjacent(u, v uint32) uint32 {
	lower, higher := min(u, v), max(u, v)
	if lower >= h.firstHub {
		bit := h.hubBit(lower, higher)
		return uint32(h.hubEdges[bit/64]>>(bit%64)) & 1
	}
	list := h.graph.Higher(lower)
	at := sorted.Rank(list, higher)
	return oneIf(at < len(list) && list[at] == higher)
}

func oneIf(b bool) uint32 {
	if b {
		return 1
	}
	return 0
}
