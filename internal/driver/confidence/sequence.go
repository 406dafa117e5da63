// Package confidence turns the sums of bounded attempts into an interval for their
// mean that holds at whatever moment the run stops.
package confidence

import "math"

// A Goal says what an interval is for. Only Delta bears on its validity.
type Goal struct {
	Epsilon, Delta float64
	// Attempts, if not 0, is a number of attempts fixed beforehand. The interval is
	// then tuned to be narrowest there, not to reach Epsilon soonest.
	Attempts uint64
}

// An Epoch is a run of attempts by one method.
type Epoch struct {
	Weight float64 `json:"weight"`
	Sums
}

// A Sequence is a confidence sequence for the count: with chance at least
// 1 - Delta, its intervals hold the count at every moment of the run.
//
// It bets against each candidate count c. An attempt gives X, its value times W,
// with 0 ≤ X ≤ W. The gambler who holds that c is too low gains y = X/c - 1 for a
// unit staked, and the one who holds that it is too high, y = (c-X)/(W-c). If c is
// the count, both have mean 0 and are at least -1, so the wealth Π(1 + λy) is a
// martingale for stakes 0 ≤ λ < 1 that depend only on the past. By Ville's
// inequality it ever reaches 2/Delta with chance at most Delta/2. Each wealth is
// monotone in c, so to reject one c is to reject all that lie beyond it.
//
// Wealth is bounded from below by log(1 + λy) ≥ λy - ψ(λ)y², where
// ψ(λ) = -log(1-λ) - λ. That needs only the sums of each epoch, which shards can
// add up. Most of the capital is staked as the earlier epochs suggest. The rest
// is split over fixed stakes, for runs that stop early or find nothing.
type Sequence struct {
	goal   Goal
	epochs []stakedEpoch
	recent Epoch // the last epochs that share one weight, together
	total  uint64
	// The estimate by the methods before that, and the sum of their Precision.
	earlierMean, earlierPrecision float64
}

type stakedEpoch struct {
	weight, n, values, squares float64
	stakes                     [2]stake
}

// A side is the claim of a gambler about the candidate count.
type side int

const (
	tooLow side = iota
	tooHigh
)

type stake struct{ lambda, psi float64 }

func newStake(lambda float64) stake { return stake{lambda, -math.Log1p(-lambda) - lambda} }

func (s stake) gain(y, squares float64) float64 { return s.lambda*y - s.psi*squares }

const (
	maxStake   = 0.9
	tunedShare = 0.92
	boldShare  = 0.04 // on maxStake, which is best when nothing is found
	hedgeShare = (1 - tunedShare - boldShare) / hedgeCount
	hedgeCount = 32
)

var hedges = func() (stakes [hedgeCount]stake) {
	for i := range stakes {
		stakes[i] = newStake(0.5 * math.Pow(2.5, -float64(i)))
	}
	return stakes
}()

// NewSequence returns a sequence that has seen no attempt.
func NewSequence(goal Goal) *Sequence { return &Sequence{goal: goal} }

// Append adds an epoch. Its method and its start must have been chosen from
// earlier epochs alone.
func (s *Sequence) Append(e Epoch) {
	if e.Weight != s.recent.Weight {
		s.earlierMean, s.earlierPrecision = s.pooled()
		s.recent = Epoch{Weight: e.Weight}
	}
	staked := stakedEpoch{weight: e.Weight, n: float64(e.Attempts), values: e.Values.Float(), squares: e.Squares.Float()}
	for _, d := range []side{tooLow, tooHigh} {
		staked.stakes[d], _ = s.bestStake(d)
	}
	s.epochs = append(s.epochs, staked)
	s.recent.Merge(e.Sums)
	s.total += e.Attempts
}

// Epsilon returns the relative error that the stakes aim at.
func (s *Sequence) Epsilon() float64 { return s.goal.Epsilon }

// SetEpsilon aims the stakes of later epochs at another relative error. The
// intervals stay valid if the choice depends on earlier epochs alone.
func (s *Sequence) SetEpsilon(epsilon float64) { s.goal.Epsilon = epsilon }

// Attempts returns the number of attempts seen.
func (s *Sequence) Attempts() uint64 { return s.total }

// Recent returns the sums of the attempts since the weight last changed.
func (s *Sequence) Recent() Sums { return s.recent.Sums }

// moments returns the mean and the variance of a value, or zeros if all were 0.
func (s Sums) moments() (mean, variance float64) {
	n, values, squares := float64(s.Attempts), s.Values.Float(), s.Squares.Float()
	if values == 0 {
		return 0, 0
	}
	// Allow for a part of a value well above those seen.
	mean, surprise := values/n, min(1, 8*squares/values)
	return mean, max(squares/n-mean*mean, 0) + surprise*surprise/(4*n)
}

