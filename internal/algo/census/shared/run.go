package shared

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"github.com/gmotif/gmotif/internal/driver"
)

// A Run makes rounds of attempts, and keeps what they find in its Ledger.
type Run struct {
	*Ledger
	Runner Runner
	// FewRounds says that each round has a cost of its own, such as a wait in a queue.
	FewRounds bool
	// Alone, if not 0, is the number of shared attempts that take as much work as to count
	// one motif by itself. The run then gives up the motifs for which that is cheaper.
	Alone float64
	// Progress, if set, is called often, by one goroutine at a time. Its Count and interval
	// are those of the Total.
	Progress func(driver.Progress)
	// Review, if set, is called after each round that does not finish the run. Its error
	// ends the run.
	Review func(context.Context, Outlook) error

	Cost driver.Cost // of the attempts so far

	firstRound uint64 // if not 0, in place of the usual size; tests of coverage make many runs
}

// An Outlook is the state of a run after a round.
type Outlook struct {
	Total
	Sets     float64 // an estimate of the connected sets of k vertices
	Attempts uint64
	// Remaining predicts the attempts still to make. Each motif that the run gives up adds
	// Alone to it.
	Remaining      float64
	WorkPerAttempt float64
}

// The sizes of rounds. After the first, they are multiples of the attempts so far.
const (
	firstRound  = 1 << 14
	leastGrowth = 32 // the smallest round is the attempts so far divided by this
	mostGrowth  = 3  // an early prediction is rough, so it is trusted only so far

	firstOfFewRounds = 1 << 20
	mostGrowthOfFew  = 256
	// A prediction of a little too few attempts would cost another of few rounds.
	marginOfFew = 1.2

	maxAttempts = 1 << 62
)

// Count makes attempts until every motif has converged, is exempt by MinShare, or is given
// up. With an error from ctx or from Review, the ledger is still valid.
func (r *Run) Count(ctx context.Context) error {
	if slices.Max(r.weights) == 0 {
		return nil
	}
	round, now := Round{Mixture: r.Opening(), End: cmp.Or(r.firstRound, firstRound)}, Outlook{Remaining: math.Inf(1)}
	if r.FewRounds {
		round.End = firstOfFewRounds
	}
	for {
		epoch, err := r.attempt(ctx, round, now)
		r.Append(epoch)
		needs, total := r.needs()
		switch {
		case len(needs) == 0 && errors.Is(err, ctx.Err()):
			return nil // the goal is met, even if the round was cut short
		case err != nil:
			return err
		case len(needs) == 0 || r.attempts == maxAttempts:
			return nil
		}
		shared := needs[:worthSharing(needs, r.Alone)]
		var remaining float64
		if len(shared) > 0 {
			round.Mixture, remaining = r.balance(shared)
		}
		made := float64(r.attempts)
		now = Outlook{
			Total: total, Sets: r.sets / made, Attempts: r.attempts,
			Remaining: remaining + r.Alone*float64(len(needs)-len(shared)), WorkPerAttempt: float64(r.Cost.Work) / made,
		}
		if r.Review != nil {
			if err := r.Review(ctx, now); err != nil {
				return err
			}
		}
		if len(shared) == 0 {
			return nil
		}
		round.First, round.End = r.attempts, r.nextEnd(remaining)
	}
}

// nextEnd aims at the predicted end of the run.
func (r *Run) nextEnd(remaining float64) uint64 {
	made := float64(r.attempts)
	n := min(remaining, mostGrowth*made)
	if r.FewRounds {
		n = min(marginOfFew*remaining, mostGrowthOfFew*made)
	} else if n == remaining && remaining > made/4 {
		n /= 2 // the mixture is then tuned again for what is left
	}
	return uint64(min(made+max(n, made/leastGrowth), maxAttempts))
}

// attempt runs a round, and reports its progress from the outlook before it.
func (r *Run) attempt(ctx context.Context, round Round, before Outlook) (Epoch, error) {
	var advance func(finished uint64)
	if r.Progress != nil {
		advance = func(finished uint64) {
			p := driver.Progress{Cost: r.Cost, WorkPerAttempt: before.WorkPerAttempt}
			p.Count, p.Lower, p.Upper = before.Count, before.Lower, before.Upper
			p.Attempts = before.Attempts + finished
			p.Remaining = max(before.Remaining, float64(round.End-round.First)) - float64(finished)
			r.Progress(p)
		}
	}
	epoch, cost, err := r.Runner(ctx, round, advance)
	r.Cost.Charge(cost)
	return epoch, err
}

// When the number of attempts is fixed, so are the mixture and the epochs: epoch j ends
// before attempt number firstFixedEpoch × fixedGrowth^j. Shares of the attempts then add
// up, epoch by epoch, to exactly the sums of one run. The epochs are few, since a share
// has the sums of thousands of motifs for each.
const (
	firstFixedEpoch = 1 << 12
	fixedGrowth     = 8
)

// Share makes the attempts [first, end) of a run with a fixed number of them, for
// end ≤ 2⁶². It returns their epochs, from epoch 0 on, and does not add them to the
// ledger. With an error from ctx, they hold the attempts up to some point.
func (r *Run) Share(ctx context.Context, first, end uint64) (epochs []Epoch, err error) {
	if slices.Max(r.weights) == 0 {
		return nil, nil
	}
	mixture, next := r.Opening(), first
	for limit := uint64(firstFixedEpoch); next < end && err == nil; limit = min(limit, maxAttempts/fixedGrowth) * fixedGrowth {
		epoch := Epoch{Mixture: mixture}
		if next < limit {
			round := Round{mixture, next, min(limit, end)}
			epoch, err = r.attempt(ctx, round, Outlook{Attempts: next - first, Remaining: float64(end - next)})
			next = round.End
		}
		epochs = append(epochs, epoch)
	}
	return epochs, err
}

// AppendShares adds the shares of a run with a fixed number of attempts to the ledger.
func (l *Ledger) AppendShares(shares [][]Epoch) error {
	for j := 0; ; j++ {
		var parts []Epoch
		for _, epochs := range shares {
			if j < len(epochs) {
				parts = append(parts, epochs[j])
			}
		}
		if len(parts) == 0 {
			return nil
		}
		epoch, err := l.Sum(parts[0].Mixture, parts)
		if err != nil {
			return err
		}
		l.Append(epoch)
	}
}
