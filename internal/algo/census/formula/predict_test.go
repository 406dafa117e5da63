package formula

import (
	"math"
	"runtime"
	"testing"

	"github.com/gmotif/gmotif/internal/graphfile/adjacency"
	"github.com/gmotif/gmotif/internal/graphfile/layout"
	"github.com/gmotif/gmotif/internal/motif"
	"github.com/gmotif/gmotif/internal/testkit/brute"
	"github.com/gmotif/gmotif/internal/testkit/testgraph"
)

func liveBytes() uint64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return stats.HeapAlloc
}

func TestPredictedBytesBoundTheMemory(t *testing.T) {
	const tables = 1 << 20 // the classes and the tallies of the directed motifs, whatever the graph
	g := multipartite(3, 15_000)
	g.Directed = true
	file := testgraph.Build(t, g).Graph
	for _, r := range []Request{{K: 4}, {K: 5}, {K: 3, Directed: true}, {K: 4, Directed: true}} {
		motifs, before := must(motif.Census(r.K, r.Directed, true)), liveBytes()
		c := must(NewCounter(must(adjacency.Load(t.Context(), file, adjacency.Options{Directions: r.Directed})), motifs, Options{Threads: 2}))
		must(c.Count(t.Context()))
		used := liveBytes() - before
		runtime.KeepAlive(c)
		if predicted := must(Predict(file, motifs, 2)).Bytes; used > predicted+tables || predicted > 6*used {
			t.Errorf("%+v: used %d bytes, and predicted %d", r, used, predicted)
		}
	}
}

func TestPredictedTimeRisesWithThePasses(t *testing.T) {
	file, last := testgraph.Build(t, brute.Skewed(1, 100, brute.Mix{})).Graph, -1.0
	for _, text := range []string{"S4", "P4", "P5", "C5", "G9"} {
		p := must(Predict(file, []*motif.Motif{must(motif.Parse(text, false))}, 1))
		if p.Seconds <= last || (p == Prediction{}) != (text == "S4") {
			t.Errorf("%s: %+v, after %g seconds", text, p, last)
		}
		last = p.Seconds
	}
}

func TestClosureTellsCliquesFromBicliques(t *testing.T) {
	for want, g := range map[float64]brute.Graph{0: multipartite(20, 30), 1: brute.RandomGraph(1, 30, 1, brute.Mix{})} {
		file := testgraph.Build(t, g).Graph
		plain := file.Set(layout.SetKey{})
		if got := sampleClosure(file, plain, plain.Classes()); math.Abs(got-want) > 0.1 {
			t.Errorf("got %g, want %g", got, want)
		}
	}
}
