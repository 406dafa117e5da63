package papers_test

import (
	"context"
	"errors"
	"math"
	"reflect"
	"strings"
	"testing"

	"github.com/gmotif/gmotif/internal/algo/oracle"
	"github.com/gmotif/gmotif/internal/algo/papers"
	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/driver/confidence"
	"github.com/gmotif/gmotif/internal/kernel/rng"
	"github.com/gmotif/gmotif/internal/testkit/brute"
	"github.com/gmotif/gmotif/internal/testkit/conformance"
	"github.com/gmotif/gmotif/internal/testkit/testgraph"
)

// eachAlgorithm calls test for each of the motifs that each algorithm counts.
func eachAlgorithm(t *testing.T, motifs []string, test func(t *testing.T, name, text string)) {
	for _, name := range papers.Names() {
		for _, text := range motifs {
			if papers.Check(name, conformance.Motif(text), false) == nil {
				t.Run(name+"/"+text, func(t *testing.T) { test(t, name, text) })
			}
		}
	}
}

func count(g brute.Graph, text string) float64 {
	return float64(len(brute.Copies(g, conformance.Motif(text))))
}

func TestAttemptsDoNotAllocate(t *testing.T) {
	g := brute.Skewed(1, 12, brute.Mix{Directed: true, EdgeLabels: 2, Loops: true})
	eachAlgorithm(t, []string{"C3", "C4", "S3", "house", "P8", "ffl", "a->b,b->c", "r0(a,b), r1(b,c), r0(c,a)"}, func(t *testing.T, name, text string) {
		in := conformance.NewInstance(t, g, conformance.Motif(text))
		sampling := papers.Check(name, in.Motif, true) == nil
		worker := prepare(t, name, papers.Problem{Pattern: in.Pattern}, papers.Options{}, sampling).Method.NewWorker()
		b := &driver.Batch{Key: config.Key, N: 128}
		allocations := testing.AllocsPerRun(10, func() {
			for _, b.Sample = range [2]bool{false, sampling} {
				b.Copies = b.Copies[:0]
				if err := worker.Attempt(b); err != nil {
					t.Fatal(err)
				}
			}
		})
		if allocations != 0 {
			t.Errorf("%g allocations", allocations)
		}
	})
}

// Shards cut the attempts into other batches than one run does.
func TestShardsAddUpToAValidCount(t *testing.T) {
	g := conformance.Hubs()
	eachAlgorithm(t, []string{"C3", "S2", "bowtie"}, func(t *testing.T, name, text string) {
		const total = 100000
		p := prepare(t, name, problem(g, text), papers.Options{UnknownEdges: name == "abgpry"}, false)
		whole, err := driver.RunShare(t.Context(), p.Method, config, 0, total)
		merged := driver.Share{Weight: whole.Weight}
		for i := 0; i < 7 && err == nil; i++ {
			var part driver.Share
			first, end := driver.Shard(0, total, i, 7)
			if part, err = driver.RunShare(t.Context(), p.Method, config, first, end); err == nil {
				err = merged.Merge(part)
			}
		}
		if err != nil || !reflect.DeepEqual(whole, merged) {
			t.Fatalf("the shards give %v, and one run %v: %v", merged, whole, err)
		}
		tally, _ := p.Tally(&merged, confidence.Goal{Epsilon: 1, Delta: config.Delta, Attempts: total})
		holds(t, "merged", tally.Estimate, nil, count(g, text))
	})
}

func TestQueriesKeepToTheModel(t *testing.T) {
	eachAlgorithm(t, []string{"S3"}, func(t *testing.T, name, text string) {
		p := problem(conformance.Hubs(), text)
		spy := &spy{Augmented: conformance.Oracle(conformance.Hubs())}
		p.Oracle = spy
		r, err := papers.Count(t.Context(), name, p, papers.Options{}, config)
		spy.asked.Vertex = r.Queries.Vertex
		if err != nil || r.Queries != spy.asked || r.Work == 0 {
			t.Errorf("it reports %+v, and asked %+v: %v", r.Cost, spy.asked, err)
		}
		if q := spy.asked; name == "elrr" && q.Edge > 0 || name == "abgpry" && q.Neighbor+q.Pair > 0 {
			t.Errorf("it asked %+v", q)
		}
	})
}

