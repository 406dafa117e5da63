//go:build slow

package strata

import (
	"testing"

	"github.com/gmotif/gmotif/internal/testkit/conformance"
)

func TestFullConformance(t *testing.T) { conformance.Run(t, subject(false)) }

func TestSplitsPartitionManyMotifs(t *testing.T) { randomCases(t, 1000, checkPartition) }

func TestRoundsAreUnbiasedOnRandomMotifs(t *testing.T) {
	randomCases(t, 200, func(t *testing.T, in *conformance.Instance) {
		if copies := len(in.Index.Copies); copies < 2 || copies > 2000 {
			return
		}
		if err := checkRounds(t, in, newSampler(t, in.Pattern, 1, 1)); err != nil {
			t.Errorf("%v: %v", in.Motif, err)
		}
	})
}
