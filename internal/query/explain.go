package query

import (
	"context"
	"errors"
	"math/big"

	"github.com/gmotif/gmotif/internal/algo/auto"
	"github.com/gmotif/gmotif/internal/algo/exact"
	"github.com/gmotif/gmotif/internal/algo/papers"
	"github.com/gmotif/gmotif/internal/graphfile/csr"
	"github.com/gmotif/gmotif/internal/motif"
)

// An Explanation says how a motif would be counted. The fields from Plan on are
// empty without a graph.
type Explanation struct {
	Subject
	Vertices      []string    `json:"vertices"`
	Automorphisms uint64      `json:"automorphisms"`
	Rho           float64     `json:"rho"`
	Decomposition []Component `json:"decomposition"`
	Papers        []PaperCost `json:"papers"`

	Plan      string   `json:"plan,omitempty"`
	Guess     float64  `json:"guess,omitempty"`   // of the count, from trial attempts
	Formula   *big.Int `json:"formula,omitempty"` // the count, if the file's tables give it
	Match     string   `json:"match,omitempty"`
	MatchWork float64  `json:"match_work,omitempty"` // in units of about a nanosecond
}

// A Component is an odd cycle of the decomposition, or a star with its centre first.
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
func Explain(ctx context.Context, g *csr.Graph, m *motif.Motif, o Options) (Explanation, error) {
	d := motif.Decompose(m)
	e := Explanation{Subject: Describe(m), Vertices: m.VertexNames, Automorphisms: m.AutomorphismCount(), Rho: d.Rho}
	for _, cycle := range d.Cycles {
		e.addComponent("cycle", cycle)
	}
	for _, star := range d.Stars {
		e.addComponent("star", append([]int{star.Centre}, star.Leaves...))
	}
	var statistics *papers.Statistics
	if g != nil {
		if err := settle(g, e.addPlans(ctx, g, m, o)); err != nil {
			return e, err
		}
		statistics = papers.StatisticsOf(g)
	}
	for _, name := range papers.Names() {
		bound, err := papers.Explain(name, m, statistics, e.Guess)
		cost := PaperCost{Algorithm: name, Bound: bound.Bound, Queries: bound.Queries}
		if errors.Is(err, papers.ErrUnsupported) {
			cost.Refusal = err.Error()
		} else if err != nil {
			return e, err
		}
		e.Papers = append(e.Papers, cost)
	}
	return e, o.Check()
}

func (e *Explanation) addComponent(shape string, vertices []int) {
	c := Component{Shape: shape}
	for _, v := range vertices {
		c.Vertices = append(c.Vertices, e.Vertices[v])
	}
	e.Decomposition = append(e.Decomposition, c)
}

func (e *Explanation) addPlans(ctx context.Context, g *csr.Graph, m *motif.Motif, o Options) error {
	j, err := newJob(g, m, o, o.key())
	if err != nil {
		return err
	}
	if e.Plan, e.Guess, err = auto.Explain(ctx, j.Pattern, j.autoOptions()); err != nil {
		return err
	}
	matcher := exact.New(j.Pattern)
	if count, known, err := matcher.Formula(); err != nil {
		return err
	} else if known {
		e.Formula = count
		e.Guess, _ = count.Float64()
	}
	if e.MatchWork, err = matcher.PredictWork(ctx); err != nil {
		return err
	}
	return g.Guard(func() { e.Match = matcher.Describe() })
}
