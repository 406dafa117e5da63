package strata

import (
	"context"
	"slices"

	"github.com/gmotif/gmotif/internal/graphfile/adjacency"
	"github.com/gmotif/gmotif/internal/motif"
)

// A kind gives, for each role of the owner of a list, the roles that an entry may play.
type kind [maxRoles]roleSet

// An entry of a stratum's list has a vertex in its low bits, and a kind in the others.
const (
	vertexBits = 28
	vertexMask = 1<<vertexBits - 1
	maxKinds   = 1 << (32 - vertexBits)
)

// findKinds tests the motif's edges on one entry for each combination of direction, labels,
// and side of the list's owner. Kind 0 allows every edge of the motif, so it also serves
// when the kinds run out.
func (h *host) findKinds(ctx context.Context) {
	g := h.graph
	h.kinds = []kind{h.Adjacent}
	if g.Directions == nil && g.EdgeLabels == nil && h.twinOrder.isEmpty() {
		return
	}
	const sides, directions = 2, int(adjacency.Mutual) + 1
	known := slices.Repeat([]int8{-1}, sides*directions*max(len(g.LabelSets), 1))
	h.entryKinds = make([]uint8, len(g.Neighbors))
	for v := range g.Vertices() {
		if v%pollVertices == 0 && ctx.Err() != nil {
			return
		}
		for at := g.Offsets[v]; at < g.Offsets[v+1]; at++ {
			key := int(oneIf(g.Neighbors[at] > v))
			if g.Directions != nil {
				key += sides * int(g.Directions[at])
			}
			if g.EdgeLabels != nil {
				key += sides * directions * int(g.EdgeLabels[at])
			}
			if known[key] < 0 {
				known[key] = int8(h.kindOf(v, g.Neighbors[at]))
			}
			h.entryKinds[at] = uint8(known[key])
		}
	}
}

// kindOf returns the kind of v in the list of u.
func (h *host) kindOf(u, v uint32) int {
	var k kind
	for x := range h.K {
		misordered := h.above[x]
		if v > u {
			misordered = h.below[x]
		}
		for y := range (h.Adjacent[x] &^ misordered).All() {
			if h.Links[x][y].Holds(u, v) {
				k[x] |= motif.Only(y)
			}
		}
	}
	if !slices.Contains(h.kinds, k) && len(h.kinds) < maxKinds {
		h.kinds = append(h.kinds, k)
	}
	return max(slices.Index(h.kinds, k), 0)
}
