// Package stream counts and samples motifs in a few passes over an edge list, within
// a budget of memory and with no graph file. It is the streaming form of the
// estimator of Assadi, Kapralov and Khanna, which takes O(min(m, m^ρ/count)) space.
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

// A Result is the outcome of a run.
type Result struct {
	// Tally has no Estimate when sampling, or if the first pass did not end.
	driver.Tally
	Algorithm string // "akk", or "ber" for copies from a graph that was held
	Passes    int
	Edges     uint64
	Copies    uint64 // drawn, when sampling
	// MemoryNeeded, if not 0, says that the budget fell short of Epsilon or of the copies
	// asked for. It is about the bytes that would do, and Caveat says so in words.
	MemoryNeeded uint64
	Caveat       string
}

// A run is what counting and sampling have in common.
type run struct {
	passes
	motif     *motif.Motif
	memory    uint64
	config    driver.Config
	sampling  bool
	holdLimit uint64 // the memory in which to try to hold the graph

	held   *heldGraph // nil if the graph does not fit
	survey survey
}

// Count estimates the number of copies of an undirected, unlabelled motif. Its own
// tables stay within memory bytes; the source's buffers are not in that.
func Count(ctx context.Context, source Source, m *motif.Motif, memory uint64, c driver.Config) (Result, error) {
	r := &run{passes: passes{source: source}, motif: m, memory: memory, holdLimit: memory, config: c}
	return r.count(ctx)
}

func (r *run) count(ctx context.Context) (Result, error) {
	c := r.config
	if err := r.begin(ctx); err != nil {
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
	if result.Tally, _ = share.Tally(c.Goal); len(result.Trace) > 0 {
		result.Estimate = result.Trace[len(result.Trace)-1].Round(c.Epsilon)
	}
	if err == nil && !result.Converged {
		result.fallShort(r, a, attemptsNeeded(share, c.Goal), "to reach --epsilon")
	}
	return result, err
}

// Sample passes n independent uniform copies to emit, or as many as the memory yields.
// Each is the input's ids in the order of the motif's vertices, valid until emit returns.
func Sample(ctx context.Context, source Source, m *motif.Motif, memory uint64, c driver.Config, n uint64, emit func(ids [][]byte) error) (Result, error) {
	r := &run{passes: passes{source: source}, motif: m, memory: memory, holdLimit: memory, config: c}
	return r.sample(ctx, n, emit)
}

func (r *run) sample(ctx context.Context, n uint64, emit func(ids [][]byte) error) (Result, error) {
	c, m := r.config, r.motif
	r.sampling = true
	if err := r.begin(ctx); err != nil {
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
		needed := float64(a.n) / float64(result.Copies) * (float64(n) + 3*math.Sqrt(float64(n)))
		result.fallShort(r, a, needed, fmt.Sprintf("for more than %d of the %d copies", result.Copies, n))
	}
	return result, err
}

func (r *run) result() Result { return Result{Algorithm: "akk", Passes: r.made, Edges: r.edges} }

func check(m *motif.Motif) error {
	if m.Join || m.HasDirection() || m.HasEdgeLabels() || m.HasVertexLabels() {
		return fmt.Errorf("%w: it takes no arrows, labels or joins; convert the file with gconv", ErrUnsupported)
	}
	return nil
}

// begin makes the first pass.
func (r *run) begin(ctx context.Context) error {
	if err := check(r.motif); err != nil {
		return err
	}
	r.survey, r.held = newSurvey(r.memory), &heldGraph{vertices: newVertices(0, true)}
	err := r.each(ctx, func(e *edge) error {
		if r.survey.add(e); r.held != nil {
			if r.held.add(e); !r.held.fits(r.holdLimit) {
				r.held = nil
			}
		}
		return nil
	})
	r.survey.finish()
	if err == nil && r.held != nil {
		return r.held.finish()
	}
	// The attempts take all the budget, so what was held must go first.
	runtime.GC()
	return err
}

// attemptsNeeded predicts the attempts to reach the goal. It is infinite if nothing was found.
func attemptsNeeded(share driver.Share, goal confidence.Goal) float64 {
	var all confidence.Sums
	for _, sums := range share.Epochs {
		all.Merge(sums)
	}
	n, values := float64(all.Attempts), all.Values.Float()
	if values == 0 {
		return math.Inf(1)
	}
	variance, e := all.Squares.Float()*n/(values*values)-1, math.Log1p(goal.Epsilon)
	return max(2.5*math.Log(2/goal.Delta)*(variance/(e*e)+n/values/e), 1.5*n)
}

// fallShort says how much memory would hold so many attempts, or else the whole graph.
func (result *Result) fallShort(r *run, a *attempts, needed float64, purpose string) {
	whole := heldSize(float64(r.edges), a.vertexEstimate, a.vertexEstimate*r.survey.meanText(r.edges))
	bytes := max(min(needed*float64(r.memory)/float64(a.n), 1.25*whole), 1.25*float64(r.memory))
	result.MemoryNeeded = uint64(bytes)
	result.Caveat = fmt.Sprintf("the memory holds %d attempts, too few %s; --memory %.0fMiB should do, or convert the file with gconv",
		a.n, purpose, math.Ceil(bytes/(1<<20)))
}
