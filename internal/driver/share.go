package driver

import (
	"context"
	"errors"
	"math/bits"

	"github.com/gmotif/gmotif/internal/driver/confidence"
)

// When the number of attempts is fixed, so are the epochs: epoch j ends before
// attempt number firstRound × 2^j. Shares of the attempts then add up, epoch by
// epoch, to exactly the sums of one run.

// A Share is the outcome of some attempts of such a run.
type Share struct {
	Weight float64
	Epochs []confidence.Sums
	Cost
}

// Shard returns part i of n of the attempts [from, to).
func Shard(from, to uint64, i, n int) (first, end uint64) {
	cut := func(i int) uint64 {
		hi, lo := bits.Mul64(to-from, uint64(i))
		q, _ := bits.Div64(hi, lo, uint64(n))
		return from + q
	}
	return cut(i), cut(i + 1)
}

// RunShare makes the attempts [first, end), for end ≤ 2⁶². With an error from
// ctx, the share holds those up to some point.
func RunShare(ctx context.Context, m Method, c Config, first, end uint64) (Share, error) {
	r, share := newRounds(m, c), Share{Weight: m.Weight()}
	for limit := uint64(firstRound); first < end; limit *= 2 {
		var out Outcome
		var err error
		if first < limit {
			r.now.Remaining = float64(end - first)
			if n := min(limit, end) - first; share.Weight == 0 {
				out.Attempts = n // with no copy, each is sure to fail
			} else {
				out, err = r.run(ctx, Span{First: first, N: n})
			}
			first = limit
		}
		share.Epochs, share.Cost = append(share.Epochs, out.Sums), r.now.Cost
		if err != nil {
			return share, err
		}
	}
	return share, nil
}

// Merge adds a share of other attempts of the same run to s.
func (s *Share) Merge(other Share) error {
	if other.Weight != s.Weight {
		return errors.New("the parts were made with different plans")
	}
	for j, sums := range other.Epochs {
		if j == len(s.Epochs) {
			s.Epochs = append(s.Epochs, confidence.Sums{})
		}
		s.Epochs[j].Merge(sums)
	}
	s.Charge(other.Cost)
	return nil
}

// Tally returns the estimate from the share's attempts, and predicts how many
// more would reach the goal.
func (s *Share) Tally(goal confidence.Goal) (t Tally, remaining float64) {
	seq := confidence.NewSequence(goal)
	seq.Append(confidence.Epoch{Weight: s.Weight})
	for _, sums := range s.Epochs {
		if sums.Attempts > 0 {
			seq.Append(confidence.Epoch{Weight: s.Weight, Sums: sums})
			t.Trace = append(t.Trace, seq.Point())
		}
	}
	t.Estimate, t.Cost, t.Attempts = seq.Estimate(), s.Cost, seq.Attempts()
	return t, seq.Remaining()
}
