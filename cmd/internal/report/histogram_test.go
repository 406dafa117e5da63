package report

import (
	"math"
	"strings"
	"testing"
)

func TestHistogramPlacesTheRealCount(t *testing.T) {
	const base = 1e12 // far above the spread
	counts := []float64{base, base + 10, base + 10, base + 20}
	within := newHistogram(counts, base+10)
	if middle := (within.Ticks[0].At + within.Ticks[1].At) / 2; math.Abs(float64(within.Real-middle)) > 0.1 || within.Break != 0 {
		t.Errorf("a count in the middle: %+v", within)
	}
	if bars := strings.Count(within.Bars, "M"); bars != 3 {
		t.Errorf("%d bars for three values", bars)
	}
	if above := newHistogram(counts, 2*base); !(above.Ticks[1].At < above.Break && above.Break < above.Real) {
		t.Errorf("a count far above: %+v", above)
	}
	if below := newHistogram(counts, 0); !(below.Real < below.Break && below.Break < below.Ticks[0].At) {
		t.Errorf("a count far below: %+v", below)
	}
	if fixed := newHistogram([]float64{7, 7}, 7); len(fixed.Ticks) != 1 || fixed.Real != fixed.Ticks[0].At {
		t.Errorf("a count that never changes: %+v", fixed)
	}
}

func TestReadableNumbers(t *testing.T) {
	for want, x := range map[string]float64{"−12,345.7": -12345.67, "0.0": -0.01, "−∞": math.Inf(-1), "": math.NaN()} {
		if got := readable(x, 1); got != want {
			t.Errorf("%v is written %q, want %q", x, got, want)
		}
	}
}
