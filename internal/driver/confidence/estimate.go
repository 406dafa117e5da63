package confidence

import (
	"math"
	"math/big"
)

// An Estimate is a count with an interval around it.
type Estimate struct {
	Count, Lower, Upper *big.Int
	// Converged says that Lower and Upper are within a factor 1 + Epsilon of Count.
	Converged bool
}

// Estimate rounds the interval to whole counts. The sequence must have an epoch,
// if only an empty one.
func (s *Sequence) Estimate() Estimate { return s.Round(s.Point()) }

// Round rounds a point of the sequence to whole counts.
func (s *Sequence) Round(p Point) Estimate { return s.goal.Round(p) }

// Round rounds a point of a run with this goal to whole counts.
func (g Goal) Round(p Point) Estimate {
	e := p.Round(g.Epsilon)
	if g.Attempts > 0 {
		// The count stays the plain mean, which is unbiased.
		mean := p.Round(0).Count
		e.Count, e.Converged = mean, e.Converged && mean.Cmp(e.Count) == 0
	}
	return e
}

// Round returns the whole counts in the point's interval. If some are within a
// factor 1 + epsilon of both ends, the estimate is the one nearest to the mean.
func (p Point) Round(epsilon float64) Estimate {
	// The margin covers the rounding in weights and values.
	lower, upper := math.Ceil(p.Lower*(1-1e-12)), math.Floor(p.Upper*(1+1e-12))
	// An interval between two whole numbers has missed, which Delta allows for.
	lower, upper = min(lower, upper), max(lower, upper)

	least, most := math.Ceil(upper/(1+epsilon)), math.Floor(lower*(1+epsilon))
	converged := least <= most
	count := min(max(math.Round(p.Count), lower), upper)
	if converged {
		count = min(max(count, least), most)
	}
	return Estimate{whole(count), whole(lower), whole(upper), converged}
}

func whole(x float64) *big.Int {
	n, _ := big.NewFloat(x).Int(nil)
	return n
}

// A Point is the state of a count after a round.
type Point struct {
	Attempts            uint64
	Count, Lower, Upper float64
}

// Point returns the mean and the interval as they stand.
func (s *Sequence) Point() Point {
	lower, upper := s.Interval()
	return Point{s.total, min(max(s.Mean(), lower), upper), lower, upper}
}
