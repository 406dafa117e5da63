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

// Count makes attempts until the estimate converges. With an error from ctx, Review
// or Detour, the tally is still valid: it is what was known by then.
func Count(ctx context.Context, m Method, c Config) (Tally, error) {
	r := &counter{rounds: newRounds(m, c), seq: confidence.NewSequenceWithHorizon(c.Goal)}
	r.begin()
	var err error
	for !r.estimate.Converged && err == nil {
		err = r.round(ctx)
	}
	return Tally{r.estimate, r.now.Cost, r.seq.Attempts(), r.trace}, err
}

// A counter is the state of Count.
type counter struct {
	*rounds
	seq      *confidence.Sequence
	estimate confidence.Estimate
	trace    []confidence.Point
	// Of the attempts by the present method: those made, those made by the last review, and
	// those of the next round.
	made, reviewed, next uint64
}

// begin starts the attempts of the pool's method, or takes them up again.
func (r *counter) begin() {
	r.made, r.reviewed, r.next = 0, 0, firstRound
	r.seq.Append(confidence.Epoch{Weight: r.pool.method.Weight()})
	r.estimate = r.seq.Estimate()
}

// absorbRound adds the attempts of the pool's method to the estimate.
func (r *counter) absorbRound(out Outcome) {
	weight := r.pool.method.Weight()
	if out.Epochs == nil {
		r.seq.Append(confidence.Epoch{Weight: weight, Sums: out.Sums})
	}
	for _, epoch := range out.Epochs {
		r.seq.AppendShort(weight, epoch)
	}
	r.update(weight, r.seq.RemainingIfShort())
}

// absorbDetour adds the attempts of a detour to the estimate, and reports whether that has converged.
func (r *counter) absorbDetour(d *Detour) (bool, error) {
	for _, sums := range d.Epochs {
		r.seq.Append(confidence.Epoch{Weight: d.Weight, Sums: sums})
	}
	r.update(d.Weight, r.seq.Remaining())
	return r.estimate.Converged, nil
}

// update works out the estimate after a round of the given weight.
func (r *counter) update(weight, remaining float64) {
	r.now.Point, r.now.Remaining = r.seq.Point(), remaining
	r.now.Recent = confidence.Epoch{Weight: weight, Sums: r.seq.Recent()}
	r.estimate = r.seq.Round(r.now.Point)
	r.trace = append(r.trace, r.now.Point)
}

func (r *counter) round(ctx context.Context) error {
	out, err := r.run(ctx, Span{First: r.seq.Attempts(), N: r.next, EpochBits: r.epochBits()})
	r.absorbRound(out)
	if r.estimate.Converged && ctx.Err() != nil && out.Attempts > 0 {
		return nil
	}
	if r.estimate.Converged || err != nil {
		return err
	}
	r.made += out.Attempts
	aim := r.nextCountRound(r.made)
	r.next = min(aim, r.longestRound())
	if r.next < aim && r.made < 2*r.reviewed {
		return nil // rounds that are kept short share a review
	}
	r.reviewed = r.made
	changed, err := r.review(ctx, r.absorbDetour)
	if changed && !r.estimate.Converged {
		r.begin()
	}
	return err
}

// A run is cut into between leastEpochs and twice as many epochs, if it is as long as predicted.
// More would save few attempts, and make the interval slower to work out.
const (
	leastEpochs    = 64
	leastEpochBits = 4
)

// epochBits returns the Span.EpochBits of the next round. It is 0 while the length of the run
// cannot be predicted.
func (r *counter) epochBits() int {
	if r.made == 0 || math.IsInf(r.now.Remaining, 1) {
		return 0
	}
	predicted := min(float64(r.made)+max(r.now.Remaining, float64(r.next)), maxRound)
	return max(math.Ilogb(predicted/leastEpochs), leastEpochBits)
}

// A run may pass its goal by the length of its last round. So a round adds at most a
// part to the attempts so far, unless it is then too short to be worth its own overhead.
const (
	madePerRound   = 12
	leastRoundWork = 3e6
)

func (r *counter) longestRound() uint64 {
	if r.fewRounds() {
		return maxRound
	}
	return max(r.made/madePerRound, uint64(leastRoundWork/max(r.now.WorkPerAttempt, 1)), usualBatch)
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
