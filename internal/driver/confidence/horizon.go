package confidence

import "math"

// A horizon is the gamblers of a Sequence who play to win by the predicted end of the run.
//
// A steady gambler makes its wealth grow fastest, and so mostly ends far above the threshold
// or far below it. Both are waste. A horizon gambler stakes what would make its wealth end at
// the threshold or at 0, if its gains were normally distributed: less when it is ahead, and
// more when it is behind or time is short. That takes fewer attempts. Normality bears only
// on how soon it wins. Its stakes depend on the past alone, so its game is as fair as any.
//
// Since its stakes depend on its own wealth, that wealth is not monotone in the candidate
// count. So only the counts on a fixed grid have a horizon gambler, and an end of the
// interval moves inward a grid point at a time, for as long as each is rejected. To pass
// the true count, it must then beat one certain gambler: that of the first grid point at or
// past the truth, whose game is fair or worse.
type horizon struct {
	step float64 // between the logs of neighbouring grid points
	// For each side: the clock after the last epoch, and the innermost rejected count, or 0.
	clock, frontier [2]float64
}

const (
	// horizonShare of the capital is taken from the steady gambler.
	horizonShare = 0.8
	// gridPointsPerEpsilon makes the rounding of an interval to the grid cost few attempts.
	gridPointsPerEpsilon = 32
	// A horizon gambler aims at its threshold divided by aimBelow, so as to reach it in
	// finitely many epochs.
	aimBelow = 0.95
	// The horizon comes after the time that the normal approximation needs, by a factor and then
	// a delay. They allow for stakes that change only between epochs, and that have a limit.
	lateness, delay = 1.04, 0.35
	// leastTimeLeft, as a part of the horizon, keeps one epoch from deciding the whole game.
	leastTimeLeft = 0.05
	// The grid is walked once the interval is within so many times the goal's width. That
	// bounds the points to visit.
	walkedWidths = 2
)

func newHorizon(epsilon float64) *horizon {
	return &horizon{step: math.Log1p(epsilon) / gridPointsPerEpsilon}
}

// horizonThreshold returns the log of the wealth at which a horizon gambler wins.
func (g Goal) horizonThreshold() float64 { return g.threshold() - math.Log(horizonShare) }

// horizonTime returns the clock by which the horizon gamblers mean to win. A side's clock is
// the log of the wealth that its steady gambler expects to have at the edge of the goal.
func (g Goal) horizonTime() float64 {
	z := min(normalQuantile(aimBelow*math.Exp(-g.horizonThreshold())), 0)
	return lateness*z*z/2 + delay
}

// timeLeft returns the time in which a side's gamblers mean to win. Past the horizon, it grows again.
func (h *horizon) timeLeft(d side, end float64) float64 {
	return max(end-h.clock[d], leastTimeLeft*end, (h.clock[d]-end)/2)
}

// pace advances a side's clock by the expected gain of an epoch. It returns the steady stake's
// factor for a boldness of 1, which depends on the time left at the epoch's start.
func (h *horizon) pace(d side, gain, end float64) float64 {
	left := h.timeLeft(d, end)
	h.clock[d] += gain
	return 1 / math.Sqrt(2*left)
}

// horizonShortfall returns what the log of the wealth of count c's horizon gambler lacks to
// reach its threshold. It is 0 if the gambler has at some time reached it.
func (s *Sequence) horizonShortfall(d side, c float64) float64 {
	shortfall := s.goal.horizonThreshold()
	for i := range s.epochs {
		e := &s.epochs[i]
		p, possible := e.payoff(d, c)
		if !possible {
			return 0
		}
		stake := e.stakes[d]
		if hoped := e.expected[d]; e.pace[d] > 0 {
			hoped.sum *= e.pace[d] * boldness(aimBelow*math.Exp(-shortfall))
			stake = hoped.bestStake()
		}
		if shortfall -= stake.gain(p); shortfall <= 0 {
			return 0
		}
	}
	return shortfall
}

// boldness returns the part of its wealth that a gambler risks on one standard deviation of
// all that is still to come, if it has the given part of the wealth that it aims at. That
// part is its chance to win a fair game, Φ(z), and the result is the slope of log Φ at z.
func boldness(chance float64) float64 {
	z := normalQuantile(chance)
	return math.Exp(-z*z/2) / (math.Sqrt2 * math.SqrtPi * max(chance, leastChance))
}

// leastChance keeps the normal quantile within the precision of math.Erfinv.
const leastChance = 1e-15

// normalQuantile returns the z at which the standard normal distribution Φ(z) is chance.
func normalQuantile(chance float64) float64 {
	return math.Sqrt2 * math.Erfinv(2*max(chance, leastChance)-1)
}

// narrow returns the part of an interval that the horizon gamblers have not rejected, now
// or before. It keeps the mean inside.
func (s *Sequence) narrow(lower, mean, upper float64) (float64, float64) {
	h := s.horizon
	if h.frontier[tooLow] > 0 {
		lower, upper = max(lower, h.frontier[tooLow]), min(upper, h.frontier[tooHigh])
	}
	if lower > 0 && math.Log(upper/lower) <= 2*walkedWidths*gridPointsPerEpsilon*h.step {
		lower, upper = s.walk(tooLow, lower, mean), s.walk(tooHigh, upper, mean)
		h.frontier = [2]float64{tooLow: lower, tooHigh: upper}
	}
	return min(lower, mean), max(upper, mean)
}

// walk moves an end of the interval towards the mean, over the grid points that are rejected.
func (s *Sequence) walk(d side, end, mean float64) float64 {
	inward, step := 1.0, s.horizon.step
	if d == tooHigh {
		inward = -1
	}
	// Starting at or outside the end, rounding cannot make the walk skip a point.
	point := math.Round(math.Log(end)/step) - inward
	for range 2*walkedWidths*gridPointsPerEpsilon + 2 {
		c := math.Exp(point * step)
		point += inward
		if inward*c <= inward*end {
			continue
		}
		if inward*c >= inward*mean || s.horizonShortfall(d, c) != 0 {
			break
		}
		end = c
	}
	return end
}
