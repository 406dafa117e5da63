package formula

import (
	"context"

	"github.com/gmotif/gmotif/internal/graphfile/adjacency"
)

// A job is a series of steps over one graph. It is put together once, so that
// running it again allocates nothing.
type job struct {
	graph    *adjacency.Graph
	threads  int
	progress func(fraction float64) // may be nil
	steps    []func(context.Context) error
	shares   float64 // the sum over the passes
	ctx      context.Context
}

func newJob(g *adjacency.Graph, o Options) *job {
	return &job{graph: g, threads: o.threads(), progress: o.Progress}
}

// addStep adds work for one thread.
func (j *job) addStep(step func(context.Context) error) { j.steps = append(j.steps, step) }

// addPass adds a visit to each vertex. The share is its weight in the progress.
func (j *job) addPass(share float64, visit func(thread int, v uint32)) {
	pass := adjacency.Pass{Threads: j.threads, Interleave: true, Visit: func(thread int, first, end uint32) {
		for v := first; v < end && !j.stopped(); v++ {
			visit(thread, v)
		}
	}}
	if j.progress != nil {
		before := j.shares
		pass.Progress = func(fraction float64) { j.progress((before + share*fraction) / j.shares) }
	}
	j.shares += share
	j.addStep(func(ctx context.Context) error { return pass.Run(ctx, j.graph) })
}

// stopped reports whether the run has been cancelled. A long visit asks now and
// then, and may return early if it leaves its scratch space fit for another run.
func (j *job) stopped() bool { return j.ctx.Err() != nil }

func (j *job) run(ctx context.Context) error {
	j.ctx = ctx
	for _, step := range j.steps {
		if err := step(ctx); err != nil {
			return err
		}
	}
	return nil
}
