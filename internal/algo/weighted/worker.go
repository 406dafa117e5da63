package weighted

import (
	"slices"
	"unsafe"

	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/graphfile/csr"
	"github.com/gmotif/gmotif/internal/graphfile/layout"
	"github.com/gmotif/gmotif/internal/kernel/rng"
	"github.com/gmotif/gmotif/internal/kernel/sorted"
)

// A row is an attempt under way.
type row struct {
	random rng.Stream
	// The attempt fails once value ≤ floor. When sampling, floor is uniform, so the
	// attempt survives with a chance equal to its final value. Otherwise it is 0.
	value, floor float64
	at           [maxK]uint32 // the placement so far
	class        uint32
	stratum      uint16
	pivot        uint16 // the source that the last gather chose
	// Between a gather and its last filter: the candidates that are left, in the
	// arena, and the value of each.
	from, count uint32
	scale       float64
}

func (r *row) alive() bool { return r.value > r.floor }

// rowSize includes a row's place in the lists of rows and reads.
const rowSize = int(unsafe.Sizeof(row{})+unsafe.Sizeof(csr.Read{})) + 12

// cachedRows advance together in memory.
const cachedRows = 512

// The work of the parts of an attempt, in the units of driver.Cost.
const (
	rootWork     = 30
	listWork     = 20
	atWork       = 16
	searchWork   = 28
	degreeWork   = 4
	decodeWork   = 30
	entriesAWork = 3 // decoded or merged

	// A file of over farFile bytes is beyond every cache, which adds to those.
	farFile      = 32 << 20
	farListWork  = 80
	farProbeWork = 10
)

type worker struct {
	*Plan
	batch     *driver.Batch
	far       uint64 // 1 if the file is beyond every cache, and otherwise 0
	onDisk    bool
	watchDisk func(queries int) bool // the graph's OnDisk

	rows    []row
	live    [][]uint32 // by route
	arena   []uint32   // the candidates of all rows
	decoded []uint32
	met     []uint32
	offsets []uint64
	reads   []csr.Read
	used    []uint32
	squares [strata]uint64 // see yield
	columns
}

// NewWorker returns the state of one thread.
func (p *Plan) NewWorker() driver.Worker {
	return &worker{
		Plan: p, far: uint64(bit(p.Graph.Size > farFile)), watchDisk: p.Graph.OnDisk, live: make([][]uint32, len(p.routes)),
		met:     make([]uint32, p.window+sorted.Slack),
		decoded: make([]uint32, 0, shortList+lookupEntries*p.window+layout.DecodeSlack),
	}
}

// roomFor returns s empty, with room for n. In a sweep these slices are most of the
// memory in use, so they must not grow by steps and leave garbage behind.
func roomFor[E row | uint32 | csr.Read](s []E, n int) []E {
	if cap(s) < n {
		return make([]E, 0, max(n, min(2*cap(s), 1<<16)))
	}
	return s[:0]
}

// Attempt makes the attempts of a batch.
func (w *worker) Attempt(b *driver.Batch) error {
	return w.Graph.Guard(func() { w.attempt(b) })
}

// attempt advances attempts together, a step at a time.
func (w *worker) attempt(b *driver.Batch) {
	w.batch, w.onDisk = b, w.watchDisk(0)
	together := cachedRows
	if w.onDisk {
		together = b.N
	}
	for done := 0; done < b.N && !b.Cancelled(); done += together {
		w.begin(b.First+uint64(done), min(together, b.N-done))
		for i := range w.routes {
			w.follow(&w.routes[i], w.live[i])
		}
		if b.Sample && !b.Cancelled() {
			w.keepCopies()
		}
	}
	if w.yield != nil && !b.Sample {
		w.report(b.N)
	}
}

// begin draws each row's route, and which member of the route's roots it starts at.
func (w *worker) begin(first uint64, n int) {
	w.rows = roomFor(w.rows, n)[:n]
	for i := range w.live {
		w.live[i] = roomFor(w.live[i], n)
	}
	key, sample, starts, table := w.batch.Key, w.batch.Sample, w.starts, w.table
	for i := range w.rows {
		r, random := &w.rows[i], key.Stream(first+uint64(i))
		if r.floor = 0; sample {
			r.floor = random.Float()
		}
		column := uint32(random.Below(uint64(len(starts))))
		c := &table.Columns[column]
		s := &starts[pick(random.Below(table.Total) < c.Keep, column, c.Alias)]
		r.value, r.class, r.from = s.value, s.class, s.first+uint32(random.Below(uint64(s.count)))
		r.random, r.stratum = random, s.stratum
		w.live[s.route] = append(w.live[s.route], uint32(i))
	}
	w.batch.Queries.Vertex += uint64(n)
	w.batch.Work += rootWork * uint64(n)
}

// follow takes the rows through a route.
func (w *worker) follow(route *route, live []uint32) {
	live = w.placeRoots(route, live)
	for i := range route.steps {
		s := &route.steps[i]
		if s.kind == gatherStep {
			w.arena = roomFor(w.arena, len(live)*int(s.children[0].window&^1)+layout.DecodeSlack)
			w.choosePivots(s, live)
		}
		w.batch.Work += (listWork + farListWork*w.far) * uint64(len(live))
		live = w.visit(s, live)
	}
	if w.batch.Cancelled() {
		return
	}
	for _, i := range live {
		r := &w.rows[i]
		if w.cover != nil {
			r.value *= route.ways / w.cover.ways[w.cover.of(&r.at)]
		}
		if w.LimitsLabels() && !w.HasNoOtherLabel(r.at[:w.k]) {
			r.value = 0
		}
		if !w.batch.Sample {
			w.batch.Add(r.value)
			w.squares[r.stratum%strata] += uint64(int64(r.value * r.value / yieldUnit))
		}
	}
}

func (w *worker) placeRoots(route *route, live []uint32) []uint32 {
	root := route.root()
	if route.whole == nil {
		w.fetchRoots(route.roots, live)
		w.used = roomFor(w.used, len(live))
		for _, i := range live {
			w.used = append(w.used, w.rows[i].from)
		}
		route.roots.EachByClass(w.used)
		for j, i := range live {
			w.rows[i].at[root] = w.used[j]
		}
	} else {
		for _, i := range live {
			w.rows[i].at[root] = w.drawRoot(route.whole, &w.rows[i])
		}
	}
	if !w.Selective(root) {
		return live
	}
	return slices.DeleteFunc(live, func(i uint32) bool {
		r := &w.rows[i]
		r.keepIf(w.Fits(root, r.at[root]))
		return !r.alive()
	})
}

func (w *worker) keepCopies() {
	for i := range w.rows {
		if r := &w.rows[i]; r.alive() {
			w.batch.Keep(r.at[:w.k])
		}
	}
}
