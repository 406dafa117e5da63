package weighted

import (
	"iter"
	"math"
	"math/bits"

	"github.com/gmotif/gmotif/internal/graphfile/layout"
	"github.com/gmotif/gmotif/internal/motif"
	"github.com/gmotif/gmotif/internal/motif/pattern"
)

const maxK = motif.MaxVertices

// A vertexSet is a set of the motif's vertices.
type vertexSet uint16

func only(v int) vertexSet         { return 1 << v }
func (s vertexSet) has(v int) bool { return s&only(v) != 0 }
func (s vertexSet) size() int      { return bits.OnesCount16(uint16(s)) }
func (s vertexSet) first() int     { return bits.TrailingZeros16(uint16(s)) }

func (s vertexSet) all() iter.Seq[int] {
	return func(yield func(int) bool) {
		for rest := s; rest != 0 && yield(rest.first()); rest &= rest - 1 {
		}
	}
}

// A skeleton is a pattern with the plain graph under its motif.
type skeleton struct {
	*pattern.Pattern
	k          int
	everything vertexSet
	adjacent   [maxK]vertexSet
	core       vertexSet // what is left when pendant vertices are pruned away
}

func newSkeleton(p *pattern.Pattern) *skeleton {
	s := &skeleton{Pattern: p, k: p.Motif.K, everything: only(p.Motif.K) - 1}
	for v := range s.k {
		s.adjacent[v] = vertexSet(p.Motif.Adjacent(v))
	}
	s.core = s.everything
	for range s.k {
		for v := range s.core.all() {
			if (s.adjacent[v] & s.core).size() < 2 {
				s.core &^= only(v)
			}
		}
	}
	return s
}

// layer returns the smallest layer in which v must be in the list of u.
func (s *skeleton) layer(u, v int) *layout.Set { return s.Links[u][v].Require[0] }

// leastDegree returns the degree that the image of v needs in the plain graph.
func (s *skeleton) leastDegree(v int) uint32 {
	if s.Motif.Join {
		return 0
	}
	return uint32(s.adjacent[v].size())
}

// homes returns the sets of which the image of v is sure to be a member.
func (s *skeleton) homes(v int) []*layout.Set {
	sets := []*layout.Set{s.Plain}
	if s.Domains[v] != nil {
		sets[0] = s.Domains[v]
	}
	for u := range s.k {
		for _, layer := range s.Links[v][u].Require {
			if !layer.Plain() {
				sets = append(sets, layer)
			}
		}
	}
	return sets
}

// A tree is a spanning tree of the motif with an order of its vertices. It draws
// the placements in which each vertex v is higher than those in above[v].
type tree struct {
	order  [maxK]int // the root comes first, and a parent before its children
	parent [maxK]int
	above  [maxK]vertexSet
	// ways is the least number of ways in which the tree's design draws a copy that
	// this tree can draw.
	ways float64
}

func (t *tree) root() int { return t.order[0] }

// up reports whether v is drawn from the higher neighbours of its parent, of
// which there are few.
func (t *tree) up(v int) bool { return t.above[v].has(t.parent[v]) }

// below returns the vertices that must be higher than v.
func (t *tree) below(v int) (higher vertexSet) {
	for u, lower := range t.above {
		if lower.has(v) {
			higher |= only(u)
		}
	}
	return higher
}

// rarity is the log of how much smaller a layer is than the plain graph.
func (s *skeleton) rarity(layer *layout.Set) float64 {
	if layer.Plain() {
		return 0
	}
	return math.Log2(float64(2*s.Graph.Pairs+1) / float64(layer.Entries+1))
}

// arrange orders the vertices from the root, so that an attempt that will fail
// fails early: first what closes most edges, and pendant vertices last. If the
// tree has its parents already, no vertex comes before its own.
func (s *skeleton) arrange(t *tree, hasParents bool) {
	placed := only(t.root())
	var depth [maxK]int
	for i := 1; i < s.k; i++ {
		best := math.Inf(-1)
		for v := range (s.everything &^ placed).all() {
			known := s.adjacent[v] & placed
			if known == 0 || hasParents && !placed.has(t.parent[v]) {
				continue
			}
			var rarity float64
			depth[v] = maxK
			for u := range known.all() {
				depth[v], rarity = min(depth[v], depth[u]+1), max(rarity, s.rarity(s.layer(u, v)))
			}
			score := 1000*float64(known.size()) + rarity - 10*float64(depth[v]) + float64(s.adjacent[v].size())/2
			if s.core.has(v) {
				score += 500
			}
			if score > best {
				best, t.order[i] = score, v
			}
		}
		placed |= only(t.order[i])
	}
}

// adopt gives each vertex the earlier neighbour whose list should be shortest
// and best bounded: in a rare layer, a step up, or near the root.
func (s *skeleton) adopt(t *tree) {
	var depth [maxK]int
	for i := 1; i < s.k; i++ {
		v, best := t.order[i], math.Inf(-1)
		for _, u := range t.order[:i] {
			if !s.adjacent[v].has(u) {
				continue
			}
			score := s.rarity(s.layer(u, v))/2 - float64(depth[u])
			if t.above[v].has(u) {
				score += 2.5
			}
			if score > best {
				best, t.parent[v], depth[v] = score, u, depth[u]+1
			}
		}
	}
}