// A spy counts queries, and lets a test step in before each batch.
type spy struct {
	oracle.Augmented
	asked  driver.Queries
	before func() error
}

func (s *spy) ask(kind *uint64, n int, err error) error {
	*kind += uint64(n)
	if s.before != nil {
		return s.before()
	}
	return err
}

func (s *spy) Degrees(vs, out []uint32) error {
	return s.ask(&s.asked.Degree, len(vs), s.Augmented.Degrees(vs, out))
}

func (s *spy) Neighbors(vs, is, out []uint32) error {
	return s.ask(&s.asked.Neighbor, len(vs), s.Augmented.Neighbors(vs, is, out))
}

func (s *spy) Adjacent(us, vs []uint32, out []bool) error {
	return s.ask(&s.asked.Pair, len(vs), s.Augmented.Adjacent(us, vs, out))
}

func (s *spy) RandomEdges(random []uint64, us, vs []uint32) error {
	return s.ask(&s.asked.Edge, len(vs), s.Augmented.RandomEdges(random, us, vs))
}

func TestFailureOrCancellationAtAnyMoment(t *testing.T) {
	g, broken := conformance.Hubs(), errors.New("broken")
	eachAlgorithm(t, []string{"S3", "house"}, func(t *testing.T, name, text string) {
		c, truth := config, int64(count(g, text))
		c.Epsilon = 1e-4
		for moment := 1; moment < 300; moment += 1 + moment/3 {
			for _, want := range []error{broken, context.Canceled} {
				ctx, cancel := context.WithCancel(t.Context())
				calls := 0
				o := &spy{Augmented: conformance.Oracle(g), before: func() error {
					calls++
					if calls != moment {
						return nil
					}
					if want == broken {
						return broken
					}
					cancel()
					return nil
				}}
				r, err := papers.Count(ctx, name, papers.Problem{Oracle: o, Motif: conformance.Motif(text)}, papers.Options{}, c)
				cancel()
				if calls >= moment && (!errors.Is(err, want) || calls > moment+30) || r.Lower.Int64() > truth || r.Upper.Int64() < truth {
					t.Fatalf("%v at call %d: got %v, %v after %d calls", want, moment, r.Estimate, err, calls)
				}
			}
		}
	})
}

type shrunk struct{ oracle.Augmented }

func (shrunk) Vertices() uint64 { return 5 }

func TestAnswerOutOfRange(t *testing.T) {
	p := papers.Problem{Oracle: shrunk{conformance.Oracle(conformance.Hubs())}, Motif: conformance.Motif("C3")}
	if _, err := papers.Count(t.Context(), "fgp", p, papers.Options{}, config); err == nil || !strings.Contains(err.Error(), "only 5 vertices") {
		t.Errorf("got %v", err)
	}
}

func TestNoCopies(t *testing.T) {
	matching := brute.Graph{N: 6, Edges: []brute.Edge{{From: 0, To: 1}, {From: 2, To: 3}}}
	eachAlgorithm(t, []string{"C3", "S2", "C4", "house", "P8"}, func(t *testing.T, name, text string) {
		for _, g := range []brute.Graph{{}, {N: 9}, matching} {
			p := problem(g, text)
			r, err := papers.Count(t.Context(), name, p, papers.Options{UnknownEdges: name == "abgpry" && g.N == 9}, config)
			holds(t, "count", r.Estimate, err, 0)
			if papers.Check(name, p.Motif, true) != nil {
				continue
			}
			if _, err := draw(t.Context(), prepare(t, name, p, papers.Options{}, true), config, 1, p.Motif.K); !errors.Is(err, driver.ErrNoCopies) {
				t.Errorf("sampling among %d vertices: got %v", g.N, err)
			}
		}
	})
}

func star(leaves int) brute.Graph {
	g := brute.Graph{N: leaves + 1}
	for v := range uint32(leaves) {
		g.Edges = append(g.Edges, brute.Edge{From: v + 1})
	}
	return g
}

func TestCountsBeyond64Bits(t *testing.T) {
	truth := 1.0
	for i := range 8 {
		truth *= float64(3000-i) / float64(i+1)
	}
	for _, name := range []string{"abgpry", "akk"} {
		r, err := papers.Count(t.Context(), name, problem(star(3000), "S8"), papers.Options{}, config)
		holds(t, name, r.Estimate, err, truth)
		if r.Lower.IsUint64() {
			t.Errorf("%v fits in 64 bits", r.Lower)
		}
	}
}

