package brute

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/gmotif/gmotif/internal/motif"
)

// Copies returns the lexicographically least placement of each copy of m in g,
// in lexicographic order. For a join it returns every row. On an undirected
// graph, each edge runs both ways. The id of a pin is the vertex's number in g.
func Copies(g Graph, m *motif.Motif) [][]uint32 { return NewIndex(g, m).Copies }

// An Index numbers the copies of a motif in a graph.
type Index struct {
	Copies [][]uint32

	k             int
	automorphisms [][]uint32
	number        map[key]int
}

type key [motif.MaxVertices]uint32

// NewIndex finds the copies of m in g. It visits every placement and lists
// every automorphism, so both must be few enough.
func NewIndex(g Graph, m *motif.Motif) *Index {
	x := &Index{k: m.K, automorphisms: automorphisms(m), number: map[key]int{}}
	t := newMatcher(g, m)
	backtrack(m.K, t.candidates, t.fits, func(p []uint32) {
		if x.isLeast(p) {
			x.number[permute(p, x.automorphisms[0])] = len(x.Copies)
			x.Copies = append(x.Copies, slices.Clone(p))
		}
	})
	return x
}

// Find returns the position in Copies of the copy to which a placement belongs,
// or false if it belongs to none.
func (x *Index) Find(placement []uint32) (int, bool) {
	if len(placement) != x.k {
		return 0, false
	}
	for _, a := range x.automorphisms {
		if i, ok := x.number[permute(placement, a)]; ok {
			return i, true
		}
	}
	return 0, false
}

// Tally counts how often each copy is among the placements. It is an error if
// one of them is no copy.
func (x *Index) Tally(placements [][]uint32) ([]int, error) {
	counts := make([]int, len(x.Copies))
	for _, p := range placements {
		i, ok := x.Find(p)
		if !ok {
			return nil, fmt.Errorf("%v is not a copy of the motif", p)
		}
		counts[i]++
	}
	return counts, nil
}

func (x *Index) isLeast(p []uint32) bool {
	return !slices.ContainsFunc(x.automorphisms, func(a []uint32) bool {
		q := permute(p, a)
		return slices.Compare(q[:x.k], p) < 0
	})
}

func permute(p, a []uint32) (q key) {
	for v, w := range a {
		q[v] = p[w]
	}
	return q
}

// backtrack visits, in lexicographic order, the sequences of k values in which
// each is a candidate after those before it, and every prefix fits.
func backtrack(k int, candidates func(before []uint32) []uint32, fits func(prefix []uint32) bool, visit func([]uint32)) {
	p := make([]uint32, k)
	var extend func(i int)
	extend = func(i int) {
		if i == k {
			visit(p)
			return
		}
		for _, v := range candidates(p[:i]) {
			p[i] = v
			if fits(p[:i+1]) {
				extend(i + 1)
			}
		}
	}
	extend(0)
}

func upTo(n int) []uint32 {
	values := make([]uint32, n)
	for v := range values {
		values[v] = uint32(v)
	}
	return values
}

// automorphisms lists the permutations that send each vertex to one with the
// same label, each pinned vertex to itself, each edge to an edge, and each
// forbidden edge to a forbidden edge. The identity is first.
func automorphisms(m *motif.Motif) (all [][]uint32) {
	forbidden := m.Forbidden()
	fits := func(p []uint32) bool {
		v := len(p) - 1
		if m.Join {
			return int(p[v]) == v
		}
		if slices.Contains(p[:v], p[v]) || m.VertexLabels[v] != m.VertexLabels[p[v]] {
			return false
		}
		movesPin := slices.ContainsFunc(m.Pins, func(pin motif.Pin) bool { return pin.Vertex == v && int(p[v]) != v })
		return !movesPin && keepsEdges(p, m.Edges) && keepsEdges(p, forbidden)
	}
	vertices := upTo(m.K)
	backtrack(m.K, func([]uint32) []uint32 { return vertices }, fits, func(p []uint32) { all = append(all, slices.Clone(p)) })
	return all
}

