package driver

import (
	"context"
	"math"

	"github.com/gmotif/gmotif/internal/driver/confidence"
	"github.com/gmotif/gmotif/internal/kernel/rng"
)

// A Config is what all runs share.
type Config struct {
	confidence.Goal
	Key     rng.Key
	Threads int
	// Progress, if set, is called often, by one goroutine at a time.
	Progress func(Progress)
	// Review, if set, is called after each round that does not finish the run. It
	// returns the method to go on with, or nil to keep the present one. Its error
	// ends the run.
	Review func(context.Context, Progress) (Method, error)
	// Detour, if set, is called after a Review that keeps the method, and again until it
	// returns nil. It may make a round of attempts in a way of its own. Its error ends
	// the run.
	Detour func(context.Context, Progress) (*Detour, error)
}

// A Detour is a round of attempts that the driver's pool did not make. As for a Method, each
// copy has chance 1/Weight in each attempt. The attempts are independent of one another and of
// the sizes of the epochs, given the epochs before.
type Detour struct {
	Weight float64
	Epochs []confidence.Sums
	Cost
	Copies []uint32 // when sampling
}

// Total returns the sums of all epochs.
func (d *Detour) Total() (total confidence.Sums) {
	for _, sums := range d.Epochs {
		total.Merge(sums)
	}
	return total
}

// Progress is the state of a run.
type Progress struct {
	confidence.Point
	Cost
	Copies uint64 // drawn so far, when sampling
	// Remaining predicts the attempts still to make. It is infinite while nothing
	// has been found.
	Remaining float64
	// WorkPerAttempt is the mean in the last round.
	WorkPerAttempt float64
	// Recent holds the attempts since the method last changed.
	Recent confidence.Epoch
}

// rounds is the part that counting and sampling have in common.
type rounds struct {
	Config
	pool *Pool
	now  Progress
}

func newRounds(m Method, c Config) *rounds {
	return &rounds{Config: c, pool: NewPool(m, c.Threads), now: Progress{Remaining: math.Inf(1)}}
}

// run makes the attempts of a span, whose Key and Advance it sets.
func (r *rounds) run(ctx context.Context, span Span) (Outcome, error) {
	span.Key = r.Key
	if r.Progress != nil {
		span.Advance = func(finished uint64) {
			p := r.now
			p.Attempts += finished
			p.Remaining = max(p.Remaining, float64(span.N)) - float64(finished)
			r.Progress(p)
		}
	}
	out, err := r.pool.Run(ctx, span)
	r.now.Attempts += out.Attempts
	r.now.Charge(out.Cost)
	r.now.WorkPerAttempt = float64(out.Work) / float64(max(out.Attempts, 1))
	return out, err
}

// review calls Review and Detour. It gives each detour to absorb, which reports whether the
// run is finished. It reports whether the method was changed or interrupted.
func (r *rounds) review(ctx context.Context, absorb func(*Detour) (bool, error)) (changed bool, err error) {
	if r.Review != nil {
		m, err := r.Review(ctx, r.now)
		if m != nil {
			r.pool = NewPool(m, r.Threads)
		}
		if m != nil || err != nil {
			return m != nil, err
		}
	}
	for r.Detour != nil {
		d, err := r.Detour(ctx, r.now)
		if d == nil || err != nil {
			return changed, err
		}
		attempts := d.Total().Attempts
		r.now.Attempts += attempts
		r.now.Charge(d.Cost)
		r.now.WorkPerAttempt = float64(d.Work) / float64(max(attempts, 1))
		changed = true
		if finished, err := absorb(d); finished || err != nil {
			return true, err
		}
		if r.Progress != nil {
			r.Progress(r.now)
		}
	}
	return false, nil
}

func (r *rounds) fewRounds() bool {
	s, ok := r.pool.method.(Sweeper)
	return ok && s.FewRounds()
}

// maxRound keeps sizes far from overflow. No run lasts that long.
const maxRound = 1 << 50
