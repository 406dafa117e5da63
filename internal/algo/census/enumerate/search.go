package enumerate

import (
	"sync/atomic"

	"github.com/gmotif/gmotif/internal/algo/census/catalog"
	"github.com/gmotif/gmotif/internal/graphfile/adjacency"
)

// A mark has a bit for each vertex of the set but the last, by its depth: whether it is
// adjacent. In a directed census, it has an adjacency.Direction of two bits for each.
type mark = uint8

// A search is the state of one thread.
type search struct {
	graph    *adjacency.Graph
	k        int
	directed bool
	shapes   *catalog.Cache
	cut      *atomic.Bool
	// joins[depth][m] holds the arcs between a vertex at that depth with the mark m, and
	// the vertices before it.
	joins [catalog.MaxVertices][1 << 8]catalog.Matrix

	root       uint32
	marks      []mark   // by vertex
	candidates []uint32 // a stack; each vertex is on it at most once
	places     []uint32 // of each marked vertex among the candidates
	lastTwo    lastTwo
	pairs      float64 // of candidates, over all calls of countLastTwo; the other sets are visited
	counts     []uint64
}

func newSearch(g *adjacency.Graph, c *catalog.Catalog, cut *atomic.Bool) *search {
	s := &search{
		graph: g, k: c.K, directed: c.Directed, shapes: c.NewCache(), cut: cut,
		marks: make([]mark, g.Vertices()), places: make([]uint32, g.Vertices()), counts: make([]uint64, c.Len()),
	}
	for depth := 1; depth < c.K; depth++ {
		for m := range s.joins[depth] {
			for u := range depth {
				if mark(m)&s.markOf(u, adjacency.Out) != 0 {
					s.joins[depth][m] |= catalog.Arc(u, depth)
				}
				if mark(m)&s.markOf(u, adjacency.In) != 0 {
					s.joins[depth][m] |= catalog.Arc(depth, u)
				}
			}
		}
	}
	return s
}

// markOf returns the bits that the vertex at a depth sets in a neighbour that it has
// arcs with in the given direction.
func (s *search) markOf(depth int, d adjacency.Direction) mark {
	if s.directed {
		return mark(d) << (2 * depth)
	}
	return 1 << depth
}

// growEdge counts the sets whose first two vertices are the root and one of its higher
// neighbours, by its place among those from the highest down.
func (s *search) growEdge(root uint32, second int) {
	s.root, s.candidates = root, s.candidates[:0]
	s.markNeighbours(root, 0)
	if s.k > 3 {
		s.take(second, 1, 0)
	} else if second == 0 {
		s.countLastTwo(0, 0) // the root's first edge stands for all
	}
	s.unmarkNeighbours(root, 0)
}

// take puts a candidate at a depth of a set that has the given arcs so far, and counts
// all sets that grow from there.
func (s *search) take(candidate, depth int, arcs catalog.Matrix) {
	v, before := s.candidates[candidate], len(s.candidates)
	arcs |= s.joins[depth][s.marks[v]]
	s.markNeighbours(v, depth)
	if depth == s.k-3 {
		s.countLastTwo(candidate+1, arcs)
	} else {
		for next, end := candidate+1, len(s.candidates); next < end && !s.cut.Load(); next++ {
			s.take(next, depth+1, arcs)
		}
	}
	s.unmarkNeighbours(v, depth)
	s.candidates = s.candidates[:before]
}

// markNeighbours marks the neighbours of v that are above the root. Those that had no
// mark become candidates.
func (s *search) markNeighbours(v uint32, depth int) {
	list, m := s.graph.List(v), s.markOf(depth, adjacency.Mutual)
	for i := len(list) - 1; i >= 0 && list[i] > s.root; i-- {
		u := list[i]
		if s.marks[u] == 0 {
			s.places[u] = uint32(len(s.candidates))
			s.candidates = append(s.candidates, u)
		}
		if s.directed {
			m = s.markOf(depth, s.graph.Directions[s.graph.Offsets[v]+uint64(i)])
		}
		s.marks[u] |= m
	}
}

func (s *search) unmarkNeighbours(v uint32, depth int) {
	list, m := s.graph.List(v), s.markOf(depth, adjacency.Mutual)
	for i := len(list) - 1; i >= 0 && list[i] > s.root; i-- {
		s.marks[list[i]] &^= m
	}
}
