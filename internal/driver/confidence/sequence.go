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
// Wealth is bounded from below by stake.gain. That needs only the sums of each epoch,
// which shards can add up. Most of the capital goes to the steady gambler, who stakes as
// the earlier epochs suggest, and to a horizon if there is one. The rest is split over
// fixed stakes, for runs that stop early or find nothing.
type Sequence struct {
	goal   Goal
	epochs []stakedEpoch
	recent Epoch // the last epochs that share one weight, together
	total  uint64
	// recentCubes is at least the sum of the cubes of the recent values.
	recentCubes float64
	// The estimate by the methods before that, and the sum of their Precision.
	earlierMean, earlierPrecision float64
	steadyShare                   float64
	horizon                       *horizon // or nil
}

type stakedEpoch struct {
	weight, n, values, squares, cubes float64
	// For each side: the payoff of an attempt that was expected, the steady gambler's stake, and
	// the horizon's pace. A pace of 0 makes the horizon gamblers stake as the steady one does.
	expected [2]payoff
	stakes   [2]stake
	pace     [2]float64
}

// payoff returns that of a side against count c. It reports whether the epoch's weight
// leaves c possible.
func (e *stakedEpoch) payoff(d side, c float64) (p payoff, possible bool) {
	m := c / e.weight
	excess, unit, cubes := e.values-e.n*m, m, math.Inf(1)
	if d == tooHigh {
		excess, unit, cubes = -excess, 1-m, e.cubes // this side loses no more than the value
	}
	// The first term covers the rounding of the others.
	squares := (1e-14*e.squares + max(e.squares-2*m*e.values+e.n*m*m, 0)) / (unit * unit)
	return payoff{excess / unit, squares, min(cubes, squares)}, unit > 0
}

// NewSequence returns a sequence that has seen no attempt.
func NewSequence(goal Goal) *Sequence { return &Sequence{goal: goal, steadyShare: tunedShare} }

// NewSequenceWithHorizon returns a sequence that reaches the goal's Epsilon in fewer
// attempts, if that Epsilon stays and most epochs come through AppendShort. With a fixed
// number of Attempts there is nothing to shorten, and it is NewSequence.
func NewSequenceWithHorizon(goal Goal) *Sequence {
	if goal.Attempts > 0 {
		return NewSequence(goal)
	}
	return &Sequence{goal: goal, steadyShare: tunedShare - horizonShare, horizon: newHorizon(goal.Epsilon)}
}

// Append adds an epoch. Its method and its start must have been chosen from
// earlier epochs alone.
func (s *Sequence) Append(e Epoch) { s.add(e, math.Inf(1), false) }

// AppendShort adds an epoch that was meant to be a small part of the run, so that the
// horizon gamblers may vary their stakes. That too must follow from earlier epochs alone.
func (s *Sequence) AppendShort(weight float64, e ShortEpoch) {
	s.add(Epoch{weight, e.Sums}, e.cubes.Float(), true)
}

func (s *Sequence) add(e Epoch, cubes float64, isShort bool) {
	if e.Weight != s.recent.Weight {
		s.earlierMean, s.earlierPrecision = s.pooled()
		s.recent, s.recentCubes = Epoch{Weight: e.Weight}, 0
	}
	staked := stakedEpoch{weight: e.Weight, n: float64(e.Attempts), values: e.Values.Float(), squares: e.Squares.Float(), cubes: cubes}
	staked.expected = s.expectedPayoffs(isShort)
	for d, expected := range staked.expected {
		staked.stakes[d] = expected.bestStake()
		if s.horizon != nil && expected.sum > 0 {
			if pace := s.horizon.pace(side(d), staked.n*staked.stakes[d].gain(expected), s.goal.horizonTime()); isShort {
				staked.pace[d] = pace
			}
		}
	}
	s.epochs = append(s.epochs, staked)
	s.recent.Merge(e.Sums)
	s.recentCubes += min(cubes, staked.squares)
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
	mean, surprise := values/n, s.surprise()
	return mean, max(squares/n-mean*mean, 0) + surprise*surprise/(4*n)
}

// surprise returns a value well above those seen. Predictions allow for a quarter of one.
func (s Sums) surprise() float64 { return min(1, 8*s.Squares.Float()/s.Values.Float()) }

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

