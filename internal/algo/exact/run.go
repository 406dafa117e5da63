package exact

import (
	"context"
	"runtime"
	"sync"
	"sync/atomic"

	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/graphfile/csr"
)

// A run holds what the threads of one call share.
type run struct {
	Options
	graph  *csr.Graph
	caller context.Context
	ctx    context.Context // its cause is the first reason to stop
	cancel context.CancelCauseFunc
	work   atomic.Uint64 // that the threads have published
	gate   *gate         // nil unless the run is that of a Job

	mutex sync.Mutex
	cost  driver.Cost
	// The present stage covers the progress from stageStart to stageStart+stageShare.
	stageStart, stageShare float64
	reported               float64
}

func newRun(ctx context.Context, g *csr.Graph, o Options) *run {
	if o.Threads <= 0 {
		o.Threads = runtime.GOMAXPROCS(0)
	}
	r := &run{Options: o, graph: g, caller: ctx, stageShare: 1}
	r.ctx, r.cancel = context.WithCancelCause(ctx)
	return r
}

func (r *run) err() error {
	if err := r.caller.Err(); err != nil {
		return err
	}
	return context.Cause(r.ctx)
}

// finish returns the error of a whole call. No result may be used before it, since it
// checks that the file has not changed.
func (r *run) finish(err error) error {
	if changed := r.graph.Unchanged(); changed != nil {
		return changed
	}
	if err == nil {
		r.stageStart, r.stageShare = 0, 1
		r.report(1)
	}
	return err
}

// stages calls stage for each of n equal parts of the present stage, until one fails.
func (r *run) stages(n int, stage func(i int) error) error {
	start, share := r.stageStart, r.stageShare
	defer func() { r.stageStart, r.stageShare = start, share }()
	for i := range n {
		r.stageStart, r.stageShare = start+share*float64(i)/float64(n), share/float64(n)
		if err := stage(i); err != nil {
			return err
		}
	}
	return nil
}

// report says that a fraction of the present stage is done. A small fall is noise in
// an estimate, and is not passed on.
func (r *run) report(fraction float64) {
	const largeFall = 0.8
	if r.Progress == nil {
		return
	}
	r.mutex.Lock()
	defer r.mutex.Unlock()
	fraction = min(r.stageStart+r.stageShare*fraction, 1)
	if fraction > r.reported || fraction < largeFall*r.reported {
		r.reported = fraction
		r.Progress(fraction)
	}
}

// parallel runs tasks 0 to n-1, handing them out in order. Each thread calls start
// once, for the function that does a task. What a task costs must not depend on
// those that the thread did before.
func (r *run) parallel(n int, start func(*meter) func(task int)) error {
	var next atomic.Int64
	thread := func() {
		r.metered(func(m *meter) {
			do := start(m)
			for task := int(next.Add(1) - 1); task < n; task = int(next.Add(1) - 1) {
				m.poll()
				do(task)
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

// each is parallel for tasks of about one size. It reports the share of them that is done.
func (r *run) each(n int, start func(*meter) func(task int)) error {
	var done atomic.Int64
	return r.parallel(n, func(m *meter) func(int) {
		do := start(m)
		return func(task int) {
			do(task)
			r.report(float64(done.Add(1)) / float64(n))
		}
	})
}

// alone runs work that cannot be divided, on the calling thread.
func (r *run) alone(work func(*meter)) error {
	r.metered(work)
	return r.err()
}

// stopped is the panic that unwinds a thread from any depth once its run is cancelled.
type stopped struct{}

// metered runs work under the graph's Guard, and adds its cost to the run's.
func (r *run) metered(work func(*meter)) {
	m := &meter{run: r}
	err := r.graph.Guard(func() {
		defer func() {
			if cause := recover(); cause != nil && cause != (stopped{}) {
				panic(cause)
			}
		}()
		work(m)
	})
	if err != nil {
		r.cancel(err)
	}
	m.publish()
	r.mutex.Lock()
	defer r.mutex.Unlock()
	r.cost.Charge(m.Cost)
}

// addWork adds to the run's total, and cancels the run if that passes its budget. In a
// Job, it then waits until the work is allowed.
func (r *run) addWork(work uint64) {
	total := r.work.Add(work)
	if r.Budget > 0 && total > r.Budget {
		r.cancel(ErrBudget)
		// How far the threads overshoot depends on timing, so the gate must not see it.
		work -= min(work, total-r.Budget)
	}
	if r.gate != nil {
		r.gate.pass(r.ctx, work)
	}
}

// pollWork is the work between two polls of a thread. That is short enough to stop at
// once, and long enough that the threads seldom touch the run's total.
const pollWork = 1 << 16

// cacheLine is the size of the padding that keeps two threads' counters apart.
const cacheLine = 64

// A meter counts the cost of one thread.
type meter struct {
	driver.Cost
	run       *run
	published uint64 // the part of Work that is in the run's total
	onPoll    func()
	_         [cacheLine]byte
}

// publish adds the thread's recent work to the run's total.
func (m *meter) publish() {
	m.run.addWork(m.Work - m.published)
	m.published = m.Work
}

// spend counts work. It does not return if the run has been cancelled.
func (m *meter) spend(work uint64) {
	m.Work += work
	if m.Work-m.published > pollWork {
		m.poll()
	}
}

// poll publishes the thread's work, and stops the thread if the run has been cancelled.
func (m *meter) poll() {
	m.publish()
	if m.run.ctx.Err() != nil {
		panic(stopped{})
	}
	if m.onPoll != nil {
		m.onPoll()
	}
}
