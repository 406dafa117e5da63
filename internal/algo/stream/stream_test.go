package stream

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/driver/confidence"
	"github.com/gmotif/gmotif/internal/ingest/reader"
	"github.com/gmotif/gmotif/internal/kernel/rng"
	"github.com/gmotif/gmotif/internal/motif"
	"github.com/gmotif/gmotif/internal/testkit/brute"
	"github.com/gmotif/gmotif/internal/testkit/conformance"
	"github.com/gmotif/gmotif/internal/testkit/generate"
)

var (
	config   = driver.Config{Goal: confidence.Goal{Epsilon: 0.1, Delta: 0.05}, Key: rng.NewKey(1), Threads: 2}
	triangle = conformance.Motif("triangle")
)

// sourceOf lists each edge once, and keeps the loops.
func sourceOf(g brute.Graph) Source {
	var b reader.Batch
	seen := map[[2]uint32]bool{}
	for _, e := range g.Edges {
		if pair := [2]uint32{min(e.From, e.To), max(e.From, e.To)}; !seen[pair] {
			seen[pair] = true
			b.Src, b.Dst = append(b.Src, reader.ID(e.From)), append(b.Dst, reader.ID(e.To))
		}
	}
	return func(_ context.Context, emit func(*reader.Batch) error) error { return emit(&b) }
}

func generated(g generate.Graph) Source {
	return func(_ context.Context, emit func(*reader.Batch) error) error {
		var b reader.Batch
		for u, v := range g.Edges {
			b.Src, b.Dst = append(b.Src, reader.ID(u)), append(b.Dst, reader.ID(v))
			if len(b.Src) == 1024 {
				if err := emit(&b); err != nil {
					return err
				}
				b.Src, b.Dst = b.Src[:0], b.Dst[:0]
			}
		}
		return emit(&b)
	}
}

func fileSource(t *testing.T, text string, o reader.Options) Source {
	path := filepath.Join(t.TempDir(), "edges.tsv")
	if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
	o.Header, o.Delimiter = reader.HeaderNo, "tab"
	return func(ctx context.Context, emit func(*reader.Batch) error) error {
		_, err := reader.Read(ctx, []string{path}, o, emit)
		return err
	}
}

const testMemory = 2 << 20

// newRun makes a run that holds its graph or not, whatever its size.
func newRun(source Source, m *motif.Motif, c driver.Config, hold bool) *run {
	r := &run{passes: passes{source: source}, motif: m, memory: testMemory, config: c}
	if hold {
		r.holdLimit = r.memory
	}
	return r
}

func bothWays(t *testing.T, test func(t *testing.T, hold bool)) {
	t.Run("held", func(t *testing.T) { test(t, true) })
	t.Run("in passes", func(t *testing.T) { test(t, false) })
}

func TestIDsComeBackAsWritten(t *testing.T) {
	bothWays(t, func(t *testing.T, hold bool) {
		ids := []string{"007", "1234567890123456789012345", "7"}
		text := fmt.Sprintf("%[1]s\t%[2]s\n%[2]s\t%[3]s\n%[3]s\t%[1]s\n7\t7\nC#\t7\n", ids[0], ids[1], ids[2])
		result, err := newRun(fileSource(t, text, reader.Options{}), triangle, config, hold).sample(t.Context(), 5, func(got [][]byte) error {
			if sorted := slices.Sorted(slices.Values([]string{string(got[0]), string(got[1]), string(got[2])})); !slices.Equal(sorted, ids) {
				t.Errorf("got %q", got)
			}
			return nil
		})
		if err != nil || result.Copies != 5 {
			t.Errorf("got %+v, %v", result, err)
		}
	})
}

func TestBipartiteSidesStayApart(t *testing.T) {
	bothWays(t, func(t *testing.T, hold bool) {
		source := fileSource(t, "1\t1\n1\ta\na\t1\na\ta\n", reader.Options{Bipartite: true})
		result, err := newRun(source, conformance.Motif("C4"), config, hold).count(t.Context())
		if err != nil || !result.Converged || result.Count.Int64() != 1 {
			t.Errorf("got %+v, %v", result.Estimate, err)
		}
	})
}

func TestRepeatsGiveNoCount(t *testing.T) {
	bothWays(t, func(t *testing.T, hold bool) {
		for _, extra := range []string{"x\ty\n", "y\tx\n"} {
			source := fileSource(t, "x\ty\ny\tz\nz\tx\n"+extra, reader.Options{})
			result, err := newRun(source, triangle, config, hold).count(t.Context())
			if !errors.Is(err, ErrRepeated) || result.Count != nil || !strings.Contains(err.Error(), `"y"`) || !strings.Contains(err.Error(), "gconv") {
				t.Errorf("got %v, %v", result.Count, err)
			}
		}
	})
}

