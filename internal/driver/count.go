package driver

import (
	"context"
	"math"

	"github.com/gmotif/gmotif/internal/driver/confidence"
)

// A Tally is the result of a count.
type Tally struct {
	confidence.Estimate
	Cost
	Attempts uint64
	Trace    []confidence.Point
}

// firstRound only teaches the sequence how to bet.
const firstRound = 256

// Count makes attempts until the estimate converges. With an error from ctx or
// from Review, the tally is still valid: it is what was known by then.
func Count(ctx context.Context, m Method, c Config) (Tally, error) {
	r, seq := newRounds(m, c), confidence.NewSequence(c.Goal)
	seq.Append(confidence.Epoch{Weight: m.Weight()})
	var trace []confidence.Point
	var err error
	estimate := seq.Estimate()
	for n, since := uint64(firstRound), uint64(0); !estimate.Converged && err == nil; {
		var out Outcome
		out, err = r.run(ctx, seq.Attempts(), n, false)
		seq.Append(confidence.Epoch{Weight: r.pool.method.Weight(), Sums: out.Sums})
		r.now.Point, r.now.Remaining = seq.Point(), seq.Remaining()
		estimate = seq.Round(r.now.Point)
		trace = append(trace, r.now.Point)
		if estimate.Converged {
			if ctx.Err() != nil && out.Attempts > 0 {
				err = nil
			}
			break
		}
		since += out.Attempts
		n = r.nextCountRound(since)
		if err == nil {
			var changed bool
			if changed, err = r.review(ctx); changed {
				n, since = firstRound, 0
				seq.Append(confidence.Epoch{Weight: r.pool.method.Weight()})
				estimate = seq.Estimate()
			}
		}
	}
	return Tally{estimate, r.now.Cost, seq.Attempts(), trace}, err
}

// nextCountRound aims at the predicted end, after so many attempts by the present
// method. An early prediction is rough, so it is trusted only so far.
func (r *rounds) nextCountRound(made uint64) uint64 {
	done, remaining := float64(made), r.now.Remaining
	limit := 5 * done
	switch {
	case math.IsInf(remaining, 1):
		limit = done
	case r.fewRounds() && r.now.Upper < 2*r.now.Lower:
		remaining *= 1.15
		limit = remaining
	case remaining > done:
		remaining *= 0.9
	}
	return uint64(min(max(min(remaining, limit), done/32, minBatch), maxRound))
}
