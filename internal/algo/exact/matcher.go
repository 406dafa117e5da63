// Package exact counts, lists and samples the copies of a pattern with no error.
//
// The general method is a search. It places the motif's vertices one by one,
// each among the common neighbours of those before it, under inequalities that
// leave one placement of each copy (Grochow and Kellis). Vertices are numbered
// by degree, so an inequality cuts a list to its head or its tail. The search
// stops short of the motif's last vertices, which are counted by formula.
//
// Cliques and 4-cycles of the plain graph take shortcuts through the same plans,
// over a store of decoded lists whose size is bounded.
//
// Stars come straight from the file's tables, joins that are trees from dynamic
// programming, and induced counts from plain ones where that is cheaper. A motif of
// up to 5 vertices goes to package formula where that is cheaper and fits in memory.
//
// Work is counted, never timed, and is cut into tasks without regard to the
// threads. So every choice and every result can be reproduced.
package exact

import (
	"context"
	"errors"
	"math/big"
	"sync"

	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/motif/pattern"
)

// ErrBudget says that the work passed Options.Budget.
var ErrBudget = errors.New("exact matching passed its budget of work")

// Options control one run.
type Options struct {
	Threads  int                    // 0 for as many as there are processors
	Budget   uint64                 // of work; 0 for none
	Memory   uint64                 // the bytes that a count by formula may take; 0 for half the machine's
	Progress func(fraction float64) // may be nil; called from one goroutine at a time
}

// A Result is a count and what it cost.
type Result struct {
	Count *big.Int
	driver.Cost
}

// A Matcher finds the copies of one pattern. It is safe for concurrent use.
type Matcher struct {
	shape
	tables   func() (method, error) // nil unless the file's tables give the count
	forecast func() (*forecast, error)
}

// A method is a way to count, and afterwards to draw from what was counted.
type method interface {
	// count returns the number of copies times divisor. With an error, that is of
	// the copies found so far.
	count(r *run) (wide, error)
	divisor() uint64
	// draw fills in a uniform placement for each draw. Their ranks ascend.
	draw(r *run, draws []draw) error
	describe() string
}

// New returns the matcher of p. It reads nothing of the graph.
func New(p *pattern.Pattern) *Matcher {
	m := &Matcher{shape: shape{p}}
	m.tables = sync.OnceValues(func() (found method, err error) {
		err = p.Graph.Guard(func() { found = m.fromTables() })
		return found, err
	})
	m.forecast = sync.OnceValues(m.newForecast)
	return m
}

func (m *Matcher) fromTables() method {
	if reason := m.obstacle(); reason != "" {
		return nothing(reason)
	}
	return m.star()
}

// Formula returns the count, if it follows from the file's small tables.
func (m *Matcher) Formula() (*big.Int, bool, error) {
	known, err := m.tables()
	if known == nil || err != nil {
		return nil, false, err
	}
	total, err := known.count(nil)
	return total.over(known.divisor()), true, err
}

// PredictWork estimates the work of Count from the table of degrees, or from a few
// hundred list reads. Count follows the plan that it made. It errs high where
// a long count would find a better plan. If an odd cycle is sought and the top
// lists hold none, it expects the graph to be bipartite.
func (m *Matcher) PredictWork(ctx context.Context) (float64, error) {
	if known, err := m.tables(); known != nil || err != nil {
		return 0, err
	}
	if err := ctx.Err(); err != nil {
		return 0, err
	}
	f, err := m.forecast()
	if err != nil {
		return 0, err
	}
	switch {
	case f.tree != nil:
		return f.tree.work, nil
	case f.checkParity:
		return m.surveyWork(), nil
	}
	return f.search.work, nil
}

// Count returns the number of copies. With ErrBudget or the context's error, it
// returns the copies found so far, which is a lower bound.
func (m *Matcher) Count(ctx context.Context, o Options) (Result, error) {
	r := newRun(ctx, m.Graph, o)
	defer r.cancel(nil)
	count, err := m.count(r)
	return Result{count, r.cost}, r.finish(err)
}

func (m *Matcher) count(r *run) (*big.Int, error) {
	how, work, err := m.choose(r)
	if err != nil {
		return new(big.Int), err
	}
	return m.searchOrFormula(r, work, func(r *run) (*big.Int, error) {
		if terms := m.cheaperInversion(work); terms != nil {
			return m.invert(r, terms)
		}
		total, err := how.count(r)
		return total.over(how.divisor()), err
	})
}

// Describe says how Count begins. Before a long count, it probes other orders too.
func (m *Matcher) Describe() string {
	known, err := m.tables()
	if known != nil {
		return known.describe()
	}
	var f *forecast
	if err == nil {
		f, err = m.forecast()
	}
	switch {
	case err != nil:
		return err.Error()
	case f.tree != nil:
		return f.tree.describe()
	case f.checkParity:
		return "stop if the graph is bipartite; " + f.search.describe()
	}
	return f.search.describe()
}
