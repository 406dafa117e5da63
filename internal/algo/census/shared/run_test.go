package shared

import (
	"errors"
	"reflect"
	"testing"

	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/driver/confidence"
	"github.com/gmotif/gmotif/internal/testkit/brute"
)

func TestRunEndsWhenTheCommonMotifsConverge(t *testing.T) {
	f := newFixture(t, brute.Skewed(1, 40, brute.Mix{}), 6)
	q := Question{Catalog: f.catalog, Induced: true, Goal: confidence.Goal{Epsilon: 0.1, Delta: 1e-4}, MinShare: 0.02}
	sampler := f.sampler(t, "tables")
	var runs []Run
	for _, threads := range []int{1, 3} {
		run := Run{Ledger: NewLedger(q, sampler.Weights), Runner: f.runner(sampler, 1, threads)}
		if err := run.Count(t.Context()); err != nil || !run.Finished() {
			t.Fatal(err)
		}
		runs = append(runs, run)
	}
	if !reflect.DeepEqual(runs[0].points, runs[1].points) || runs[0].Cost != runs[1].Cost {
		t.Error("the threads change the result")
	}
	var total float64
	for _, n := range f.induced {
		total += n
	}
	var common, wide int
	for shape, n := range f.induced {
		converged := runs[0].Estimate(shape).Converged
		if n >= q.MinShare*total {
			common++
		}
		if !converged {
			wide++
		}
		if !f.holds(runs[0].Ledger, shape) || n >= q.MinShare*total && !converged {
			t.Errorf("shape %d has %g of %g copies, and the result %+v", shape, n, total, runs[0].Estimate(shape))
		}
	}
	if common == 0 || wide == 0 {
		t.Errorf("%d motifs are common and %d have not converged; the test needs both kinds", common, wide)
	}
}

func TestSharesAddUpToTheRun(t *testing.T) {
	const attempts, shards = 40001, 3
	f := newFixture(t, brute.Skewed(1, 30, brute.Mix{}), 6)
	q := Question{Catalog: f.catalog, Goal: confidence.Goal{Epsilon: 0.1, Delta: 1e-4, Attempts: attempts}}
	sampler := f.sampler(t, "tables")
	sharded := func(n int) (*Ledger, [][]Epoch) {
		run := Run{Ledger: NewLedger(q, sampler.Weights), Runner: f.runner(sampler, 1, n)}
		var shares [][]Epoch
		for i := range n {
			first, end := driver.Shard(0, attempts, i, n)
			shares = append(shares, must(run.Share(t.Context(), first, end)))
		}
		if err := run.AppendShares(shares); err != nil {
			t.Fatal(err)
		}
		return run.Ledger, shares
	}
	whole, _ := sharded(1)
	merged, shares := sharded(shards)
	if merged.Attempts() != attempts || !reflect.DeepEqual(whole.points, merged.points) {
		t.Errorf("the shares add up to %d attempts, and to another result than the run", merged.Attempts())
	}
	for shape := range f.plain {
		if !f.holds(merged, shape) {
			t.Errorf("%+v misses the %g copies of shape %d", merged.Point(shape), f.plain[shape], shape)
		}
	}
	shares[0][0].Finds[0].Shape = f.catalog.Len()
	if err := NewLedger(q, sampler.Weights).AppendShares(shares); !errors.Is(err, ErrOtherPlan) {
		t.Errorf("a shape that does not exist gives the error %v", err)
	}
}

func TestWeightsRuleOutShapes(t *testing.T) {
	cycle := brute.Graph{N: 40}
	for v := range uint32(cycle.N) {
		cycle.Edges = append(cycle.Edges, brute.Edge{From: v, To: (v + 1) % uint32(cycle.N)})
	}
	f := newFixture(t, cycle, 6)
	for guide := range guides {
		q := Question{Catalog: f.catalog, Induced: true, Goal: confidence.Goal{Epsilon: 0.1, Delta: 1e-4}}
		sampler := f.sampler(t, guide)
		run := Run{Ledger: NewLedger(q, sampler.Weights), Runner: f.runner(sampler, 1, 1)}
		if err := run.Count(t.Context()); err != nil {
			t.Fatal(err)
		}
		const clique = 0
		if !run.Impossible(clique) {
			t.Errorf("%s: degrees of 2 leave room for a clique", guide)
		}
		for shape := range f.induced {
			if !f.holds(run.Ledger, shape) || !run.Estimate(shape).Converged {
				t.Errorf("%s: shape %d has %g copies, and the result %+v", guide, shape, f.induced[shape], run.Estimate(shape))
			}
		}
	}
}
