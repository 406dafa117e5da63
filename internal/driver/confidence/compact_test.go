package confidence

import (
	"math"
	"testing"

	"github.com/gmotif/gmotif/internal/kernel/rng"
	"github.com/gmotif/gmotif/internal/testkit/brute"
)

// watchCompact runs attempts whose weight changes in every epoch, and reports whether
// the interval held the count after each one. Half of the count lies in values of 1,
// which are rare, and half in values of 1/16. The values are multiplied by bias.
func watchCompact(seed uint64, goal Goal, bias float64) (held bool, s Compact) {
	const count = 1000
	r, held, made := rng.NewKey(seed).Stream(0), true, uint64(0)
	for n := 16; n < 1<<13; n += n / 2 {
		weight := count * (10 + 30*r.Float())
		e := Evidence{Exposure: float64(n) / weight}
		for range n {
			value := 0.0
			if x := r.Float() * 2 * weight / count; x < 1 {
				value = bias
			} else if x < 17 {
				value = bias / 16
			}
			e.Values += value
			e.Squares += value * value
		}
		made += uint64(n)
		s.Append(e, goal, made)
		lower, upper := s.Interval(goal.Delta)
		held = held && lower <= count && count <= upper
	}
	return held, s
}

func TestCompactHoldsAtEveryMoment(t *testing.T) {
	const runs = 200
	for _, goal := range []Goal{{Epsilon: 0.1, Delta: 0.2}, {Epsilon: 0.01, Delta: 0.2, Attempts: 20000}} {
		for _, bias := range []float64{1, 0.9} {
			held := 0
			for seed := range uint64(runs) {
				if ok, _ := watchCompact(seed, goal, bias); ok {
					held++
				}
			}
			if err := brute.CheckCoverage(held, runs, goal.Delta); (err == nil) != (bias == 1) {
				t.Errorf("%+v with the bias %g: %d of %d runs held", goal, bias, held, runs)
			}
		}
	}
}

func TestCompactPredictsItsEnd(t *testing.T) {
	goal := Goal{Epsilon: 0.02, Delta: 0.05}
	_, s := watchCompact(1, goal, 1)
	more := s.Remaining(goal) / s.all.Exposure
	s.Append(Evidence{more * s.all.Exposure, more * s.all.Values, more * s.all.Squares}, goal, 0)
	lower, upper := s.Interval(goal.Delta)
	if reached := math.Sqrt(upper/lower) - 1; math.Abs(reached/goal.Epsilon-1) > 0.02 {
		t.Errorf("the predicted exposure reached an error of %g, not %g", reached, goal.Epsilon)
	}
}

func TestCompactBoundsWhatItNeverFound(t *testing.T) {
	const limit, delta = 100, 0.05
	var s Compact
	s.Append(Evidence{Exposure: s.RemainingBelow(limit, delta)}, Goal{Epsilon: 0.01, Delta: delta}, 0)
	if lower, upper := s.Interval(delta); lower != 0 || math.Abs(upper-limit) > 1e-9 {
		t.Errorf("the interval is %g to %g, not 0 to %d", lower, upper, limit)
	}
}
