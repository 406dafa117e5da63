package strata

import (
	"math"

	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/driver/confidence"
)

// A pace predicts a round from those before. Its methods need a round with a weight above 0.
//
// The higher the rate, the further the strata are split, and the lower their bounds. So the
// work of a round grows about as a power of the rate, with an exponent well below 1.
type pace struct {
	rounds     uint64
	totalRate  float64
	rate, work float64 // of the last round
	attempts   confidence.Epoch
	exponent   float64
}

const (
	leastExponent, firstExponent = 0.35, 0.5
	// workGrowth is that from one round to the next. A round that is cut short is lost, and
	// rounds that grow slowly repeat much of their work.
	workGrowth = 3
	// A round that should reach the goal may pass that growth by this factor on its rate.
	lastRoundRoom = 2.5
	// margin is that of such a round over the predicted rate. A second one would cost more.
	margin = 1.25
	// leastShare is the least that a round adds to those before. A smaller one would be spent
	// on learning its stakes. And a run must grow even if it is predicted to need nothing more,
	// as when only the rounding of a small count keeps it from its goal.
	leastShare = 0.25
)

func (p *pace) note(rate float64, round *driver.Detour) {
	work := float64(round.Work)
	if p.rounds == 0 {
		p.exponent = firstExponent
	} else if rate > 2*p.rate {
		p.exponent = min(max(math.Log(work/p.work)/math.Log(rate/p.rate), leastExponent), 1)
	}
	p.rounds, p.rate, p.work = p.rounds+1, rate, work
	p.totalRate += rate
	p.attempts = confidence.Epoch{Weight: round.Weight, Sums: round.Total()}
}

// PredictWork returns the work of a round at the given rate.
func (p *pace) PredictWork(rate float64) float64 { return p.work * math.Pow(rate/p.rate, p.exponent) }

// PrecisionAt predicts the confidence.Epoch.Precision of a round at the given rate.
func (p *pace) PrecisionAt(rate, epsilon float64) float64 {
	if p.attempts.Attempts == 0 {
		return rate
	}
	return p.attempts.Precision(epsilon) / float64(p.attempts.Attempts) * p.attempts.Weight * rate
}

// RateFor returns the rate of a round that should finish a run, whatever method made its
// recent attempts. It is infinite while those have found nothing.
func (p *pace) RateFor(now driver.Progress, epsilon float64) float64 {
	if math.IsInf(now.Remaining, 1) {
		return now.Remaining
	}
	needed := now.Remaining * now.Recent.Precision(epsilon) / float64(now.Recent.Attempts)
	return margin * needed / p.PrecisionAt(1, epsilon)
}

// NextRate returns the rate of the next round, on the way to the wanted one.
func (p *pace) NextRate(wanted float64, sample bool) float64 {
	rate := p.rate * math.Pow(workGrowth, 1/p.exponent)
	if wanted < lastRoundRoom*rate {
		rate = max(wanted, leastShare*p.totalRate)
	}
	if copies := p.attempts.Values.Float(); sample && copies > 0 {
		rate = min(rate, p.rate*driver.RoundCopies/copies)
	}
	return rate
}
