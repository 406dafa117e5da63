package exact

import (
	"context"
	"runtime"
	"sync"
	"sync/atomic"

	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/graphfile/csr"
)

// pollWork is the work that a thread does between two looks at the run.
const pollWork = 1 << 16

// A run holds what the threads of one call share.
type run struct {
	Options
	graph  *csr.Graph
	caller context.Context
	ctx    context.Context // its cause is the first reason to stop
	cancel context.CancelCauseFunc
	work   atomic.Uint64

	mutex       sync.Mutex
	cost        driver.Cost
	from, share float64 // the part of the progress that the present stage covers
	reported    float64
}

func newRun(ctx context.Context, g *csr.Graph, o Options) *run {
	if o.Threads <= 0 {
		o.Threads = runtime.GOMAXPROCS(0)
	}
	r := &run{Options: o, graph: g, caller: ctx, share: 1}
	r.ctx, r.cancel = context.WithCancelCause(ctx)
	return r
}

func (r *run) err() error {
	if err := r.caller.Err(); err != nil {
		return err
	}
	return context.Cause(r.ctx)
}

// finish returns the error of a whole call. No result may be used before it.
func (r *run) finish(err error) error {
	if changed := r.graph.Unchanged(); changed != nil {
		return changed
	}
	if err == nil {
		r.from, r.share = 0, 1
		r.report(1)
	}
	return err
}

// stages calls stage for each of n equal parts of the present stage, until one fails.
func (r *run) stages(n int, stage func(i int) error) error {
	from, share := r.from, r.share
	defer func() { r.from, r.share = from, share }()
	for i := range n {
		r.from, r.share = from+share*float64(i)/float64(n), share/float64(n)
		if err := stage(i); err != nil {
			return err
		}
	}
	return nil
}

func (r *run) report(fraction float64) {
	if r.Progress == nil {
		return
	}
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if fraction = min(r.from+r.share*fraction, 1); fraction > r.reported {
		r.reported = fraction
		r.Progress(fraction)
	}
}

// each runs tasks 0 to n-1, handing them out in order. Each thread gets the
// function that does a task from start. What a task costs must not depend on
// those that the thread did before.
func (r *run) each(n int, start func(*meter) func(task int)) error {
	var next, done atomic.Int64
	thread := func() {
		r.metered(func(m *meter) {
			do := start(m)
			for task := int(next.Add(1) - 1); task < n; task = int(next.Add(1) - 1) {
				m.poll()
				do(task)
				r.report(float64(done.Add(1)) / float64(n))
			}
		})
	}
	var others sync.WaitGroup
	for range min(r.Threads, n) - 1 {
		others.Go(thread)
	}
	thread()
	others.Wait()
	return r.err()
}

// alone is each for a step that cannot be divided.
func (r *run) alone(work func(*meter)) error {
	r.metered(work)
	return r.err()
}

// stopped unwinds a thread from any depth once its run has been cancelled.
type stopped struct{}

func (r *run) metered(work func(*meter)) {
	m := &meter{run: r}
	if err := r.graph.Guard(func() {
		defer func() {
			if cause := recover(); cause != nil && cause != (stopped{}) {
				panic(cause)
			}
		}()
		work(m)
	}); err != nil {
		r.cancel(err)
	}
	m.settle()
	r.mutex.Lock()
	defer r.mutex.Unlock()
	r.cost.Charge(m.Cost)
}

// A meter counts the cost of one thread.
type meter struct {
	driver.Cost
	run     *run
	settled uint64 // the work that the run knows of
	onPoll  func()
	_       [64]byte // keeps the meters of two threads off one cache line
}

func (m *meter) settle() {
	if total := m.run.work.Add(m.Work - m.settled); m.run.Budget > 0 && total > m.run.Budget {
		m.run.cancel(ErrBudget)
	}
	m.settled = m.Work
}

// spend counts work. It does not return if the run has been cancelled.
func (m *meter) spend(work uint64) {
	if m.Work += work; m.Work-m.settled > pollWork {
		m.poll()
	}
}

func (m *meter) poll() {
	if m.settle(); m.run.ctx.Err() != nil {
		panic(stopped{})
	}
	if m.onPoll != nil {
		m.onPoll()
	}
}

// The work of the steps that methods are made of.
const (
	visitWork  = 12 // to place a vertex
	openWork   = 28 // to find a list of the plain graph
	locateWork = 40 // what another layer adds to that
	searchWork = 24 // to seek a vertex in a list that is not decoded
	fitWork    = 5  // to test a vertex's label
	wedgeWork  = 2
)

func decodeWork(entries int) uint64 { return uint64(12 + entries/6) }

// mergeWork allows for seeking the entries of a list that is much the shorter.
func mergeWork(a, b int) uint64 { return uint64(10 + min((a+b)/4, 24*min(a, b))) }
