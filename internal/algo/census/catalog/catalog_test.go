package catalog

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/gmotif/gmotif/internal/motif"
	"github.com/gmotif/gmotif/internal/testkit/brute"
)

// The connected graphs are sequence A001349 of the OEIS, the weakly connected digraphs
// A003085, and the trees A000055.
var sizes = []struct {
	k             int
	directed      bool
	shapes, trees int
}{
	{3, false, 2, 1}, {4, false, 6, 2}, {5, false, 21, 3}, {6, false, 112, 6}, {7, false, 853, 11}, {8, false, 11117, 23},
	{3, true, 13, 1}, {4, true, 199, 2}, {5, true, 9364, 3},
}

// Since the invariant ignores the order of the vertices, to find every shape is to
// prove that it tells them all apart.
func TestEveryShapeHasANumberOfItsOwn(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for _, size := range sizes {
		c := Of(size.k, size.directed)
		if c.Len() != size.shapes || len(c.Trees()) != size.trees {
			t.Errorf("%+v: the catalog has %d shapes and %d trees", size, c.Len(), len(c.Trees()))
		}
		cache := c.NewCache()
		for shape := range c.Len() {
			order := r.Perm(c.K)
			var shuffled Matrix
			for u := range c.K {
				for v := range c.K {
					if c.Matrix(shape)&Arc(u, v) != 0 {
						shuffled |= Arc(order[u], order[v])
					}
				}
			}
			if got := cache.Shape(shuffled); got != shape {
				t.Fatalf("%+v: shape %d in another order is shape %d", size, shape, got)
			}
		}
	}
}

// graphOf returns a shape as a graph for brute force.
func graphOf(c *Catalog, shape int) brute.Graph {
	g := brute.Graph{N: c.K, Directed: c.Directed}
	for _, e := range c.Motif(shape, false).Edges {
		g.Edges = append(g.Edges, brute.Edge{From: uint32(e.From), To: uint32(e.To)})
	}
	return g
}

func TestCopiesAgreeWithBruteForce(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for _, size := range sizes {
		c := Of(size.k, size.directed)
		automorphisms, placements := c.Automorphisms(), c.Placements()
		for range 8 {
			host := r.IntN(c.Len())
			subgraphs, g := c.Subgraphs(host), graphOf(c, host)
			s := subgraphs[r.IntN(len(subgraphs))]
			m := c.Motif(int(s.Shape), false)
			if want := len(brute.Copies(g, m)); int(s.Copies) != want || int(c.CopiesOf(int(s.Shape))[host]) != want {
				t.Errorf("%v has %d copies in %v, not %d", m, want, c.Motif(host, false), s.Copies)
			}
			if want := m.AutomorphismCount(); automorphisms[s.Shape] != int(want) {
				t.Errorf("%v has %d automorphisms, not %d", m, want, automorphisms[s.Shape])
			}
			plain, tree := Of(c.K, false), r.IntN(size.trees)
			m = plain.Motif(plain.Shape(c.Trees()[tree]), false)
			if want := len(brute.Copies(g, m)) * int(m.AutomorphismCount()); int(placements[host][tree]) != want {
				t.Errorf("%v has %d placements in %v, not %d", m, want, c.Motif(host, false), placements[host][tree])
			}
		}
	}
}

func TestNamesParseToTheirShapes(t *testing.T) {
	for _, c := range []*Catalog{Of(6, false), Of(8, false), Of(5, true)} {
		for shape := 0; shape < c.Len(); shape += 1 + c.Len()/500 {
			m := c.Motif(shape, true)
			parsed, err := motif.Parse(m.Name, true)
			if err != nil || c.ShapeOf(parsed) != shape || parsed.String() != m.String() {
				t.Fatalf("%q parses to %v (%v), not to %v", m.Name, parsed, err, m)
			}
			if !c.Directed && m.Name != "g6:"+m.Graph6() {
				t.Fatalf("%q has the code %s", m.Name, m.Graph6())
			}
		}
	}
}

func BenchmarkBuild(b *testing.B) {
	for _, c := range []Catalog{{K: 8}, {K: 5, Directed: true}} {
		b.Run(fmt.Sprint(c.K), func(b *testing.B) {
			for b.Loop() {
				fresh := c
				fresh.build()
			}
		})
	}
}

func BenchmarkShape(b *testing.B) {
	c := Of(8, false)
	for i := 0; b.Loop(); i++ {
		c.Shape(c.Matrix(i % c.Len()))
	}
}

func BenchmarkMotif(b *testing.B) {
	c := Of(8, false)
	for i := 0; b.Loop(); i++ {
		c.Motif(i*101%c.Len(), true)
	}
}
