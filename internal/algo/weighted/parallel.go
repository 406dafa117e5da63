package weighted

import (
	"cmp"
	"sync"
	"sync/atomic"
)

// inParallel does the jobs 0 to n-1 on some threads. A thread stops at its first
// error, and one of those is returned.
func inParallel(threads, n int, job func(i int) error) error {
	var next atomic.Int64
	errs := make([]error, max(min(threads, n), 1))
	work := func(thread int) {
		for i := int(next.Add(1) - 1); i < n && errs[thread] == nil; i = int(next.Add(1) - 1) {
			errs[thread] = job(i)
		}
	}
	var wg sync.WaitGroup
	for thread := 1; thread < len(errs); thread++ {
		wg.Go(func() { work(thread) })
	}
	work(0)
	wg.Wait()
	return cmp.Or(errs...)
}