// pooled weighs the estimate of each method by its precision. To weigh by the variance seen
// would favour a method that has so far missed all of its large values.
func (s *Sequence) pooled() (count, precision float64) {
	recent := s.recent
	if recent.Attempts == 0 || recent.Weight == 0 {
		return s.earlierMean, s.earlierPrecision
	}
	precision = recent.Precision(s.goal.Epsilon)
	mean, _ := recent.moments()
	share := s.earlierPrecision / (precision + s.earlierPrecision)
	return share*s.earlierMean + (1-share)*mean*recent.Weight, precision + s.earlierPrecision
}

// Mean returns the estimate of the count. With one method, it is the plain mean.
func (s *Sequence) Mean() float64 {
	count, _ := s.pooled()
	return count
}

// bestStake returns the stake that would reject the edge of the wanted interval
// soonest if the future were like the past, and its gain an attempt.
func (s *Sequence) bestStake(d side) (stake, float64) {
	mean, variance := s.recent.moments()
	if mean == 0 {
		return stake{}, 0
	}
	gap := mean * s.goal.Epsilon
	if s.goal.Attempts > 0 {
		perAttempt := s.Threshold() / float64(s.goal.Attempts)
		gap = math.Sqrt(2*variance*perAttempt) + perAttempt
	}
	unit := 1 - mean - gap
	if d == tooLow {
		unit = mean * mean / (mean + gap)
		gap = mean - unit
	}
	if unit <= 0 {
		return stake{}, math.Inf(1) // the weight itself is a close enough bound
	}
	y, y2 := gap/unit, (variance+gap*gap)/(unit*unit)
	best := newStake(min(y/(y+y2), maxStake))
	return best, best.gain(y, y2)
}

// Threshold returns the log of the wealth at which a count is rejected.
func (s *Sequence) Threshold() float64 { return s.goal.threshold() }

// logWealth bounds from below the log of a gambler's wealth against count c.
func (s *Sequence) logWealth(d side, c float64) (tuned, hedged float64) {
	var sum, sumSquares float64
	for i := range s.epochs {
		e := &s.epochs[i]
		m := c / e.weight
		excess, unit := e.values-e.n*m, m
		if d == tooHigh {
			excess, unit = -excess, 1-m
		}
		if unit <= 0 {
			return math.Inf(1), math.Inf(1)
		}
		// The first term covers the rounding of the others.
		squares := (1e-14*e.squares + max(e.squares-2*m*e.values+e.n*m*m, 0)) / (unit * unit)
		tuned += e.stakes[d].gain(excess/unit, squares)
		sum, sumSquares = sum+excess/unit, sumSquares+squares
	}
	hedged = math.Inf(-1)
	for _, h := range hedges {
		hedged = max(hedged, h.gain(sum, sumSquares))
	}
	return tuned + math.Log(tunedShare), max(hedged+math.Log(hedgeShare), boldStake.gain(sum, sumSquares)+math.Log(boldShare))
}

// Interval returns the counts that are not yet rejected.
func (s *Sequence) Interval() (lower, upper float64) {
	if len(s.epochs) == 0 {
		return 0, math.Inf(1)
	}
	bound := math.Inf(1)
	for _, e := range s.epochs {
		bound = min(bound, e.weight)
	}
	mean := min(s.Mean(), bound)
	if mean > 0 {
		lower = s.edge(tooLow, mean, 0)
	}
	if s.total == 0 || bound == 0 {
		return 0, bound
	}
	return lower, s.edge(tooHigh, max(mean, 1e-3*bound/float64(s.total)), bound)
}

// edge returns a rejected count near to inside, or else the limit.
func (s *Sequence) edge(d side, inside, limit float64) float64 {
	threshold := s.Threshold()
	rejected := func(c float64) bool {
		tuned, hedged := s.logWealth(d, c)
		return max(tuned, hedged) >= threshold
	}
	start, outside := inside, limit
	for step := 0x1p-24; ; step *= 2 {
		c := start * (1 + step)
		if d == tooLow {
			c = start / (1 + step)
		}
		if d == tooHigh && c >= limit || d == tooLow && step > 0x1p20 {
			break
		}
		if rejected(c) {
			outside = c
			break
		}
		inside = c
	}
	for range 16 {
		if middle := (inside + outside) / 2; rejected(middle) {
			outside = middle
		} else {
			inside = middle
		}
	}
	return outside
}

// Remaining predicts the attempts that are still needed to reach Epsilon. It is
// infinite while the latest method has found nothing.
func (s *Sequence) Remaining() float64 {
	mean := s.Mean()
	if s.recent.Values == (Fixed{}) {
		return math.Inf(1)
	}
	var needed float64
	for d, c := range []float64{tooLow: mean / (1 + s.goal.Epsilon), tooHigh: mean * (1 + s.goal.Epsilon)} {
		tuned, _ := s.logWealth(side(d), c)
		if _, gain := s.bestStake(side(d)); tuned < s.Threshold() {
			// After a run of bad stakes, the hedges finish first. A gain that underflows
			// gives infinity.
			needed = max(needed, min(s.Threshold()-tuned, s.Threshold()-math.Log(hedgeShare))/max(gain, 0))
		}
	}
	return needed
}
