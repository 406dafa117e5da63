package report

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"
	"strings"
)

// A pageView is a Page in the words and positions that the templates print.
type pageView struct {
	Page
	Heading    string
	Facts      []string
	Shell      string
	Confidence string
	Rows       []row
	Scale      *countScale // nil if nothing was counted
	Traces     int         // the number of rows that have one
	Degrees    *chart
	Ranked     *rankingView
}

type row struct {
	Result
	Title     string
	Names     []string // other ways to name the motif
	Drawing   drawing
	Number    string
	Noun      string
	Interval  string
	Bar       bar
	Chart     *chart
	Shown     [][]string
	Estimated bool
}

func newPageView(p Page) pageView {
	v := pageView{Page: p, Facts: p.Graph.facts(), Shell: shellLine(p.Command), Degrees: degreeChart(p.Graph.Degrees)}
	layouts, inFull := layoutCache{}, p.Results
	if p.Ranking != nil {
		v.Ranked, inFull = newRankingView(p, layouts), inFull[:min(len(inFull), MaxRankedRows)]
	}
	v.Scale = newCountScale(inFull)
	for _, result := range inFull {
		r := newRow(result, layouts)
		if v.Ranked != nil && v.Ranked.Tables != nil {
			v.Ranked.abridge(&r)
		}
		if r.Count != nil {
			r.Bar = v.Scale.bar(result)
		}
		if r.Chart != nil {
			v.Traces++
		}
		if r.Estimated && p.Delta > 0 {
			v.Confidence = fmt.Sprintf("%.10g%%", 100*(1-p.Delta))
		}
		v.Rows = append(v.Rows, r)
	}
	v.Heading = counted(len(p.Results), "motif")
	if len(v.Rows) == 1 {
		v.Heading = v.Rows[0].Title
	}
	return v
}

func (g Graph) facts() (facts []string) {
	if g.Vertices > 0 {
		facts = append(facts, grouped(fmt.Sprint(g.Vertices))+" vertices")
	}
	if g.Edges > 0 {
		facts = append(facts, grouped(fmt.Sprint(g.Edges))+" edges")
	}
	if g.Directed {
		facts = append(facts, "directed")
	}
	return facts
}

func newRow(result Result, layouts layoutCache) row {
	m := result.Motif
	r := row{
		Result: result, Title: cmp.Or(m.Title, fmt.Sprintf("%d-vertex motif", m.K)), Noun: "copies",
		Drawing: draw(m, layouts.of(m)), Chart: traceChart(result.Trace),
		Shown:     result.Copies[:min(len(result.Copies), MaxCopies)],
		Estimated: result.Count != nil && !result.Exact,
	}
	if m.Join {
		r.Title, r.Noun = "join", "rows"
	}
	for _, name := range []string{m.Code, m.Name} {
		// An edge list is printed once, as the motif writes it.
		if name != "" && name != r.Title && !strings.ContainsAny(name, "-(") && !slices.Contains(r.Names, name) {
			r.Names = append(r.Names, name)
		}
	}
	if r.Count != nil {
		r.Number, r.Interval = grouped(r.Count.String()), interval(result)
	}
	return r
}

// bounds returns the ends of the interval; upper is nil if there is none.
func (r Result) bounds() (lower, upper *big.Int) {
	if r.Exact {
		return r.Count, r.Count
	}
	return cmp.Or(r.Lower, new(big.Int)), r.Upper
}

func interval(r Result) string {
	switch lower, upper := r.bounds(); {
	case r.Exact:
		return "exact"
	case upper == nil:
		return "at least " + grouped(lower.String())
	default:
		return grouped(lower.String()) + " to " + grouped(upper.String())
	}
}
