package weighted

import (
	"fmt"
	"math"
	"reflect"
	"testing"

	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/graphfile/csr"
	"github.com/gmotif/gmotif/internal/kernel/rng"
	"github.com/gmotif/gmotif/internal/motif"
	"github.com/gmotif/gmotif/internal/motif/pattern"
	"github.com/gmotif/gmotif/internal/testkit/brute"
	"github.com/gmotif/gmotif/internal/testkit/testgraph"
)

// These tests hold every plan that the planner could choose to the guarantee, not
// just the one that wins.

func parse(t testing.TB, text string, induced bool) *motif.Motif {
	t.Helper()
	m, err := motif.Parse(text, induced)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func bind(t testing.TB, g *csr.Graph, m *motif.Motif) *pattern.Pattern {
	t.Helper()
	p, err := pattern.Bind(g, m)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// allPlans returns each design with each window, with stored weights and with those
// from a pass.
func allPlans(t testing.TB, p *pattern.Pattern, windows ...uint32) (plans []*Plan) {
	t.Helper()
	b := newBounds(newSkeleton(p))
	designs := append(b.simpleDesigns(), b.coverDesigns()...)
	pass := &pass{b, map[string]*subtree{}}
	for _, d := range designs {
		for _, window := range windows {
			if plan := b.newPlan(d, window); plan.window == window {
				plans = append(plans, b.seal(plan))
			}
			if plan := pass.newPlan(d, window); plan.window == window {
				if err := pass.weigh(t.Context(), plan, 2); err != nil {
					t.Fatal(err)
				}
				plans = append(plans, plan)
			}
		}
	}
	return plans
}

func newWorker(plan *Plan, onDisk bool) *worker {
	w := plan.NewWorker().(*worker)
	w.watchDisk = func(int) bool { return onDisk }
	return w
}

// valuesByCopy makes n attempts and returns, for each copy, the sum of the values
// of the attempts that drew it and the sum of their squares.
func valuesByCopy(t *testing.T, g *testgraph.Graph, index *brute.Index, plan *Plan, n int) (values, squares []float64) {
	values, squares = make([]float64, len(index.Copies)), make([]float64, len(index.Copies))
	w := newWorker(plan, false)
	for first := 0; first < n; first += cachedRows {
		w.attempt(&driver.Batch{Key: rng.NewKey(1), First: uint64(first), N: cachedRows})
		for _, r := range w.rows {
			if !r.alive() {
				continue
			}
			i, ok := index.Find(g.Original(r.at[:plan.k]))
			if !ok {
				t.Fatalf("%v is no copy of %v\n%v", g.Original(r.at[:plan.k]), plan.Motif, plan)
			}
			values[i], squares[i] = values[i]+r.value, squares[i]+r.value*r.value
		}
	}
	return values, squares
}

// checkValues tests by χ² that each copy has an expected value of 1/W. It reports
// false if the plan finds copies too seldom to tell.
func checkValues(t *testing.T, g *testgraph.Graph, index *brute.Index, plan *Plan, limit int) (bool, error) {
	if plan.weight < float64(len(index.Copies))*(1-1e-9) {
		return true, fmt.Errorf("weight %g is below the count %d", plan.weight, len(index.Copies))
	}
	if plan.weight == 0 {
		return true, nil
	}
	n := 8 * cachedRows
	for ; n <= limit; n *= 4 {
		values, squares := valuesByCopy(t, g, index, plan, n)
		if len(values) == 0 {
			return true, nil
		}
		want := float64(n) / plan.weight
		var chi2, sum, sumSquares float64
		enough := true
		for i := range values {
			// The variance of a sum is its mean times the typical value.
			typical := min(squares[i]/values[i], 1)
			if values[i] == 0 {
				typical = 1
			}
			enough = enough && want/typical > 15
			chi2 += (values[i] - want) * (values[i] - want) / (want * typical)
			sum, sumSquares = sum+values[i], sumSquares+squares[i]
		}
		copies := float64(len(values))
		if z := (sum - want*copies) / math.Sqrt(sumSquares); sum*sum > 100*sumSquares && math.Abs(z) > 5.5 {
			return true, fmt.Errorf("the mean is off by %.1f standard errors", z)
		}
		if enough && chi2 > 1.25*copies+6*math.Sqrt(2*copies)+15 {
			return true, fmt.Errorf("χ² is %.0f over %.0f copies", chi2, copies)
		} else if enough {
			return true, nil
		}
	}
	return false, nil
}

type score struct{ told, plans int }

func (s *score) check(t *testing.T, source brute.Graph, g *testgraph.Graph, m *motif.Motif, p *pattern.Pattern) {
	t.Helper()
	index := brute.NewIndex(source, m)
	for _, plan := range allPlans(t, p, 1, 2, 512) {
		told, err := checkValues(t, g, index, plan, 40_000)
		if err != nil {
			t.Errorf("%v, induced %t, window %d: %v\n%v", m, m.Induced, plan.window, err, plan)
		}
		if s.plans++; told {
			s.told++
		}
	}
}

func (s *score) require(t *testing.T) {
	t.Helper()
	if t.Logf("χ² had enough attempts for %d of %d plans", s.told, s.plans); 2*s.told < s.plans {
		t.Error("too few plans were tested")
	}
}

func TestEveryPlanValuesCopiesEqually(t *testing.T) {
	// A dense core, a hub and a fringe, small enough to see each copy many times.
	source := brute.Graph{N: 7}
	for _, e := range []string{"01", "02", "03", "04", "05", "06", "12", "13", "14", "23", "24", "34", "15", "56"} {
		source.Edges = append(source.Edges, brute.Edge{From: uint32(e[0] - '0'), To: uint32(e[1] - '0')})
	}
	g := testgraph.Build(t, source)
	names := []string{"C6", "P6", "K3,3", "a-b,b-c,c-a,c-d,d-e,e-f,f-d"}
	for i := range 30 {
		if !testing.Short() || i%7 == 0 {
			names = append(names, fmt.Sprint("G", i))
		}
	}
	var s score
	for _, name := range names {
		m := *parse(t, name, false)
		m.Induced = false
		s.check(t, source, g, &m, bind(t, g.Graph, &m))
	}
	s.require(t)
}

func TestEveryPlanWithDirectionAndLabels(t *testing.T) {
	var s score
	for seed := range uint64(150) {
		if testing.Short() && seed%10 != 0 {
			continue
		}
		mix := brute.RandomMix(seed)
		if seed%4 == 0 {
			mix.Join, mix.EdgeLabels = true, 2
		}
		source, m := brute.RandomGraph(seed, 8, 0.65, mix), brute.RandomMotif(seed, 2+int(seed%3), mix)
		g := testgraph.Build(t, source)
		// A label that the motif asks for may be missing from so small a graph.
		if p, err := pattern.Bind(g.Graph, m); err == nil {
			s.check(t, source, g, m, p)
		}
	}
	s.require(t)
}

func TestTunedPlanValuesCopiesEqually(t *testing.T) {
	source, m := brute.Skewed(2, 12, brute.Mix{}), parse(t, "C4", false)
	g, index := testgraph.Build(t, source), brute.NewIndex(source, m)
	for _, plan := range allPlans(t, bind(t, g.Graph, m), 1, 2) {
		valuesByCopy(t, g, index, plan, 1<<14)
		// By this measure, any fall in the variance is worth having.
		gain := 1.0
		tuned := plan.tuned(float64(len(index.Copies)), 0.1, func(variance, _ float64) float64 {
			defer func() { gain = 0.5 }()
			return gain * variance
		})
		if tuned == nil {
			t.Fatalf("not tuned:\n%v", plan)
		}
		if told, err := checkValues(t, g, index, tuned, 1<<20); !told || err != nil {
			t.Errorf("%v\n%v", err, plan)
		}
	}
}

func TestValuesCheckFailsWhenBiased(t *testing.T) {
	source, m := brute.RandomGraph(4, 8, 0.6, brute.Mix{}), parse(t, "C5", false)
	g, index := testgraph.Build(t, source), brute.NewIndex(source, m)
	for name, bias := range map[string]func(*Plan){
		"ways ignored": func(p *Plan) { p.cover = nil },
		"one root favoured": func(p *Plan) {
			for i := range p.starts[1:] {
				p.starts[i+1].value /= 2
			}
		},
	} {
		b := newBounds(newSkeleton(bind(t, g.Graph, m)))
		covers := b.coverDesigns()
		plan := b.seal(b.newPlan(covers[0], 1))
		bias(plan)
		if _, err := checkValues(t, g, index, plan, 1<<20); err == nil {
			t.Errorf("%s: the bias went unseen", name)
		}
	}
}

// longLists has hubs whose lists take the paths that short ones do not: several
// windows, running sums, stair steps past the tail, and searches in place of decoding.
func longLists() brute.Graph {
	g := brute.RandomGraph(1, 40, 0.3, brute.Mix{})
	g.N = 700
	r := rng.Stream(2)
	for v := uint32(3); v < uint32(g.N); v++ {
		for hub := range uint32(3) {
			if r.Below(uint64(2+4*hub)) == 0 {
				g.Edges = append(g.Edges, brute.Edge{From: hub, To: v})
			}
		}
		g.Edges = append(g.Edges, brute.Edge{From: v, To: uint32(r.Below(uint64(v)))})
	}
	return g
}

func TestEveryPlanCountsWithLongLists(t *testing.T) {
	source := longLists()
	g := testgraph.Build(t, source)
	for _, name := range []string{"K3", "C4", "P4", "diamond", "G5", "G7"} {
		m := parse(t, name, false)
		want := float64(len(brute.Copies(source, m)))
		for _, plan := range allPlans(t, bind(t, g.Graph, m), 1, 8, 512) {
			out, err := driver.NewPool(plan, 1).Run(t.Context(), driver.Span{Key: rng.NewKey(3), N: 30_000})
			mean, spread := out.Values.Float(), math.Sqrt(out.Squares.Float()+1)
			if err != nil || math.Abs(mean-want*30_000/plan.weight) > 4.5*spread {
				t.Errorf("%s: %g, want %g; %v\n%v", name, mean*plan.weight/30_000, want, err, plan)
			}
		}
	}
}

func TestSweepingChangesNoResult(t *testing.T) {
	g := testgraph.Build(t, longLists())
	for _, plan := range allPlans(t, bind(t, g.Graph, parse(t, "house", false)), 1, 8) {
		for _, sample := range []bool{false, true} {
			inMemory := driver.Batch{Key: rng.NewKey(1), N: 3000, Sample: sample}
			onDisk := inMemory
			newWorker(plan, false).attempt(&inMemory)
			newWorker(plan, true).attempt(&onDisk)
			if !reflect.DeepEqual(inMemory, onDisk) {
				t.Errorf("in memory %+v\non disk %+v\n%v", inMemory.Sums, onDisk.Sums, plan)
			}
		}
	}
}

func TestAttemptsDoNotAllocate(t *testing.T) {
	g := testgraph.Build(t, longLists())
	for _, plan := range allPlans(t, bind(t, g.Graph, parse(t, "house", true)), 1, 512) {
		for _, sample := range []bool{false, true} {
			w, sweeping, b := plan.NewWorker(), newWorker(plan, true), &driver.Batch{Key: rng.NewKey(1), N: 1000, Sample: sample}
			allocations := testing.AllocsPerRun(2, func() {
				b.Copies = b.Copies[:0]
				if err := w.Attempt(b); err != nil {
					t.Fatal(err)
				}
				sweeping.attempt(b)
			})
			if allocations != 0 {
				t.Errorf("%g allocations a batch\n%v", allocations, plan)
			}
		}
	}
}