func TestChangedInputIsAnError(t *testing.T) {
	moved := conformance.Hubs()
	moved.Edges[20].To = 99
	for _, changed := range []brute.Graph{moved, {}, conformance.Core()} {
		for from := 2; from <= MaxPasses; from++ {
			pass := 0
			source := func(ctx context.Context, emit func(*reader.Batch) error) error {
				pass++
				if pass >= from {
					return sourceOf(changed)(ctx, emit)
				}
				return sourceOf(conformance.Hubs())(ctx, emit)
			}
			if result, err := newRun(source, triangle, config, false).count(t.Context()); !errors.Is(err, ErrChanged) || result.Count != nil {
				t.Errorf("changed from pass %d: got %v, %v", from, result.Count, err)
			}
		}
	}
}

func TestRefusals(t *testing.T) {
	source := sourceOf(conformance.Hubs())
	for _, text := range []string{"ffl", "a-[r]-b", "a:T-b", "R(a,b)", "a-b,b-c,a!-c"} {
		if _, err := Count(t.Context(), source, conformance.Motif(text), 1<<20, config); !errors.Is(err, ErrUnsupported) {
			t.Errorf("%s: got %v", text, err)
		}
	}
	if _, err := Count(t.Context(), source, triangle, 100, config); !errors.Is(err, ErrUnsupported) {
		t.Errorf("100 bytes: got %v", err)
	}
}

func TestNoEdges(t *testing.T) {
	for _, text := range []string{"P2", "C5", "S3", "paw"} {
		m, source := conformance.Motif(text), sourceOf(brute.Graph{Edges: []brute.Edge{{From: 1, To: 1}}})
		if result, err := Count(t.Context(), source, m, 1<<20, config); err != nil || !result.Converged || result.Upper.Sign() != 0 {
			t.Errorf("%s: got %v, %v", text, result.Estimate, err)
		}
		if _, err := Sample(t.Context(), source, m, 1<<20, config, 1, nil); !errors.Is(err, driver.ErrNoCopies) {
			t.Errorf("%s: got %v", text, err)
		}
	}
}

func TestSuggestedMemoryIsEnough(t *testing.T) {
	source, truth := generated(generate.Cycles(30000, 3, 60)), big.NewInt(30000+60*59*58/6)
	short, err := Count(t.Context(), source, triangle, 256<<10, config)
	if err != nil || short.Converged || short.Passes != MaxPasses || short.Lower.Cmp(truth) > 0 || short.Upper.Cmp(truth) < 0 || short.Caveat == "" {
		t.Fatalf("got %+v, %v", short, err)
	}
	var mebibytes uint64
	if _, err := fmt.Sscanf(short.Caveat[strings.Index(short.Caveat, "--memory"):], "--memory %dMiB", &mebibytes); err != nil {
		t.Fatal(short.Caveat, err)
	}
	enough, err := Count(t.Context(), source, triangle, mebibytes<<20, config)
	if err != nil || !enough.Converged || enough.Lower.Cmp(truth) > 0 || enough.Upper.Cmp(truth) < 0 {
		t.Errorf("with %d MiB: got %v, %v", mebibytes, enough.Estimate, err)
	}
}

func TestTablesStayWithinTheBudget(t *testing.T) {
	const budget = 4 << 20
	live := func() int64 {
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		return int64(stats.HeapAlloc)
	}
	for _, cycles := range []uint64{4000, 100000} {
		before, most, inner := live(), int64(0), generated(generate.Cycles(cycles, 5, 30))
		source := func(ctx context.Context, emit func(*reader.Batch) error) error {
			defer func() { most = max(most, live()-before) }()
			return inner(ctx, emit)
		}
		c := config
		c.Epsilon = 100
		if _, err := Count(t.Context(), source, conformance.Motif("C5"), budget, c); err != nil || most > budget {
			t.Errorf("%d cycles took %d bytes: %v", cycles, most, err)
		}
	}
}

func TestCancelledRunKeepsAValidInterval(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	pass := 0
	source := func(ctx context.Context, emit func(*reader.Batch) error) error {
		pass++
		if pass == 3 {
			cancel()
		}
		return sourceOf(conformance.Hubs())(ctx, emit)
	}
	result, err := newRun(source, triangle, config, false).count(ctx)
	if truth := len(brute.Copies(conformance.Hubs(), triangle)); !errors.Is(err, context.Canceled) || result.Lower.Sign() != 0 || result.Upper.Int64() < int64(truth) {
		t.Errorf("got %v, %v", result.Estimate, err)
	}
}