// expectedPayoffs returns each side's payoff from an attempt against its end of the wanted
// interval, if the future is like the past. A side has none while nothing has been found,
// or if the weight itself is a close enough bound.
func (s *Sequence) expectedPayoffs(withCubes bool) [2]payoff {
	mean, variance := s.recent.moments()
	if mean == 0 {
		return [2]payoff{}
	}
	gap, cubes := mean*s.goal.Epsilon, math.Inf(1)
	if s.goal.Attempts > 0 {
		perAttempt := s.Threshold() / float64(s.goal.Attempts)
		gap = math.Sqrt(2*variance*perAttempt) + perAttempt
	}
	if withCubes {
		cubes = (s.recentCubes + math.Pow(s.recent.surprise(), 3)/4) / float64(s.recent.Attempts)
	}
	against := func(gap, unit, cubes float64) payoff {
		if unit <= 0 {
			return payoff{}
		}
		squares := (variance + gap*gap) / (unit * unit)
		return payoff{gap / unit, squares, min(cubes, squares)}
	}
	low := mean * mean / (mean + gap)
	return [2]payoff{tooLow: against(mean-low, low, math.Inf(1)), tooHigh: against(gap, 1-mean-gap, cubes)}
}

// Threshold returns the log of the wealth at which a count is rejected.
func (s *Sequence) Threshold() float64 { return s.goal.threshold() }

// logWealth bounds from below the log of a gambler's wealth against count c.
func (s *Sequence) logWealth(d side, c float64) (tuned, hedged float64) {
	var total payoff
	for i := range s.epochs {
		e := &s.epochs[i]
		p, possible := e.payoff(d, c)
		if !possible {
			return math.Inf(1), math.Inf(1)
		}
		tuned += e.stakes[d].gain(p)
		total = payoff{total.sum + p.sum, total.squares + p.squares, total.cubedLosses + p.cubedLosses}
	}
	hedged = math.Inf(-1)
	for _, h := range hedges {
		hedged = max(hedged, h.gain(total))
	}
	return tuned + math.Log(s.steadyShare), max(hedged+math.Log(hedgeShare), boldStake.gain(total)+math.Log(boldShare))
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
	upper = s.edge(tooHigh, max(mean, 1e-3*bound/float64(s.total)), bound)
	if s.horizon != nil {
		return s.narrow(lower, mean, upper)
	}
	return lower, upper
}

// edge returns a rejected count near to inside, or else the limit.
func (s *Sequence) edge(d side, inside, limit float64) float64 {
	threshold := s.Threshold()
	rejected := func(c float64) bool {
		tuned, hedged := s.logWealth(d, c)
		return max(tuned, hedged) >= threshold
	}
	start, outside := inside, limit
	for step := min(max(s.goal.Epsilon, 0x1p-24), 0x1p-6); ; step *= 2 {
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
	for range 14 {
		if middle := (inside + outside) / 2; rejected(middle) {
			outside = middle
		} else {
			inside = middle
		}
	}
	return outside
}

// Remaining predicts the attempts that are still needed to reach Epsilon, if they come through
// Append. It is infinite while the latest method has found nothing.
func (s *Sequence) Remaining() float64 { return s.remaining(false) }

// RemainingIfShort is Remaining for attempts that come through AppendShort.
func (s *Sequence) RemainingIfShort() float64 { return s.remaining(s.horizon != nil) }

func (s *Sequence) remaining(isPaced bool) float64 {
	mean := s.Mean()
	if s.recent.Values == (Fixed{}) {
		return math.Inf(1)
	}
	var needed float64
	expected := s.expectedPayoffs(isPaced)
	for d, c := range []float64{tooLow: mean / (1 + s.goal.Epsilon), tooHigh: mean * (1 + s.goal.Epsilon)} {
		tuned, _ := s.logWealth(side(d), c)
		// After a run of bad stakes, the hedges finish first.
		wanted := min(s.Threshold()-tuned, s.Threshold()-math.Log(hedgeShare))
		if isPaced {
			wanted = min(wanted, s.horizon.timeLeft(side(d), s.goal.horizonTime()))
		} else if s.horizon != nil {
			wanted = min(wanted, s.horizonShortfall(side(d), c))
		}
		if wanted > 0 && expected[d].sum > 0 {
			needed = max(needed, wanted/max(expected[d].bestStake().gain(expected[d]), 0)) // infinite if the gain underflows
		}
	}
	return needed
}
