package confidence

import (
	"math"
	"testing"
)

// A detour sizes its last round by Remaining. If that falls short, it pays for one more round.
func TestRemainingPredictsARunOfLongEpochs(t *testing.T) {
	const weight, period = 1e9, 50
	block := Sums{Attempts: period}
	block.Add(0.5)
	s := NewSequenceWithHorizon(Goal{Epsilon: 0.05, Delta: 0.05})
	appendBlocks := func(n int) {
		epoch := Epoch{Weight: weight}
		for range n {
			epoch.Merge(block)
		}
		s.Append(epoch)
	}
	appendBlocks(200)
	predicted, before := s.Remaining(), s.Attempts()
	if short := s.RemainingIfShort(); short > 0.9*predicted {
		t.Errorf("short epochs should need %.0f attempts, and long ones %.0f", short, predicted)
	}
	for !s.Estimate().Converged {
		appendBlocks(20)
	}
	if made := float64(s.Attempts() - before); math.Abs(made/predicted-1) > 0.08 {
		t.Errorf("predicted %.0f attempts, and made %.0f", predicted, made)
	}
}
