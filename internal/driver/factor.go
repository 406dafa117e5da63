package driver

import (
	"context"
	"math"

	"github.com/gmotif/gmotif/internal/driver/confidence"
)

// A Factor is a number that a count is a multiple of, to some power. Its method
// estimates it as any method does a count.
type Factor struct {
	Method Method
	Power  float64
	Whole  bool // so it is 0 if it is below 1
}

// An unknown is a factor while it is being estimated.
type unknown struct {
	Factor
	*rounds
	seq                *confidence.Sequence
	since, next        uint64 // attempts by the present method, and in its next round
	lower, mean, upper float64
}

// newUnknown reports progress as a part of the whole search.
func newUnknown(f Factor, c Config, search *Progress) *unknown {
	u := &unknown{Factor: f, rounds: newRounds(f.Method, c), seq: confidence.NewSequence(c.Goal), next: firstRound, upper: f.Method.Weight()}
	u.seq.Append(confidence.Epoch{Weight: u.upper})
	if c.Progress != nil {
		u.Progress = func(p Progress) {
			all := *search
			finished := p.Attempts - u.now.Attempts
			all.Attempts, all.Remaining = all.Attempts+finished, max(all.Remaining-float64(finished), p.Remaining)
			c.Progress(all)
		}
	}
	return u
}

func (u *unknown) round(ctx context.Context, n uint64) error {
	out, err := u.run(ctx, Span{First: u.seq.Attempts(), N: n})
	if out.Attempts == 0 {
		return err
	}
	u.seq.Append(confidence.Epoch{Weight: u.pool.method.Weight(), Sums: out.Sums})
	p := u.seq.Point()
	u.now.Point, u.now.Remaining = p, u.seq.Remaining()
	// The intervals of a sequence all hold together, so their intersection does.
	if p.Lower <= u.upper && p.Upper >= u.lower {
		p.Lower, p.Upper = max(p.Lower, u.lower), min(p.Upper, u.upper)
	}
	if u.Whole && p.Upper < 1-1e-9 {
		p = confidence.Point{}
	}
	u.lower, u.mean, u.upper = p.Lower, p.Count, p.Upper
	u.since += out.Attempts
	u.next = u.nextCountRound(u.since)
	return err
}

// adopt goes on with another method.
func (u *unknown) adopt(m Method) {
	if m.Weight() != u.pool.method.Weight() {
		u.since, u.next = 0, firstRound
	}
	u.pool = NewPool(m, u.Threads)
}

// difficulty is in proportion to the best part of the error to leave to u. If an
// error e costs a/e², the total is least when each e goes as the cube root of a.
func (u *unknown) difficulty() float64 {
	s := u.seq.Recent()
	variance := 1.0 // relative to the mean's square
	if values := s.Values.Float(); values > 0 {
		variance = max(s.Squares.Float()/values*float64(s.Attempts)/values-1, 0.01)
	}
	return math.Cbrt(u.Power * u.Power * variance * float64(u.now.Work+1) / float64(u.now.Attempts+1))
}
