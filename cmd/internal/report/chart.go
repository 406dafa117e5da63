package report

import (
	"fmt"
	"math"
	"slices"
)

// The plotting area within the 440 by 250 pixels of the template "chart".
const plotLeft, plotRight, plotTop, plotBottom = 72, 420, 22, 210

// A chart holds path data for whichever of a band, a line and dots it shows.
type chart struct {
	XTitle, YTitle   string
	XTicks, YTicks   []tick
	Band, Line, Dots string
	Note             string
}

// traceChart shows an estimate and its interval against the attempts. It is nil
// for fewer than two steps.
func traceChart(trace []Step) *chart {
	trace = slices.DeleteFunc(slices.Clone(trace), func(s Step) bool {
		return s.Attempts == 0 || math.IsInf(s.Estimate, 0) || math.IsNaN(s.Estimate+s.Lower+s.Upper)
	})
	if len(trace) < 2 {
		return nil
	}
	logAttempts := func(s Step) float64 { return math.Log10(float64(s.Attempts)) }
	last := trace[len(trace)-1]
	x, y := logAxis(logAttempts(trace[0]), logAttempts(last), plotLeft, plotRight), estimateAxis(trace)
	var estimates, lowers, uppers []point
	for i, s := range trace {
		// Of the steps that share a pixel, the last stands for all.
		across := x.place(logAttempts(s))
		if i+1 < len(trace) && int(x.place(logAttempts(trace[i+1]))) == int(across) {
			continue
		}
		estimates = append(estimates, complex(across, y.place(s.Estimate)))
		lowers = append(lowers, complex(across, y.place(s.Lower)))
		uppers = append(uppers, complex(across, y.place(s.Upper)))
	}
	slices.Reverse(lowers)
	return &chart{
		XTitle: "attempts", YTitle: "estimate", XTicks: x.decades(), YTicks: y.steps(),
		Band: path("M", append(uppers, lowers...)...) + "z", Line: path("M", estimates...),
		Dots: dot(estimates[len(estimates)-1]), Note: grouped(fmt.Sprint(last.Attempts)) + " attempts",
	}
}

// estimateAxis spans every estimate, and the intervals up to some multiple of
// the last one: the first are too wide to show beside it.
func estimateAxis(trace []Step) axis {
	last := trace[len(trace)-1]
	reach := 6 * (last.Upper - last.Lower)
	if math.IsInf(reach, 0) || reach == 0 {
		reach = last.Estimate
	}
	low, high := last.Estimate, last.Estimate
	for _, s := range trace {
		low = min(low, s.Estimate, max(s.Lower, last.Estimate-reach))
		high = max(high, s.Estimate, min(s.Upper, last.Estimate+reach))
	}
	margin := max((high-low)/20, high/1e6, 1)
	return axis{max(low-margin, 0), high + margin, plotBottom, plotTop}
}

// dot is a line of no length, which a round cap makes visible.
func dot(p point) string { return path("M", p) + "h0" }

// degreeChart shows the number of vertices of each degree, on log scales. It is
// nil for a graph with no edges.
func degreeChart(degrees []Degree) *chart {
	var maxDegree, maxVertices, isolated uint64
	for _, d := range degrees {
		if d.Degree == 0 {
			isolated += d.Vertices
		} else if d.Vertices > 0 {
			maxDegree, maxVertices = max(maxDegree, d.Degree), max(maxVertices, d.Vertices)
		}
	}
	if maxDegree == 0 {
		return nil
	}
	log := func(n uint64) float64 { return math.Log10(float64(n)) }
	x, y := logAxis(0, log(maxDegree), plotLeft, plotRight), logAxis(0, log(maxVertices), plotBottom, plotTop)
	c := &chart{
		XTitle: "degree", YTitle: "vertices", XTicks: x.decades(), YTicks: y.decades(),
		Note: "The largest degree is " + grouped(fmt.Sprint(maxDegree)) + ".",
	}
	if isolated > 0 {
		c.Note += " Not shown: " + grouped(fmt.Sprint(isolated)) + " of degree 0."
	}
	drawn := map[point]bool{}
	for _, d := range degrees {
		p := complex(math.Round(x.place(log(d.Degree))), math.Round(y.place(log(d.Vertices))))
		if d.Degree > 0 && d.Vertices > 0 && !drawn[p] {
			drawn[p] = true
			c.Dots += dot(p)
		}
	}
	return c
}
