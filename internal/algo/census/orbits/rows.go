package orbits

import (
	"context"
	"math"
	"math/big"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/gmotif/gmotif/internal/kernel/wide"
)

// Rows are some successive rows of a table.
type Rows struct {
	Vertices []uint32 // for each row, its vertex or the two ends of its edge
	Cells             // row by row
}

// Cells are counts of any size.
type Cells struct {
	Counts []uint64 // Large stands for a count that does not fit
	large  map[int]*big.Int
}

// Large marks a cell whose count is at least this much.
const Large = math.MaxUint64

// Big returns count i as a new number.
func (c *Cells) Big(i int) *big.Int {
	if c.Counts[i] == Large {
		return new(big.Int).Set(c.large[i])
	}
	return new(big.Int).SetUint64(c.Counts[i])
}

// setBig sets count i, and keeps the argument.
func (c *Cells) setBig(i int, count *big.Int) {
	if count.IsUint64() && count.Uint64() != Large {
		c.Counts[i] = count.Uint64()
		return
	}
	if c.large == nil {
		c.large = map[int]*big.Int{}
	}
	c.Counts[i], c.large[i] = Large, count
}

// appendWide appends counts of up to 128 bits.
func (c *Cells) appendWide(counts []wide.Uint128) {
	first := len(c.Counts)
	c.Counts = slices.Grow(c.Counts, len(counts))[:first+len(counts)]
	added := c.Counts[first:]
	for i, count := range counts {
		added[i] = count.Lo
		if count.Hi != 0 || count.Lo == Large {
			c.setBig(first+i, count.Big())
		}
	}
}

// appendFrom appends the counts [first, end) of other.
func (c *Cells) appendFrom(other *Cells, first, end int) {
	for i := first; i < end; i++ {
		c.Counts = append(c.Counts, other.Counts[i])
		if other.Counts[i] == Large {
			c.setBig(len(c.Counts)-1, other.large[i])
		}
	}
}

// taskCells is about the number of cells in a task. A thread holds back twice as
// many at most, so that they stay in its cache.
const taskCells = 1 << 14

// A rowMaker adds to out the rows that belong to one vertex: its own, or those of
// the edges that have it first. It serves one thread.
type rowMaker func(owner uint32, out *rowWriter)

// A rowWriter holds the rows of one thread's task until all earlier tasks have
// been emitted. A task cannot end before that, so each thread has at most one under
// way, and the turn to emit can go round a ring of channels.
type rowWriter struct {
	Rows
	run     *run
	ctx     context.Context
	cancel  context.CancelCauseFunc
	turn    chan struct{}
	hasTurn bool

	rank []uint32 // of each vertex in the order of the ids, if the rows are edges
	keys []uint64
}

// writeRows emits the rows of all vertices in the order of their ids. Each thread
// calls newMaker once.
func (r *run) writeRows(ctx context.Context, newMaker func() rowMaker) error {
	var order, rank []uint32
	if err := r.table.file.Guard(func() { order = r.table.file.ByID() }); err != nil {
		return err
	}
	if r.table.OfEdges {
		rank = make([]uint32, len(order))
		for i, v := range order {
			rank[v] = uint32(i)
		}
	}
	r.phase, r.from, r.share = writingPhase, 0, 1
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	tasks := r.cutTasks(order)
	threads := min(r.Threads, len(tasks))
	ring := make([]chan struct{}, threads+1)
	for i := range ring {
		ring[i] = make(chan struct{}, 1)
	}
	ring[0] <- struct{}{}
	var taken, finished atomic.Int64
	var running sync.WaitGroup
	for range threads {
		running.Go(func() {
			out, makeRows := &rowWriter{run: r, ctx: ctx, cancel: cancel, rank: rank}, newMaker()
			for task := int(taken.Add(1) - 1); task < len(tasks); task = int(taken.Add(1) - 1) {
				out.turn, out.hasTurn = ring[task%len(ring)], false
				for _, owner := range tasks[task] {
					makeRows(owner, out)
				}
				if !out.flush() {
					return
				}
				r.report(float64(finished.Add(1)) / float64(len(tasks)))
				ring[(task+1)%len(ring)] <- struct{}{}
			}
		})
	}
	running.Wait()
	if int(finished.Load()) == len(tasks) {
		return nil
	}
	return context.Cause(ctx)
}

// cutTasks cuts the vertices into runs that own about taskCells cells.
func (r *run) cutTasks(order []uint32) (tasks [][]uint32) {
	first, rows := 0, 0
	for i, v := range order {
		rows++
		if r.table.OfEdges {
			rows += int(r.table.file.Degree(v) / 2)
		}
		if rows*len(r.table.Columns) >= taskCells || i == len(order)-1 {
			tasks = append(tasks, order[first:i+1])
			first, rows = i+1, 0
		}
	}
	return tasks
}

// endRow completes a row whose cells have been appended. It reports whether the
// run goes on.
func (w *rowWriter) endRow(vertices ...uint32) bool {
	w.Vertices = append(w.Vertices, vertices...)
	return len(w.Counts) < 2*taskCells || w.flush()
}

// flush waits for the task's turn, and emits the rows so far. It reports whether
// the run goes on.
func (w *rowWriter) flush() bool {
	if !w.hasTurn {
		select {
		case <-w.turn:
			w.hasTurn = true
		case <-w.ctx.Done():
		}
	}
	goesOn := w.ctx.Err() == nil
	if goesOn && len(w.Vertices) > 0 {
		if err := w.run.emit(&w.Rows); err != nil {
			w.cancel(err)
			goesOn = false
		}
	}
	w.Vertices, w.Counts, w.large = w.Vertices[:0], w.Counts[:0], nil
	return goesOn
}

// sortByID returns the positions in list of the vertices for which keep is true, in
// the order of their ids. Each position is in the low half of an entry.
func (w *rowWriter) sortByID(list []uint32, keep func(position int) bool) []uint64 {
	w.keys = w.keys[:0]
	for i, v := range list {
		if keep(i) {
			w.keys = append(w.keys, uint64(w.rank[v])<<32|uint64(i))
		}
	}
	slices.Sort(w.keys)
	return w.keys
}

// laterNeighbors is sortByID for the neighbours that come after their owner.
func (w *rowWriter) laterNeighbors(owner uint32, neighbors []uint32) []uint64 {
	return w.sortByID(neighbors, func(i int) bool { return w.rank[neighbors[i]] > w.rank[owner] })
}
