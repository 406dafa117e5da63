package build

import (
	"bytes"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/gmotif/gmotif/internal/graphfile/layout"
	"github.com/gmotif/gmotif/internal/ingest/reader"
	"github.com/gmotif/gmotif/internal/testkit/brute"
	"github.com/gmotif/gmotif/internal/testkit/testgraph/feed"
)

func optionsFor(g brute.Graph) Options {
	return Options{Directed: g.Directed, VertexLabels: feed.VertexLabels(g), Memory: 256 * mib, NoSync: true}
}

// cramped returns a budget under which even a small graph spills, is grouped in
// ranges, has hubs that must be streamed, and is merged in several passes.
func cramped(o Options, chunkSize int) budget {
	b := newBudget(o)
	b.threads, b.chunkSize, b.maxWork = 3, chunkSize, 8*int64(chunkSize)
	return b
}

func buildBytes(t testing.TB, source Source, o Options, limits budget) []byte {
	t.Helper()
	path := filepath.Join(t.TempDir(), "graph.bin")
	if _, err := run(t.Context(), source, path, o, limits, osDisk{}); err != nil {
		t.Fatal(err)
	}
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func openBytes(t testing.TB, data []byte) *layout.File {
	t.Helper()
	f, err := layout.NewFile(data, true)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

// checkGraph builds g with ample memory and with very little.
func checkGraph(t *testing.T, g brute.Graph, chunkSize int) {
	t.Helper()
	o := optionsFor(g)
	o.Threads = 1
	data := buildBytes(t, feed.Edges(g), o, newBudget(o))
	verifyContents(t, g, data)
	if !bytes.Equal(data, buildBytes(t, feed.Edges(g), o, cramped(o, chunkSize))) {
		t.Fatal("the file depends on the memory or the threads")
	}
}

func eachMix(t *testing.T, test func(*testing.T, brute.Mix)) {
	for i := range 24 {
		mix := brute.Mix{Directed: i&1 != 0, Loops: i&2 != 0, VertexLabels: 3 * (i >> 2 & 1), EdgeLabels: []int{0, 1, 3}[i>>3]}
		t.Run(fmt.Sprintf("%+v", mix), func(t *testing.T) { test(t, mix) })
	}
}

func TestContentsOfSmallGraphs(t *testing.T) {
	eachMix(t, func(t *testing.T, mix brute.Mix) {
		for seed, n := range []int{0, 1, 2, 3, 9, 17, 40} {
			checkGraph(t, brute.RandomGraph(uint64(seed), n, 4/float64(n+4), mix), 64)
		}
		checkGraph(t, brute.Skewed(1, 70, mix), 64)
	})
}

// star returns a hub with n leaves, whose edges each come so many times.
func star(n uint32, times int) brute.Graph {
	g := brute.Graph{N: int(n) + 1}
	for range times {
		for leaf := range n {
			g.Edges = append(g.Edges, brute.Edge{From: 0, To: leaf + 1})
		}
	}
	return g
}

// powerLaw returns a graph with many different degrees, and more vertices than
// one round of the buckets.
func powerLaw(n, edges int, mix brute.Mix) brute.Graph {
	r := rand.New(rand.NewPCG(1, 2))
	vertex := func() uint32 { return uint32(float64(n) * math.Pow(r.Float64(), 3)) }
	label := func(kinds int) string {
		if kinds == 0 {
			return ""
		}
		return fmt.Sprint("l", r.IntN(kinds))
	}
	g := brute.Graph{N: n, Directed: mix.Directed}
	for range edges {
		g.Edges = append(g.Edges, brute.Edge{From: vertex(), To: vertex(), Label: label(mix.EdgeLabels)})
	}
	for range n * min(mix.VertexLabels, 1) {
		g.VertexLabels = append(g.VertexLabels, label(mix.VertexLabels))
	}
	return g
}

func TestContentsOfLargerGraphs(t *testing.T) {
	for name, g := range map[string]brute.Graph{
		"plain":    powerLaw(9000, 60000, brute.Mix{}),
		"labelled": powerLaw(5000, 12000, brute.Mix{Directed: true, EdgeLabels: 5, VertexLabels: 4}),
		"hub":      star(40000, 2),
		"repeats":  star(1, 50000),
	} {
		t.Run(name, func(t *testing.T) { checkGraph(t, g, 32*kib) })
	}
}

func TestCoarseCellsStillBound(t *testing.T) {
	g := powerLaw(9000, 30000, brute.Mix{Directed: true, VertexLabels: 2})
	o := optionsFor(g)
	for _, cells := range []int{1, 300} {
		var files [][]byte
		for _, threads := range []int{1, 3} {
			limits := newBudget(o)
			limits.maxCells, limits.threads = cells, threads
			files = append(files, buildBytes(t, feed.Edges(g), o, limits))
		}
		if verifyContents(t, g, files[0]); !bytes.Equal(files[0], files[1]) {
			t.Errorf("with %d cells, the file depends on the threads", cells)
		}
	}
}

// slack returns, for each weight, its total under the classes over its true total.
func slack(f *layout.File) (ratios weights) {
	var exact weights
	for _, p := range trueProfiles(f) {
		for k, w := range weightsOf(&p) {
			exact[k] += w
		}
	}
	for _, c := range f.Set(layout.SetKey{}).Classes() {
		for k, w := range weightsOf(&c.Profile) {
			ratios[k] += w * float64(c.Count) / exact[k]
		}
	}
	return ratios
}

func TestClassesAreTight(t *testing.T) {
	g := powerLaw(20000, 150000, brute.Mix{})
	o := optionsFor(g)
	ratios := slack(openBytes(t, buildBytes(t, feed.Edges(g), o, newBudget(o))))
	if slices.Min(ratios[:]) < 0.999 || slices.Max(ratios[:]) > 1.5 {
		t.Errorf("the bounds' totals are %.2f times the true ones", ratios)
	}
}

func TestEdgeLabelsMustBeWhole(t *testing.T) {
	partly := feed.Edges(brute.Graph{Edges: []brute.Edge{{From: 0, To: 1, Label: "a"}, {From: 1, To: 2}}})
	empty := func(_ int, emit func(*reader.Batch) error) (reader.Summary, error) {
		return reader.Summary{Labels: []string{""}}, emit(&reader.Batch{Src: []reader.ID{0}, Dst: []reader.ID{1}, Label: []uint32{0}})
	}
	for want, source := range map[string]Source{"only some edges": partly, "empty label": empty} {
		if _, err := Build(t.Context(), source, filepath.Join(t.TempDir(), "g"), Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error about %q", err, want)
		}
	}
}