// keepsEdges reports whether a partial permutation sends each of the edges that
// its last vertex completes to one of the edges.
func keepsEdges(p []uint32, edges []motif.Edge) bool {
	for _, e := range edges {
		if max(e.From, e.To) != len(p)-1 {
			continue
		}
		e.From, e.To = int(p[e.From]), int(p[e.To])
		if !e.Directed && e.From > e.To {
			e.From, e.To = e.To, e.From
		}
		if !slices.Contains(edges, e) {
			return false
		}
	}
	return true
}

// A matcher holds a graph and a motif as the edges between each pair.
type matcher struct {
	g          Graph
	m          *motif.Motif
	vertices   []uint32
	neighbours [][]uint32 // in rising order
	have       [][]Edge   // at x*N + y, the edges of g between x and y, either way
	wanted     [motif.MaxVertices][motif.MaxVertices][]motif.Edge
}

func newMatcher(g Graph, m *motif.Motif) *matcher {
	t := &matcher{g: g, m: m, vertices: upTo(g.N), neighbours: make([][]uint32, g.N), have: make([][]Edge, g.N*g.N)}
	for _, e := range g.Edges {
		for _, i := range []int{int(e.From)*g.N + int(e.To), int(e.To)*g.N + int(e.From)} {
			t.have[i] = append(t.have[i], e)
		}
	}
	for i, edges := range t.have {
		if len(edges) > 0 {
			t.neighbours[i/g.N] = append(t.neighbours[i/g.N], uint32(i%g.N))
		}
	}
	for _, e := range m.Edges {
		u, v := min(e.From, e.To), max(e.From, e.To)
		t.wanted[u][v] = append(t.wanted[u][v], e)
	}
	return t
}

// candidates returns the neighbours of a placed vertex that the next one must
// touch, or else all vertices.
func (t *matcher) candidates(p []uint32) []uint32 {
	for u, x := range p {
		if len(t.wanted[u][len(p)]) > 0 {
			return t.neighbours[x]
		}
	}
	return t.vertices
}

// fits checks the last vertex of a partial placement against those before it.
func (t *matcher) fits(p []uint32) bool {
	v := len(p) - 1
	if label := t.m.VertexLabels[v]; label != "" && (len(t.g.VertexLabels) == 0 || t.g.VertexLabels[p[v]] != label) {
		return false
	}
	for _, pin := range t.m.Pins {
		if pin.Vertex == v && pin.ID != strconv.Itoa(int(p[v])) {
			return false
		}
	}
	if t.m.Join {
		if !t.pairFits(p, v, v) {
			return false
		}
	} else if slices.Contains(p[:v], p[v]) {
		return false
	}
	for u := range v {
		if !t.pairFits(p, u, v) {
			return false
		}
	}
	return true
}

func (t *matcher) pairFits(p []uint32, u, v int) bool {
	have, wanted := t.have[int(p[u])*t.g.N+int(p[v])], t.wanted[u][v]
	accepts := func(w motif.Edge, e Edge) bool {
		return (w.Label == "" || w.Label == e.Label) && (!w.Directed || !t.g.Directed || p[w.From] == e.From)
	}
	for _, w := range wanted {
		if !slices.ContainsFunc(have, func(e Edge) bool { return accepts(w, e) }) {
			return false
		}
	}
	for _, a := range t.m.Absent {
		between := min(a.From, a.To) == u && max(a.From, a.To) == v
		if between && slices.ContainsFunc(have, func(e Edge) bool { return accepts(a, e) }) {
			return false
		}
	}
	for _, e := range have {
		if t.m.Induced && !slices.ContainsFunc(wanted, func(w motif.Edge) bool { return accepts(w, e) }) {
			return false
		}
	}
	return true
}
