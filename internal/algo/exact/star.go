package exact

import (
	"slices"

	"github.com/gmotif/gmotif/internal/graphfile/layout"
	"github.com/gmotif/gmotif/internal/motif"
)

// A star is the method for a motif whose edges are alike and share a vertex. The
// placements at a centre depend only on the length of its list.
type star struct {
	*problem
	centre int
	layer  *layout.Set
	groups []rootGroup
	ends   []uint320 // the placements up to the end of each group
}

// star returns the method for a star, or nil if the motif is none.
func (p *problem) star() method {
	for centre := range p.K {
		if layer := p.starLayer(centre); layer != nil {
			return newStar(p, centre, layer)
		}
	}
	return nil
}

// starLayer returns the one layer of all the edges, if the motif is a star with this
// centre and asks for nothing else.
func (p *problem) starLayer(centre int) *layout.Set {
	leaves := p.Vertices &^ motif.Only(centre)
	if leaves == 0 || p.Selective(centre) || p.LimitsLabels() {
		return nil
	}
	first := leaves.First()
	for x := range leaves.All() {
		if p.Adjacent[x] != motif.Only(centre) || p.Selective(x) || !p.Alike(x, first, motif.Only(centre)) {
			return nil
		}
		for y := range (leaves &^ motif.Only(x)).All() {
			if !p.Unrelated(x, y) {
				return nil
			}
		}
	}
	link := &p.Links[centre][first]
	if len(link.Require) != 1 || len(link.Forbid) != 0 || !p.Motif.Join && !p.LoopFree(link.Require[0]) {
		return nil
	}
	return link.Require[0]
}

func newStar(s *problem, centre int, layer *layout.Set) *star {
	st := &star{problem: s, centre: centre, layer: layer, groups: s.rootGroups(layer, s.LeastDegree(centre))}
	st.ends = make([]uint320, len(st.groups))
	var total uint320
	for i, g := range st.groups {
		ways := uint320{uint64(g.count)}
		for leaf, free := 1, g.length; leaf < s.K; leaf++ {
			ways.mulWord(uint64(free))
			if !s.Motif.Join && free > 0 {
				free--
			}
		}
		total.add(&ways)
		st.ends[i] = total
	}
	return st
}

func (s *star) count(*run) (uint320, error) { return last(s.ends), nil }
func (s *star) divisor() uint64             { return s.Motif.AutomorphismCount() }

func (s *star) describe() string {
	return "a star at " + s.Motif.VertexNames[s.centre] + ", counted from the table of degrees"
}

func (s *star) draw(r *run, draws []draw) error {
	parts := split(draws, s.ends)
	return r.each(len(parts), func(m *meter) func(int) {
		return func(i int) {
			for j := range parts[i].draws {
				s.drawAt(m, s.groups[parts[i].index], &parts[i].draws[j])
			}
		}
	})
}

// drawAt draws a uniform centre of the group, and then different entries of its list.
func (s *star) drawAt(m *meter, g rootGroup, d *draw) {
	var list layout.List
	centre := memberOf(s.layer, g.first+uint32(d.random.Below(uint64(g.count))))
	s.layer.Open(centre, &list)
	if list.Len() != g.length {
		panic(&layout.CorruptError{Offset: -1, Cause: "a list contradicts its class"})
	}
	taken := make([]uint32, 0, maxK)
	for len(taken) < s.K-1 {
		i := uint32(d.random.Below(uint64(g.length)))
		if s.Motif.Join || !slices.Contains(taken, i) {
			taken = append(taken, i)
		}
	}
	for leaf, i := range taken {
		taken[leaf] = list.At(i)
	}
	copy(d.placement, slices.Insert(taken, s.centre, centre))
	m.Queries.Vertex++
	m.Queries.Neighbor += uint64(s.K - 1)
	m.spend(s.openWork(s.layer) + uint64(s.K)*searchWork)
}
