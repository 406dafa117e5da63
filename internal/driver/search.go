package driver

import (
	"context"
	"math"
	"slices"

	"github.com/gmotif/gmotif/internal/driver/confidence"
)

// A Search counts as the papers do. It starts from a guess of the count, spends
// the attempts that would bear that guess out, and halves the guess if they do
// not. The guesses choose the methods and cut the rounds; the interval comes from
// a Sequence over the same attempts, so a wrong guess costs only time.
//
// The count is Scale, times the Factors, times what the main method estimates.
// Each unknown has a Sequence of its own and an equal part of Delta.
type Search struct {
	// Method is the main method, unless Stage is set. Without either, the search is
	// for the product of the factors, and makes no guess.
	Method Method
	// Stage returns the main method for a guess. It may rely on upper, the end of
	// the interval: until the interval first misses the count, that is a true
	// bound, so relying on it adds nothing to the chance of a miss.
	Stage func(guess, upper float64) Method
	// Factors are found roughly, in order, before the main method runs.
	Factors []Factor
	Scale   float64
	Most    float64 // a sure bound on the count
	// Guess is the first guess, or 0 to make none.
	Guess float64
	// Advised says that Guess is a lower bound on the count. It is then kept, and
	// the run ends with the attempts that such a count would need.
	Advised bool
	Spent   Cost // before the search
}

// A Finding is the result of a search.
type Finding struct {
	Tally
	Last  confidence.Point // the interval before it is rounded
	Guess float64
}

type searchRun struct {
	Search
	goal     confidence.Goal
	unknowns []*unknown // the last is the main one
	main     *unknown
	staged   [2]float64 // the arguments of the last Stage
	now      Progress
}

// Count runs the search until its estimate converges or its advice is spent. As
// with Count, the result is valid even with an error. It makes no Review.
func (s Search) Count(ctx context.Context, c Config) (Finding, error) {
	r := newSearchRun(s, c)
	var trace []confidence.Point
	var err error
	for err == nil && !r.estimate().Converged {
		u := r.neediest()
		n := u.next
		if u == r.main && r.Guess > 0 {
			if left := r.budget() - float64(u.since); left > 0 {
				n = uint64(min(float64(n), max(left, minBatch)))
			} else if r.Advised {
				break
			}
		}
		err = u.round(ctx, n)
		r.combine()
		trace = append(trace, r.now.Point)
		r.revise()
	}
	estimate := r.estimate()
	if estimate.Converged && ctx.Err() != nil {
		err = nil
	}
	return Finding{Tally{estimate, r.now.Cost, r.now.Attempts, trace}, r.now.Point, r.Guess}, err
}

func newSearchRun(s Search, c Config) *searchRun {
	r := &searchRun{Search: s, goal: c.Goal, staged: [2]float64{s.Guess, s.Most}}
	if s.Stage != nil {
		s.Method = s.Stage(s.Guess, s.Most)
	}
	factors := slices.Clip(s.Factors)
	if s.Method != nil {
		factors = append(factors, Factor{Method: s.Method, Power: 1})
	}
	c.Delta /= float64(len(factors))
	for _, f := range factors {
		r.main = newUnknown(f, c, &r.now)
		r.unknowns = append(r.unknowns, r.main)
		c.Key = c.Key.Derive(0)
	}
	r.combine()
	return r
}

func (r *searchRun) estimate() confidence.Estimate { return r.now.Point.Round(r.goal.Epsilon) }

// combine multiplies the intervals of the unknowns, and adds up their costs.
func (r *searchRun) combine() {
	now := Progress{Point: confidence.Point{Count: r.Scale, Lower: r.Scale, Upper: r.Scale}, Cost: r.Spent}
	var work float64 // that remains
	for _, u := range r.unknowns {
		lower, upper := math.Pow(u.lower, u.Power), math.Pow(u.upper, u.Power)
		now.Lower, now.Upper = times(now.Lower, min(lower, upper)), times(now.Upper, max(lower, upper))
		now.Count = times(now.Count, math.Pow(u.mean, u.Power))
		now.Attempts += u.now.Attempts
		now.Charge(u.now.Cost)
		now.Remaining += u.now.Remaining
		work += u.now.Remaining * u.now.WorkPerAttempt
	}
	now.WorkPerAttempt = work / now.Remaining
	if math.IsNaN(now.WorkPerAttempt) {
		now.WorkPerAttempt = r.main.now.WorkPerAttempt
	}
	now.Upper = min(now.Upper, r.Most)
	now.Lower = min(now.Lower, now.Upper)
	now.Count = min(max(now.Count, now.Lower), now.Upper)
	r.now = now
}

// times is a product in which 0 outweighs infinity.
func times(a, b float64) float64 {
	if a == 0 || b == 0 {
		return 0
	}
	return a * b
}

// neediest divides Epsilon among the unknowns so as to spend the least work, and
// returns the one that is farthest from its part.
func (r *searchRun) neediest() *unknown {
	var total float64
	for _, u := range r.unknowns {
		if u.lower == 0 || u != r.main && u.upper > max(2, 1+r.goal.Epsilon)*u.lower {
			return u
		}
		total += u.difficulty()
	}
	neediest, farthest := r.main, 0.0
	for _, u := range r.unknowns {
		part := math.Log1p(r.goal.Epsilon) * u.difficulty() / total / math.Abs(u.Power)
		u.seq.SetEpsilon(math.Expm1(part))
		if distance := math.Log(u.upper/u.lower) / part; distance > farthest {
			neediest, farthest = u, distance
		}
	}
	return neediest
}

// budget returns the attempts that the guess calls for. A value's variance is at
// most its mean, so Chernoff's bound gives a multiple of W/guess: enough to tell
// the guess from half of it, or under advice, to reach Epsilon.
func (r *searchRun) budget() float64 {
	weight := r.Scale * r.main.pool.method.Weight()
	for _, u := range r.unknowns[:len(r.Factors)] {
		weight *= math.Pow(u.upper, u.Power)
	}
	perCopy := 4 * r.main.seq.Threshold()
	if e := r.main.seq.Epsilon(); r.Advised {
		perCopy *= 4 * (1 + e) / (e * e)
	}
	return max(perCopy*weight/r.Guess, firstRound)
}

// revise halves a guess that has failed, and renews the main method.
func (r *searchRun) revise() {
	for !r.Advised && r.Guess > 1 &&
		(r.Guess > r.now.Upper || float64(r.main.since) >= r.budget() && r.now.Count < (1-r.goal.Epsilon)*r.Guess) {
		r.Guess = max(r.Guess/2, 1)
	}
	if r.Stage != nil && (r.Guess != r.staged[0] || r.now.Upper <= r.staged[1]/2) {
		r.staged = [2]float64{r.Guess, r.now.Upper}
		r.main.adopt(r.Stage(r.Guess, r.now.Upper))
	}
}
