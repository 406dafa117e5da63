package samplers

import (
	"cmp"
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/gmotif/gmotif/internal/algo/papers"
	"github.com/gmotif/gmotif/internal/motif"
	"github.com/gmotif/gmotif/internal/query"
	"github.com/gmotif/gmotif/mmapgraph"
)

// An Explanation says how a motif would be counted. Its JSON is what gsample explain
// prints. The fields from Plan on are empty without a graph.
type Explanation struct {
	Subject
	Vertices      []string    `json:"vertices"`
	Automorphisms uint64      `json:"automorphisms"`
	Rho           float64     `json:"rho"` // the fractional edge cover number
	Decomposition []Component `json:"decomposition"`
	Papers        []PaperCost `json:"papers"`

	Plan      string   `json:"plan,omitempty"`       // of the attempts, in words
	Guess     float64  `json:"guess,omitempty"`      // of the count, from trial attempts
	Formula   *big.Int `json:"formula,omitempty"`    // the count, if the file's tables give it
	Match     string   `json:"match,omitempty"`      // the exact matcher's plan, in words
	MatchWork float64  `json:"match_work,omitempty"` // in units of about a nanosecond
	// MatchReason says where that work lies, in words. It may be empty.
	MatchReason string `json:"match_reason,omitempty"`
}

// A Component is an odd cycle of a motif's decomposition, or a star with its centre first.
type Component struct {
	Shape    string   `json:"shape"` // "cycle" or "star"
	Vertices []string `json:"vertices"`
}

// A PaperCost is a paper's bound on the expected queries, or why it has none.
type PaperCost struct {
	Algorithm string  `json:"algorithm"`
	Bound     string  `json:"bound,omitempty"`
	Queries   float64 `json:"queries,omitempty"`
	Refusal   string  `json:"refusal,omitempty"`
}

// Explain describes m, and what counting it in g would cost. The graph may be nil.
func Explain(ctx context.Context, g *mmapgraph.Graph, m *Motif, o Options) (Explanation, error) {
	matched, options, err := o.resolveFor(m)
	if err := cmp.Or(err, o.Check()); err != nil {
		return Explanation{}, err
	}
	e := explainShape(matched)
	var statistics *papers.Statistics
	if g != nil {
		graph, err := unwrap(g)
		if err != nil {
			return Explanation{}, err
		}
		plans, err := query.Explain(ctx, graph, matched, options)
		if err != nil {
			return Explanation{}, respell(err)
		}
		e.Plan, e.Guess, e.Formula = plans.Attempts, plans.Guess, plans.Formula
		e.Match, e.MatchWork, e.MatchReason = plans.Match, plans.MatchWork, plans.MatchReason
		statistics = papers.StatisticsOf(graph)
	}
	for _, name := range papers.Names() {
		bound, err := papers.Explain(name, matched, statistics, e.Guess)
		cost := PaperCost{Algorithm: name, Bound: bound.Bound, Queries: bound.Queries}
		if errors.Is(err, papers.ErrUnsupported) {
			cost.Refusal = err.Error()
		} else if err != nil {
			return Explanation{}, respell(err)
		}
		e.Papers = append(e.Papers, cost)
	}
	return e, nil
}

// explainShape returns what can be said of a motif without a graph.
func explainShape(m *motif.Motif) Explanation {
	d := motif.Decompose(m)
	e := Explanation{Subject: Subject(query.Describe(m)), Vertices: slices.Clone(m.VertexNames), Automorphisms: m.AutomorphismCount(), Rho: d.Rho}
	add := func(shape string, vertices []int) {
		c := Component{Shape: shape}
		for _, v := range vertices {
			c.Vertices = append(c.Vertices, m.VertexNames[v])
		}
		e.Decomposition = append(e.Decomposition, c)
	}
	for _, cycle := range d.Cycles {
		add("cycle", cycle)
	}
	for _, star := range d.Stars {
		add("star", append([]int{star.Centre}, star.Leaves...))
	}
	return e
}
