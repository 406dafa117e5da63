package strata

import (
	"math"

	"github.com/gmotif/gmotif/internal/kernel/rng"
)

// epochShares divides a round into epochs, so that the confidence sequence can learn its
// stakes from the first ones, and a stratum where its attempts fail.
var epochShares = [...]float64{1. / 32, 1. / 32, 1. / 16, 1. / 8, 1. / 4, 1. / 2}

const (
	// batchAttempts advance together, so that their cache misses overlap.
	batchAttempts = 256
	// leastTaskWork keeps a thread's attempts well above the work of its tables.
	leastTaskWork = 4e6
)

// attempt makes a Poisson number of attempts in s, with the mean rate × bound. The
// worker's forest must be that of s.
//
// The attempts are the points of a Poisson process on the homomorphisms, laid out in a row by
// the image of the first role. So any stretch of the row can get its attempts by itself, and
// a task or a batch that has a short one reads few lists.
func (w *worker) attempt(s *stratum, bound, boundWork float64, key rng.Key) account {
	f, work := &w.forest, bound*w.rate*s.attemptWork()
	f.sumRoots()
	overstated := 1.0
	if !w.sample {
		overstated = w.overstate(s, work, boundWork, key.Derive(0))
	}
	mean, trialWork := overstated*bound*w.rate, w.takeWork(s)
	tasks := int(overstated*work/max(leastTaskWork, boundWork)) + 1
	total := w.each(tasks, func(w *worker, task int) account {
		w.drawer.start(s, f, overstated, key.Stream(uint64(task)))
		for epoch, share := range epochShares {
			w.drawer.chooseBranches(!w.sample) // the copies of two branches would not be independent
			batches := int(share*mean/float64(tasks)/batchAttempts) + 1
			stretches := float64(tasks) * float64(batches)
			for batch := 0; batch < batches && w.ctx.Err() == nil; batch++ {
				n := poisson(&w.drawer.random, share*mean/stretches)
				if n > 0 {
					branches := w.advance(n, stretch{float64(task*batches + batch), stretches})
					w.record(n, branches, epoch)
				}
			}
		}
		return account{work: w.takeWork(s)}
	})
	total.bound, total.work = overstated*bound, total.work+trialWork
	total.planned = uint64(overstated*work) + trialWork
	return total
}

// overstate returns the factor by which a count should overstate the bound of s, whose attempts
// would take the given work. That gives more attempts with smaller values. Most of a count's
// variance comes from the few strata whose attempts often succeed, so it pays there. Trial
// attempts tell which those are, and never enter the count.
func (w *worker) overstate(s *stratum, work, boundWork float64, key rng.Key) float64 {
	const (
		trials = 64
		// most is the factor for a stratum whose attempts all succeed.
		most = 64
		// The attempts may take mostWork times what the stratum would have taken in all.
		mostWork = 3
	)
	w.drawer.start(s, &w.forest, 1, key.Stream(0))
	w.drawer.chooseBranches(false)
	w.advance(trials, stretch{0, 1})
	success := float64(len(w.drawer.particles)) / trials
	return min(max(most*success, 1), mostWork*(work+boundWork)/work)
}

// A stretch is one of some equal parts of the row of homomorphisms, counted from 0.
type stretch struct{ index, of float64 }

// record adds a finished batch of n attempts to an epoch. The value of an attempt is the
// share of its branches that are placements.
func (w *worker) record(n int, branches uint32, epoch int) {
	d, sums := &w.drawer, &w.epochs[epoch]
	sums.Attempts += uint64(n)
	w.placement = d.stratum.image
	successes := 0
	for i := range d.particles {
		p := &d.particles[i]
		for _, x := range d.forest.order {
			w.placement[x] = d.stratum.vertex[p.at[x]]
		}
		if w.accepts(w.placement[:w.K]) {
			successes++
			if w.sample {
				w.copies = append(w.copies, drawnCopy{d.random.Uint64(), w.placement})
			}
		}
		if i+1 == len(d.particles) || d.particles[i+1].attempt != p.attempt {
			sums.Add(float64(successes) / float64(branches) / d.overstated)
			successes = 0
		}
	}
	w.work += uint64(n+len(d.particles)) * testWork
}

// accepts makes the tests that attempts leave to the end: of the order of twins, and of
// directions and edge labels, which need the file.
func (w *worker) accepts(placement []uint32) (accepted bool) {
	for x, v := range placement {
		if w.below[x] != 0 && placement[w.below[x].Last()] > v {
			return false
		}
	}
	if !w.needsFile {
		return true
	}
	w.work += uint64(w.K*w.K/2) * acceptWork
	if err := w.Graph.Guard(func() { accepted = w.Accepts(placement) }); err != nil {
		w.cancel(err)
	}
	return accepted
}

// poisson draws a Poisson number with the given mean, of at most batchAttempts. It counts the
// uniform numbers whose product stays above exp(-mean).
func poisson(random *rng.Stream, mean float64) (n int) {
	least := math.Exp(-mean)
	for product := random.Float(); product > least; product *= random.Float() {
		n++
	}
	return n
}
