package query

import (
	"context"
	"math/big"

	"github.com/gmotif/gmotif/internal/graphfile/csr"
	"github.com/gmotif/gmotif/internal/motif"
)

// Plans say how a motif would be counted in a graph, by attempts and exactly.
type Plans struct {
	Attempts    string
	Guess       float64  // of the count; 0 if trial attempts found no copy
	Formula     *big.Int // the count, if the file's tables give it
	Match       string
	MatchWork   float64 // in units of about a nanosecond
	MatchReason string  // where that work lies
}

// Explain returns the plans for m in g.
func Explain(ctx context.Context, g *csr.Graph, m *motif.Motif, o Options) (p Plans, err error) {
	j, err := newJob(g, m, o, o.key())
	if err != nil {
		return p, err
	}
	defer func() { err = unlessChanged(g, err) }()
	if p.Attempts, p.Guess, err = j.task.ExplainAttempts(ctx); err != nil {
		return p, err
	}
	if p.Formula, err = j.task.Formula(); err != nil {
		return p, err
	}
	if p.Formula != nil {
		p.Guess, _ = p.Formula.Float64()
	}
	match, err := j.task.ExplainMatch(ctx)
	p.Match, p.MatchWork, p.MatchReason = match.Plan, match.Work, match.Reason
	return p, err
}
