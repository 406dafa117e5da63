package brute

import (
	"math/rand/v2"

	"github.com/gmotif/gmotif/internal/motif"
)

// A Mix says which features a random graph or motif may have. Graphs and motifs
// of one Mix use the same labels: r0, r1, ... on edges and t0, t1, ... on vertices.
type Mix struct {
	Directed     bool
	EdgeLabels   int  // how many different ones
	VertexLabels int  // how many different ones
	Loops        bool // in graphs and joins
	Induced      bool // for motifs
	Join         bool // for motifs; it overrides Induced and VertexLabels
}

// RandomMix draws each feature but Join with an even chance.
func RandomMix(seed uint64) Mix {
	s := newSource(seed, 0, Mix{})
	return Mix{Directed: s.chance(.5), EdgeLabels: 2 * s.IntN(2), VertexLabels: 2 * s.IntN(2), Loops: s.chance(.5), Induced: s.chance(.5)}
}

type source struct {
	*rand.Rand
	Mix
}

// newSource keeps apart the streams of generators that are given one seed.
func newSource(seed, stream uint64, mix Mix) source {
	return source{rand.New(rand.NewPCG(seed, stream)), mix}
}

func (s source) chance(p float64) bool { return s.Float64() < p }

// label draws one of n labels, the early ones more often.
func (s source) label(prefix string, n int) string {
	if n == 0 {
		return ""
	}
	return prefix + string(rune('0'+min(s.IntN(n), s.IntN(n))))
}

// RandomGraph joins each pair of n vertices with the chance density. Some
// pairs get several edges: repeats, both directions or different labels.
func RandomGraph(seed uint64, n int, density float64, mix Mix) Graph {
	return newSource(seed, 1, mix).graph(n, func(u, v int) float64 { return density })
}

// Skewed returns a graph of n vertices, at least 8, with the degrees that trip
// samplers up: two hubs, a dense core of a quarter of the vertices, and a sparse
// fringe. A vertex's number says nothing of its kind.
func Skewed(seed uint64, n int, mix Mix) Graph {
	const hubs = 2
	core := hubs + max(n/4, 4)
	return newSource(seed, 2, mix).graph(n, func(u, v int) float64 {
		switch {
		case v < core:
			return .85
		case u < hubs:
			return .8 / float64(1+u)
		}
		return 2 / float64(n)
	})
}

// graph joins u < v with the given chance, then renumbers and shuffles.
func (s source) graph(n int, density func(u, v int) float64) Graph {
	g, number := Graph{N: n, Directed: s.Directed}, s.Perm(n)
	for v := range n {
		if s.VertexLabels > 0 {
			g.VertexLabels = append(g.VertexLabels, s.label("t", s.VertexLabels))
		}
		for u := range v + 1 {
			if u < v && s.chance(density(u, v)) || u == v && s.Loops && s.chance(.3) {
				s.connect(number[u], number[v], .35, func(from, to int) {
					g.Edges = append(g.Edges, Edge{uint32(from), uint32(to), s.label("r", s.EdgeLabels)})
				})
			}
		}
	}
	s.Shuffle(len(g.Edges), func(i, j int) { g.Edges[i], g.Edges[j] = g.Edges[j], g.Edges[i] })
	return g
}

// connect adds an edge between u and v, either way, and with the chance again
// goes on to add another.
func (s source) connect(u, v int, again float64, add func(from, to int)) {
	for more := true; more; more = s.chance(again) {
		if s.chance(.5) {
			u, v = v, u
		}
		add(u, v)
	}
}

// RandomMotif returns a connected motif on k vertices, anything from a tree to
// nearly a clique. Only some of its edges and vertices have the arrows and labels
// that the mix allows, except that in a join all edges do.
func RandomMotif(seed uint64, k int, mix Mix) *motif.Motif {
	s := newSource(seed, 3, mix)
	var edges []motif.Edge
	add := func(from, to int) {
		e := motif.Edge{From: from, To: to, Directed: s.Directed && (s.Join || s.chance(.7))}
		if s.Join || s.chance(.5) {
			e.Label = s.label("r", s.EdgeLabels)
		}
		edges = append(edges, e)
	}
	number, density := s.Perm(k), s.Float64()*.7
	for v := range k {
		parent := s.IntN(max(v, 1))
		for u := range v {
			if u == parent || s.chance(density) {
				s.connect(number[u], number[v], .15, add)
			}
		}
		if s.Join && (k == 1 || s.Loops && s.chance(.2)) {
			add(number[v], number[v])
		}
	}
	m := motif.New(k, edges...)
	m.Join, m.Induced = s.Join, s.Induced && !s.Join
	for v := range k {
		if !s.Join && s.chance(.4) {
			m.VertexLabels[v] = s.label("t", s.VertexLabels)
		}
	}
	m.Name = m.String()
	return m
}
