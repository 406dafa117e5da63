package exact

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/graphfile/csr"
	"github.com/gmotif/gmotif/internal/graphfile/layout"
	"github.com/gmotif/gmotif/internal/kernel/rng"
	"github.com/gmotif/gmotif/internal/motif"
	"github.com/gmotif/gmotif/internal/testkit/brute"
	"github.com/gmotif/gmotif/internal/testkit/testgraph"
)

func denseGraph(t *testing.T) *csr.Graph {
	return testgraph.Build(t, brute.Skewed(1, 100, brute.Mix{})).Graph
}

func TestBudgetIsExactForAnyThreads(t *testing.T) {
	g := denseGraph(t)
	for _, text := range []string{"K3", "C4", "house", "C5", "G9"} {
		m := bind(g, parse(text))
		whole := must(m.Count(t.Context(), Options{Threads: 1}))
		for _, threads := range []int{1, 3} {
			enough, err := m.Count(t.Context(), Options{Threads: threads, Budget: whole.Work})
			if err != nil || enough.Cost != whole.Cost || enough.Count.Cmp(whole.Count) != 0 {
				t.Errorf("%s on %d threads: got %v, %v; want %v", text, threads, enough, err, whole)
			}
			for _, budget := range []uint64{whole.Work - 1, whole.Work / 2, 1} {
				part, err := m.Count(t.Context(), Options{Threads: threads, Budget: budget})
				if !errors.Is(err, ErrBudget) || part.Count.Cmp(whole.Count) > 0 || part.Work > budget+8*pollWork {
					t.Errorf("%s with budget %d: got %v, %v; the whole is %v", text, budget, part, err, whole)
				}
			}
		}
		if predicted := must(m.PredictWork(t.Context())); text != "G9" && (predicted > 3*float64(whole.Work) || predicted < float64(whole.Work)/3) {
			t.Errorf("%s: predicted %.0f for the work %d", text, predicted, whole.Work)
		}
	}
}

func TestSampleSpendsItsBudgetOnCountingAlone(t *testing.T) {
	m := bind(denseGraph(t), parse("K4"))
	work := must(m.Count(t.Context(), Options{})).Work
	for budget, want := range map[uint64]error{work: nil, work - 1: ErrBudget} {
		var flat []uint32
		if _, err := m.Sample(t.Context(), Options{Budget: budget}, rng.NewKey(1), 500, collect(&flat)); err != want || (len(flat) > 0) != (want == nil) {
			t.Errorf("budget %d of %d: emitted %d, with the error %v", budget, work, len(flat), err)
		}
	}
}

func TestSampleOfSeveralBatches(t *testing.T) {
	c := skewedTrial(t, "K2")
	flat := sampleOf(t, c.Matcher, 2, batchDraws+2000)
	if len(flat) != 2*(batchDraws+2000) || slices.Equal(flat[:4000], flat[2*batchDraws:]) || !slices.Equal(flat[:4000], sampleOf(t, c.Matcher, 1, 2000)) {
		t.Fatal("copy i does not depend on i alone")
	}
	if err := brute.CheckUniform(c.tally(t, flat[2*batchDraws:])); err != nil {
		t.Error(err)
	}
}