func TestAdvice(t *testing.T) {
	g := conformance.Core()
	eachAlgorithm(t, []string{"C3", "S2"}, func(t *testing.T, name, text string) {
		truth := count(g, text)
		r, err := papers.Count(t.Context(), name, problem(g, text), papers.Options{Advice: truth}, config)
		if name == "ber" || name == "fgp" {
			if !errors.Is(err, papers.ErrUnsupported) {
				t.Errorf("got %v", err)
			}
			return
		}
		holds(t, "good advice", r.Estimate, err, truth)
		c := config
		c.Epsilon = 0.01
		r, err = papers.Count(t.Context(), name, problem(g, text), papers.Options{Advice: 1e9}, c)
		if err != nil || r.Converged || r.Caveat == "" || r.Lower.Int64() > int64(truth) || r.Upper.Int64() < int64(truth) {
			t.Errorf("advice that is too high: got %v, %q, %v", r.Estimate, r.Caveat, err)
		}
	})
}

// In a dense graph, a few vertices are typical of all.
func TestSmallStructure(t *testing.T) {
	const n = 400
	g := brute.RandomGraph(1, n, 0.5, brute.Mix{})
	exact, err := papers.Count(t.Context(), "elrr", problem(g, "C3"), papers.Options{StructureSize: n}, config)
	if err != nil || exact.Caveat != "" {
		t.Fatalf("got %q, %v", exact.Caveat, err)
	}
	small, err := papers.Count(t.Context(), "elrr", problem(g, "C3"), papers.Options{StructureSize: n / 4}, config)
	if ratio := float64(small.Count.Int64()) / float64(exact.Count.Int64()); err != nil || small.Caveat == "" || math.Abs(ratio-1) > 0.2 {
		t.Errorf("got %v against %v: %q, %v", small.Count, exact.Count, small.Caveat, err)
	}
}

// Two 4-cliques with an edge between them are a repeated sub-motif.
func TestRecursionOnRepeatedSubMotifs(t *testing.T) {
	const text = "a-b,a-c,a-d,b-c,b-d,c-d,d-e,e-f,e-g,e-h,f-g,f-h,g-h"
	g := brute.Graph{N: 9, Edges: []brute.Edge{{From: 0, To: 4}, {From: 1, To: 4}, {From: 2, To: 7}}}
	for v := range uint32(g.N) {
		for u := v / 4 * 4; v < 8 && u < v; u++ {
			g.Edges = append(g.Edges, brute.Edge{From: u, To: v})
		}
	}
	p := problem(g, text)
	r, err := papers.Count(t.Context(), "ber", p, papers.Options{}, config)
	holds(t, "count", r.Estimate, err, count(g, text))

	sampler := prepare(t, "ber", p, papers.Options{}, true)
	const n = 6000
	copies := attempts(t, sampler.Method, n, true).Copies
	// Each attempt holds two of the 48 placements of K4, and a copy is 72 of those pairs.
	counts := make([]int, 3)
	index := brute.NewIndex(g, p.Motif)
	for ; len(copies) > 0; copies = copies[8:] {
		i, ok := index.Find(copies[:8])
		if !ok {
			t.Fatalf("%v is no copy", copies[:8])
		}
		counts[i]++
	}
	if err := checkRates(counts, func(int) float64 { return n * 72.0 / (48 * 48) }); err != nil {
		t.Error(err)
	}
}

