package report

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/gmotif/gmotif/samplers"
)

const (
	// maxCompared is the number of motifs that a page of significance shows.
	maxCompared = 60
	// discoveryRate is the q-value up to which a page calls a motif common or rare.
	discoveryRate = 0.05
)

// A significanceView is the results of samplers.Significance in the words and
// positions that the template prints.
type significanceView struct {
	pageView
	Compared []comparedRow
	Model    string // the random graphs, in words
	Omitted  string // the motifs that are not shown
	Caveats  []string
}

type comparedRow struct {
	row
	Mean, SD, Z, ZBounds, POver, PUnder, Q, Profile string

	Verdict   string // "over", "under" or ""
	Label     string // under the bar of the profile
	Top, Size coordinate
	Histogram histogram
}

// WriteSignificance writes the page of the results of samplers.Significance. Of p it
// uses what describes the run and the graph.
func WriteSignificance(w io.Writer, p Page, results []samplers.Result) error {
	t, err := templates()
	if err != nil {
		return err
	}
	buffered := bufio.NewWriter(w)
	if err := t.ExecuteTemplate(buffered, "significance.html", newSignificanceView(p, results)); err != nil {
		return err
	}
	return buffered.Flush()
}

func newSignificanceView(p Page, results []samplers.Result) significanceView {
	first := results[0].Comparison
	v := significanceView{pageView: newPageView(p), Caveats: strings.FieldsFunc(results[0].Caveat, func(r rune) bool { return r == '\n' })}
	v.Model = fmt.Sprintf("%s random graphs with the same %s", grouped(fmt.Sprint(first.Random)), first.Null)
	if slices.ContainsFunc(results, func(r samplers.Result) bool { return NeedsMoreGraphs(r.Comparison) }) {
		v.Caveats = append(v.Caveats, MoreGraphsAdvice)
	}
	shown := mostTelling(results)
	if omitted := len(results) - len(shown); omitted > 0 {
		v.Omitted = grouped(fmt.Sprint(omitted)) + " of " + grouped(fmt.Sprint(len(results))) + " motifs are left out"
		if len(shown) < maxCompared {
			v.Omitted += ", which no graph has"
		} else {
			v.Omitted += ", whose z is nearer to 0"
		}
	}
	extent := 0.0
	for _, r := range shown {
		extent = max(extent, math.Abs(r.Comparison.Profile))
	}
	layouts := layoutCache{}
	for _, r := range shown {
		v.Compared = append(v.Compared, newComparedRow(r, cmp.Or(extent, 1), layouts))
	}
	v.Heading = "Significance of " + grouped(fmt.Sprint(len(results))) + " motifs"
	if len(results) == 1 {
		v.Heading = "Significance of the " + v.Compared[0].Title
	}
	return v
}

// NeedsMoreGraphs reports whether a count lies beyond those of all random graphs, and
// they are still too few for its q-value to call it common or rare.
func NeedsMoreGraphs(c *samplers.Comparison) bool {
	return math.Round(min(c.POver, c.PUnder)*float64(c.Random+1)) == 1 && c.Q > discoveryRate
}

// MoreGraphsAdvice is what to tell the user if a result NeedsMoreGraphs.
const MoreGraphsAdvice = "some counts lie beyond every random graph, yet those are too few for a q of 0.05; raise --random"

// mostTelling returns, in their order, the results that some graph has a copy of, and of
// too many those with the largest profile.
func mostTelling(results []samplers.Result) []samplers.Result {
	var places []int
	for i, r := range results {
		if r.Count.Sign() > 0 || r.Comparison.Mean > 0 || len(results) == 1 {
			places = append(places, i)
		}
	}
	size := func(place int) float64 { return math.Abs(results[place].Comparison.Profile) }
	slices.SortStableFunc(places, func(a, b int) int { return cmp.Compare(size(b), size(a)) })
	places = places[:min(len(places), maxCompared)]
	slices.Sort(places)
	shown := make([]samplers.Result, len(places))
	for i, place := range places {
		shown[i] = results[place]
	}
	return shown
}

// newComparedRow draws a profile of extent at the full height of its bar.
func newComparedRow(result samplers.Result, extent float64, layouts layoutCache) comparedRow {
	c, decimals := result.Comparison, DecimalsFor(result.Comparison.SDUpper)
	count, _ := result.Count.Float64()
	r := comparedRow{
		row: newRow(ResultOf(result), layouts), Histogram: newHistogram(result.RandomCounts(), count),
		Mean: readable(c.Mean, decimals), SD: readable(c.SD, decimals), Z: readable(c.Z, 1), Profile: readable(c.Profile, 2),
		POver: fmt.Sprintf("%.2g", c.POver), PUnder: fmt.Sprintf("%.2g", c.PUnder), Q: fmt.Sprintf("%.2g", c.Q),
	}
	r.Label = cmp.Or(append(r.Names, r.Title)...)
	if c.Estimated && c.SDUpper > 0 {
		r.ZBounds = readable(c.ZLower, 1) + " to " + readable(c.ZUpper, 1)
	}
	switch {
	case c.Q > discoveryRate:
	case c.POver < c.PUnder:
		r.Verdict = "over"
	default:
		r.Verdict = "under"
	}
	const middle = 50 // per cent of the height
	r.Size = coordinate(middle * math.Abs(c.Profile) / extent)
	r.Top = middle - coordinate(middle*max(c.Profile, 0)/extent)
	return r
}

// DecimalsFor returns the decimals that show about three digits of a standard deviation.
func DecimalsFor(sd float64) int {
	switch {
	case sd == 0 || sd >= 100:
		return 0
	case sd >= 10:
		return 1
	case sd >= 1:
		return 2
	}
	return 3
}

// Fixed writes x with so many decimals. It writes NaN as a dash, and no sign before a zero.
func Fixed(x float64, decimals int) string {
	if math.IsNaN(x) {
		return "-"
	}
	text := strconv.FormatFloat(x, 'f', decimals, 64)
	if strings.Trim(text, "-0.") == "" {
		return strings.TrimPrefix(text, "-")
	}
	return text
}

// readable is Fixed for a page. It is empty for NaN.
func readable(x float64, decimals int) string {
	if math.IsNaN(x) {
		return ""
	}
	digits, negative := strings.CutPrefix(Fixed(x, decimals), "-")
	whole, fraction, hasFraction := strings.Cut(digits, ".")
	text := grouped(whole)
	switch {
	case math.IsInf(x, 0):
		text = "∞"
	case hasFraction:
		text += "." + fraction
	}
	if negative {
		return "−" + text
	}
	return text
}
