package pattern

import (
	"slices"

	"github.com/gmotif/gmotif/internal/graphfile/layout"
	"github.com/gmotif/gmotif/internal/motif"
)

// This file holds what planners ask about a pattern. No answer reads the graph's lists.

// Neighbours returns the motif vertices that are adjacent to a member of the set.
func (p *Pattern) Neighbours(of motif.VertexSet) (neighbours motif.VertexSet) {
	for x := range of.All() {
		neighbours |= p.Adjacent[x]
	}
	return neighbours
}

// Connected reports whether part is not empty and the motif's edges within it connect it.
func (p *Pattern) Connected(part motif.VertexSet) bool {
	return part != 0 && p.Reachable(motif.Only(part.First()), part) == part
}

// Reachable returns from, and the vertices that paths within part lead to from there.
func (p *Pattern) Reachable(from, part motif.VertexSet) motif.VertexSet {
	reached := from
	for before := motif.VertexSet(0); before != reached; {
		before = reached
		reached |= p.Neighbours(reached) & part
	}
	return reached
}

// Core returns the motif's c-core: the largest set in which each vertex has c
// neighbours. The 2-core is the motif without its pendant trees.
func (p *Pattern) Core(c int) motif.VertexSet {
	core := p.Vertices
	for before := motif.VertexSet(0); before != core; {
		before = core
		for x := range before.All() {
			if (p.Adjacent[x] & core).Size() < c {
				core &^= motif.Only(x)
			}
		}
	}
	return core
}

// coreness returns Pattern.Coreness.
func (p *Pattern) coreness() (coreness [motif.MaxVertices]uint8) {
	for c, core := 1, p.Vertices; core != 0; c, core = c+1, p.Core(c+1) {
		for x := range core.All() {
			coreness[x] = uint8(c)
		}
		if p.Motif.Join {
			break // variables may coincide, so a dense join can match a sparse graph
		}
	}
	return coreness
}

// Degeneracy returns the largest Coreness.
func (p *Pattern) Degeneracy() uint8 { return slices.Max(p.Coreness[:]) }

// NeedsOddCycle reports whether a copy puts an odd cycle in the plain graph.
func (p *Pattern) NeedsOddCycle() bool {
	even := motif.Only(0) // the ends of walks of even length from vertex 0
	for range p.K {
		even |= p.Neighbours(p.Neighbours(even))
	}
	return even&p.Neighbours(even) != 0 && (!p.Motif.Join || p.Graph.Loops == 0)
}

// LeastDegree returns the degree that the image of x needs in the plain graph.
func (p *Pattern) LeastDegree(x int) uint32 {
	if p.Motif.Join {
		return 0
	}
	return uint32(p.Adjacent[x].Size())
}

// Layer returns the smallest layer in which the image of y must be in the list of
// the image of x. The two must be adjacent.
func (p *Pattern) Layer(x, y int) *layout.Set { return p.Links[x][y].Require[0] }

// Homes returns the sets of which the image of x is sure to be a member: first
// its domain, or else the plain graph, and then each other layer in which it needs a list.
func (p *Pattern) Homes(x int) []*layout.Set {
	homes := []*layout.Set{p.Plain}
	if p.Domains[x] != nil {
		homes[0] = p.Domains[x]
	}
	for y := range p.K {
		for _, layer := range p.Links[x][y].Require {
			if !layer.Plain() {
				homes = append(homes, layer)
			}
		}
	}
	return homes
}

// SmallestHome returns the first of Homes(x) that has the fewest members.
func (p *Pattern) SmallestHome(x int) *layout.Set {
	homes := p.Homes(x)
	smallest := homes[0]
	for _, home := range homes[1:] {
		if home.Members < smallest.Members {
			smallest = home
		}
	}
	return smallest
}

// LoopFree reports whether no vertex can be in its own list in the layer.
func (p *Pattern) LoopFree(layer *layout.Set) bool {
	return p.Graph.Loops == 0 || layer.Label == layout.NoLabel
}

// Alike reports whether x and y have the same candidates once the vertices among
// are placed: no pin, the same label and loops, and the same links to each of those.
func (p *Pattern) Alike(x, y int, among motif.VertexSet) bool {
	if p.Pinned.Has(x) || p.Pinned.Has(y) {
		return x == y
	}
	for z := range among.All() {
		a, b := &p.Links[z][x], &p.Links[z][y]
		if !sameSets(a.Require, b.Require) || !sameSets(a.Forbid, b.Forbid) {
			return false
		}
	}
	return p.Domains[x] == p.Domains[y] && sameSets(p.Links[x][x].Require, p.Links[y][y].Require)
}

func sameSets(a, b []*layout.Set) bool {
	return len(a) == len(b) && !slices.ContainsFunc(a, func(s *layout.Set) bool { return !slices.Contains(b, s) })
}

// Unrelated reports whether the motif neither asks for nor forbids an edge between x and y.
func (p *Pattern) Unrelated(x, y int) bool {
	return len(p.Links[x][y].Require) == 0 && len(p.Links[x][y].Forbid) == 0
}
