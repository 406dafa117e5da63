package exact

import (
	"context"
	"errors"
	"math/big"

	"github.com/gmotif/gmotif/internal/algo/census/formula"
	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/kernel/machine"
	"github.com/gmotif/gmotif/internal/motif"
)

// Package formula counts a small motif from sums over a decoded copy of the graph.
// Its work is easy to predict. That of a search is not: random descents can miss the one
// hub at which all the work lies. So even a search that promises to be cheaper only
// gets a trial, after which the formula takes over.

const (
	// workPerSecond relates the work of a search to the time of one thread.
	workPerSecond = 1e9
	// trialFactor is the work of a trial, over that of the formula.
	trialFactor = 2
	// formulaSetup is the work that a formula takes in any graph, to derive its
	// coefficients and to set aside its tables.
	formulaSetup = 4e6
)

// formulaWork returns the work of a count by formula, if there is one that fits in
// the memory. The answer does not depend on the threads.
func (m *Matcher) formulaWork(memory uint64) (work float64, possible bool) {
	if !formula.Supports(m.Graph, m.Motif) {
		return 0, false
	}
	p, err := formula.Predict(m.Graph, []*motif.Motif{m.Motif}, 1)
	// After an error, the search meets the same damage.
	return formulaSetup + p.Seconds*workPerSecond, err == nil && p.Bytes <= formulaMemory(memory)
}

// formulaMemory leaves half the machine to the mapped file, unless a limit is given.
func formulaMemory(limit uint64) uint64 {
	if limit == 0 {
		return uint64(machine.Memory()) / 2
	}
	return limit
}

// PredictCountWork is PredictWork for a caller that will count and not sample. It allows
// for a count by formula within so many bytes, given as for Options.Memory.
func (m *Matcher) PredictCountWork(ctx context.Context, memory uint64) (work float64, byFormula bool, err error) {
	searchWork, err := m.PredictWork(ctx)
	if err != nil || searchWork < longSearch {
		return searchWork, false, err
	}
	if work, possible := m.formulaWork(memory); possible && work < searchWork {
		return work, true, nil
	}
	return searchWork, false, nil
}

// searchOrFormula counts by formula, or by a search whose predicted work is given.
func (m *Matcher) searchOrFormula(r *run, searchWork float64, search func(*run) (*big.Int, error)) (*big.Int, error) {
	if searchWork == 0 || r.Budget > 0 && r.Budget < longSearch {
		return search(r)
	}
	work, possible := m.formulaWork(r.Memory)
	trialWork := max(trialFactor*work, longSearch)
	if searchWork > max(work, longSearch) {
		trialWork = 0
	}
	if !possible || r.Budget > 0 && float64(r.work.Load())+trialWork+work >= float64(r.Budget) {
		return search(r)
	}
	found := new(big.Int)
	if trialWork > 0 {
		var err error
		found, err = r.trial(uint64(trialWork), search)
		if !errors.Is(err, ErrBudget) {
			return found, err
		}
	}
	r.charge(driver.Cost{Work: uint64(work)})
	if r.gate != nil {
		r.gate.pass(r.ctx, uint64(work)) // a formula cannot pause, so a job waits until all of it is allowed
	}
	o := formula.Options{Threads: r.Threads, Memory: formulaMemory(r.Memory), Progress: r.report}
	counts, err := formula.Count(r.caller, m.Graph, []*motif.Motif{m.Motif}, o)
	if err != nil {
		return found, err // a formula has no lower bound to give when it is cut short
	}
	return counts[0], nil
}

// trial searches within a budget of its own. One that runs out is charged just that
// budget, since the rest of its cost depends on when the threads noticed.
func (r *run) trial(budget uint64, search func(*run) (*big.Int, error)) (*big.Int, error) {
	o := r.Options
	o.Budget, o.Progress = budget, r.report
	trial := newRun(r.caller, r.graph, o)
	trial.gate = r.gate
	defer trial.cancel(nil)
	found, err := search(trial)
	if errors.Is(err, ErrBudget) {
		trial.cost = driver.Cost{Work: budget}
	}
	r.charge(trial.cost)
	return found, err
}

// charge adds a cost that no meter of the run has counted. No thread may be running.
func (r *run) charge(cost driver.Cost) {
	r.work.Add(cost.Work)
	r.cost.Charge(cost)
}
