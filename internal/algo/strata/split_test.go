package strata

import (
	"testing"

	"github.com/gmotif/gmotif/internal/kernel/rng"
	"github.com/gmotif/gmotif/internal/testkit/generate"
)

// The confidence sequence needs a weight that does not depend on the round's own attempts.
// A round that samples makes no trials, so its weight must not depend on the key at all.
func TestWeightDoesNotDependOnTheAttempts(t *testing.T) {
	p := bind(t, build(t, generate.RMAT(8, 1500, 1)), cube)
	for _, rate := range []float64{2.1e-6, 5e-5} {
		weights := map[float64]bool{}
		for seed := range uint64(4) {
			round, err := newSampler(t, p, 1, 1).Round(t.Context(), rng.NewKey(seed), rate, true)
			if err != nil {
				t.Fatal(err)
			}
			weights[round.Weight] = true
		}
		if len(weights) > 1 {
			t.Errorf("at the rate %g, four keys give the weights %v", rate, weights)
		}
	}
}
