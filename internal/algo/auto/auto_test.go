package auto

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"reflect"
	"slices"
	"testing"

	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/driver/confidence"
	"github.com/gmotif/gmotif/internal/graphfile/csr"
	"github.com/gmotif/gmotif/internal/kernel/rng"
	"github.com/gmotif/gmotif/internal/motif"
	"github.com/gmotif/gmotif/internal/motif/pattern"
	"github.com/gmotif/gmotif/internal/testkit/brute"
	"github.com/gmotif/gmotif/internal/testkit/conformance"
	"github.com/gmotif/gmotif/internal/testkit/generate"
	"github.com/gmotif/gmotif/internal/testkit/testgraph"
)

func options(seed uint64, epsilon float64, fallback bool) Options {
	return Options{Config: driver.Config{Goal: confidence.Goal{Epsilon: epsilon, Delta: 0.05}, Key: rng.NewKey(seed), Threads: 2}, Fallback: fallback}
}

func bind(t testing.TB, g *csr.Graph, m *motif.Motif) *pattern.Pattern {
	t.Helper()
	p, err := pattern.Bind(g, m)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func count(t testing.TB, g *csr.Graph, m *motif.Motif, o Options) driver.Result {
	t.Helper()
	result, err := Count(t.Context(), bind(t, g, m), o)
	if err != nil || !result.Converged {
		t.Fatalf("%s: %+v, %v", m.Name, result.Estimate, err)
	}
	return result
}

func holds(r driver.Result, truth *big.Int) bool {
	return r.Lower.Cmp(truth) <= 0 && r.Upper.Cmp(truth) >= 0
}

func sample(ctx context.Context, p *pattern.Pattern, o Options, n int) (copies []uint32, result driver.Result, err error) {
	result, err = Sample(ctx, p, o, driver.Order{N: uint64(n), K: p.Motif.K, Emit: func(more []uint32) error {
		copies = append(copies, more...)
		return nil
	}})
	return copies, result, err
}

func build(t testing.TB, g generate.Graph) *csr.Graph {
	source := brute.Graph{N: int(g.Vertices)}
	for u, v := range g.Edges {
		source.Edges = append(source.Edges, brute.Edge{From: uint32(u), To: uint32(v)})
	}
	return testgraph.Build(t, source).Graph
}

func TestConformance(t *testing.T) {
	for name, fallback := range map[string]bool{"weighted": false, "auto": true} {
		t.Run(name, func(t *testing.T) {
			conformance.Run(t, conformance.Subject{
				Count: func(ctx context.Context, in *conformance.Instance, c driver.Config) (confidence.Estimate, error) {
					result, err := Count(ctx, in.Pattern, Options{Config: c, Fallback: fallback})
					return result.Estimate, err
				},
				Sample: func(ctx context.Context, in *conformance.Instance, c driver.Config, n int) ([]uint32, error) {
					copies, _, err := sample(ctx, in.Pattern, Options{Config: c, Fallback: fallback}, n)
					return in.File.Original(copies), err
				},
			})
		})
	}
}

// uniformity draws 12 copies for each that there is. If thin is set, it then drops
// some of those that hold the highest vertex.
func uniformity(t *testing.T, source brute.Graph, m *motif.Motif, thin bool) error {
	in := conformance.NewInstance(t, source, m)
	n := 12*len(in.Index.Copies) + 500
	copies, result, err := sample(t.Context(), in.Pattern, options(1, 0.01, false), n)
	if err != nil || len(copies) != n*m.K || result.Copies != uint64(n) {
		t.Fatalf("%s: %d vertices, %v", m.Name, len(copies), err)
	}
	var placements [][]uint32
	for i, c := range slices.Collect(slices.Chunk(copies, m.K)) {
		if !thin || i%2 == 0 || !slices.Contains(c, uint32(in.File.Vertices-1)) {
			placements = append(placements, in.File.Original(c))
		}
	}
	tally, err := in.Index.Tally(placements)
	if err != nil {
		t.Fatalf("%s: %v", m.Name, err)
	}
	return brute.CheckUniform(tally)
}

// skewed has two hubs, a fringe, and a core that holds every motif of the test.
func skewed() brute.Graph {
	g := brute.Skewed(5, 10, brute.Mix{})
	for u := range uint32(6) {
		for v := range u {
			g.Edges = append(g.Edges, brute.Edge{From: u, To: v})
		}
	}
	return g
}

func TestCopiesAreUniform(t *testing.T) {
	var motifs []*motif.Motif
	for k := 3; k <= 5; k++ {
		census, _ := motif.Census(k, false, false)
		motifs = append(motifs, census...)
	}
	for _, text := range []string{"K2", "C6", "K3,3", "C7", "P6", "a-b,b-c,c-a,c-d,d-e,e-f,f-g,g-d,e-g,g-h,h-a"} {
		motifs = append(motifs, conformance.Motif(text))
	}
	for i, m := range motifs {
		if testing.Short() && i%8 != 0 {
			continue
		}
		if err := uniformity(t, skewed(), m, false); err != nil {
			t.Errorf("%s: %v", m.Name, err)
		}
	}
}

func TestUniformityFailsWhenBiased(t *testing.T) {
	if uniformity(t, skewed(), conformance.Motif("C5"), true) == nil {
		t.Error("the bias went unseen")
	}
}

func TestThreadsChangeNothing(t *testing.T) {
	g := build(t, generate.RMAT(9, 3000, 1))
	for _, text := range []string{"K3", "house", "P7", "induced K2,3", "K7"} {
		p := bind(t, g, conformance.Motif(text))
		var runs []string
		for _, threads := range []int{1, 8} {
			o := options(3, 0.1, true)
			o.Threads = threads
			counted, err := Count(t.Context(), p, o)
			copies, sampled, sampleErr := sample(t.Context(), p, o, 500)
			if err = errors.Join(err, sampleErr); err != nil {
				t.Fatal(err)
			}
			runs = append(runs, fmt.Sprint(counted, copies, sampled))
		}
		if runs[0] != runs[1] {
			t.Errorf("%s differs between 1 and 8 threads", text)
		}
	}
}

func TestGraphsWithoutCopies(t *testing.T) {
	for name, g := range map[string]*csr.Graph{"empty": build(t, generate.Cycles(0, 3, 0)), "hexagons": build(t, generate.Cycles(500, 6, 4))} {
		for _, text := range []string{"C5", "K5", "P7"} {
			if result := count(t, g, conformance.Motif(text), options(1, 0.01, true)); !result.Exact || result.Upper.Sign() != 0 {
				t.Errorf("%s in %s: %+v", text, name, result)
			}
			if _, _, err := sample(t.Context(), bind(t, g, conformance.Motif(text)), options(1, 0.01, true), 1); !errors.Is(err, driver.ErrNoCopies) {
				t.Errorf("%s in %s: sampling gave %v", text, name, err)
			}
		}
	}
}

func TestTinyGraphIsCountedExactly(t *testing.T) {
	if result := count(t, build(t, generate.Cycles(0, 3, 4)), conformance.Motif("K3"), options(1, 0.5, true)); !result.Exact || result.Count.Int64() != 4 {
		t.Errorf("got %+v", result)
	}
}

func TestCancelledCountStillBoundsTheTruth(t *testing.T) {
	g, m := build(t, generate.RMAT(9, 3000, 1)), conformance.Motif("C5")
	truth := count(t, g, m, options(1, 1e-200, true))
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	result, err := Count(ctx, bind(t, g, m), options(1, 0.01, true))
	if !truth.Exact || !errors.Is(err, context.Canceled) || result.Converged || !holds(result, truth.Count) {
		t.Errorf("got %+v, %v; the count is %+v", result.Estimate, err, truth.Estimate)
	}
}

func TestRareLabelDoesNotPayForTheGraph(t *testing.T) {
	source := brute.Graph{N: 1 << 14}
	for u, v := range generate.RMAT(14, 200_000, 1).Edges {
		source.Edges = append(source.Edges, brute.Edge{From: uint32(u), To: uint32(v), Label: "common"})
	}
	rare := brute.RandomGraph(1, 30, 0.3, brute.Mix{})
	for _, e := range rare.Edges {
		source.Edges = append(source.Edges, brute.Edge{From: e.From, To: e.To, Label: "rare"})
	}
	g := testgraph.Build(t, source)
	m, err := motif.Parse("a-[rare]-b,b-[rare]-c,c-[rare]-d,d-[rare]-a", false)
	if err != nil {
		t.Fatal(err)
	}
	result := count(t, g.Graph, m, options(1, 0.1, false))
	if truth := big.NewInt(int64(len(brute.Copies(rare, conformance.Motif("C4"))))); !holds(result, truth) || result.Attempts > 100_000 || g.Touched() > g.Size/8 {
		t.Errorf("%+v for %v, in %d attempts that read %d of %d bytes", result.Estimate, truth, result.Attempts, g.Touched(), g.Size)
	}
}

func TestMethodIgnoresThreads(t *testing.T) {
	p := bind(t, build(t, generate.RMAT(9, 3000, 1)), conformance.Motif("P7"))
	var shares []driver.Share
	for _, threads := range []int{1, 3} {
		c := options(1, 0.01, false).Config
		c.Attempts = 1 << 20
		m, err := fixedPlan(t.Context(), p, c.Goal, threads)
		if err != nil {
			t.Fatal(err)
		}
		share, _ := driver.RunShare(t.Context(), m, c, 0, 2000)
		shares = append(shares, share)
	}
	if shares[0].Weight == 0 || !reflect.DeepEqual(shares[0], shares[1]) {
		t.Errorf("%+v\n%+v", shares[0], shares[1])
	}
}

// fixedPlan returns the plan for a fixed number of attempts, goal.Attempts.
func fixedPlan(ctx context.Context, p *pattern.Pattern, goal confidence.Goal, threads int) (driver.Method, error) {
	plan, err := newRun(p, Options{Config: driver.Config{Goal: goal, Threads: threads}}, false).firstPlan(ctx)
	if plan == nil {
		return nil, err
	}
	return plan, err
}
