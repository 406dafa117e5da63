package exact

import (
	"fmt"
	"slices"

	"github.com/gmotif/gmotif/internal/graphfile/layout"
	"github.com/gmotif/gmotif/internal/motif"
)

// nothing is the method for a pattern without copies. It holds the reason.
type nothing string

func (nothing) count(*run) (wide, error) { return wide{}, nil }
func (nothing) divisor() uint64          { return 1 }
func (nothing) draw(*run, []draw) error  { return nil }
func (n nothing) describe() string       { return "no copies: " + string(n) }

// obstacle returns a reason why there is no copy, if the tables show one.
func (s *shape) obstacle() string {
	if !s.PinsAgree() {
		return "the pinned vertices do not fit their places in the motif"
	}
	if s.Graph.Flags&layout.Bipartite != 0 && s.NeedsOddCycle() {
		return "the motif has an odd cycle, and the graph is bipartite"
	}
	for x := range s.K {
		name := s.Motif.VertexNames[x]
		if s.LeastDegree(x) > s.Graph.MaxDegree() || s.lacksEdges(x) {
			return "no vertex has the edges that " + name + " needs"
		}
		if home := s.SmallestHome(x); home.Members < s.demand(home) {
			return "too few vertices could be " + name
		}
	}
	// The lowest vertex of a c-core has c higher neighbours.
	if c := uint32(s.Degeneracy()); c > 2 && !s.someUpReaches(c) {
		return fmt.Sprintf("the motif has a %d-core, and the graph has none", c)
	}
	return ""
}

// someUpReaches reports whether a vertex may have c higher neighbours. One near
// the top usually has, which saves reading the classes.
func (s *shape) someUpReaches(c uint32) bool {
	g := s.Graph
	if g.Pairs > uint64(c-1)*g.Vertices {
		return true
	}
	var list layout.List
	for fromTop := uint64(64); fromTop <= min(g.Vertices, 1<<12); fromTop *= 2 {
		if g.Open(uint32(g.Vertices-fromTop), &list); list.Up() >= c {
			return true
		}
	}
	return slices.ContainsFunc(s.Plain.Classes(), func(class layout.Class) bool { return class.Up >= c })
}

func (s *shape) lacksEdges(x int) bool {
	links := s.Links[x][:s.K]
	for _, link := range links {
		for _, layer := range link.Require {
			var needed uint32
			for _, other := range links {
				if slices.Contains(other.Require, layer) {
					needed++
				}
			}
			if layer.Entries == 0 || !s.Motif.Join && needed > layer.MaxLength {
				return true
			}
		}
	}
	return false
}

// demand returns how many different members of home a copy takes, at least.
func (s *shape) demand(home *layout.Set) (members uint32) {
	if s.Motif.Join {
		return 1
	}
	for x := range s.K {
		if home.Plain() || s.SmallestHome(x) == home {
			members++
		}
	}
	return members
}

// A star is the method for a motif whose edges are alike and share a vertex. The
// placements at a centre depend only on the length of its list.
type star struct {
	*shape
	centre int
	layer  *layout.Set
	groups []rootGroup
	ends   []wide // the placements up to the end of each group
}

func (s *shape) star() method {
	for centre := range s.K {
		if layer := s.starLayer(centre); layer != nil {
			return newStar(s, centre, layer)
		}
	}
	return nil
}

func (s *shape) starLayer(centre int) *layout.Set {
	leaves := s.Vertices &^ (1 << centre)
	if leaves == 0 || s.Selective(centre) || s.LimitsLabels() {
		return nil
	}
	first := leaves.First()
	for x := range leaves.All() {
		if s.Adjacent[x] != 1<<centre || s.Selective(x) || !s.Alike(x, first, 1<<centre) {
			return nil
		}
		for y := range (leaves &^ motif.Only(x)).All() {
			if !s.Unrelated(x, y) {
				return nil
			}
		}
	}
	link := &s.Links[centre][first]
	if len(link.Require) != 1 || len(link.Forbid) != 0 || !s.Motif.Join && !s.LoopFree(link.Require[0]) {
		return nil
	}
	return link.Require[0]
}

func newStar(s *shape, centre int, layer *layout.Set) *star {
	st := &star{shape: s, centre: centre, layer: layer, groups: s.rootGroups(layer, s.LeastDegree(centre))}
	st.ends = make([]wide, len(st.groups))
	var total wide
	for i, g := range st.groups {
		ways := wide{uint64(g.count)}
		for leaf, free := 1, g.length; leaf < s.K; leaf++ {
			if ways.mulWord(uint64(free)); !s.Motif.Join && free > 0 {
				free--
			}
		}
		total.add(&ways)
		st.ends[i] = total
	}
	return st
}

func (s *star) count(*run) (wide, error) { return last(s.ends), nil }
func (s *star) divisor() uint64          { return s.Motif.AutomorphismCount() }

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

func (s *star) drawAt(m *meter, g rootGroup, d *draw) {
	var list layout.List
	centre := memberOf(s.layer, g.first+uint32(d.random.Below(uint64(g.count))))
	if s.layer.Open(centre, &list); list.Len() != g.length {
		panic(&layout.CorruptError{Offset: -1, Cause: "a list contradicts its class"})
	}
	taken := make([]uint32, 0, maxK)
	for len(taken) < s.K-1 {
		if i := uint32(d.random.Below(uint64(g.length))); s.Motif.Join || !slices.Contains(taken, i) {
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
