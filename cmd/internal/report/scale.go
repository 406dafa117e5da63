package report

import (
	"math"
	"math/big"
)

// An axis maps the values from low to high onto the coordinates from start to
// end. It holds values beyond its range at its ends.
type axis struct{ low, high, start, end float64 }

func (a axis) place(value float64) float64 {
	return a.start + (a.end-a.start)*min(max((value-a.low)/(a.high-a.low), 0), 1)
}

type tick struct {
	At    coordinate
	Label string
}

// logAxis returns an axis for base-10 logarithms that spans whole decades.
func logAxis(low, high, start, end float64) axis {
	return axis{math.Floor(low), max(math.Ceil(high), math.Floor(low)+1), start, end}
}

// decades returns at most seven powers of ten on a logAxis.
func (a axis) decades() (ticks []tick) {
	for e := a.low; e <= a.high; e += math.Ceil((a.high - a.low) / 6) {
		ticks = append(ticks, tick{coordinate(a.place(e)), power(int(e))})
	}
	return ticks
}

// steps returns a few round whole numbers on a linear axis.
func (a axis) steps() (ticks []tick) {
	rough := max((a.high-a.low)/5, 1)
	step := math.Pow10(int(math.Log10(rough)))
	for _, factor := range []float64{2, 2.5, 2} {
		if step < rough {
			step *= factor
		}
	}
	first := math.Ceil(a.low / step)
	for i := range 6 {
		if value := (first + float64(i)) * step; value <= a.high {
			ticks = append(ticks, tick{coordinate(a.place(value)), tickLabel(value, step, a.high)})
		}
	}
	return ticks
}

// log10 works on a positive number of any size.
func log10(n *big.Int) float64 {
	shift := max(n.BitLen()-64, 0)
	return math.Log10(float64(new(big.Int).Rsh(n, uint(shift)).Uint64())) + float64(shift)*math.Log10(2)
}

// Positions on a countScale, in per cent of its width. Zero has no logarithm,
// so it stands apart, to the left of a gap.
const (
	zeroAt     = 3
	scaleStart = 13
	scaleEnd   = 95
)

// A countScale is the log scale that all counts of a page share.
type countScale struct {
	axis  axis
	Ticks []tick
}

// A bar shows a count and its interval on a countScale.
type bar struct{ Lower, Count, Upper coordinate }

func newCountScale(results []Result) *countScale {
	low, high, counted := math.Inf(1), 0.0, false
	for _, r := range results {
		if r.Count == nil {
			continue
		}
		counted = true
		lower, upper := r.bounds()
		for _, n := range []*big.Int{lower, r.Count, upper} {
			if n != nil && n.Sign() > 0 {
				low, high = min(low, log10(n)), max(high, log10(n))
			}
		}
	}
	if !counted {
		return nil
	}
	a := logAxis(max(min(low, high)-1, 0), high, scaleStart, scaleEnd)
	return &countScale{a, append([]tick{{zeroAt, "0"}}, a.decades()...)}
}

func (s *countScale) bar(r Result) bar {
	lower, upper := r.bounds()
	return bar{s.place(lower), s.place(r.Count), s.place(upper)}
}

// place puts a missing upper bound beyond the end of the scale.
func (s *countScale) place(n *big.Int) coordinate {
	switch {
	case n == nil:
		return 100
	case n.Sign() <= 0:
		return zeroAt
	}
	return coordinate(s.axis.place(log10(n)))
}
