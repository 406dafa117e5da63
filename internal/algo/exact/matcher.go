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
	Threads int    // 0 for as many as there are processors
	Budget  uint64 // of work; 0 for none
	// Memory bounds the bytes of a count by formula, and half of it those of decoded lists
	// in a search. If it is 0, the machine's memory does.
	Memory uint64
	// Progress, if not nil, is told what share of the work is done, by one goroutine at
	// a time. The share is an estimate, and falls if the rest proves much longer.
	Progress func(fraction float64)
}

// A Matcher finds the copies of one pattern. It is safe for concurrent use.
type Matcher struct {
	problem
	tables func() (method, error) // nil unless the file's tables give the count
	draft  func() (*draft, error)
}

// A method is a way to count, and afterwards to draw from what was counted.
type method interface {
	// count returns the number of copies times divisor. With an error, that is of
	// the copies found so far.
	count(r *run) (uint320, error)
	divisor() uint64
	// draw fills in a uniform placement for each draw. Their ranks ascend.
	draw(r *run, draws []draw) error
	describe() string
}

// New returns the matcher of p. It reads nothing of the graph.
func New(p *pattern.Pattern) *Matcher { return newMatcher(problem{Pattern: p}) }

func newMatcher(p problem) *Matcher {
	m := &Matcher{problem: p}
	m.tables = sync.OnceValues(func() (found method, err error) {
		err = p.Graph.Guard(func() { found = m.fromTables() })
		return found, err
	})
	m.draft = sync.OnceValues(m.newDraft)
	return m
}

func (m *Matcher) fromTables() method {
	if reason := m.whyNoCopies(); reason != "" {
		return noCopies(reason)
	}
	if m.anchors != nil {
		return nil // the tables give only a total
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
	return total.dividedBy(known.divisor()), true, err
}

// PredictWork estimates the work of a search from the table of degrees, or from a
// few hundred list reads. It errs high where a long count would find a better plan.
// If an odd cycle is sought and the highest vertices have none, it expects the graph
// to be bipartite.
func (m *Matcher) PredictWork(ctx context.Context) (float64, error) {
	if known, err := m.tables(); known != nil || err != nil {
		return 0, err
	}
	if err := ctx.Err(); err != nil {
		return 0, err
	}
	f, err := m.draft()
	if err != nil {
		return 0, err
	}
	switch {
	case f.tree != nil:
		return f.tree.work, nil
	case f.checkBipartite:
		return m.pruneWork(), nil
	}
	return f.search.work, nil
}

// Count returns the number of copies. With ErrBudget or the context's error, the
// result's Count and Lower are the copies found so far, and it has no Upper.
func (m *Matcher) Count(ctx context.Context, o Options) (driver.Result, error) {
	r := newRun(ctx, m.Graph, o)
	defer r.cancel(nil)
	count, err := m.count(r)
	err = r.finish(err)
	return resultOf(count, r.cost, err), err
}

// resultOf returns the result of a count that ended with err.
func resultOf(count *big.Int, cost driver.Cost, err error) driver.Result {
	result := driver.Exactly(count, cost)
	if err != nil {
		result.Exact, result.Converged, result.Upper = false, false, nil
	}
	return result
}

func (m *Matcher) count(r *run) (*big.Int, error) {
	how, work, err := m.choose(r, m.countPlanningLimit(r.ctx, r.Memory))
	if err != nil {
		return new(big.Int), err
	}
	return m.searchOrFormula(r, work, func(r *run) (*big.Int, error) {
		if terms := m.cheaperInversion(work); terms != nil {
			return m.invert(r, terms)
		}
		total, err := how.count(r)
		return total.dividedBy(how.divisor()), err
	})
}
