package build

import (
	"cmp"
	"sync"
	"sync/atomic"
)

// inParallel runs do on each of the workers at once, and returns one of their errors.
func inParallel(workers int, do func(worker int) error) error {
	errs := make([]error, workers)
	var group sync.WaitGroup
	for i := 1; i < workers; i++ {
		group.Go(func() { errs[i] = do(i) })
	}
	errs[0] = do(0)
	group.Wait()
	return cmp.Or(errs...)
}

// eachTask shares the tasks among the workers, and stops at the first error.
func (b *builder) eachTask(phase string, tasks uint32, workers int, do func(worker int, task uint32) error) error {
	var next atomic.Int64
	var lock sync.Mutex
	var done int64
	total := int64(tasks)
	b.report(phase, 0, total)
	return inParallel(workers, func(worker int) error {
		for i := next.Add(1) - 1; i < total; i = next.Add(1) - 1 {
			if err := cmp.Or(b.ctx.Err(), do(worker, uint32(i))); err != nil {
				next.Store(total)
				return err
			}
			lock.Lock()
			done++
			b.report(phase, done, total)
			lock.Unlock()
		}
		return nil
	})
}

// workersFor returns how many of the workers are worth starting for so many items.
func workersFor(items int64, workers int) int { return int(min(items>>12+1, int64(workers))) }
