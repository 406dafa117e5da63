package weighted

import (
	"math"
	"reflect"
	"testing"

	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/kernel/rng"
	"github.com/gmotif/gmotif/internal/testkit/brute"
	"github.com/gmotif/gmotif/internal/testkit/testgraph"
)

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

func TestEveryPlanCountsWithLongLists(t *testing.T) { checkLongLists(t, "K4", "C4") }

func checkLongLists(t *testing.T, names ...string) {
	source := longLists()
	g := testgraph.Build(t, source)
	for _, name := range names {
		m := parse(t, name, false)
		want := float64(len(brute.Copies(source, m)))
		for _, plan := range allPlans(t, bind(t, g.Graph, m), 1, 8, 256) {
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
			newWorker(plan, false).run(&inMemory)
			newWorker(plan, true).run(&onDisk)
			if !reflect.DeepEqual(inMemory, onDisk) {
				t.Errorf("in memory %+v\non disk %+v\n%v", inMemory.Sums, onDisk.Sums, plan)
			}
		}
	}
}

func TestAttemptsDoNotAllocate(t *testing.T) {
	g := testgraph.Build(t, longLists())
	for _, plan := range allPlans(t, bind(t, g.Graph, parse(t, "house", true)), 1, 32) {
		for _, sample := range []bool{false, true} {
			w, sweeping, b := plan.NewWorker(), newWorker(plan, true), &driver.Batch{Key: rng.NewKey(1), N: 1000, Sample: sample}
			allocations := testing.AllocsPerRun(2, func() {
				b.Copies = b.Copies[:0]
				if err := w.Attempt(b); err != nil {
					t.Fatal(err)
				}
				sweeping.run(b)
			})
			if allocations != 0 {
				t.Errorf("%g allocations a batch\n%v", allocations, plan)
			}
		}
	}
}
