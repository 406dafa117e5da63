// Package papers runs the algorithms of the five papers by name. Each keeps to its
// own method and access model, and none falls back to exact matching.
package papers

import (
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/gmotif/gmotif/internal/algo/oracle"
	"github.com/gmotif/gmotif/internal/algo/papers/lane"
	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/driver/confidence"
	"github.com/gmotif/gmotif/internal/motif"
	"github.com/gmotif/gmotif/internal/motif/pattern"
)

// Names returns the names of the algorithms.
func Names() []string { return []string{"abgpry", "akk", "ber", "elrr", "fgp"} }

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

// A Result is a count.
type Result struct {
	driver.Tally
	Caveat string // what the interval does not guarantee, or why it is wide
}

// Count estimates the number of copies. With an error from ctx, the result is what was
// known by then. It ignores c.Review.
func Count(ctx context.Context, name string, p Problem, o Options, c driver.Config) (Result, error) {
	j, err := motifJob(name, p, o, false)
	if err != nil {
		return Result{}, err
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
	plan   func(context.Context, *lane.Preparation) (lane.Plan, error)
	advice float64
	most   float64 // bounds the count before anything is asked
}

// riskShare is the part of Delta that the preparatory steps may spend. Their cost
// grows only with its logarithm.
const riskShare = 0.02

func (j job) begin(ctx context.Context, prep *lane.Preparation) (lane.Plan, error) {
	plan, err := j.plan(ctx, prep)
	if j.advice > 0 {
		plan.Guess, plan.Advised = j.advice, true
	}
	return plan, err
}

func (j job) count(ctx context.Context, c driver.Config) (Result, error) {
	prep := &lane.Preparation{Config: c, Risk: riskShare * c.Delta}
	plan, err := j.begin(ctx, prep)
	if err != nil {
		return Result{Tally: driver.Tally{Estimate: confidence.Point{Upper: j.most}.Round(c.Epsilon), Cost: prep.Spent}}, err
	}
	c.Delta -= plan.Risk
	plan.Spent = prep.Spent
	found, err := plan.Count(ctx, c)
	if err == nil && !found.Converged {
		plan.Caveat = sentences(plan.Caveat, fmt.Sprintf("the attempts that --advice %g allows are spent, so the count is probably lower; give less advice, or none", j.advice))
	}
	return Result{found.Tally, plan.Caveat}, err
}

func sentences(a, b string) string {
	if a == "" {
		return b
	}
	return a + "; " + b
}

func (o Options) check(name string) error {
	switch {
	case o.Advice < 0 || math.IsNaN(o.Advice) || math.IsInf(o.Advice, 0):
		return unsupported("--advice is a lower bound on the count, and cannot be %g", o.Advice)
	case o.Advice > 0 && (name == "ber" || name == "fgp"):
		return unsupported("%s takes no --advice; abgpry, akk and elrr do", name)
	case o.UnknownEdges && name != "abgpry" && name != "elrr":
		return unsupported("%s needs the number of edges; abgpry and elrr take --unknown-edges", name)
	case o.StructureSize > 0 && name != "elrr":
		return unsupported("%s takes no --structure-size; elrr does", name)
	}
	return nil
}

type unsupportedError string

func (e unsupportedError) Error() string { return string(e) }
func (e unsupportedError) Unwrap() error { return ErrUnsupported }

func unsupported(format string, args ...any) error {
	return unsupportedError(fmt.Sprintf(format, args...))
}
