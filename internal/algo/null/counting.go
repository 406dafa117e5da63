package null

import (
	"context"
	"math"
	"math/big"

	"github.com/gmotif/gmotif/internal/algo"
	"github.com/gmotif/gmotif/internal/algo/census"
	"github.com/gmotif/gmotif/internal/algo/census/enumerate"
	"github.com/gmotif/gmotif/internal/algo/census/formula"
	"github.com/gmotif/gmotif/internal/algo/exact"
	"github.com/gmotif/gmotif/internal/algo/papers"
	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/driver/confidence"
	"github.com/gmotif/gmotif/internal/graphfile/adjacency"
	"github.com/gmotif/gmotif/internal/graphfile/csr"
	"github.com/gmotif/gmotif/internal/kernel/rng"
	"github.com/gmotif/gmotif/internal/motif/pattern"
)

// A method is a way to count the motifs in one graph.
type method int

const (
	byFormula method = iota
	byEnumeration
	byMatching
	byAlgorithm // that of the options, which may estimate
)

// An exact count is worth far more here than elsewhere, since a standard deviation
// is often below any error that an estimate can afford. So a random graph is counted
// exactly up to this much work, in about nanoseconds.
const (
	leastExactWork   = 0.25e9
	exactWorkPerEdge = 10e3 // some tens of times the work of the chain
	// The real graph is counted once, and may take so many times as much.
	realPremium = 40
	// A match may overrun its budget by this factor before it is given up.
	matchOverrun = 2

	workPerSecond = 1e9
)

// exactWork returns the most work for an exact count of one random graph.
func (r *run) exactWork() float64 {
	switch algorithm := algo.Named(r.Algorithm); {
	case !algorithm.MayMatch:
		return -1
	case algorithm.Prepare == nil:
		return math.Inf(1)
	}
	return max(leastExactWork, exactWorkPerEdge*float64(r.file.Pairs))
}

// formulaFits reports whether a formula counts the motifs in g within so much work and memory.
func (r *run) formulaFits(g *csr.Graph, work float64, memory uint64) (bool, error) {
	if !formula.Supports(g, r.Motifs[0]) {
		return false, nil
	}
	p, err := formula.Predict(g, r.Motifs, 1)
	return p.Seconds*workPerSecond <= work && p.Bytes <= memory, err
}

// A fileCounter counts the motifs in graph files by one method.
type fileCounter struct {
	*run
	method method
	work   float64 // the most for a match
}

// chooseCounter returns the counter for graphs like g: an exact one if that needs
// no more than so much work.
func (r *run) chooseCounter(ctx context.Context, g *csr.Graph, work float64) (fileCounter, error) {
	c := fileCounter{run: r, method: byAlgorithm, work: work}
	fits, err := r.formulaFits(g, work, r.tableBytes)
	if fits {
		c.method = byFormula
	}
	if fits || err != nil || work < 0 {
		return c, err
	}
	method, predict := byMatching, r.predictMatch
	if r.Census != nil {
		method, predict = byEnumeration, r.predictEnumeration
	}
	predicted := 0.0
	if !math.IsInf(work, 1) {
		predicted, err = predict(ctx, g)
	}
	if predicted <= work {
		c.method = method
	}
	return c, err
}

func (r *run) predictMatch(ctx context.Context, g *csr.Graph) (float64, error) {
	p, err := pattern.Bind(g, r.Motifs[0])
	if err != nil {
		return 0, err
	}
	return exact.New(p).PredictWork(ctx)
}

// predictEnumeration goes by a rough estimate of the number of connected sets.
func (r *run) predictEnumeration(ctx context.Context, g *csr.Graph) (float64, error) {
	request := *r.Census
	request.MinShare = 0.2
	rough := driver.Config{Goal: confidence.Goal{Epsilon: 0.5, Delta: 0.5}, Key: r.key.Derive(predictionPurpose), Threads: r.Threads}
	found, err := census.Count(ctx, g, request, census.Options{Config: rough, Memory: r.tableBytes, MayBeExact: true})
	work := 0.0
	for _, row := range found.Rows {
		sets, _ := row.Count.Float64()
		work += enumerate.WorkPerSet * sets
	}
	return work, err
}

// count counts the motifs in g. An estimate takes its randomness from key.
func (c fileCounter) count(ctx context.Context, g *csr.Graph, key rng.Key, threads int) ([]Count, error) {
	// All intervals of a motif must hold at once. With fewer graphs than by default,
	// each is still counted as it would be in the longer run.
	goal := confidence.Goal{Epsilon: c.Epsilon, Delta: c.Delta / float64(max(c.Graphs, DefaultGraphs)+1)}
	config := driver.Config{Goal: goal, Key: key, Threads: threads}
	switch {
	case c.method == byFormula:
		copies, err := formula.Count(ctx, g, c.Motifs, formula.Options{Threads: threads, Memory: c.tableBytes})
		return mapped(copies, exactCount), err
	case c.method == byEnumeration:
		return c.enumerate(ctx, g, threads)
	case c.Census != nil:
		o := census.Options{Config: config, Memory: c.tableBytes, MayBeExact: algo.Named(c.Algorithm).MayMatch}
		found, err := census.Count(ctx, g, *c.Census, o)
		if err != nil {
			return nil, err
		}
		return mapped(c.shapes, func(shape int) Count { return countOf(found.Rows[shape]) }), nil
	}
	found, err := c.countOne(ctx, g, config)
	return []Count{countOf(found)}, err
}

func (c fileCounter) enumerate(ctx context.Context, g *csr.Graph, threads int) ([]Count, error) {
	lists, err := adjacency.Load(ctx, g, adjacency.Options{Directions: c.Census.Directed, Threads: threads})
	if err != nil {
		return nil, err
	}
	copies, err := enumerate.Count(ctx, lists, c.Census.Catalog(), enumerate.Options{Threads: threads})
	return mapped(c.shapes, func(shape int) Count { return exactCount(new(big.Int).SetUint64(copies[shape])) }), err
}

func (c fileCounter) countOne(ctx context.Context, g *csr.Graph, config driver.Config) (driver.Result, error) {
	p, err := pattern.Bind(g, c.Motifs[0])
	if err != nil {
		return driver.Result{}, err
	}
	task := algo.Task{Problem: papers.Problem{Pattern: p, Motif: c.Motifs[0]}, Config: config, Memory: c.tableBytes}
	if c.method == byMatching && !math.IsInf(c.work, 1) {
		if found, done, err := task.CountWithin(ctx, uint64(matchOverrun*c.work)); done || err != nil {
			return found, err
		}
	}
	return algo.Named(c.Algorithm).Count(ctx, task)
}

func mapped[From, To any](from []From, convert func(From) To) []To {
	to := make([]To, len(from))
	for i, x := range from {
		to[i] = convert(x)
	}
	return to
}
