package driver

import (
	"context"
	"errors"
	"math"

	"github.com/gmotif/gmotif/internal/driver/confidence"
)

// ErrNoCopies says that copies were asked for and there are none.
var ErrNoCopies = errors.New("the graph has no copy of the motif")

// An Order asks for N copies of K vertices each.
type Order struct {
	N uint64
	K int
	// Attempts, if not 0, ends the run after so many, with the copies found by then.
	Attempts uint64
	// Emit receives some copies, one after another. Its error ends the run.
	Emit func(copies []uint32) error
}

const (
	// firstSampleRound is small, since from a cold file each attempt costs pages.
	firstSampleRound = 32
	// RoundCopies bounds the copies that a round is expected to hold in memory.
	RoundCopies = 1 << 17
	// trustedCopies predict the attempts for the rest to about a quarter.
	trustedCopies = 16
	// longSample is the work from which rounds only double, so that a review is not late.
	longSample = 50e6
)

// Sample emits independent uniform copies: the successful attempts, in order. It
// returns the state of the run even with an error.
func Sample(ctx context.Context, m Method, c Config, o Order) (Progress, error) {
	r := &drawer{newRounds(m, c), o}
	for n := uint64(firstSampleRound); r.now.Copies < o.N; {
		weight := r.pool.method.Weight()
		if weight == 0 {
			return r.now, ErrNoCopies
		}
		if o.Attempts > 0 {
			n = min(n, o.Attempts-r.now.Attempts)
			if n == 0 {
				break
			}
		}
		out, cut := r.run(ctx, Span{First: r.now.Attempts, N: n, Sample: true})
		if finished, err := r.absorb(confidence.Epoch{Weight: weight, Sums: out.Sums}, out.Copies); finished || err != nil {
			return r.now, err
		}
		if cut != nil {
			return r.now, cut
		}
		n = r.nextRound()
		if changed, err := r.review(ctx, r.absorbDetour); err != nil {
			return r.now, err
		} else if changed {
			n, r.now.Recent = firstSampleRound, confidence.Epoch{}
		}
	}
	return r.now, nil
}

// A drawer is the state of Sample.
type drawer struct {
	*rounds
	order Order
}

// absorb emits the copies of a round, as far as they are wanted, and reports whether the
// order is filled.
func (r *drawer) absorb(round confidence.Epoch, copies []uint32) (bool, error) {
	o, recent := r.order, &r.now.Recent
	if found := min(uint64(len(copies)/o.K), o.N-r.now.Copies); found > 0 {
		if err := o.Emit(copies[:found*uint64(o.K)]); err != nil {
			return false, err
		}
		r.now.Copies += found
	}
	if recent.Weight != round.Weight {
		*recent = confidence.Epoch{Weight: round.Weight}
	}
	recent.Merge(round.Sums)
	r.now.Remaining = math.Inf(1)
	if found := recent.Values.Float(); found > 0 {
		r.now.Remaining = float64(recent.Attempts) / found * float64(o.N-r.now.Copies)
	}
	return r.now.Copies == o.N, nil
}

func (r *drawer) absorbDetour(d *Detour) (bool, error) {
	if d.Weight == 0 {
		return false, ErrNoCopies
	}
	return r.absorb(confidence.Epoch{Weight: d.Weight, Sums: d.Total()}, d.Copies)
}

func (r *drawer) nextRound() uint64 {
	recent := r.now.Recent
	made, found := float64(recent.Attempts), recent.Values.Float()
	if found == 0 {
		return min(max(recent.Attempts/2, firstSampleRound), maxRound)
	}
	n := min(r.now.Remaining, made/found*RoundCopies, maxRound)
	switch {
	case r.fewRounds() && found >= trustedCopies:
	case made*r.now.WorkPerAttempt < longSample:
		n = min(n, 5*made)
	default:
		n = min(n, made)
	}
	return uint64(max(n, firstSampleRound))
}
