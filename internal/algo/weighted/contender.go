package weighted

import (
	"cmp"
	"math"

	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/driver/confidence"
)

// A contender is a plan with its trials.
type contender struct {
	*Plan
	design *design
	pool   *driver.Pool
	trials confidence.Sums
	work   uint64 // of the trials
	// cost is the predicted work of the whole count. It is infinite until some
	// contender has found a copy.
	cost float64
	// tuningGain is the factor in cost that stands for tuning the plan later.
	tuningGain float64

	tunedByRun bool // whether Planner.tune has had its turn
}

func byCost(a, b *contender) int {
	return cmp.Or(cmp.Compare(a.cost, b.cost), cmp.Compare(a.weight, b.weight), cmp.Compare(a.window, b.window))
}

// successes returns the effective number of the trials that found a copy: a few
// large values among many small ones count as a few.
func (c *contender) successes() float64 {
	values := c.trials.Values.Float()
	return values * values / max(c.trials.Squares.Float(), math.SmallestNonzeroFloat64)
}

// typicalValue returns the mean of the trials' values, each weighted by itself. There
// must have been a success.
func (c *contender) typicalValue() float64 { return c.trials.Squares.Float() / c.trials.Values.Float() }

// relativeVariance estimates the variance of an attempt over the square of its mean.
func (c *contender) relativeVariance(count float64) float64 {
	n, mean := float64(c.trials.Attempts), count/c.weight
	seen := c.trials.Values.Float() / n
	if seen == 0 {
		// No values vary more than those that are 0 or 1. And n failures suggest a success
		// in no more than a few times n attempts.
		return min(1/mean, 4*n)
	}
	// The typical value is known long before the rate of successes is. If the
	// successes fall short of the count, larger values are probably yet to come.
	return max(c.typicalValue()/min(mean, seen)-1, 1/n)
}

// predict estimates the count from all trials, and from that each contender's cost.
// The changed contenders are those with new trials.
func (p *Planner) predict(changed []*contender) {
	var sum, successes float64
	for _, c := range p.contenders {
		if n := c.successes(); n > 0 {
			sum += n * c.weight * c.trials.Values.Float() / float64(c.trials.Attempts)
			successes += n
		}
	}
	if successes == 0 {
		return
	}
	p.count = sum / successes
	for _, c := range changed {
		c.tuningGain = p.tuningGain(c)
	}
	for _, c := range p.contenders {
		if n := float64(c.trials.Attempts); n > 0 {
			c.cost = float64(c.work) / n * p.attemptsNeeded(c.relativeVariance(p.count), c.weight) * c.tuningGain
		}
	}
}

// tuningSuccesses among the trials are enough to predict what tuning will gain.
const tuningSuccesses = 32

// tuningGain predicts the factor by which Neyman's allocation will shorten a count. It
// differs much between designs. A fixed number of attempts is never tuned.
func (p *Planner) tuningGain(c *contender) float64 {
	if p.task.Attempts > 0 || c.successes() < tuningSuccesses || c.moments.attempts > maxMomentAttempts {
		return 1
	}
	_, gain := p.neymanFactors(c.estimateBands(c.typicalValue()), c.weight, p.count)
	return gain
}

// attemptsNeeded approximates the length of a count by Bernstein's inequality, less the part
// that the driver's stakes were measured to save.
func (p *Planner) attemptsNeeded(relativeVariance, weight float64) float64 {
	const saved = 0.27
	epsilon := p.task.Epsilon
	return (1 - saved) * (math.Ln2 - math.Log(p.task.Delta)) * (2*relativeVariance/epsilon + weight/p.count) / epsilon
}
