// Package papers runs the algorithms of the five papers by name. Each keeps to its
// own method and access model, and none falls back to exact matching.
//
// Each paper has a package below this one, which cites it, and a row in table.go.
package papers

import (
	"context"
	"errors"
	"fmt"

	"github.com/gmotif/gmotif/internal/algo/oracle"
	"github.com/gmotif/gmotif/internal/algo/papers/lane"
	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/driver/confidence"
	"github.com/gmotif/gmotif/internal/motif"
	"github.com/gmotif/gmotif/internal/motif/pattern"
)

// ErrUnsupported is matched by the error of an algorithm that does not take a motif,
// task, option or oracle. The text names those that do.
var ErrUnsupported = errors.New("unsupported by the algorithm")

// A Problem is a motif in a graph.
type Problem struct {
	// Pattern is a motif bound to a graph file. If it is nil, the other two apply.
	Pattern *pattern.Pattern
	// Oracle must have the methods of the algorithm's access model.
	Oracle oracle.Degrees
	// Motif has no arrows or labels and is no join, but may be induced.
	Motif *motif.Motif
}

// Options are the choices that the papers leave open.
type Options struct {
	// Advice, if not 0, is a lower bound on the count, for abgpry, akk and elrr. It
	// replaces the search, and limits the attempts. It cannot void the interval.
	Advice float64
	// UnknownEdges makes abgpry estimate the number of edges, as elrr always does.
	UnknownEdges bool
	// StructureSize, if not 0, is the number of vertices in the structure of elrr.
	StructureSize uint64
}

// Count estimates the number of copies. With an error from ctx, the result is what was
// known by then. It ignores c.Review.
func Count(ctx context.Context, name string, p Problem, o Options, c driver.Config) (driver.Result, error) {
	j, err := motifJob(name, p, o, false)
	if err != nil {
		return driver.Result{}, err
	}
	return j.count(ctx, c)
}

// Prepare returns the method for Prepared.Sample, or if not for sampling, for a fixed
// number of attempts. It depends on c.Key and c.Goal, and not on c.Threads.
func Prepare(ctx context.Context, name string, p Problem, o Options, c driver.Config, forSampling bool) (Prepared, error) {
	j, err := motifJob(name, p, o, forSampling)
	if err != nil {
		return Prepared{}, err
	}
	return j.prepare(ctx, c, forSampling)
}

// A job is an algorithm with a problem that it takes.
type job struct {
	name   string // of the algorithm
	plan   planner
	advice float64
	most   float64 // bounds the count before anything is asked
}

// riskShare is the part of Delta that the preparatory steps may spend. Their cost
// grows only with its logarithm.
const riskShare = 0.02

// makePlan runs the preparatory steps, and applies the advice.
func (j job) makePlan(ctx context.Context, prep *lane.Preparation) (lane.Plan, error) {
	plan, err := j.plan(ctx, prep)
	if j.advice > 0 {
		plan.Guess, plan.Advised = j.advice, true
	}
	return plan, err
}

func (j job) count(ctx context.Context, c driver.Config) (driver.Result, error) {
	prep := &lane.Preparation{Config: c, Risk: riskShare * c.Delta}
	plan, err := j.makePlan(ctx, prep)
	if err != nil {
		known := driver.Tally{Estimate: confidence.Point{Upper: j.most}.Round(c.Epsilon), Cost: prep.Spent}
		return driver.Result{Tally: known, Algorithm: j.name}, err
	}
	c.Delta -= plan.Risk
	plan.Spent = prep.Spent
	found, err := plan.Count(ctx, c)
	if err == nil && !found.Converged {
		plan.Caveat = joinCaveats(plan.Caveat, fmt.Sprintf("the attempts that --advice %g allows are spent, so the count is probably lower; give less advice, or none", j.advice))
	}
	return driver.Result{Tally: found.Tally, Algorithm: j.name, Caveat: plan.Caveat}, err
}

// joinCaveats adds the caveat b to a, which may be empty.
func joinCaveats(a, b string) string {
	if a == "" {
		return b
	}
	return a + "; " + b
}

type unsupportedError string

func (e unsupportedError) Error() string { return string(e) }
func (e unsupportedError) Unwrap() error { return ErrUnsupported }

func unsupported(format string, args ...any) error {
	return unsupportedError(fmt.Sprintf(format, args...))
}
