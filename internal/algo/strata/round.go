package strata

import (
	"context"
	"sync"
	"sync/atomic"

	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/driver/confidence"
)

// A round is what the threads of one round share.
type round struct {
	*Sampler
	ctx    context.Context
	cancel context.CancelCauseFunc
	rate   float64
	sample bool
	// running has an element for each thread that is at work.
	running chan struct{}
}

// A worker is the state of one thread. Each of its parts keeps its memory from one stratum
// to the next.
type worker struct {
	*round
	work uint64 // that is in no account yet

	strata    [maxRoles + 1]stratum // by the number of roles that are placed
	placer    placer
	forest    forest
	drawer    drawer
	placement [maxRoles]uint32

	epochs  [len(epochShares)]confidence.Sums
	copies  []drawnCopy
	queries driver.Queries
}

// A drawnCopy has a random moment in its round, by which the copies are put in order.
type drawnCopy struct {
	moment    uint64
	placement [maxRoles]uint32
}

// takeWork returns the work since the last call, all of which was done in s.
func (w *worker) takeWork(s *stratum) uint64 {
	work := float64(w.work) * slowdown(len(s.entries))
	w.work = 0
	return uint64(work)
}

// A crew keeps the workers, and so their memory, from one use to the next.
type crew struct {
	// first bounds the whole graph in every round, so that no other needs as much memory.
	first *worker

	mutex sync.Mutex
	idle  []*worker
}

func (r *round) hire() *worker {
	r.crew.mutex.Lock()
	defer r.crew.mutex.Unlock()
	if len(r.crew.idle) == 0 {
		return &worker{round: r}
	}
	last := len(r.crew.idle) - 1
	w := r.crew.idle[last]
	w.round, r.crew.idle = r, r.crew.idle[:last]
	return w
}

func (r *round) release(w *worker) {
	r.crew.mutex.Lock()
	defer r.crew.mutex.Unlock()
	r.crew.idle = append(r.crew.idle, w)
}

// each does n tasks, with the help of any threads that are idle, and adds up their
// accounts in order. A task may call each in turn.
func (w *worker) each(n int, task func(w *worker, i int) account) (total account) {
	if n == 1 {
		return task(w, 0)
	}
	accounts := make([]account, n)
	var taken atomic.Int64
	var helpers sync.WaitGroup
	var work func(w *worker) (isHelped bool)
	work = func(w *worker) (isHelped bool) {
		for i := int(taken.Add(1) - 1); i < n && w.ctx.Err() == nil; i = int(taken.Add(1) - 1) {
			if r := w.round; i+1 < n && r.claimThread() {
				isHelped = true
				helpers.Go(func() {
					helper := r.hire()
					work(helper)
					r.release(helper)
					<-r.running
				})
			}
			accounts[i] = task(w, i)
		}
		return isHelped
	}
	if work(w) {
		// While this thread waits, another may take its place.
		<-w.running
		helpers.Wait()
		w.running <- struct{}{}
	}
	for _, a := range accounts {
		total.add(a)
	}
	return total
}

func (r *round) claimThread() bool {
	select {
	case r.running <- struct{}{}:
		return true
	default:
		return false
	}
}
