package exact

import (
	"iter"
	"math/bits"
	"slices"

	"github.com/gmotif/gmotif/internal/graphfile/layout"
	"github.com/gmotif/gmotif/internal/motif"
	"github.com/gmotif/gmotif/internal/motif/pattern"
)

const maxK = motif.MaxVertices

// A mask is a set of motif vertices, or of levels of a search.
type mask uint16

func (m mask) has(i int) bool { return m>>i&1 != 0 }
func (m mask) size() int      { return bits.OnesCount16(uint16(m)) }
func (m mask) first() int     { return bits.TrailingZeros16(uint16(m)) }

func (m mask) all() iter.Seq[int] {
	return func(yield func(int) bool) {
		for rest := m; rest != 0 && yield(rest.first()); rest &= rest - 1 {
		}
	}
}

// A shape is a pattern with the facts of its underlying simple graph.
type shape struct {
	*pattern.Pattern
	k        int
	every    mask
	adjacent [maxK]mask
	// Vertex x lies in the motif's coreness[x]-core, so its image lies in the graph's.
	coreness [maxK]uint8
}

func newShape(p *pattern.Pattern) shape {
	s := shape{Pattern: p, k: p.Motif.K, every: 1<<p.Motif.K - 1}
	for x := range s.k {
		s.adjacent[x] = mask(p.Motif.Adjacent(x))
	}
	for left, c := s.every, 1; left != 0; c++ {
		for x := range left.all() {
			s.coreness[x] = uint8(c)
		}
		if left = s.peeled(left, c+1); p.Motif.Join {
			break // variables may coincide
		}
	}
	return s
}

// peeled removes vertices until each that is left has c neighbours.
func (s *shape) peeled(left mask, c int) mask {
	for before := mask(0); before != left; {
		before = left
		for x := range before.all() {
			if (s.adjacent[x] & left).size() < c {
				left &^= 1 << x
			}
		}
	}
	return left
}

func (s *shape) degeneracy() uint8 { return slices.Max(s.coreness[:]) }

func (s *shape) neighbours(of mask) (all mask) {
	for x := range of.all() {
		all |= s.adjacent[x]
	}
	return all
}

func (s *shape) connected(part mask) bool {
	reached := part & -part
	for before := mask(0); before != reached; {
		before = reached
		reached |= s.neighbours(reached) & part
	}
	return reached == part && part != 0
}

// needsOddCycle reports whether a copy puts an odd cycle in the plain graph.
func (s *shape) needsOddCycle() bool {
	even := mask(1)
	for range s.k {
		even |= s.neighbours(s.neighbours(even))
	}
	return even&s.neighbours(even) != 0 && (!s.Motif.Join || s.Graph.Loops == 0)
}

// leastDegree returns how many neighbours the image of x must have.
func (s *shape) leastDegree(x int) uint32 {
	if s.Motif.Join {
		return 0
	}
	return uint32(s.adjacent[x].size())
}

// loopFree reports whether no vertex can be in its own list.
func (s *shape) loopFree(layer *layout.Set) bool {
	return s.Graph.Loops == 0 || layer.Label == layout.NoLabel
}

// alike reports whether x and y ask the same of the vertices among.
func (s *shape) alike(x, y int, among mask) bool {
	for z := range among.all() {
		a, b := &s.Links[z][x], &s.Links[z][y]
		if !sameSets(a.Require, b.Require) || !sameSets(a.Forbid, b.Forbid) {
			return false
		}
	}
	return s.Domains[x] == s.Domains[y] && sameSets(s.Links[x][x].Require, s.Links[y][y].Require)
}

func sameSets(a, b []*layout.Set) bool {
	return len(a) == len(b) && !slices.ContainsFunc(a, func(s *layout.Set) bool { return !slices.Contains(b, s) })
}

// unrelated reports whether the images of x and y need only differ.
func (s *shape) unrelated(x, y int) bool {
	return len(s.Links[x][y].Require) == 0 && len(s.Links[x][y].Forbid) == 0
}

// smallestHome returns the smallest set known to hold the image of x.
func (s *shape) smallestHome(x int) *layout.Set {
	home := s.Plain
	if s.Domains[x] != nil {
		home = s.Domains[x]
	}
	for y := range s.k {
		for _, layer := range s.Links[x][y].Require {
			if layer.Members < home.Members {
				home = layer
			}
		}
	}
	return home
}

// openWork returns the work to reach a list. In a large file it is seldom in cache.
func (s *shape) openWork(layer *layout.Set) uint64 {
	work := uint64(openWork)
	if !layer.Plain() {
		work += locateWork
	}
	if s.Graph.Size > 16<<20 {
		work *= 2
	}
	return work
}
