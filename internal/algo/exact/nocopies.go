package exact

import (
	"fmt"
	"slices"

	"github.com/gmotif/gmotif/internal/graphfile/layout"
)

// noCopies is the method for a pattern without copies. It holds the reason.
type noCopies string

func (noCopies) count(*run) (uint320, error) { return uint320{}, nil }
func (noCopies) divisor() uint64             { return 1 }
func (noCopies) draw(*run, []draw) error     { return nil }
func (n noCopies) describe() string          { return "no copies: " + string(n) }

// whyNoCopies returns a reason why there is no copy, if the tables or the pins show one. Otherwise
// it returns "".
func (p *problem) whyNoCopies() string {
	if !p.PinsAgree() {
		return "the pinned vertices do not fit their places in the motif"
	}
	if p.Graph.Flags&layout.Bipartite != 0 && p.NeedsOddCycle() {
		return "the motif has an odd cycle, and the graph is bipartite"
	}
	for x := range p.K {
		name := p.Motif.VertexNames[x]
		if p.LeastDegree(x) > p.Graph.MaxDegree() || p.lacksEdges(x) {
			return "no vertex has the edges that " + name + " needs"
		}
		if home := p.SmallestHome(x); home.Members < p.membersNeeded(home) {
			return "too few vertices could be " + name
		}
	}
	// The lowest vertex of a c-core has c higher neighbours. Few graphs lack a 2-core.
	if c := uint32(p.Degeneracy()); c > 2 && !p.someVertexHasHigher(c) {
		return fmt.Sprintf("the motif has a %d-core, and the graph has none", c)
	}
	return ""
}

// someVertexHasHigher reports whether a vertex may have c higher neighbours. One near
// the top usually has, which saves reading the classes.
func (p *problem) someVertexHasHigher(c uint32) bool {
	g := p.Graph
	if g.Pairs > uint64(c-1)*g.Vertices {
		return true // the mean is above c-1
	}
	const nearest, farthest = 64, 1 << 12 // the very highest have few vertices above them
	var list layout.List
	for fromTop := uint64(nearest); fromTop <= min(g.Vertices, farthest); fromTop *= 2 {
		g.Open(uint32(g.Vertices-fromTop), &list)
		if list.Up() >= c {
			return true
		}
	}
	return slices.ContainsFunc(p.Plain.Classes(), func(class layout.Class) bool { return class.Up >= c })
}

// lacksEdges reports whether x needs a longer list in some layer than any vertex has.
func (p *problem) lacksEdges(x int) bool {
	links := p.Links[x][:p.K]
	for _, link := range links {
		for _, layer := range link.Require {
			var needed uint32
			for _, other := range links {
				if slices.Contains(other.Require, layer) {
					needed++
				}
			}
			if layer.Entries == 0 || !p.Motif.Join && needed > layer.MaxLength {
				return true
			}
		}
	}
	return false
}

// membersNeeded returns how many different members of home a copy takes, at least.
func (p *problem) membersNeeded(home *layout.Set) (members uint32) {
	if p.Motif.Join {
		return 1
	}
	for x := range p.K {
		if home.Plain() || p.SmallestHome(x) == home {
			members++
		}
	}
	return members
}
