package query

import (
	"context"
	"errors"

	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/graphfile/csr"
	"github.com/gmotif/gmotif/internal/motif"
)

// A Subject says what was matched.
type Subject struct {
	Motif   string `json:"motif"`
	Graph6  string `json:"graph6"`
	Code    string `json:"code,omitempty"`
	Title   string `json:"title,omitempty"`
	Edges   string `json:"edges,omitempty"`
	Induced bool   `json:"induced"`
	Join    bool   `json:"join,omitempty"`
	// Symmetric says that the graph is undirected, so each relation of the join
	// holds in both directions.
	Symmetric bool `json:"symmetric,omitempty"`
}

// Describe returns the subject of a run on m.
func Describe(m *motif.Motif) Subject {
	return Subject{Motif: m.Name, Graph6: m.Graph6(), Code: m.Code, Title: m.Title, Edges: m.String(), Induced: m.Induced, Join: m.Join}
}

// A Result is an algorithm's answer, together with the question.
type Result struct {
	Subject
	driver.Result
	Matched *motif.Motif   // nil for a power of the degrees, and after Merge
	Value   string         // a moment that is no whole number, in decimal
	Census  *CensusSummary // nil unless the result is a row of a census
	// Comparison is nil unless the result is a row of Significance.
	Comparison *Comparison
	Part       *Part // for Merge, if the run was a shard
}

// Cut reports whether err only says that a run ended early.
func Cut(err error) bool {
	return errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded)
}

// unlessChanged returns the error with which a run on g ends: err, unless the file
// has changed, which may have caused any other outcome. The graph may be nil.
func unlessChanged(g *csr.Graph, err error) error {
	if g == nil {
		return err
	}
	if changed := g.Unchanged(); changed != nil {
		return changed
	}
	return err
}
