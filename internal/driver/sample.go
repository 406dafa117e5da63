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
	// roundCopies bounds the copies that a round is expected to hold in memory.
	roundCopies = 1 << 17
)

// Sample emits independent uniform copies: the successful attempts, in order. It
// returns the state of the run even with an error.
func Sample(ctx context.Context, m Method, c Config, o Order) (Progress, error) {
	r := newRounds(m, c)
	var recent confidence.Sums // of the present method
	for n := uint64(firstSampleRound); r.now.Copies < o.N; {
		if r.pool.method.Weight() == 0 {
			return r.now, ErrNoCopies
		}
		if o.Attempts > 0 {
			if n = min(n, o.Attempts-r.now.Attempts); n == 0 {
				break
			}
		}
		out, err := r.run(ctx, r.now.Attempts, n, true)
		if found := min(uint64(len(out.Copies)/o.K), o.N-r.now.Copies); found > 0 {
			if err := o.Emit(out.Copies[:found*uint64(o.K)]); err != nil {
				return r.now, err
			}
			r.now.Copies += found
		}
		if r.now.Copies == o.N {
			break
		}
		if err != nil {
			return r.now, err
		}
		recent.Merge(out.Sums)
		n = r.nextSampleRound(recent, o.N)
		if changed, err := r.review(ctx); err != nil {
			return r.now, err
		} else if changed {
			n, recent = firstSampleRound, confidence.Sums{}
		}
	}
	return r.now, nil
}

func (r *rounds) nextSampleRound(recent confidence.Sums, wanted uint64) uint64 {
	made, found := float64(recent.Attempts), recent.Values.Float()
	if found == 0 {
		r.now.Remaining = math.Inf(1)
		return min(max(recent.Attempts/2, firstSampleRound), maxRound)
	}
	perCopy := made / found
	r.now.Remaining = perCopy * float64(wanted-r.now.Copies)
	n := min(r.now.Remaining, perCopy*roundCopies, maxRound)
	if !r.fewRounds() || found < 16 {
		n = min(n, 5*made)
	}
	return uint64(max(n, firstSampleRound))
}
