package csr

import (
	"github.com/gmotif/gmotif/internal/graphfile/layout"
	"github.com/gmotif/gmotif/internal/kernel/prefetch"
	"github.com/gmotif/gmotif/internal/kernel/rng"
)

// A batch asks for the lists of a group of queries before it reads any, so that
// their cache misses, or their reads from disk, overlap.
const group = 64

// fetch asks for the lists of up to a group of vertices.
func (g *Graph) fetch(vs []uint32) {
	var offsets [group]uint64
	unread := 0
	for i, v := range vs {
		offsets[i] = g.ListAt(v)
		if !g.Checked(offsets[i]) {
			unread++
		}
	}
	if unread > 1 && g.OnDisk(len(vs)) {
		for _, offset := range offsets[:len(vs)] {
			if !g.Checked(offset) {
				g.willNeed(offset, offset+1)
				g.willNeed(g.ChecksumAt(offset), g.ChecksumAt(offset)+4)
			}
		}
	}
	g.Prefetch(offsets[:len(vs)])
}

// Prefetch starts to bring the bytes at the offsets into the processor's cache.
func (g *Graph) Prefetch(offsets []uint64) { prefetch.Lines(g.data, offsets) }

// A probeGroup holds the lists of a group, and one probe on each.
type probeGroup struct {
	lists  [group]layout.List
	probes [group]layout.Probe
}

// open returns the probes that put queries[j] to the list of owners[j].
func (p *probeGroup) open(g *Graph, owners, queries []uint32) []layout.Probe {
	g.fetch(owners)
	for j, v := range owners {
		g.Open(v, &p.lists[j])
		p.probes[j] = layout.Probe{List: uint32(j), Query: queries[j]}
	}
	return p.probes[:len(owners)]
}

// Neighbors sets out[j] to Neighbor(vs[j], is[j]).
func (g *Graph) Neighbors(vs, is, out []uint32) {
	var p probeGroup
	for from := 0; from < len(vs); from += group {
		probes := p.open(g, vs[from:min(from+group, len(vs))], is[from:])
		layout.ExpectAt(p.lists[:], probes)
		layout.AtEach(p.lists[:], probes)
		for j, probe := range probes {
			if probe.Query >= p.lists[j].Len() {
				probe.Answer = layout.None
			}
			out[from+j] = probe.Answer
		}
	}
}

// AreAdjacent sets out[j] to Adjacent(us[j], vs[j]).
func (g *Graph) AreAdjacent(us, vs []uint32, out []bool) {
	var p probeGroup
	var lower, higher [group]uint32
	for from := 0; from < len(vs); from += group {
		n := min(group, len(vs)-from)
		for j := range n {
			lower[j], higher[j] = min(us[from+j], vs[from+j]), max(us[from+j], vs[from+j])
		}
		probes := p.open(g, lower[:n], higher[:])
		layout.ExpectSearch(p.lists[:], probes)
		layout.SearchEach(p.lists[:], probes)
		for j, probe := range probes {
			out[from+j] = probe.Found == 1
		}
	}
}

// RandomEdges sets (us[j], vs[j]) to the RandomEdge of the stream random[j]. In a
// graph without edges, both are layout.None.
func (g *Graph) RandomEdges(random []uint64, us, vs []uint32) {
	for j, word := range random {
		us[j], vs[j] = layout.None, layout.None
		if r := rng.Stream(word); g.Pairs > 0 {
			us[j] = g.WeightedVertex(&r)
			vs[j] = uint32(r.Below(uint64(g.Degree(us[j]))))
		}
	}
	if g.Pairs > 0 {
		g.Neighbors(us[:len(random)], vs, vs)
	}
}
