package confidence

import "math"

// Evidence is what some attempts say of one count, if each may have a weight of its
// own. An attempt of weight W has a value between 0 and 1, whose mean is count / W.
type Evidence struct {
	// Exposure is the sum of 1/W over the attempts, so Values has the mean
	// count × Exposure. An attempt that cannot find the motif adds 0 to it.
	Exposure        float64
	Values, Squares float64
}

// A Compact is a confidence sequence of constant size, whose interval has a closed
// form. It is for a census, where thousands of motifs need one each and the weights
// change in every round. Its zero value has seen no attempt.
//
// It bets against each candidate count c, as a Sequence does. For a value v between
// 0 and 1 and a stake 0 ≤ λ < 1, with ψ(λ) = -log(1-λ) - λ,
//
//	exp(±λv - ψ(λ)v²) ≤ 1 ± λv.
//
// If c is the count, the right side has the mean 1 ± λc/W ≤ exp(±λc/W). So with
// either sign, the product over the attempts of
//
//	exp(±λ(v - c/W) - ψ(λ)v²)
//
// is a supermartingale, for stakes and weights that depend only on the past. By
// Ville's inequality it ever reaches 2/Delta with chance at most Delta/2. Its log is
// linear in c, so the counts that it rejects follow from three sums. The capital is
// split between tuned and fixed stakes as in a Sequence.
//
// The price is that the square of a value stands in for its variance. That costs
// little unless most attempts find the motif.
type Compact struct {
	all Evidence
	// In tuned, Exposure and Values are multiplied by the stake of their epoch, and
	// Squares by ψ of that stake.
	tuned Evidence
	next  stake // for the next epoch
}

// Append adds an epoch. Its weights and its start must have been chosen from earlier
// epochs alone. If the goal has a number of attempts, made is how many there are by
// the end of this epoch.
func (s *Compact) Append(e Evidence, goal Goal, made uint64) {
	s.all.Exposure += e.Exposure
	s.all.Values += e.Values
	s.all.Squares += e.Squares
	s.tuned.Exposure += s.next.lambda * e.Exposure
	s.tuned.Values += s.next.lambda * e.Values
	s.tuned.Squares += s.next.psi * e.Squares
	if s.all.Values == 0 {
		return
	}
	gap := goal.gap()
	if goal.Attempts > 0 {
		finalValues := s.all.Values * float64(goal.Attempts) / float64(made)
		gap = math.Sqrt(2 * goal.threshold() * s.typicalValue() / finalValues)
	}
	// This stake maximises λ × gap - ψ(λ) × typicalValue, the gain for a unit of Values.
	s.next = newStake(min(gap/(gap+s.typicalValue()), maxStake))
}

// threshold returns the log of the wealth at which a count is rejected.
func (g Goal) threshold() float64 { return math.Log(2) - math.Log(g.Delta) }

// gap returns the half-width, as a share of the centre, of an interval whose ends are
// a factor (1 + Epsilon)² apart.
func (g Goal) gap() float64 {
	ratio := (1 + g.Epsilon) * (1 + g.Epsilon)
	return (ratio - 1) / (ratio + 1)
}

// typicalValue returns the ratio of the squares to the values. It allows for a part
// of a value well above those seen.
func (s *Compact) typicalValue() float64 {
	surprise := min(1, 8*s.all.Squares/s.all.Values)
	return min(1, (s.all.Squares+surprise*surprise/4)/s.all.Values)
}

// Found reports whether any attempt had a value.
func (s *Compact) Found() bool { return s.all.Values > 0 }

// Mean returns the estimate of the count. With one weight, it is the plain mean.
func (s *Compact) Mean() float64 {
	if !s.Found() {
		return 0
	}
	return s.all.Values / s.all.Exposure
}

// Interval returns the counts that no gambler has rejected.
func (s *Compact) Interval(delta float64) (lower, upper float64) {
	threshold := Goal{Delta: delta}.threshold()
	lower, upper = 0, math.Inf(1)
	narrow := func(staked Evidence, logCapital float64) {
		if staked.Exposure > 0 {
			margin := threshold - logCapital + staked.Squares
			lower = max(lower, (staked.Values-margin)/staked.Exposure)
			upper = min(upper, (staked.Values+margin)/staked.Exposure)
		}
	}
	narrow(s.tuned, logTunedShare)
	narrow(s.all.staked(boldStake), logBoldShare)
	if s.Found() { // without a value, the bold stake beats all hedges
		for _, hedge := range hedges {
			narrow(s.all.staked(hedge), logHedgeShare)
		}
	}
	return lower, upper
}

var (
	boldStake     = newStake(maxStake)
	logTunedShare = math.Log(tunedShare)
	logBoldShare  = math.Log(boldShare)
	logHedgeShare = math.Log(hedgeShare)
)

func (e Evidence) staked(s stake) Evidence {
	return Evidence{s.lambda * e.Exposure, s.lambda * e.Values, s.psi * e.Squares}
}

// Remaining predicts the exposure that is still needed to reach Epsilon. It is
// infinite while nothing has been found.
func (s *Compact) Remaining(goal Goal) float64 {
	if !s.Found() {
		return math.Inf(1)
	}
	mean, gap := s.Mean(), goal.gap()
	logWealth := logTunedShare + gap*mean*s.tuned.Exposure - s.tuned.Squares
	gain := mean * (s.next.lambda*gap - s.next.psi*s.typicalValue())
	// After a run of bad stakes, the hedges finish first.
	missing := goal.threshold() - max(logWealth, logHedgeShare)
	return max(missing, 0) / max(gain, math.SmallestNonzeroFloat64)
}

// RemainingBelow predicts the exposure that is still needed to bring the upper end of
// the interval below a limit. It is infinite if the estimate is not below the limit.
func (s *Compact) RemainingBelow(limit, delta float64) float64 {
	threshold, distance := Goal{Delta: delta}.threshold(), limit-s.Mean()
	if distance <= 0 {
		return math.Inf(1)
	}
	needed := (threshold - logBoldShare) / (maxStake * distance)
	if s.Found() {
		needed += 2 * (threshold - logHedgeShare) * s.typicalValue() * s.Mean() / (distance * distance)
	}
	return max(needed-s.all.Exposure, 0)
}
