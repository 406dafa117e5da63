package weighted

import (
	"math"
	"testing"

	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/kernel/rng"
	"github.com/gmotif/gmotif/internal/testkit/brute"
	"github.com/gmotif/gmotif/internal/testkit/testgraph"
)

// A biasedPlan is a plan whose workers spoil the value of each particle that finishes.
type biasedPlan struct {
	*Plan
	spoil func(*particle)
}

type biasedWorker struct {
	*worker
	spoil func(*particle)
}

func (b biasedPlan) NewWorker() driver.Worker { return biasedWorker{newWorker(b.Plan, false), b.spoil} }

func (w biasedWorker) Attempt(b *driver.Batch) error {
	for done := 0; done < b.N; done += attemptsInCache {
		n := min(attemptsInCache, b.N-done)
		w.run(&driver.Batch{Key: b.Key, First: b.First + uint64(done), N: n})
		values := make([]float64, n)
		for _, p := range w.particles {
			if p.alive() {
				w.spoil(&p)
				values[p.attempt] += p.value / float64(p.parts)
			}
		}
		for i, value := range values {
			b.AddAt(b.First+uint64(done+i), min(value, 1))
		}
	}
	return nil
}

// checkCoverage tests that the intervals of 30 counts to ±5% hold as often as they should.
func checkCoverage(t *testing.T, m driver.Method, copies int) error {
	const runs = 30
	held := 0
	for seed := range uint64(runs) {
		tally, err := driver.Count(t.Context(), m, driver.Config{Goal: goal(0.05), Key: rng.NewKey(seed), Threads: 1})
		if err != nil {
			t.Fatal(err)
		}
		if tally.Lower.Int64() <= int64(copies) && int64(copies) <= tally.Upper.Int64() {
			held++
		}
	}
	return brute.CheckCoverage(held, runs, 0.05)
}

// coreAndFringe has far more copies than a count makes attempts, lists of many windows,
// and stairs with levels past the decoded top.
func coreAndFringe() brute.Graph { return brute.Skewed(5, 110, brute.Mix{}) }

func TestResampledIntervalsHoldUnlessBiased(t *testing.T) {
	source, m := coreAndFringe(), parse(t, "C4", false)
	g, copies := testgraph.Build(t, source), len(brute.Copies(source, m))
	b := newBounds(bind(t, g.Graph, m))
	// Without windows, the last vertex is drawn, so its particles can be split.
	d := b.simpleDesigns()[1]
	splitting, windowed := tunedAtRandom(b.prepare(b.newPlan(d, 1))), tunedAtRandom(b.prepare(b.newPlan(d, 4)))
	for _, plan := range []*Plan{splitting, windowed} {
		if err := checkCoverage(t, plan, copies); err != nil {
			t.Errorf("%v\n%v", err, plan)
		}
	}
	if splitting.moments.particlesPerAttempt() < 1.1 {
		t.Error("hardly any particle was split")
	}
	if checkCoverage(t, biasedPlan{splitting, func(p *particle) { p.parts = 1 }}, copies) == nil {
		t.Error("the parts of a split counted in full, and that went unseen")
	}
}

func TestRouletteKeepsTheMeanOnlyByRaisingSurvivors(t *testing.T) {
	const n, value = 20_000, 0.1
	for _, chance := range []float64{0.1, 0.5, 0.9} {
		var raised, unraised float64
		for i := range uint64(n) {
			if p := (particle{random: rng.NewKey(1).Stream(i), value: value}); p.survives(chance) {
				raised += p.value
				unraised += value
			}
		}
		tolerance := 4 * value * math.Sqrt(n*(1-chance)/chance)
		if math.Abs(raised-n*value) > tolerance || math.Abs(unraised-n*value) < tolerance {
			t.Errorf("chance %g: the survivors add up to %g, and %g if not raised; want %g ± %g only for the first",
				chance, raised, unraised, n*value, tolerance)
		}
	}
}

func TestAscendingCliquesHoldUnlessBiased(t *testing.T) {
	source, m := coreAndFringe(), parse(t, "K4", false)
	g, copies := testgraph.Build(t, source), len(brute.Copies(source, m))
	b := newBounds(bind(t, g.Graph, m))
	plan := b.prepare(b.newPlan(b.cliqueDesign(), usualWindow))
	if err := checkCoverage(t, plan, copies); err != nil {
		t.Error(err)
	}
	// As if the last vertex were drawn a little less often from below the top of its candidates.
	favourTop := func(p *particle) { p.value *= 1 - 0.15*float64(bit(p.count > 0)) }
	if checkCoverage(t, biasedPlan{plan, favourTop}, copies) == nil {
		t.Error("the bias went unseen")
	}
}

func BenchmarkAttempt(b *testing.B) {
	g := testgraph.Build(b, longLists())
	for _, name := range []string{"K4", "C5", "house"} {
		planner, err := NewPlanner(bind(b, g.Graph, parse(b, name, false)), Task{Goal: goal(0.002), Threads: 1})
		if err != nil {
			b.Fatal(err)
		}
		plan, err := planner.Race(b.Context())
		if err != nil {
			b.Fatal(err)
		}
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			newWorker(plan, false).run(&driver.Batch{Key: rng.NewKey(1), N: b.N})
		})
	}
}