func TestRefusalsNameOtherAlgorithms(t *testing.T) {
	for _, c := range []struct {
		name, motif string
		sampling    bool
		want        string
	}{
		{"elrr", "paw", false, "use --algorithm akk, ber, fgp, weighted or exact"},
		{"abgpry", "C3", false, "use --algorithm akk, ber, elrr, fgp, weighted or exact"},
		{"abgpry", "induced wedge", false, "akk"},
		{"abgpry", "a-[r]->b,b-[s]->c", false, "akk"},
		{"akk", "C3", true, "use --algorithm ber, elrr, fgp, weighted or exact"},
		{"fgp", "R(a,b), R(a,c)", false, "use --algorithm abgpry, akk, weighted or exact"},
		{"fgp", "a-b,b-c,a!-c", false, "cannot match a motif with a forbidden edge"},
		{"nope", "C3", false, "abgpry, akk, ber, elrr, fgp"},
	} {
		if err := papers.Check(c.name, conformance.Motif(c.motif), c.sampling); !errors.Is(err, papers.ErrUnsupported) || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s %s: got %v", c.name, c.motif, err)
		}
	}
	graph := conformance.Oracle(conformance.Hubs())
	for name, p := range map[string]papers.Problem{
		"fgp":    {Oracle: ownOracle("elrr", graph), Motif: conformance.Motif("C3")},
		"elrr":   {Oracle: ownOracle("abgpry", graph), Motif: conformance.Motif("C3")},
		"abgpry": {Oracle: ownOracle("elrr", graph), Motif: conformance.Motif("S2")},
		"akk":    {Oracle: graph, Motif: conformance.Motif("ffl")},
	} {
		if _, err := papers.Count(t.Context(), name, p, papers.Options{}, config); !errors.Is(err, papers.ErrUnsupported) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestUnknownNameIsAnError(t *testing.T) {
	const name = "new"
	p, o := problem(conformance.Hubs(), "C3"), papers.Options{}
	errs := map[string]error{"Check": papers.Check(name, p.Motif, false)}
	_, errs["Count"] = papers.Count(t.Context(), name, p, o, config)
	_, errs["Prepare"] = papers.Prepare(t.Context(), name, p, o, config, true)
	_, errs["Moment"] = papers.Moment(t.Context(), name, p.Oracle, 2, o, config)
	_, errs["PrepareMoment"] = papers.PrepareMoment(t.Context(), name, p.Oracle, 2, o, config, true)
	_, errs["Explain"] = papers.Explain(name, p.Motif, nil, 0)
	for function, err := range errs {
		if !errors.Is(err, papers.ErrUnsupported) || !strings.Contains(err.Error(), `called "new"`) {
			t.Errorf("%s: got %v", function, err)
		}
	}
}

func TestExplain(t *testing.T) {
	s := papers.StatisticsOf(conformance.NewInstance(t, conformance.Hubs(), conformance.Motif("C3")).File.Graph)
	wedges := count(conformance.Hubs(), "S2")
	s.Cycles[3] = 10
	for _, c := range []struct {
		name, motif string
		count, want float64
	}{
		{"fgp", "C5", 4, math.Pow(48, 2.5) / 4},
		{"akk", "S2", 0, 48 * 48 / wedges},
		{"abgpry", "S2", 0, 48 / math.Sqrt(wedges)},
		{"elrr", "C4", 16, 16.0/2 + 48*48/16},
		{"ber", "C5", 4, math.Pow(48, 2.5) / 4},
		{"ber", conformance.TriangleAndStar, 7, math.Pow(48, 1.5) * wedges / 7},
	} {
		if e, err := papers.Explain(c.name, conformance.Motif(c.motif), s, c.count); err != nil || !e.CountKnown || math.Abs(e.Queries/c.want-1) > 1e-9 {
			t.Errorf("%s %s: got %+v, %v; want %g", c.name, c.motif, e, err, c.want)
		}
	}
	if e, err := papers.Explain("fgp", conformance.Motif("C5"), nil, 0); err != nil || e != (papers.Explanation{Bound: "(2m)^2.5 / count"}) {
		t.Errorf("got %+v, %v", e, err)
	}
}

func BenchmarkAttempt(b *testing.B) {
	graph := oracle.OfFile(testgraph.Build(b, brute.Skewed(1, 600, brute.Mix{})).Graph)
	for _, name := range papers.Names() {
		for _, text := range []string{"C3", "K4", "S3"} {
			m := conformance.Motif(text)
			if papers.Check(name, m, false) != nil {
				continue
			}
			b.Run(name+"/"+text, func(b *testing.B) {
				worker := prepare(b, name, papers.Problem{Oracle: graph, Motif: m}, papers.Options{}, false).Method.NewWorker()
				b.ResetTimer()
				for batch := (driver.Batch{Key: rng.NewKey(1), N: 1024}); batch.First < uint64(b.N); batch.First += 1024 {
					if err := worker.Attempt(&batch); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
