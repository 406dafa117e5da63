// Package stream counts and samples motifs in a few passes over an edge list, within
// a budget of memory and with no graph file. It is the streaming form of the
// estimator of package akk, which takes O(min(m, m^ρ/count)) space.
//
// A graph that fits in the budget is held after the first pass. For any other, as
// many attempts as fit advance together, and each kind of query is one pass:
//
//  1. the number of edges, and a bound on the degrees;
//  2. the random edges;
//  3. their degrees, and the pairs that link them;
//  4. the neighbours;
//  5. the remaining degrees and pairs.
package stream

import (
	"context"
	"errors"
	"fmt"
	"math"
	"runtime"

	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/driver/confidence"
	"github.com/gmotif/gmotif/internal/ingest/reader"
	"github.com/gmotif/gmotif/internal/motif"
)

// MaxPasses is the most passes that a run makes.
const MaxPasses = 5

// A Source reads the whole input each time it is called. Each edge must be listed once.
type Source func(ctx context.Context, emit func(*reader.Batch) error) error

// Errors of a run.
var (
	ErrUnsupported = errors.New("--stream cannot do this")
	ErrRepeated    = errors.New("--stream needs each edge listed once; convert the file with gconv, which merges them")
	ErrChanged     = errors.New("the input changed between passes; --stream needs a file that can be read again, or convert it with gconv")
)

// A run is what counting and sampling have in common.
type run struct {
	passes
	motif     *motif.Motif
	memory    uint64
	config    driver.Config
	sampling  bool
	holdLimit uint64 // the memory in which to try to hold the graph

	held    *heldGraph // nil if the graph does not fit
	summary summary
}

// Count estimates the number of copies of an undirected, unlabelled motif. Its own
// tables stay within memory bytes; the source's buffers are not in that. The result
// has no Estimate if the first pass did not end. If the memory falls short of Epsilon,
// its Caveat says how much would do.
func Count(ctx context.Context, source Source, m *motif.Motif, memory uint64, c driver.Config) (driver.Result, error) {
	r := &run{passes: passes{source: source}, motif: m, memory: memory, holdLimit: memory, config: c}
	return r.count(ctx)
}

func (r *run) count(ctx context.Context) (driver.Result, error) {
	c := r.config
	if err := r.firstPass(ctx); err != nil {
		return r.result(), err
	}
	if r.held != nil {
		return r.countHeld(ctx)
	}
	a, err := r.attempts(ctx)
	result := r.result()
	if err != nil {
		if ctx.Err() != nil {
			result.Estimate = confidence.Point{Upper: a.weight()}.Round(c.Epsilon)
		}
		return result, err
	}
	c.Attempts = uint64(a.n)
	share, err := driver.RunShare(ctx, a.method(), c, 0, c.Attempts)
	share.Cost = a.cost
	result.Tally, _ = share.Tally(c.Goal)
	if len(result.Trace) > 0 {
		result.Estimate = result.Trace[len(result.Trace)-1].Round(c.Epsilon)
	}
	if err == nil && !result.Converged {
		result.Caveat = a.shortfall(attemptsNeeded(share, c.Goal), "to reach --epsilon")
	}
	return result, err
}

// Sample passes n independent uniform copies to emit, or as many as the memory yields.
// Each is the input's ids in the order of the motif's vertices, valid until emit returns.
func Sample(ctx context.Context, source Source, m *motif.Motif, memory uint64, c driver.Config, n uint64, emit func(ids [][]byte) error) (driver.Result, error) {
	r := &run{passes: passes{source: source}, motif: m, memory: memory, holdLimit: memory, config: c}
	return r.sample(ctx, n, emit)
}

func (r *run) sample(ctx context.Context, n uint64, emit func(ids [][]byte) error) (driver.Result, error) {
	c, m := r.config, r.motif
	r.sampling = true
	if err := r.firstPass(ctx); err != nil {
		return r.result(), err
	}
	if r.held != nil {
		return r.sampleHeld(ctx, r.held.vertices.order(n, m.K, emit))
	}
	a, err := r.attempts(ctx)
	result := r.result()
	if err != nil {
		return result, err
	}
	order := a.vertices.order(n, m.K, emit)
	order.Attempts, c.Review = uint64(a.n), nil
	progress, err := driver.Sample(ctx, a.method(), c, order)
	result.Attempts, result.Cost, result.Copies = progress.Attempts, a.cost, progress.Copies
	if err == nil && result.Copies < n {
		// Aim three standard deviations above n, so that the advice will almost surely do.
		needed := float64(a.n) / float64(result.Copies) * (float64(n) + 3*math.Sqrt(float64(n)))
		result.Caveat = a.shortfall(needed, fmt.Sprintf("for more than %d of the %d copies", result.Copies, n))
	}
	return result, err
}

func (r *run) result() driver.Result { return driver.Result{Algorithm: "akk", Passes: r.made} }

func check(m *motif.Motif) error {
	if what := m.Restriction(); what != "" {
		return fmt.Errorf("%w: it cannot match a motif with %s; convert the file with gconv", ErrUnsupported, what)
	}
	if m.Join || m.HasDirection() || m.HasEdgeLabels() || m.HasVertexLabels() {
		return fmt.Errorf("%w: it takes no arrows, labels or joins; convert the file with gconv", ErrUnsupported)
	}
	return nil
}

// firstPass counts the edges, bounds the degrees, and holds the graph if it fits.
func (r *run) firstPass(ctx context.Context) error {
	if err := check(r.motif); err != nil {
		return err
	}
	r.summary, r.held = newSummary(r.memory), &heldGraph{vertices: newVertices(0, true)}
	err := r.each(ctx, func(e *edge) error {
		r.summary.add(e)
		if r.held == nil {
			return nil
		}
		r.held.add(e)
		if !r.held.fits(r.holdLimit) {
			r.held = nil
		}
		return nil
	})
	r.summary.finish()
	if err == nil && r.held != nil {
		return r.held.finish()
	}
	// The attempts take all the budget, so what was held must go first.
	runtime.GC()
	return err
}
