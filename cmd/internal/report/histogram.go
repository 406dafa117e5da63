package report

import (
	"math"
	"slices"
)

// The layout of a histogram, within the 440 by 96 pixels of its template.
const (
	histogramLeft, histogramRight = 30, 410
	histogramTop, histogramBase   = 22, 76
	// A real count that lies far off stands so far beyond the bars, past a break in the axis.
	breakWidth = 90
	// A real count is far off if it lies more than so many times the bars' width beyond them.
	farOff   = 2.5
	mostBins = 40
)

// A histogram shows the counts in the random graphs, and marks the real count.
type histogram struct {
	Bars      string // path data
	Ticks     []tick
	Real      coordinate
	RealLabel string
	Break     coordinate // 0 if the axis is whole
}

func newHistogram(counts []float64, realCount float64) histogram {
	least, most := slices.Min(counts), slices.Max(counts)
	// Counts are whole, so each bin holds the same number of possible ones.
	binWidth := math.Ceil((most - least + 1) / min(mostBins, 2*math.Ceil(math.Sqrt(float64(len(counts))))))
	bins := make([]int, int((most-least)/binWidth)+1)
	for _, count := range counts {
		bins[int((count-least)/binWidth)]++
	}
	// Positions are relative to the least count, as the spread may be a tiny part of it.
	const halfCount, leastSpan = 0.5, 8
	low, high, offset := -halfCount, float64(len(bins))*binWidth-halfCount, realCount-least
	margin := max(leastSpan-(high-low), 0) / 2
	x := axis{low - margin, high + margin, histogramLeft, histogramRight}
	h := histogram{RealLabel: readable(realCount, 0)}
	switch reach := farOff * (x.high - x.low); {
	case offset > high+reach:
		x.end -= breakWidth
		h.Real, h.Break = histogramRight, histogramRight-breakWidth/2
	case offset < low-reach:
		x.start += breakWidth
		h.Real, h.Break = histogramLeft, histogramLeft+breakWidth/2
	default:
		x.low, x.high = min(x.low, offset), max(x.high, offset)
		h.Real = coordinate(x.place(offset))
	}
	tallest := float64(slices.Max(bins))
	for i, graphs := range bins {
		if graphs > 0 {
			left, right := x.place(low+float64(i)*binWidth), x.place(low+float64(i+1)*binWidth)
			top := histogramBase - max((histogramBase-histogramTop)*float64(graphs)/tallest, 1.5)
			h.Bars += path("M", complex(left, histogramBase), complex(left, top), complex(right, top), complex(right, histogramBase)) + "z"
		}
	}
	h.Ticks = []tick{{coordinate(x.place(0)), readable(least, 0)}}
	const digitWidth = 7
	if last := (tick{coordinate(x.place(most - least)), readable(most, 0)}); int(last.At-h.Ticks[0].At) > digitWidth*(len(last.Label)+1) {
		h.Ticks = append(h.Ticks, last)
	}
	return h
}
