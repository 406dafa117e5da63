package generate

import (
	"errors"
	"fmt"
	"io"
	"maps"
	"math"
	"strings"
	"testing"
)

type edgeSet map[[2]uint64]bool

// collect fails unless g is a simple graph on its vertices.
func collect(t *testing.T, g Graph) edgeSet {
	t.Helper()
	set := edgeSet{}
	for u, v := range g.Edges {
		e := [2]uint64{min(u, v), max(u, v)}
		if u == v || e[1] >= g.Vertices || set[e] {
			t.Fatalf("edge %v is a loop, out of range or repeated", e)
		}
		set[e] = true
	}
	return set
}

func (s edgeSet) triangles(vertices uint64) (n int) {
	for e := range s {
		for w := e[1] + 1; w < vertices; w++ {
			if s[[2]uint64{e[0], w}] && s[[2]uint64{e[1], w}] {
				n++
			}
		}
	}
	return n
}

// factor reads edges between one-letter ids.
func factor(edges string) Factor {
	var list [][2]string
	for e := range strings.FieldsSeq(edges) {
		list = append(list, [2]string{e[:1], e[1:]})
	}
	return NewFactor(list)
}

func TestKnownCounts(t *testing.T) {
	for name, c := range map[string]struct {
		graph                      Graph
		vertices, edges, triangles int
	}{
		"paw by diamond": {Product(factor("ab bc ca cd ba zz"), factor("ab bc ca bd dc"), 1), 16, 2 * 4 * 5, 6 * 1 * 2},
		"triangles":      {Cycles(7, 3, 5).Scrambled(2), 26, 21 + 10, 7 + 10},
		"pentagons":      {Cycles(4, 5, 0), 20, 20, 0},
		"clique alone":   {Planted(30, 0, 6, 1), 30, 15, 20},
		"complete":       {Planted(8, 100, 3, 1), 8, 28, 56},
		"saturated":      {RMAT(2, 10000, 1), 4, 6, 4},
		"empty":          {Planted(0, 3, 0, 1).Scrambled(1), 0, 0, 0},
	} {
		s := collect(t, c.graph)
		got := [3]int{int(c.graph.Vertices), len(s), s.triangles(c.graph.Vertices)}
		if want := [3]int{c.vertices, c.edges, c.triangles}; got != want {
			t.Errorf("%s: vertices, edges and triangles are %v, want %v", name, got, want)
		}
	}
}

func TestSeedFixesTheEdges(t *testing.T) {
	for name, build := range map[string]func(seed uint64) Graph{
		"rmat":    func(seed uint64) Graph { return RMAT(8, 2000, seed) },
		"planted": func(seed uint64) Graph { return Planted(200, 6, 10, seed) },
		"cycles":  Cycles(50, 5, 6).Scrambled,
		"product": func(seed uint64) Graph { return Product(factor("ab bc cd"), factor("ab bc ca"), seed) },
	} {
		g := build(1)
		if first := collect(t, g); !maps.Equal(first, collect(t, g)) || maps.Equal(first, collect(t, build(2))) {
			t.Errorf("%s: the edges do not follow the seed", name)
		}
		for range g.Edges {
			break // the runtime panics if the generator goes on
		}
	}
}

func TestPlantedDensity(t *testing.T) {
	const want = 10000 * 8 / 2
	if got := float64(len(collect(t, Planted(10000, 8, 0, 1)))); math.Abs(got-want) > 4*math.Sqrt(want) {
		t.Errorf("%v edges, want about %v", got, want)
	}
}

func TestRMATSkew(t *testing.T) {
	edges := collect(t, RMAT(24, 20000, 1))
	var low float64
	for e := range edges {
		if e[1] < 1<<23 {
			low++
		}
	}
	if share := low / float64(len(edges)); math.Abs(share-0.57) > 0.015 {
		t.Errorf("%.3f of the edges lie in the first quadrant, want 0.57", share)
	}
}

func TestPermutationIsBijection(t *testing.T) {
	for n := range uint64(300) {
		p, seen := newPermutation(n, n), map[uint64]bool{}
		for x := range n {
			y := p.at(x)
			if y >= n || seen[y] {
				t.Fatalf("n = %d: %d is out of range or repeated", n, y)
			}
			seen[y] = true
		}
	}
}

func TestExample(t *testing.T) {
	g, name := Example()
	names := map[string]bool{}
	for e := range collect(t, g) {
		names[name(e[0])], names[name(e[1])] = true, true
	}
	if len(names) != int(g.Vertices) {
		t.Errorf("%d names for %d vertices", len(names), g.Vertices)
	}
}

func TestWriteMatchesPrintf(t *testing.T) {
	for _, n := range []uint64{1e8, 1e8 + 1, 1e19} {
		g := Graph{n, func(yield func(u, v uint64) bool) {
			for x := uint64(1); x < n; x *= 10 {
				yield(x-1, x)
			}
			for x := range uint64(20000) {
				yield(x*odd1>>(x%64)%n, n-1-x)
			}
		}}
		var got, want strings.Builder
		for u, v := range g.Edges {
			fmt.Fprintf(&want, "%d\t%d\n", u, v)
		}
		if err := g.Write(&got); err != nil || got.String() != want.String() {
			t.Errorf("%d vertices: the text differs from Printf's (error: %v)", n, err)
		}
	}
}

func TestWriteReportsFailure(t *testing.T) {
	r, w := io.Pipe()
	r.Close()
	if err := Cycles(1e12, 5, 0).Write(w); !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("got %v, want the writer's error", err)
	}
}

func BenchmarkWrite(b *testing.B) {
	var edges [][2]string
	for u, v := range Planted(400, 6, 0, 1).Edges {
		edges = append(edges, [2]string{fmt.Sprint(u), fmt.Sprint(v)})
	}
	for name, g := range map[string]Graph{
		"product": Product(NewFactor(edges), NewFactor(edges), 1),
		"rmat":    RMAT(18, 1<<20, 1).Scrambled(1),
		"planted": Planted(1<<18, 16, 25, 1).Scrambled(1),
		"cycles":  Cycles(400000, 5, 25).Scrambled(1),
	} {
		b.Run(name, func(b *testing.B) {
			var count float64
			for range g.Edges {
				count++
			}
			for b.Loop() {
				if err := g.Write(io.Discard); err != nil {
					b.Fatal(err)
				}
			}
			b.ReportMetric(float64(b.Elapsed())/float64(b.N)/count, "ns/edge")
		})
	}
}
