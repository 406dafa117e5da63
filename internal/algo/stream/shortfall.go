package stream

import (
	"fmt"
	"math"

	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/driver/confidence"
)

// Advice on memory errs on the high side, since a second try costs five more passes.
const (
	// bernsteinFactor is the 2 of Bernstein's inequality, and a quarter more.
	bernsteinFactor = 2.5
	// A run that fell short is advised at least so many times its attempts.
	leastAttemptGrowth = 1.5
	// memoryMargin covers the error in the estimate of the graph's size. It is also the
	// least growth of memory that is advised.
	memoryMargin = 1.25
)

// attemptsNeeded predicts the attempts to reach the goal. It is infinite if nothing was found.
func attemptsNeeded(share driver.Share, goal confidence.Goal) float64 {
	var all confidence.Sums
	for _, sums := range share.Epochs {
		all.Merge(sums)
	}
	n, values := float64(all.Attempts), all.Values.Float()
	if values == 0 {
		return math.Inf(1)
	}
	// The variance and the range of a value are relative to its mean.
	variance, valueRange := all.Squares.Float()*n/(values*values)-1, n/values
	e := math.Log1p(goal.Epsilon)
	return max(bernsteinFactor*math.Log(2/goal.Delta)*(variance/(e*e)+valueRange/e), leastAttemptGrowth*n)
}

// shortfall says how much memory would hold the attempts that are needed for a purpose,
// or the whole graph if that is less.
func (a *attempts) shortfall(needed float64, purpose string) string {
	memory := float64(a.memory)
	whole := heldSize(float64(a.edges), a.vertexEstimate, a.vertexEstimate*a.summary.meanText(a.edges))
	bytes := max(min(needed*memory/float64(a.n), memoryMargin*whole), memoryMargin*memory)
	return fmt.Sprintf("the memory holds %d attempts, too few %s; --memory %.0fMiB should do, or convert the file with gconv",
		a.n, purpose, math.Ceil(bytes/(1<<20)))
}
