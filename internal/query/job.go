package query

import (
	"cmp"
	"context"
	"errors"
	"math/big"
	"strings"

	"github.com/gmotif/gmotif/internal/algo/auto"
	"github.com/gmotif/gmotif/internal/algo/oracle"
	"github.com/gmotif/gmotif/internal/algo/papers"
	"github.com/gmotif/gmotif/internal/algo/weighted"
	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/driver/confidence"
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

// A job is one thing to count or to draw: a motif in a file, a motif in an oracle,
// or without a motif, vertices by a power of their degree.
type job struct {
	Options
	papers.Problem
	key   rng.Key
	graph *csr.Graph // nil if the graph is no file
	power int
}

func newJob(g *csr.Graph, m *motif.Motif, o Options, key rng.Key) (job, error) {
	if err := o.Check(); err != nil {
		return job{}, err
	}
	p, err := pattern.Bind(g, m)
	return job{Options: o, Problem: papers.Problem{Pattern: p, Motif: m}, key: key, graph: g}, settle(g, err)
}

func oracleJob(graph oracle.Degrees, m *motif.Motif, o Options) (job, error) {
	err := o.Check()
	if err == nil && !o.ByPaper() {
		err = badOptions("%s needs a graph file; on an oracle, choose from %s", o.Algorithm, strings.Join(papers.Names(), ", "))
	}
	return job{Options: o, Problem: papers.Problem{Oracle: graph, Motif: m}, key: o.key()}, err
}

func (j job) subject() Subject {
	if j.Motif == nil {
		return Subject{}
	}
	s := Describe(j.Motif)
	s.Symmetric = s.Join && j.graph != nil && j.graph.Flags&layout.Directed == 0
	return s
}

// finish readies a result to leave the package.
func (j job) finish(r Result, err error) (Result, error) {
	if errors.Is(err, papers.ErrUnsupported) {
		err = optionError{err}
	}
	r.Subject = j.subject()
	return r, settle(j.graph, err)
}

// width returns the number of vertices in a copy.
func (j job) width() int {
	if j.Motif == nil {
		return 1
	}
	return j.Motif.K
}

// attempter names the algorithm that makes the job's attempts.
func (j job) attempter() string {
	if j.ByPaper() {
		return j.Algorithm
	}
	return Weighted
}

func (j job) autoOptions() auto.Options {
	return auto.Options{Config: j.config(j.key), Fallback: j.Algorithm == Auto}
}

func (j job) count(ctx context.Context) (Result, error) {
	var found papers.Result
	var err error
	switch {
	case j.Cluster != nil:
		results, err := countOnCluster(ctx, []job{j})
		return results[0], err
	case j.Attempts > 0:
		return j.countFixed(ctx)
	case j.Algorithm == Exact:
		return j.countExactly(ctx)
	case !j.ByPaper():
		r, err := auto.Count(ctx, j.Pattern, j.autoOptions())
		return Result{Tally: r.Tally, Algorithm: r.Algorithm, Exact: r.Exact}, err
	case j.Motif == nil:
		found, err = papers.Moment(ctx, j.Algorithm, j.Oracle, j.power, papers.Options(j.Paper), j.config(j.key))
	default:
		found, err = papers.Count(ctx, j.Algorithm, j.Problem, papers.Options(j.Paper), j.config(j.key))
	}
	return Result{Tally: found.Tally, Algorithm: j.Algorithm, Caveat: found.Caveat}, err
}

func (j job) sample(ctx context.Context, n uint64, emit Emit) (r Result, err error) {
	var emitted uint64
	order := driver.Order{N: n, K: j.width(), Attempts: j.Attempts, Emit: checked(j.graph, j.width(), &emitted, emit)}
	switch {
	case j.Cluster != nil:
		r, err = j.sampleOnCluster(ctx, order)
	case j.Algorithm == Exact:
		r, err = j.sampleExactly(ctx, order, 0)
	case j.ByPaper():
		r, err = j.sampleByPaper(ctx, order)
	default:
		var drawn auto.Result
		drawn, err = auto.Sample(ctx, j.Pattern, j.autoOptions(), order)
		r = Result{Tally: drawn.Tally, Algorithm: drawn.Algorithm}
	}
	r.Copies = emitted
	return r, err
}

func (j job) sampleByPaper(ctx context.Context, order driver.Order) (Result, error) {
	p, err := j.prepare(ctx, true)
	r := Result{Algorithm: j.Algorithm, Caveat: p.Caveat}
	if r.Cost = p.Cost; err != nil {
		return r, err
	}
	state, err := p.Sample(ctx, j.config(j.key), order)
	r.Cost, r.Attempts = state.Cost, state.Attempts
	return r, err
}

// checked returns an emit that counts the copies, and lets none leave a file that
// has changed.
func checked(g *csr.Graph, width int, emitted *uint64, emit Emit) Emit {
	return func(copies []uint32) error {
		if err := settle(g, nil); err != nil {
			return err
		}
		*emitted += uint64(len(copies) / width)
		return emit(copies)
	}
}

// longestPlannedRun is the longest run for which a fixed plan is chosen. It bounds the
// passes that planning may make, which every shard and task pays for in full.
const longestPlannedRun = 1 << 28

// prepare returns a method that stays the same for all attempts, on any machine.
func (j job) prepare(ctx context.Context, sampling bool) (p papers.Prepared, err error) {
	c := j.config(j.key)
	switch {
	case j.Motif == nil:
		return papers.PrepareMoment(ctx, j.Algorithm, j.Oracle, j.power, papers.Options(j.Paper), c, sampling)
	case j.ByPaper():
		return papers.Prepare(ctx, j.Algorithm, j.Problem, papers.Options(j.Paper), c, sampling)
	}
	c.Attempts = min(cmp.Or(c.Attempts, longestPlannedRun), longestPlannedRun)
	if !sampling {
		p.Method, err = auto.Method(ctx, j.Pattern, c.Goal, c.Threads)
		return p, err
	}
	planner, err := weighted.NewPlanner(j.Pattern, weighted.Task{Goal: c.Goal, Sample: true, Threads: c.Threads})
	if err == nil {
		p.Method, err = planner.Choose(ctx)
	}
	return p, err
}

// between returns what is known of a count without an attempt: that it is at least
// lower, and at most the weight of a plan, or else the number of tuples.
func (j job) between(lower *big.Int, algorithm string) Result {
	vertices := new(big.Int)
	if j.graph != nil {
		vertices.SetUint64(j.graph.Vertices)
	} else {
		vertices.SetUint64(j.Oracle.Vertices())
	}
	upper := vertices.Exp(vertices, big.NewInt(int64(j.width()+j.power)), nil)
	if j.Pattern != nil {
		ended, cancel := context.WithCancel(context.Background())
		cancel()
		if m, _ := auto.Method(ended, j.Pattern, j.goal(), 1); m != nil {
			t, _ := (&driver.Share{Weight: m.Weight()}).Tally(j.goal())
			upper = t.Upper
		}
	}
	return Result{Tally: driver.Tally{Estimate: confidence.Estimate{Count: lower, Lower: lower, Upper: upper}}, Algorithm: algorithm}
}