// The graph has too many 10-cycles for a run to finish.
func TestEndlessRunsStop(t *testing.T) {
	m := bind(denseGraph(t), parse("C10"))
	if part, err := bind(m.Graph, parse("C6")).Count(t.Context(), Options{Budget: 1e7}); err != ErrBudget || part.Count.Sign() <= 0 {
		t.Errorf("got %v, %v; want some copies and ErrBudget", part.Count, err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	if _, err := m.List(ctx, Options{Threads: 3}, func([]uint32) error { cancel(); return nil }); err != context.Canceled {
		t.Errorf("List ended with %v", err)
	}
	if part, err := m.Count(ctx, Options{}); err != context.Canceled || part.Count == nil {
		t.Errorf("Count ended with %v, %v", part.Count, err)
	}
	calls, full := 0, errors.New("full")
	if _, err := m.List(t.Context(), Options{Threads: 3}, func([]uint32) error { calls++; return full }); err != full || calls != 1 {
		t.Errorf("List ended with %v after %d calls", err, calls)
	}
}

func TestFirstCopiesOfAnEndlessListComeAtOnce(t *testing.T) {
	g := testgraph.Build(t, brute.RandomGraph(1, 60, 1, brute.Mix{})).Graph
	enough := errors.New("enough")
	for _, text := range []string{"P10", "P9", "C10", "K5,5", "K10", "a-b,b-c,c-a,c-d,d-e,e-f,f-g,g-h,h-i,i-j,j-h"} {
		_, err := bind(g, parse(text)).List(t.Context(), Options{Threads: 1, Budget: 1e6}, func([]uint32) error { return enough })
		if err != enough {
			t.Errorf("%s: %v", text, err)
		}
	}
}

func TestOddCycleInBipartiteGraph(t *testing.T) {
	m := bind(testgraph.Build(t, completeBipartite(40, 50)).Graph, parse("C9"))
	o := Options{Budget: uint64(2 * must(m.PredictWork(t.Context())))}
	if o.Budget > 1e6 || must(m.Count(t.Context(), o)).Count.Sign() != 0 {
		t.Errorf("found copies, or predicted the work %d", o.Budget/2)
	}
	var flat []uint32
	must(m.List(t.Context(), o, collect(&flat)))
	if _, err := m.Sample(t.Context(), o, rng.NewKey(1), 1, collect(&flat)); err != driver.ErrNoCopies || len(flat) > 0 {
		t.Errorf("got %v and %v", flat, err)
	}
}

func TestRareLabelDoesNotPayForTheGraph(t *testing.T) {
	g := completeBipartite(3, 20_000)
	g.VertexLabels = make([]string, g.N)
	g.VertexLabels[10], g.VertexLabels[11] = "t", "t"
	for i := range g.Edges {
		g.Edges[i].Label = "common"
	}
	g.Edges = append(g.Edges, brute.Edge{From: 20, To: 21, Label: "rare"})
	file := testgraph.Build(t, g).Graph
	for text, want := range map[string]int64{
		"a-b,b-c,c-[rare]-a":  3,
		"a-b,b-c:t":           6 * 19_999,
		"a:t-b,b-c:t,c-d,d-a": 3,
		"a-b,b-c,c-[rare]-d":  6 * 19_998,
	} {
		got := must(bind(file, parse(text)).Count(t.Context(), Options{}))
		if got.Count.Int64() != want || got.Queries.Total() > 200 {
			t.Errorf("%s: got %v, want %d copies from a few queries", text, got, want)
		}
	}
}

func TestCountsBeyond128Bits(t *testing.T) {
	const leaves = 90_000
	g := completeBipartite(2, leaves)
	for i := range g.Edges {
		g.Edges[i].Label = "r"
	}
	g.Directed = true
	file := testgraph.Build(t, g).Graph
	choose := func(k, times int64) *big.Int {
		z := new(big.Int).Binomial(leaves, k)
		return z.Mul(z, big.NewInt(times))
	}
	power := func(k, times int64) *big.Int {
		z := new(big.Int).Exp(big.NewInt(leaves), big.NewInt(k), nil)
		return z.Mul(z, big.NewInt(times))
	}
	join := func(arms int, rest string) *motif.Motif {
		for i := range arms {
			rest += fmt.Sprintf(",r(a,x%d)", i)
		}
		return must(motif.ParseJoin(strings.TrimPrefix(rest, ",")))
	}
	for m, want := range map[*motif.Motif]*big.Int{
		parse("S9"):   choose(9, 2),
		parse("K2,8"): choose(8, 1),
		parse("a->b,a->c,a->d,a->e,a->f,a-g,a-h,a-i,a-j"): choose(9, 2*126),
		join(9, ""):                            power(9, 2),
		join(5, "r(a,b),r(c,b),r(c,d),r(c,e)"): power(8, 4),
	} {
		matcher := bind(file, m)
		if got := countOf(t, matcher); got.Cmp(want) != 0 {
			t.Errorf("%v: counted %v, want %v", m, got, want)
		}
		for placement := range slices.Chunk(sampleOf(t, matcher, 2, 5), m.K) {
			if !matcher.Accepts(placement) {
				t.Errorf("%v: drew %v", m, placement)
			}
		}
	}
}

func TestUint320AgreesWithBigInt(t *testing.T) {
	random, modulus := rng.NewKey(1).Stream(0), new(big.Int).Lsh(big.NewInt(1), 320)
	for i := range 500 {
		var limit uint320
		limit[i%5] = 1<<64 - 1
		x, y := limit.uniformBelow(&random), limit.uniformBelow(&random)
		a, b := x.dividedBy(1), y.dividedBy(1)
		x.mul(&y)
		x.sub(&limit)
		x.add(&y)
		x.addWord(y[0])
		a.Mul(a, b).Sub(a, limit.dividedBy(1)).Add(a, b).Add(a, new(big.Int).SetUint64(y[0])).Mod(a, modulus)
		if x.dividedBy(1).Cmp(a) != 0 || x.compare(&y) != a.Cmp(b) {
			t.Fatalf("got %v, want %v", x.dividedBy(1), a)
		}
	}
}

func TestDamageIsAnError(t *testing.T) {
	data := must(os.ReadFile(testgraph.Build(t, brute.RandomGraph(1, 600, 0.1, brute.Mix{})).Path()))
	data[must(csr.FromBytes(data, true)).ListAt(300)]++
	m := bind(must(csr.FromBytes(data, true)), parse("K3"))
	var flat []uint32
	_, counted := m.Count(t.Context(), Options{Threads: 3})
	_, listed := m.List(t.Context(), Options{Threads: 3}, collect(&flat))
	if !errors.Is(counted, layout.ErrCorrupt) || !errors.Is(listed, layout.ErrCorrupt) {
		t.Errorf("Count ended with %v, and List with %v", counted, listed)
	}
}

func TestDescribe(t *testing.T) {
	g := denseGraph(t)
	for text, want := range map[string]string{
		"K4": "match a, b, c; count d by formula; break symmetry by a < b, b < c, c < d in order of degree",
		"S3": "a star at a, counted from the table of degrees",
	} {
		if got := planOf(t, bind(g, parse(text))); got != want {
			t.Errorf("%s: got %q, want %q", text, got, want)
		}
	}
}
