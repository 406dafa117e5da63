// Package census counts every connected motif on k vertices in one run, and chooses how.
// docs/census.md explains the choice. The packages below this one do the work:
//
//	catalog     the shapes, and their copies in each other
//	trees       attempts that serve all shapes
//	shared      an interval for each shape from those attempts
//	formula     exact counts on up to 5 vertices, or 4 with arrows
//	enumerate   exact counts of any size, on graphs with few connected sets
//
// Every choice goes by counted work, so the same seed makes the same choices.
package census

import (
	"cmp"
	"context"
	"errors"
	"math/big"

	"github.com/gmotif/gmotif/internal/algo/census/catalog"
	"github.com/gmotif/gmotif/internal/algo/census/shared"
	"github.com/gmotif/gmotif/internal/algo/census/trees"
	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/driver/confidence"
	"github.com/gmotif/gmotif/internal/graphfile/csr"
	"github.com/gmotif/gmotif/internal/kernel/machine"
)

// A Request says which census to take. There must be a catalog of its size.
type Request struct {
	K        int  `json:"k"`
	Directed bool `json:"directed"`
	Induced  bool `json:"induced"`
	// MinShare exempts a motif from Epsilon once it is known to make up less than this
	// share of the copies of all motifs.
	MinShare float64 `json:"min_share"`
}

// Valid reports whether there is such a census.
func (r Request) Valid() bool {
	return catalog.MinVertices <= r.K && r.K <= catalog.MaxVertices && (!r.Directed || r.K <= catalog.MaxDirectedVertices) &&
		0 <= r.MinShare && r.MinShare <= 1
}

// Catalog returns the shapes of the census.
func (r Request) Catalog() *catalog.Catalog { return catalog.Of(r.K, r.Directed) }

func (r Request) newLedger(goal confidence.Goal, weights []float64) *shared.Ledger {
	return shared.NewLedger(shared.Question{Catalog: r.Catalog(), Induced: r.Induced, Goal: goal, MinShare: r.MinShare}, weights)
}

// Options say how to take a census. Config.Review is not used.
type Options struct {
	driver.Config
	// Memory bounds the tables, in bytes. If it is 0, the machine does.
	Memory uint64
	// MayBeExact lets Count switch to an exact census where that is cheaper.
	MayBeExact bool
	// Remote, if set, makes a round of Count on other machines, by Attempt. With an error
	// it returns the shares before the first unfinished one.
	Remote func(context.Context, shared.Round) ([]Share, error)
	// Machines is the number that Remote works on. An exact census has only this one.
	Machines int
	// ExactProgress, if set, is told what share of an exact census is done.
	ExactProgress func(done float64)
}

func (o Options) memory() uint64 {
	if o.Memory > 0 {
		return o.Memory
	}
	return uint64(machine.Memory())
}

// tableBytes returns the memory for the tables of shared attempts. More Memory does not
// raise it, so that machines draw alike whatever they have.
func (o Options) tableBytes() uint64 {
	return min(cmp.Or(o.Memory, trees.DefaultTableBytes), trees.DefaultTableBytes)
}

// A Result is valid also when it comes with the error of a context.
type Result struct {
	// Rows has a row for each shape of the catalog. A row that comes from the shared
	// attempts has the attempts and the cost of them all.
	Rows []driver.Result
	// Finished says that each motif has converged or is exempt by MinShare.
	Finished bool
	// Attempts and Cost are those of the whole census.
	Attempts uint64
	driver.Cost
}

// The algorithms that a row names. Shared attempts draw trees in proportion to weights, as
// those on a single motif do.
const (
	attempter = "weighted"
	matcher   = "exact"
)

// resultOf returns what a ledger says. The attempts in it had the given cost.
func resultOf(l *shared.Ledger, cost driver.Cost) Result {
	r := Result{Rows: make([]driver.Result, l.Catalog.Len()), Finished: l.Finished(), Attempts: l.Attempts(), Cost: cost}
	for shape := range r.Rows {
		tally := driver.Tally{Estimate: l.Estimate(shape), Cost: cost, Attempts: l.Attempts(), Trace: l.Trace(shape)}
		r.Rows[shape] = driver.Result{Tally: tally, Algorithm: attempter, Exact: l.Impossible(shape)}
	}
	return r
}

// makeExact replaces every row by its exact count.
func (r *Result) makeExact(counts []*big.Int) {
	r.Rows, r.Finished = make([]driver.Result, len(counts)), true
	for shape, n := range counts {
		r.Rows[shape] = driver.Exactly(n, driver.Cost{})
	}
}

// newRun returns a run that has made no attempt. With the error of ctx it has no tables,
// and its ledger still bounds every count.
func newRun(ctx context.Context, g *csr.Graph, request Request, o Options, tableBytes uint64) (*shared.Run, error) {
	c := request.Catalog()
	sampler, err := trees.New(ctx, g, c, tableBytes)
	if sampler == nil {
		return nil, err
	}
	run := &shared.Run{Ledger: request.newLedger(o.Goal, sampler.Weights), Progress: o.Progress, Cost: sampler.Cost}
	run.Runner = shared.OnThreads(sampler, c.Len(), o.Config)
	return run, err
}

// bounds returns what an exact census knows of each count before it starts.
func bounds(g *csr.Graph, request Request, goal confidence.Goal) (Result, error) {
	sampler, err := trees.New(context.Background(), g, request.Catalog(), 0)
	if err != nil {
		return Result{}, err
	}
	result := resultOf(request.newLedger(goal, sampler.Weights), driver.Cost{})
	for shape := range result.Rows {
		result.Rows[shape].Algorithm = matcher
	}
	return result, nil
}

// errExactIsCheaper ends the attempts in favour of an exact census.
var errExactIsCheaper = errors.New("an exact census is cheaper")

// cut reports whether err only says that a run ended early.
func cut(err error) bool {
	return errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded)
}
