package weighted

import (
	"slices"

	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/graphfile/csr"
	"github.com/gmotif/gmotif/internal/graphfile/layout"
	"github.com/gmotif/gmotif/internal/kernel/sorted"
)

// attemptsInCache advance together when the file is in memory. They are enough to
// fill the groups of the later steps, and few enough to stay in the processor's cache.
const attemptsInCache = 512

// A worker makes the attempts of one thread.
type worker struct {
	*Plan
	batch     *driver.Batch
	work      queryWork
	onDisk    bool
	watchDisk func(queries int) bool // the graph's OnDisk

	particles []particle // the first of each attempt, and then those split off
	byTree    [][]uint32 // for each tree, the indices of its particles
	arena     []uint32   // the candidates of all particles
	totals    []uint64   // the value of each attempt, in totalUnit
	tally     []bandMoments
	// meanCandidates is how many to make room for in the arena, for each particle.
	meanCandidates float64
	columns

	// Scratch space.
	decoded, merged          []uint32
	indices, kept, resampled []uint32
	offsets                  []uint64
	reads                    []csr.Read
}

// totalUnit makes an attempt's value a sum of integers, which does not depend on the
// order in which its particles finish.
const totalUnit = 0x1p-62

// NewWorker returns the state of one thread.
func (p *Plan) NewWorker() driver.Worker {
	mean, most := p.candidateCounts()
	return &worker{
		Plan:           p,
		work:           queryWorkOn(p.Graph.Size),
		watchDisk:      p.Graph.OnDisk,
		byTree:         make([][]uint32, len(p.trees)),
		tally:          make([]bandMoments, bands+len(p.trees)),
		meanCandidates: mean,
		merged:         make([]uint32, most+sorted.Slack),
		decoded:        make([]uint32, 0, shortList+entriesPerSearch*most+layout.DecodeSlack),
	}
}

// roomFor returns s empty, with room for n elements. A small slice grows by doubling.
// A large one gets just what it needs, since in a sweep these slices are most of the
// memory in use.
func roomFor[E any](s []E, n int) []E {
	const large = 1 << 16
	if cap(s) < n {
		return make([]E, 0, max(n, min(2*cap(s), large)))
	}
	return s[:0]
}

// Attempt makes the attempts of a batch.
func (w *worker) Attempt(b *driver.Batch) error {
	return w.Graph.Guard(func() { w.run(b) })
}

// run advances the attempts of a batch together, a step at a time.
func (w *worker) run(b *driver.Batch) {
	w.batch, w.onDisk = b, w.watchDisk(0)
	together := attemptsInCache
	if w.onDisk {
		together = b.N
	}
	particles := 0
	for done := 0; done < b.N && !b.Cancelled(); done += together {
		w.begin(b.First+uint64(done), min(together, b.N-done))
		for i := range w.trees {
			w.byTree[i] = w.drawTree(&w.trees[i], w.byTree[i])
		}
		particles += len(w.particles)
		switch {
		case b.Cancelled():
		case b.Sample:
			w.keepCopies()
		default:
			w.addValues(b.First + uint64(done))
		}
	}
	if !b.Sample {
		w.moments.add(w.tally, particles)
	}
}

// begin makes the particles of n attempts, and draws a start for each. It leaves the
// root's position among the set's members in the root's place.
func (w *worker) begin(first uint64, n int) {
	// Room for a tenth more than the mean spares a large batch from growing the slice.
	w.particles = roomFor(w.particles, int(1.1*w.moments.particlesPerAttempt()*float64(n)))[:n]
	w.totals = roomFor(w.totals, n)[:n]
	clear(w.totals)
	for i := range w.byTree {
		w.byTree[i] = roomFor(w.byTree[i], n)
	}
	key, sample, starts, table := w.batch.Key, w.batch.Sample, w.starts, w.table
	for i := range w.particles {
		p, random := &w.particles[i], key.Stream(first+uint64(i))
		p.cutoff = 0
		if sample {
			p.cutoff = random.Float()
		}
		column := uint32(random.Below(uint64(len(starts))))
		c := &table.Columns[column]
		s := &starts[choose(random.Below(table.Total) < c.Keep, column, c.Alias)]
		p.at[w.trees[s.tree].root()] = s.first + uint32(random.Below(uint64(s.count)))
		p.random, p.value, p.class, p.band = random, s.value, s.class, s.band
		p.attempt, p.parts = uint32(i), 1
		w.byTree[s.tree] = append(w.byTree[s.tree], uint32(i))
	}
	w.batch.Queries.Vertex += uint64(n)
	w.batch.Work += w.work.root * uint64(n)
}

// drawTree takes particles through the steps of a tree, and adds their values to
// the totals. It returns those that reach the end.
func (w *worker) drawTree(t *compiledTree, live []uint32) []uint32 {
	live = w.placeRoots(t, live)
	for i := range t.steps {
		s := &t.steps[i]
		if s.kind == windowStep || s.kind == tailStep {
			w.arena = roomFor(w.arena, int(float64(len(live))*w.meanCandidates))
		}
		if s.kind == drawStep || s.kind == windowStep {
			w.chooseShortest(s, live)
		}
		live = w.makeStep(s, live)
	}
	if w.batch.Cancelled() {
		return live
	}
	for _, i := range live {
		p := &w.particles[i]
		if w.cover != nil {
			p.value *= t.multiplicity / w.cover.multiplicity[w.cover.of(&p.at)]
		}
		if w.LimitsLabels() && !w.HasNoOtherLabel(p.at[:w.K]) {
			p.value = 0
		}
		w.totals[p.attempt] += uint64(int64(p.value / float64(p.parts) / totalUnit))
	}
	return live
}

// addValues hands the batch the value of each attempt, from number first on.
func (w *worker) addValues(first uint64) {
	for i, total := range w.totals {
		value := float64(int64(total)) * totalUnit
		w.batch.AddAt(first+uint64(i), value)
		m := &w.tally[w.particles[i].band]
		m.attempts++
		m.squares += inMomentUnits(value * value)
	}
}

// placeRoots places the roots of a tree, and returns the particles whose roots fit.
func (w *worker) placeRoots(t *compiledTree, live []uint32) []uint32 {
	root := t.root()
	switch {
	case w.Pinned != 0:
		for _, i := range live {
			w.particles[i].at = w.PinnedAt
		}
		return live
	case t.subtrees != nil:
		for _, i := range live {
			w.particles[i].at[root] = w.drawRoot(t.subtrees[0], &w.particles[i])
		}
		return live
	}
	members := roomFor(w.indices, len(live))
	for _, i := range live {
		members = append(members, w.particles[i].at[root])
	}
	w.indices = members
	w.fetchRoots(t.rootSet, members)
	t.rootSet.EachByClass(members)
	for j, i := range live {
		w.particles[i].at[root] = members[j]
	}
	if !w.Selective(root) {
		return live
	}
	return slices.DeleteFunc(live, func(i uint32) bool {
		p := &w.particles[i]
		p.keepIf(w.Fits(root, p.at[root]))
		return !p.alive()
	})
}

// keepCopies hands the batch the placements of the particles that survived.
func (w *worker) keepCopies() {
	for i := range w.particles {
		if p := &w.particles[i]; p.alive() {
			w.batch.Keep(p.at[:w.K])
		}
	}
}
