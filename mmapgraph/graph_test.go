package mmapgraph_test

import (
	"errors"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"sync"
	"testing"

	"github.com/gmotif/gmotif/format"
	"github.com/gmotif/gmotif/internal/testkit/brute"
	"github.com/gmotif/gmotif/internal/testkit/testgraph"
	"github.com/gmotif/gmotif/mmapgraph"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func openPath(t testing.TB, path string, options mmapgraph.Options) *mmapgraph.Graph {
	g := must(mmapgraph.Open(path, options))
	t.Cleanup(func() { g.Close() })
	return g
}

func open(t testing.TB, g brute.Graph) *mmapgraph.Graph {
	return openPath(t, testgraph.Build(t, g).Path(), mmapgraph.Options{})
}

// listsOf returns the neighbours that each vertex of g has in its input.
func listsOf(g *mmapgraph.Graph, input brute.Graph) [][]uint32 {
	vertex := map[string]uint32{}
	for v := range uint32(g.Vertices()) {
		vertex[must(g.ID(v))] = v
	}
	lists := make([][]uint32, g.Vertices())
	for _, e := range input.Edges {
		u, v := vertex[strconv.Itoa(int(e.From))], vertex[strconv.Itoa(int(e.To))]
		if u != v && !slices.Contains(lists[u], v) {
			lists[u], lists[v] = append(lists[u], v), append(lists[v], u)
		}
	}
	for _, list := range lists {
		slices.Sort(list)
	}
	return lists
}

// agrees asks about v, singly and in batches, with every index and every vertex.
func agrees(g *mmapgraph.Graph, v uint32, list []uint32) bool {
	n := int(g.Vertices())
	vs, all, degrees, neighbors, adjacent := slices.Repeat([]uint32{v}, n), make([]uint32, n), make([]uint32, n), make([]uint32, n), make([]bool, n)
	for i := range all {
		all[i] = uint32(i)
	}
	ok := errors.Join(g.Degrees(all, degrees), g.Neighbors(vs, all, neighbors), g.Adjacent(vs, all, adjacent)) == nil &&
		int(degrees[v]) == len(list) && must(g.Degree(v)) == degrees[v] && slices.IsSorted(degrees) &&
		slices.Equal(neighbors, slices.Concat(list, slices.Repeat([]uint32{mmapgraph.None}, n-len(list))))
	for _, u := range all {
		ok = ok && adjacent[u] == slices.Contains(list, u) && adjacent[u] == must(g.HasEdge(v, u)) && neighbors[u] == must(g.Neighbor(v, u))
	}
	return ok
}

func TestQueriesAgreeWithTheInputFromManyGoroutines(t *testing.T) {
	for seed := range uint64(8) {
		input := brute.Skewed(seed, 40+40*int(seed), brute.RandomMix(seed))
		path := testgraph.Build(t, input).Path()
		lists := listsOf(openPath(t, path, mmapgraph.Options{}), input)
		// In a new mapping, the goroutines also race to check the blocks.
		g := openPath(t, path, mmapgraph.Options{NoVerify: seed == 3})
		var wg sync.WaitGroup
		for v, list := range lists {
			wg.Go(func() {
				if !agrees(g, uint32(v), list) {
					t.Errorf("seed %d: wrong answers on vertex %d", seed, v)
				}
			})
		}
		wg.Wait()
		if entries := len(slices.Concat(lists...)); 2*g.Edges() != uint64(entries) {
			t.Errorf("seed %d: %d edges, want %d", seed, g.Edges(), entries/2)
		}
	}
}

// A batch holds arguments for every query, and room for the answers.
type batch struct {
	r               *rand.Rand
	random          []uint64
	us, is, vs      []uint32
	out, secondEnds []uint32
	adjacent        []bool
}

// newBatch draws the vertices by degree, as a sampler meets them.
func newBatch(g *mmapgraph.Graph, n int) *batch {
	words := func() []uint32 { return make([]uint32, n) }
	b := &batch{rand.New(rand.NewPCG(1, 1)), make([]uint64, n), words(), words(), words(), words(), words(), make([]bool, n)}
	for j := range n {
		b.random[j], b.us[j], b.vs[j] = b.r.Uint64(), must(g.WeightedVertex(b.r)), must(g.WeightedVertex(b.r))
		b.is[j] = b.r.Uint32N(must(g.Degree(b.us[j])))
	}
	return b
}

func second[T any](_ T, err error) error { return err }

// A query asks about the rows from i to j of a batch. A single one takes row i.
type query struct {
	name   string
	single bool
	ask    func(g *mmapgraph.Graph, b *batch, i, j int) error
}

var queries = []query{
	{"Degree", true, func(g *mmapgraph.Graph, b *batch, i, _ int) error { return second(g.Degree(b.us[i])) }},
	{"Degrees", false, func(g *mmapgraph.Graph, b *batch, i, j int) error { return g.Degrees(b.us[i:j], b.out) }},
	{"Neighbor", true, func(g *mmapgraph.Graph, b *batch, i, _ int) error { return second(g.Neighbor(b.us[i], b.is[i])) }},
	{"Neighbors", false, func(g *mmapgraph.Graph, b *batch, i, j int) error { return g.Neighbors(b.us[i:j], b.is[i:j], b.out) }},
	{"HasEdge", true, func(g *mmapgraph.Graph, b *batch, i, _ int) error { return second(g.HasEdge(b.us[i], b.vs[i])) }},
	{"Adjacent", false, func(g *mmapgraph.Graph, b *batch, i, j int) error {
		return g.Adjacent(b.us[i:j], b.vs[i:j], b.adjacent)
	}},
	{"RandomVertex", true, func(g *mmapgraph.Graph, b *batch, _, _ int) error { return second(g.RandomVertex(b.r)) }},
	{"RandomVertices", false, func(g *mmapgraph.Graph, b *batch, i, j int) error { return g.RandomVertices(b.random[i:j], b.out) }},
	{"WeightedVertex", true, func(g *mmapgraph.Graph, b *batch, _, _ int) error { return second(g.WeightedVertex(b.r)) }},
	{"WeightedVertices", false, func(g *mmapgraph.Graph, b *batch, i, j int) error { return g.WeightedVertices(b.random[i:j], b.out) }},
	{"RandomEdge", true, func(g *mmapgraph.Graph, b *batch, _, _ int) error { _, _, err := g.RandomEdge(b.r); return err }},
	{"RandomEdges", false, func(g *mmapgraph.Graph, b *batch, i, j int) error {
		return g.RandomEdges(b.random[i:j], b.out, b.secondEnds)
	}},
}

func TestQueriesDoNotAllocate(t *testing.T) {
	g := open(t, brute.Skewed(1, 500, brute.Mix{}))
	b := newBatch(g, 200)
	for _, q := range queries {
		var err error
		if n := testing.AllocsPerRun(20, func() { err = q.ask(g, b, 0, 200) }); n != 0 || err != nil {
			t.Errorf("%s: %v allocations, error %v", q.name, n, err)
		}
	}
}

func TestBadArgumentsAreErrors(t *testing.T) {
	g := open(t, brute.Skewed(2, 10, brute.Mix{}))
	n, one, two := uint32(g.Vertices()), make([]uint32, 1), make([]uint32, 2)
	_, _, noSource := g.RandomEdge(nil)
	for i, err := range []error{
		second(g.Degree(n)), second(g.Neighbor(mmapgraph.None, 0)), second(g.HasEdge(0, n)), second(g.HasEdge(n, 0)), second(g.ID(n)),
		second(g.RandomVertex(nil)), second(g.WeightedVertex(nil)), noSource,
		g.Degrees([]uint32{0, n}, two), g.Neighbors([]uint32{n}, one, one), g.Adjacent(one, []uint32{n}, make([]bool, 1)),
		g.Degrees(two, one), g.Neighbors(two, one, two), g.Neighbors(two, two, one), g.Adjacent(one, two, make([]bool, 2)), g.Adjacent(one, one, nil),
		g.RandomEdges(make([]uint64, 2), two, one), g.RandomVertices(make([]uint64, 2), one), g.WeightedVertices(make([]uint64, 2), one),
	} {
		if err == nil || errors.Is(err, format.ErrCorrupt) {
			t.Errorf("call %d: %v", i, err)
		}
	}
}

func TestGraphThatIsNotOpen(t *testing.T) {
	g := open(t, brute.Skewed(3, 10, brute.Mix{}))
	b := newBatch(g, 1)
	var unset *mmapgraph.Graph
	if err := errors.Join(g.Close(), g.Close(), unset.Close()); err != nil || unset.Vertices()+unset.Edges() != 0 {
		t.Fatal(err)
	}
	for _, q := range queries {
		if !errors.Is(q.ask(g, b, 0, 1), fs.ErrClosed) || q.ask(unset, b, 0, 1) == nil || q.ask(new(mmapgraph.Graph), b, 0, 1) == nil {
			t.Errorf("%s answers", q.name)
		}
	}
}

func TestNothingToDraw(t *testing.T) {
	empty, loop := open(t, brute.Graph{}), open(t, brute.Graph{N: 1, Edges: []brute.Edge{{}}})
	r, us, vs := rand.New(rand.NewPCG(1, 1)), make([]uint32, 1), make([]uint32, 1)
	u, v, err := loop.RandomEdge(r)
	err = errors.Join(err, loop.RandomEdges([]uint64{1}, us, vs))
	if drawn := []uint32{u, v, us[0], vs[0], must(loop.WeightedVertex(r)), must(empty.RandomVertex(r))}; err != nil || slices.Min(drawn) != mmapgraph.None {
		t.Errorf("drew %v, with error %v", drawn, err)
	}
}

func TestDamage(t *testing.T) {
	path := filepath.Join(t.TempDir(), "damaged.bin")
	data := must(os.ReadFile(testgraph.Build(t, brute.Skewed(4, 600, brute.Mix{})).Path()))
	data[5000] ^= 1
	if err := os.WriteFile(path, data, 0o644); err != nil {
		t.Fatal(err)
	}
	g, unchecked := openPath(t, path, mmapgraph.Options{}), openPath(t, path, mmapgraph.Options{NoVerify: true})
	b := newBatch(g, 1000)
	err := g.Neighbors(b.us, b.is, b.out)
	if damage, ok := errors.AsType[format.CorruptError](err); !ok || damage.FileOffset() != 4096 {
		t.Errorf("got %v, want damage at offset 4096", err)
	}
	if err := unchecked.Neighbors(b.us, b.is, b.out); err != nil {
		t.Errorf("with NoVerify: %v", err)
	}
	if os.Truncate(path, 100) == nil && !errors.Is(g.Close(), format.ErrCorrupt) {
		t.Error("Close does not report that the file was cut")
	}
}
