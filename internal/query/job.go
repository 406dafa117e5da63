package query

import (
	"context"
	"errors"
	"math/big"
	"strings"

	"github.com/gmotif/gmotif/internal/algo"
	"github.com/gmotif/gmotif/internal/algo/oracle"
	"github.com/gmotif/gmotif/internal/algo/papers"
	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/graphfile/csr"
	"github.com/gmotif/gmotif/internal/graphfile/layout"
	"github.com/gmotif/gmotif/internal/kernel/rng"
	"github.com/gmotif/gmotif/internal/motif"
	"github.com/gmotif/gmotif/internal/motif/pattern"
)

// Emit receives the vertices of some copies, one copy after another, in a slice
// that is valid until it returns. Its error ends the run.
type Emit func(copies []uint32) error

// Count counts the copies of m in g, or the rows of a join.
func Count(ctx context.Context, g *csr.Graph, m *motif.Motif, o Options) (Result, error) {
	j, err := newJob(g, m, o, o.key())
	if err != nil {
		return Result{}, err
	}
	return j.finish(j.count(ctx))
}

// Sample emits n independent uniform copies, or those that a fixed number of
// attempts finds. If there are none, the error is driver.ErrNoCopies.
func Sample(ctx context.Context, g *csr.Graph, m *motif.Motif, o Options, n uint64, emit Emit) (Result, error) {
	j, err := newJob(g, m, o, o.key())
	if err != nil {
		return Result{}, err
	}
	return j.finish(j.sample(ctx, n, emit))
}

// CountOracle is Count by a paper's algorithm, on a graph that is no file.
func CountOracle(ctx context.Context, graph oracle.Degrees, m *motif.Motif, o Options) (Result, error) {
	j, err := oracleJob(graph, m, o)
	if err != nil {
		return Result{}, err
	}
	return j.finish(j.count(ctx))
}

// SampleOracle is Sample by a paper's algorithm, on a graph that is no file.
func SampleOracle(ctx context.Context, graph oracle.Degrees, m *motif.Motif, o Options, n uint64, emit Emit) (Result, error) {
	j, err := oracleJob(graph, m, o)
	if err != nil {
		return Result{}, err
	}
	return j.finish(j.sample(ctx, n, emit))
}

// A job is an algorithm's task, with the options that say how to share it out.
type job struct {
	Options
	task  algo.Task
	graph *csr.Graph // nil if the graph is no file
}

func (o Options) newTask(p papers.Problem, key rng.Key) algo.Task {
	t := algo.Task{Problem: p, Config: o.config(key), Paper: papers.Options(o.Paper), Memory: o.Memory}
	if o.Progress != nil {
		t.Matched = func(done float64) { o.Progress(Progress{Done: done}) }
	}
	return t
}

func newJob(g *csr.Graph, m *motif.Motif, o Options, key rng.Key) (job, error) {
	if err := o.Check(); err != nil {
		return job{}, err
	}
	p, err := pattern.Bind(g, m)
	return job{o, o.newTask(papers.Problem{Pattern: p, Motif: m}, key), g}, unlessChanged(g, err)
}

func oracleJob(graph oracle.Degrees, m *motif.Motif, o Options) (job, error) {
	err := o.checkLocal("a run on an oracle")
	if err == nil && !o.algorithm().FromPaper {
		err = badOptions("%s needs a graph file; on an oracle, choose from %s", o.Algorithm, strings.Join(papers.Names(), ", "))
	}
	return job{Options: o, task: o.newTask(papers.Problem{Oracle: graph, Motif: m}, o.key())}, err
}

func (j job) subject() Subject {
	if j.task.Motif == nil {
		return Subject{}
	}
	s := Describe(j.task.Motif)
	s.Symmetric = s.Join && j.graph != nil && j.graph.Flags&layout.Directed == 0
	return s
}

// finish readies a result to leave the package.
func (j job) finish(r Result, err error) (Result, error) {
	if errors.Is(err, papers.ErrUnsupported) {
		err = optionError{err}
	}
	r.Subject, r.Matched = j.subject(), j.task.Motif
	return r, unlessChanged(j.graph, err)
}

func (j job) count(ctx context.Context) (r Result, err error) {
	if err := j.checkShard(false); err != nil {
		return r, err
	}
	switch {
	case j.Cluster != nil:
		results, err := countOnCluster(ctx, []job{j})
		return results[0], err
	case j.Attempts > 0:
		return j.countFixed(ctx)
	}
	r.Result, err = j.algorithm().Count(ctx, j.task)
	return r, err
}

func (j job) sample(ctx context.Context, n uint64, emit Emit) (r Result, err error) {
	if err := j.checkShard(true); err != nil {
		return r, err
	}
	var emitted uint64
	width := j.task.Width()
	err = relay(ctx, checked(j.graph, width, &emitted, emit), func(ctx context.Context, emit Emit) (err error) {
		order := driver.Order{N: n, K: width, Attempts: j.Attempts, Emit: emit}
		if j.Cluster != nil {
			r.Result, err = j.sampleOnCluster(ctx, order)
		} else {
			r.Result, err = j.algorithm().Sample(ctx, j.task, order)
		}
		return err
	})
	r.Copies = emitted
	return r, err
}

// checked returns an emit that counts the copies, and lets none leave a file that
// has changed.
func checked(g *csr.Graph, width int, emitted *uint64, emit Emit) Emit {
	return func(copies []uint32) error {
		if err := unlessChanged(g, nil); err != nil {
			return err
		}
		*emitted += uint64(len(copies) / width)
		return emit(copies)
	}
}

// beforeAttempts returns what is known of the count while no attempt is made.
func (j job) beforeAttempts() Result {
	return Result{Result: j.task.AtLeast(new(big.Int), j.algorithm().Attempter)}
}
