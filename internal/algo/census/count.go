package census

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/gmotif/gmotif/internal/algo/census/enumerate"
	"github.com/gmotif/gmotif/internal/algo/census/shared"
	"github.com/gmotif/gmotif/internal/graphfile/adjacency"
	"github.com/gmotif/gmotif/internal/graphfile/csr"
)

// Count takes a census from shared attempts, until each motif has converged or is exempt
// by MinShare. With o.MayBeExact, it enumerates instead once that looks cheaper.
func Count(ctx context.Context, g *csr.Graph, request Request, o Options) (Result, error) {
	run, err := newRun(ctx, g, request, o, o.tableBytes())
	if run == nil {
		return Result{}, err
	}
	if o.Remote != nil {
		run.Runner, run.FewRounds = remoteRunner(run.Ledger, o.Remote), true
	}
	if o.MayBeExact && enumerationBytes(g, request, 1) <= o.memory() {
		run.Review = func(_ context.Context, now shared.Outlook) error {
			ahead := min(now.Remaining, mostTrusted*float64(now.Attempts)) * now.WorkPerAttempt
			if enumerationWork(g, now) < worthOfExactness(ahead/float64(max(o.Machines, 1))) {
				return errExactIsCheaper
			}
			return nil
		}
	}
	if err == nil {
		err = run.Count(ctx)
	}
	result := resultOf(run.Ledger, run.Cost)
	if errors.Is(err, errExactIsCheaper) {
		err = result.enumerate(ctx, g, request, o)
	}
	return result, err
}

// mostTrusted, times the attempts so far, is the most that a prediction counts for.
const mostTrusted = 64

// worthOfExactness returns the work up to which an exact census beats an estimate that takes
// so much. It settles what an estimate leaves wide, which is worth a short wait.
func worthOfExactness(estimateWork float64) float64 {
	const extraFactor, longestWait = 2, 2e9
	return estimateWork + min(extraFactor*estimateWork, longestWait)
}

// enumerationWork predicts the work of an enumeration from what the attempts have found.
func enumerationWork(g *csr.Graph, now shared.Outlook) float64 {
	const workPerEdge = 40 // to decode it, and to start the sets that grow from it
	sets := now.Sets
	if sets == 0 {
		sets = now.Upper
	}
	return workPerEdge*float64(g.Pairs) + enumerate.WorkPerSet*sets
}

func enumerationBytes(g *csr.Graph, request Request, threads int) uint64 {
	return adjacency.Bytes(g, adjacency.Options{Directions: request.Directed}) + uint64(threads)*enumerate.ThreadBytes(g.Vertices)
}

// Enumerate takes an exact census by visiting every connected set of vertices. If it is
// cut short, each row has the copies so far, and a sure upper bound.
func Enumerate(ctx context.Context, g *csr.Graph, request Request, o Options) (Result, error) {
	if needed := enumerationBytes(g, request, 1); needed > o.memory() {
		return Result{}, fmt.Errorf("an exact census of this graph needs %d MiB of memory; raise --memory, or estimate the census", needed>>20+1)
	}
	result, err := bounds(g, request, o.Goal)
	if err != nil {
		return Result{}, err
	}
	err = result.enumerate(ctx, g, request, o)
	return result, err
}

// enumerate makes the rows exact. If it is cut short, it raises them to what it has found.
func (r *Result) enumerate(ctx context.Context, g *csr.Graph, request Request, o Options) error {
	threads := max(o.Threads, 1)
	for threads > 1 && enumerationBytes(g, request, threads) > o.memory() {
		threads--
	}
	decoded, err := adjacency.Load(ctx, g, adjacency.Options{Directions: request.Directed, Threads: threads})
	if err != nil {
		return err
	}
	c := request.Catalog()
	induced, err := enumerate.Count(ctx, decoded, c, enumerate.Options{Threads: threads, Progress: o.ExactProgress})
	if err != nil && !cut(err) {
		return err
	}
	counts := make([]*big.Int, c.Len())
	if request.Induced {
		for shape, n := range induced {
			counts[shape] = new(big.Int).SetUint64(n)
		}
	} else {
		for shape, n := range enumerate.Plain(c, induced) {
			counts[shape] = n.Big()
		}
	}
	if err == nil {
		r.makeExact(counts)
		return nil
	}
	for shape, found := range counts {
		row := &r.Rows[shape]
		row.Lower, row.Count, row.Upper = greater(row.Lower, found), greater(row.Count, found), greater(row.Upper, found)
	}
	return err
}

func greater(a, b *big.Int) *big.Int {
	if a.Cmp(b) < 0 {
		return b
	}
	return a
}
