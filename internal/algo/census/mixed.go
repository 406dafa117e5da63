package census

import (
	"context"
	"errors"
	"math"
	"math/big"

	"github.com/gmotif/gmotif/internal/algo/census/formula"
	"github.com/gmotif/gmotif/internal/algo/census/shared"
	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/driver/confidence"
	"github.com/gmotif/gmotif/internal/graphfile/csr"
	"github.com/gmotif/gmotif/internal/motif"
)

// CountAlone counts one shape by itself, to the census's Epsilon and with the given Delta.
type CountAlone func(ctx context.Context, shape int, delta float64) (driver.Result, error)

const (
	// attemptWork is about the least work of a shared attempt.
	attemptWork = 400
	// tableWorkPerByte is about the work to build the tables of package trees.
	tableWorkPerByte = 3
	// aloneGrowth is the factor by which each vertex beyond 3 raises the attempts that a
	// motif takes by itself. On 3 vertices, nearly all of them find it.
	aloneGrowth = 4
)

// findsNeeded returns about how many attempts must find a motif for it to converge.
func findsNeeded(g confidence.Goal) float64 {
	return 2 * math.Log(2/g.Delta) / (g.Epsilon * g.Epsilon)
}

// Mixed takes a census in which every motif converges or is exact, however rare it is. The
// size must be one that has a formula. It uses that where it is cheaper. Otherwise shared
// attempts estimate the common motifs, and each of the others is counted alone.
//
// Whether a motif is counted alone depends on its shared interval, so either of its two
// intervals may be the one that is reported. Each gets half of Delta.
func Mixed(ctx context.Context, g *csr.Graph, request Request, o Options, alone CountAlone) (Result, error) {
	leastWork := float64(request.Catalog().Len()) * findsNeeded(o.Goal) * attemptWork
	// On a small graph without hubs, a prediction would be a tenth of the whole run.
	if mostFormulaWork(g, request.K) < leastWork {
		if result, err := ByFormula(ctx, g, request, o); !errors.Is(err, formula.ErrMemory) {
			return result, err
		}
	}
	formulaWork, err := predictFormula(g, request, o)
	if err != nil {
		return Result{}, err
	}
	if formulaWork < worthOfExactness(leastWork) {
		return ByFormula(ctx, g, request, o)
	}
	request.MinShare, o.Delta = 0, o.Delta/2
	run, err := newRun(ctx, g, request, o, uint64(min(float64(o.tableBytes()), leastWork/tableWorkPerByte)))
	if run == nil {
		return Result{}, err
	}
	run.Alone = findsNeeded(o.Goal) * math.Pow(aloneGrowth, float64(request.K-3))
	run.Review = func(_ context.Context, now shared.Outlook) error {
		if formulaWork < now.Remaining*now.WorkPerAttempt {
			return errExactIsCheaper
		}
		return nil
	}
	if err == nil {
		err = run.Count(ctx)
	}
	result := resultOf(run.Ledger, run.Cost)
	if err == nil {
		err = result.countRestAlone(ctx, alone, o.Delta, formulaWork)
	}
	if errors.Is(err, errExactIsCheaper) {
		err = result.applyFormula(ctx, g, request, o)
	}
	return result, err
}

// countRestAlone counts the shapes that have not converged. It gives up once the counts so
// far suggest that the others will take more work than the formula.
func (r *Result) countRestAlone(ctx context.Context, alone CountAlone, delta, formulaWork float64) error {
	var shapes []int
	for shape, row := range r.Rows {
		if !row.Converged {
			shapes = append(shapes, shape)
		}
	}
	var finished, work float64
	count := func(ctx context.Context, i int) error {
		if finished > 0 && formulaWork < work/finished*(float64(len(shapes))-finished) {
			return errExactIsCheaper
		}
		row, err := alone(ctx, shapes[i], delta)
		if err != nil && !cut(err) {
			return err
		}
		r.Attempts += row.Attempts
		r.Charge(row.Cost)
		if err == nil {
			finished, work = finished+1, work+float64(row.Work)
		}
		if kept := &r.Rows[shapes[i]]; err == nil || width(row).Cmp(width(*kept)) < 0 {
			*kept = row
		}
		return err
	}
	err := TakeTurns(ctx, len(shapes), count)
	r.Finished = err == nil
	return err
}

func width(r driver.Result) *big.Int { return new(big.Int).Sub(r.Upper, r.Lower) }

// motifsOf returns the motif of each shape of a census.
func motifsOf(request Request) []*motif.Motif {
	c := request.Catalog()
	motifs := make([]*motif.Motif, c.Len())
	for shape := range motifs {
		motifs[shape] = c.Motif(shape, request.Induced)
	}
	return motifs
}

// mostFormulaWork is a rough ceiling on the work of the formula, from the degrees alone. Its
// passes go over pieces of up to k vertices, which the sum of degree^(k-1) outnumbers.
func mostFormulaWork(g *csr.Graph, k int) float64 {
	const workPerEdge = 500 // to decode it, and to start each pass on it
	work := workPerEdge * float64(g.Pairs)
	for _, class := range g.Degrees() {
		work += float64(class.End-class.First) * math.Pow(float64(class.Degree()), float64(k-1))
	}
	return work
}

// predictFormula returns the work of the census by formula. That is infinite if the graph
// is too large for it. Unless Memory is set, the formula may take half of the machine's.
func predictFormula(g *csr.Graph, request Request, o Options) (float64, error) {
	motifs, limit := motifsOf(request), o.memory()
	if o.Memory == 0 {
		limit /= 2
	}
	if !formula.Supports(g, motifs[0]) {
		return math.Inf(1), nil
	}
	// The formula takes fewer threads if it must, so their number does not bear on the choice.
	p, err := formula.Predict(g, motifs, 1)
	if p.Bytes > limit {
		return math.Inf(1), err
	}
	const workPerSecond = 1e9
	return p.Seconds * workPerSecond, err
}

// ByFormula takes an exact census of a size that has a formula. If it is cut short, each row
// has only a sure upper bound.
func ByFormula(ctx context.Context, g *csr.Graph, request Request, o Options) (Result, error) {
	var result Result
	err := result.applyFormula(ctx, g, request, o)
	if !cut(err) {
		return result, err
	}
	result, damage := bounds(g, request, o.Goal)
	if damage != nil {
		return Result{}, damage
	}
	return result, err
}

// applyFormula makes the rows exact, or leaves them as they are and returns an error.
func (r *Result) applyFormula(ctx context.Context, g *csr.Graph, request Request, o Options) error {
	counts, err := formula.Count(ctx, g, motifsOf(request), formula.Options{Threads: o.Threads, Memory: o.Memory, Progress: o.ExactProgress})
	if err == nil {
		r.makeExact(counts)
	}
	return err
}
