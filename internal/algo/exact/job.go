package exact

import (
	"context"
	"math"
	"math/big"
	"sync"
	"sync/atomic"

	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/kernel/rng"
)

// A Job is a count that goes on in slices, so that its caller can do other things in
// between. Its threads wait where they are when a slice is used up, so no work is
// repeated. A Job must be stopped before its graph is closed, and is not safe for
// concurrent use.
type Job struct {
	run    *run
	cancel context.CancelFunc
	gate   *gate
	start  func() // begins the count, on the first call only

	ended chan struct{} // closed once count and err are set
	count *big.Int
	err   error
	done  bool // whether Advance has said so

	counted *counted // if the job is for sampling
}

// StartCount returns a Job that does what Count does. It has done no work yet.
func (m *Matcher) StartCount(ctx context.Context, o Options) *Job {
	return m.newJob(ctx, o, func(j *Job) (*big.Int, error) { return m.count(j.run) })
}

// StartSample returns a Job that counts as Sample does, so that it can Draw afterwards.
func (m *Matcher) StartSample(ctx context.Context, o Options) *Job {
	return m.newJob(ctx, o, func(j *Job) (count *big.Int, err error) {
		j.counted, err = m.countToDraw(j.run)
		return j.counted.copies(), err
	})
}

func (m *Matcher) newJob(ctx context.Context, o Options, count func(*Job) (*big.Int, error)) *Job {
	ctx, cancel := context.WithCancel(ctx)
	j := &Job{run: newRun(ctx, m.Graph, o), cancel: cancel, gate: newGate(), ended: make(chan struct{})}
	j.run.gate = j.gate
	j.start = sync.OnceFunc(func() {
		go func() {
			defer close(j.ended)
			j.count, j.err = new(big.Int), ctx.Err()
			if j.err == nil {
				j.count, j.err = count(j)
				j.err = j.run.finish(j.err)
			}
		}()
	})
	return j
}

// Advance allows so much more work, and returns once that is spent or the count is
// done. Which call finds it done depends only on the allowances, not on the threads.
func (j *Job) Advance(work uint64) (done bool, err error) {
	j.gate.allow(work)
	j.start()
	for !j.gate.isExhausted() {
		select {
		case <-j.gate.blocked:
		case <-j.ended:
			j.done = j.err == nil
			return j.done, j.err
		}
	}
	return false, j.run.caller.Err()
}

// Draw emits n independent uniform copies, as Sample does. The job must come from
// StartSample, and be done. Drawing takes no allowance.
func (j *Job) Draw(key rng.Key, n uint64, emit func(copies []uint32) error) error {
	j.run.gate = nil
	return j.run.finish(j.counted.drawAll(j.run, key, n, emit))
}

// Stop ends the job. If it was not done, the result's Count and Lower are the copies
// found so far, which depends on timing, and its cost is the work that was allowed.
func (j *Job) Stop() driver.Result {
	j.cancel()
	j.start()
	<-j.ended
	if !j.done {
		return resultOf(j.count, driver.Cost{Work: min(j.gate.allowed.Load(), j.gate.spent.Load())}, context.Canceled)
	}
	return resultOf(j.count, j.run.cost, nil)
}

// A gate holds a job's threads back while their work is above what is allowed.
//
// A thread publishes its work before it ends, and the last to do so sees the total.
// So the job ends exactly when the allowance covers its whole work.
type gate struct {
	spent, allowed atomic.Uint64
	blocked        chan struct{} // gets a signal when a thread begins to wait

	mutex  sync.Mutex
	raised chan struct{} // closed and replaced when the allowance rises
}

func newGate() *gate { return &gate{blocked: make(chan struct{}, 1), raised: make(chan struct{})} }

func (g *gate) isExhausted() bool { return g.spent.Load() > g.allowed.Load() }

func (g *gate) allow(work uint64) {
	g.mutex.Lock()
	defer g.mutex.Unlock()
	g.allowed.Add(min(work, math.MaxUint64-g.allowed.Load()))
	close(g.raised)
	g.raised = make(chan struct{})
}

// pass counts work, and returns once that is allowed or ctx has ended.
func (g *gate) pass(ctx context.Context, work uint64) {
	total := g.spent.Add(work)
	for total > g.allowed.Load() && ctx.Err() == nil {
		g.mutex.Lock()
		raised, isAllowed := g.raised, total <= g.allowed.Load()
		g.mutex.Unlock()
		if isAllowed {
			return
		}
		select {
		case g.blocked <- struct{}{}:
		default: // a signal is waiting already
		}
		select {
		case <-raised:
		case <-ctx.Done():
		}
	}
}
