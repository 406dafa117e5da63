package auto

import (
	"context"
	"errors"
	"math/big"
	"testing"

	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/driver/confidence"
	"github.com/gmotif/gmotif/internal/testkit/conformance"
	"github.com/gmotif/gmotif/internal/testkit/generate"
)

func TestAttemptsGoOnBesideAMatch(t *testing.T) {
	// No attempts can reach this goal, and the match would take minutes.
	p, o := bind(t, build(t, generate.RMAT(11, 40_000, 1)), conformance.Motif("C9")), options(1, 1e-9, true)
	r := newRun(p, o, false)
	defer r.match.stop()
	r.match.predicted = 2 * quickMatch // far too low, as it can be
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	r.Progress = func(now driver.Progress) {
		if now.Work > 4*quickMatch {
			cancel()
		}
	}
	plan, err := r.firstPlan(ctx)
	if err != nil {
		t.Fatal(err)
	}
	tally, err := driver.Count(ctx, plan, r.Config)
	if !errors.Is(err, context.Canceled) {
		t.Fatal(err)
	}
	if match := r.match.allowed; match == 0 || match > float64(tally.Work+r.planner.Cost().Work) {
		t.Errorf("the match took the work %g, and the attempts %d", match, tally.Work)
	}
}

func TestUnfinishedMatchIsNoEstimate(t *testing.T) {
	for _, c := range []struct {
		found, lower int64
		warns        bool
	}{{5, 10, false}, {15, 15, false}, {25, 10, true}} {
		var r driver.Result
		r.Estimate = confidence.Estimate{Lower: big.NewInt(10), Count: big.NewInt(20), Upper: big.NewInt(90)}
		allowFor(&r, big.NewInt(c.found))
		if r.Count.Int64() != 20 || r.Lower.Int64() != c.lower || (r.Caveat != "") != c.warns {
			t.Errorf("with %d found: %+v, %q", c.found, r.Estimate, r.Caveat)
		}
	}
}
