package shared

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/gmotif/gmotif/internal/algo/census/catalog"
	"github.com/gmotif/gmotif/internal/algo/census/enumerate"
	"github.com/gmotif/gmotif/internal/algo/census/trees"
	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/graphfile/adjacency"
	"github.com/gmotif/gmotif/internal/graphfile/csr"
	"github.com/gmotif/gmotif/internal/kernel/rng"
	"github.com/gmotif/gmotif/internal/testkit/brute"
	"github.com/gmotif/gmotif/internal/testkit/testgraph"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// withCore returns a sparse random graph on n vertices, whose first few are joined
// densely. Most shapes have all their copies there.
func withCore(n, core int, directed bool) brute.Graph {
	const coreDensity = 0.65
	g, r := brute.RandomGraph(1, core, coreDensity, brute.Mix{Directed: directed}), rand.New(rand.NewPCG(2, 3))
	g.N = n
	for range n + n/4 {
		g.Edges = append(g.Edges, brute.Edge{From: r.Uint32N(uint32(n)), To: r.Uint32N(uint32(n))})
	}
	return g
}

// A fixture is a graph with its true census.
type fixture struct {
	graph          *csr.Graph
	catalog        *catalog.Catalog
	induced, plain []float64
}

func newFixture(t testing.TB, graph brute.Graph, k int) fixture {
	f := fixture{graph: testgraph.Build(t, graph).Graph, catalog: catalog.Of(k, graph.Directed)}
	decoded := must(adjacency.Load(t.Context(), f.graph, adjacency.Options{Directions: true}))
	counts := must(enumerate.Count(t.Context(), decoded, f.catalog, enumerate.Options{}))
	for shape, n := range enumerate.Plain(f.catalog, counts) {
		f.induced, f.plain = append(f.induced, float64(counts[shape])), append(f.plain, n.Float64())
	}
	return f
}

// guides holds the limit on memory that leads to each guide of package trees.
var guides = map[string]uint64{"tables": trees.DefaultTableBytes, "stairs": 0}

func (f fixture) sampler(t testing.TB, guide string) *trees.Sampler {
	return must(trees.New(t.Context(), f.graph, f.catalog, guides[guide]))
}

func (f fixture) runner(s *trees.Sampler, seed uint64, threads int) Runner {
	return OnThreads(s, f.catalog.Len(), driver.Config{Key: rng.NewKey(seed), Threads: threads})
}

// holds reports whether the interval of a shape held its count after every epoch.
func (f fixture) holds(l *Ledger, shape int) bool {
	const rounding = 1e-9
	count := f.plain[shape]
	if l.Induced {
		count = f.induced[shape]
	}
	for _, points := range l.points {
		if p := points[shape]; p.Lower > count*(1+rounding) || p.Upper < count*(1-rounding) {
			return false
		}
	}
	return true
}

// withDoubled returns a copy of the table of placements in which one σ is twice too large.
func withDoubled(placements [][]uint16, shape, tree int) [][]uint16 {
	wrong := slices.Clone(placements)
	wrong[shape] = slices.Clone(wrong[shape])
	wrong[shape][tree] *= 2
	return wrong
}
