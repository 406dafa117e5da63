package weighted

import (
	"fmt"
	"math"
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
// from a pass. Those with short windows come again, tuned.
func allPlans(t testing.TB, p *pattern.Pattern, windows ...uint32) (plans []*Plan) {
	t.Helper()
	b := newBounds(p)
	designs := append(b.simpleDesigns(), b.coverDesigns()...)
	pass := newWeigher(b)
	for _, d := range designs {
		for _, window := range windows {
			if plan := b.newPlan(d, window); plan.window == window {
				plans = append(plans, b.prepare(plan))
			}
			if plan := pass.newPlan(d, window); plan.window == window {
				if err := pass.weigh(t.Context(), plan, 2); err != nil {
					t.Fatal(err)
				}
				plans = append(plans, plan)
			}
		}
	}
	for _, plan := range plans {
		if plan.weight > 0 && plan.window > 1 && plan.window <= usualWindow {
			plans = append(plans, tunedAtRandom(plan))
		}
	}
	return plans
}

// tunedAtRandom returns the plan with uneven factors, and with efforts that call for
// roulette in some bands and for splitting in others. No tuning may change what a copy
// is worth.
func tunedAtRandom(plan *Plan) *Plan {
	newWorker(plan, false).run(&driver.Batch{Key: rng.NewKey(7), N: 300})
	estimates, random := plan.estimateBands(0.1), rng.Stream(8)
	factors := make([]float64, len(estimates))
	for i := range estimates {
		factors[i] = 1 + random.Float()
		estimates[i].rms *= math.Exp2(4 * random.Float())
	}
	return plan.tuned(estimates, factors, 1)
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
	for first := 0; first < n; first += attemptsInCache {
		w.run(&driver.Batch{Key: rng.NewKey(1), First: uint64(first), N: attemptsInCache})
		// The parts of one attempt are not independent, so they are added up before squaring.
		type drawn struct{ attempt, copy int }
		sums := map[drawn]float64{}
		for _, p := range w.particles {
			if !p.alive() {
				continue
			}
			i, ok := index.Find(g.Original(p.at[:plan.K]))
			if !ok {
				t.Fatalf("%v is no copy of %v\n%v", g.Original(p.at[:plan.K]), plan.Motif, plan)
			}
			if p.parts > 1 {
				sums[drawn{int(p.attempt), i}] += p.value / float64(p.parts)
				continue
			}
			values[i] += p.value
			squares[i] += p.value * p.value
		}
		for d, value := range sums {
			values[d.copy] += value
			squares[d.copy] += value * value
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
	n := 8 * attemptsInCache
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
	for _, plan := range allPlans(t, p, 1, 2, 256) {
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
	checkPlainMotifs(t, "G1", "G2", "G5", "G7", "G8", "G15", "P5")
}

func checkPlainMotifs(t *testing.T, names ...string) {
	// A dense core, a hub and a fringe, small enough to see each copy many times.
	source := brute.Graph{N: 7}
	for _, e := range []string{"01", "02", "03", "04", "05", "06", "12", "13", "14", "23", "24", "34", "15", "56"} {
		source.Edges = append(source.Edges, brute.Edge{From: uint32(e[0] - '0'), To: uint32(e[1] - '0')})
	}
	g := testgraph.Build(t, source)
	var s score
	for _, name := range names {
		m := *parse(t, name, false)
		m.Induced = false
		s.check(t, source, g, &m, bind(t, g.Graph, &m))
	}
	s.require(t)
}

// checkRandomMotifs checks a random graph and motif for each seed in [from, to), with
// direction and labels.
func checkRandomMotifs(t *testing.T, from, to uint64, motifOf motifMaker) {
	var s score
	for seed := from; seed < to; seed++ {
		mix := brute.RandomMix(seed)
		if seed%4 == 0 {
			mix.Join, mix.EdgeLabels = true, 2
		}
		source := brute.RandomGraph(seed, 8, 0.65, mix)
		m := motifOf(seed, source, mix)
		g := testgraph.Build(t, source)
		// A label that the motif asks for may be missing from so small a graph.
		if p, err := pattern.Bind(g.Graph, m); err == nil {
			s.check(t, source, g, m, p)
		}
	}
	s.require(t)
}

type motifMaker func(seed uint64, g brute.Graph, mix brute.Mix) *motif.Motif

func unrestricted(seed uint64, _ brute.Graph, mix brute.Mix) *motif.Motif {
	return brute.RandomMotif(seed, 2+int(seed%3), mix)
}

func withAbsentEdges(seed uint64, g brute.Graph, mix brute.Mix) *motif.Motif {
	return brute.WithAbsentEdges(seed, unrestricted(seed, g, mix), mix)
}

func withPins(seed uint64, g brute.Graph, mix brute.Mix) *motif.Motif {
	return brute.WithPins(seed, brute.RandomMotif(seed, 2+int(seed%5), mix), g)
}

func TestEveryPlanWithDirectionAndLabels(t *testing.T) { checkRandomMotifs(t, 0, 12, unrestricted) }
func TestEveryPlanWithAbsentEdges(t *testing.T)        { checkRandomMotifs(t, 12, 20, withAbsentEdges) }
func TestEveryPlanWithPins(t *testing.T)               { checkRandomMotifs(t, 0, 24, withPins) }

func TestValuesCheckFailsWhenBiased(t *testing.T) {
	source, m := brute.RandomGraph(4, 8, 0.6, brute.Mix{}), parse(t, "C5", false)
	g, index := testgraph.Build(t, source), brute.NewIndex(source, m)
	for name, bias := range map[string]func(*Plan){
		"multiplicity ignored": func(p *Plan) { p.cover = nil },
		"one root favoured": func(p *Plan) {
			for i := range p.starts[1:] {
				p.starts[i+1].value /= 2
			}
		},
	} {
		b := newBounds(bind(t, g.Graph, m))
		covers := b.coverDesigns()
		plan := b.prepare(b.newPlan(covers[0], 1))
		bias(plan)
		if _, err := checkValues(t, g, index, plan, 1<<20); err == nil {
			t.Errorf("%s: the bias went unseen", name)
		}
	}
}
