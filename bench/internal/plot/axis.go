package plot

import (
	"math"
	"strconv"
)

// An axis maps the decades 10^low to 10^high to the pixels from and to.
type axis struct {
	low, high int
	from, to  float64
}

func drawable(v float64) bool { return v > 0 && !math.IsInf(v, 0) }

// newAxis spans the fewest whole decades that hold the values.
func newAxis(values []float64, from, to float64) axis {
	const slack = 1e-9 // the logarithm of a power of ten may be rounded either way
	low, high := math.Inf(1), math.Inf(-1)
	for _, v := range values {
		if drawable(v) {
			low, high = min(low, math.Floor(math.Log10(v)+slack)), max(high, math.Ceil(math.Log10(v)-slack))
		}
	}
	if low > high {
		low, high = 0, 1
	}
	return axis{int(low), int(max(high, low+1)), from, to}
}

func (a axis) at(v float64) float64 {
	return a.from + (a.to-a.from)*(math.Log10(v)-float64(a.low))/float64(a.high-a.low)
}

type tick struct {
	value float64
	label string
}

func (a axis) ticks() []tick {
	const most = 12
	var ticks []tick
	for e := a.low; e <= a.high; e += (a.high-a.low)/most + 1 {
		t := tick{math.Pow10(e), "1e" + strconv.Itoa(e)}
		if a.low >= -4 && a.high <= 4 {
			t.label = strconv.FormatFloat(t.value, 'f', -1, 64)
		}
		ticks = append(ticks, t)
	}
	return ticks
}
