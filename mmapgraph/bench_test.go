package mmapgraph_test

import (
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"testing"

	"github.com/gmotif/gmotif/convert"
	"github.com/gmotif/gmotif/internal/testkit/generate"
	"github.com/gmotif/gmotif/mmapgraph"
)

// benchmarkFile returns the graph file that GMOTIF_BENCH_GRAPH names. Without it,
// it makes one that is quick to build, and so may fit a large last-level cache.
func benchmarkFile(b *testing.B) string {
	if path := os.Getenv("GMOTIF_BENCH_GRAPH"); path != "" {
		return path
	}
	r, w := io.Pipe()
	defer r.Close()
	go func() { w.CloseWithError(generate.RMAT(22, 16<<20, 1).Write(w)) }()
	path := filepath.Join(b.TempDir(), "graph.bin")
	must(convert.Convert(b.Context(), []string{"-"}, path, convert.Options{Stdin: r}))
	return path
}

// BenchmarkOracle gives the time of one query, whether alone or in a batch, with
// the file in memory and its blocks checked. Beside them stands one cache miss in
// as many bytes as the file has.
func BenchmarkOracle(b *testing.B) {
	const rows, batchSize = 1 << 22, 1024
	path := benchmarkFile(b)
	g := openPath(b, path, mmapgraph.Options{})
	arguments := newBatch(g, rows)
	if err := g.Neighbors(arguments.us, arguments.is, arguments.out); err != nil {
		b.Fatal(err)
	}
	for _, q := range queries {
		step := batchSize
		if q.single {
			step = 1
		}
		b.Run(q.name, func(b *testing.B) {
			b.ReportAllocs()
			for done := 0; done < b.N; done += step {
				if err := q.ask(g, arguments, done%rows, done%rows+min(step, b.N-done)); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
	b.Run("CacheMiss", func(b *testing.B) { chase(b, must(os.Stat(path)).Size()) })
}

// chase follows one random cycle through all cache lines, so each load waits for
// the one before.
func chase(b *testing.B, bytes int64) {
	lines := make([]struct {
		next uint32
		_    [60]byte
	}, bytes/64+1)
	r := rand.New(rand.NewPCG(1, 1))
	for i := 1; i < len(lines); i++ {
		before := &lines[r.IntN(i)]
		lines[i].next, before.next = before.next, uint32(i)
	}
	for at := uint32(0); b.Loop(); {
		at = lines[at].next
	}
}
