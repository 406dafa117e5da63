package exact

import (
	"context"
	"math/big"
	"slices"

	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/kernel/rng"
)

// To sample, a method first counts. Each draw then gets a rank that is uniform below
// the total, and the count is repeated as far as is needed to meet those ranks.

const (
	// batchDraws bounds the memory of the draws to about 64 MiB. A batch of them costs at
	// most one more count.
	batchDraws = 1 << 19
	// chunkCopies are emitted at a time, so that a run can stop between two chunks.
	chunkCopies = 1 << 12
)

// A draw is one copy in the making.
type draw struct {
	rank      uint320
	random    rng.Stream
	placement []uint32
}

// Sample counts the copies, and then emits n independent uniform ones, flat. Copy
// i depends only on the key and on i. The budget applies to the count alone.
func (m *Matcher) Sample(ctx context.Context, o Options, key rng.Key, n uint64, emit func(copies []uint32) error) (driver.Result, error) {
	r := newRun(ctx, m.Graph, o)
	defer r.cancel(nil)
	var c *counted
	err := r.stages(2, func(stage int) (err error) {
		if stage == 0 {
			c, err = m.countToDraw(r)
			return err
		}
		return c.drawAll(r, key, n, emit)
	})
	err = r.finish(err)
	return resultOf(c.copies(), r.cost, err), err
}

// counted is a method that has counted, and so can draw.
type counted struct {
	how   method
	total uint320
	k     int // the vertices of a copy
}

// countToDraw returns, even with an error, what it has counted.
func (m *Matcher) countToDraw(r *run) (*counted, error) {
	how, _, err := m.choose(r, maxPlanningWork)
	if err != nil {
		return &counted{how: noCopies("")}, err
	}
	total, err := how.count(r)
	return &counted{how, total, m.K}, err
}

func (c *counted) copies() *big.Int { return c.total.dividedBy(c.how.divisor()) }

func (c *counted) drawAll(r *run, key rng.Key, n uint64, emit func([]uint32) error) error {
	if c.total == (uint320{}) {
		return driver.ErrNoCopies
	}
	r.Budget = 0
	size := min(n, batchDraws)
	draws, copies := make([]draw, size), make([]uint32, int(size)*c.k)
	batches := n/batchDraws + min(n%batchDraws, 1)
	return r.stages(int(batches), func(batch int) error {
		first := uint64(batch) * batchDraws
		draws = draws[:min(n-first, batchDraws)]
		for i := range draws {
			d := &draws[i]
			d.random, d.placement = key.Stream(first+uint64(i)), copies[i*c.k:][:c.k]
			d.rank = c.total.uniformBelow(&d.random)
		}
		sortByRank(draws)
		if err := c.how.draw(r, draws); err != nil {
			return err
		}
		for chunk := range slices.Chunk(copies[:len(draws)*c.k], chunkCopies*c.k) {
			if err := r.emit(emit, chunk); err != nil {
				return err
			}
		}
		return nil
	})
}

// emit passes copies on, unless the run has ended or the file has changed.
func (r *run) emit(emit func([]uint32) error, copies []uint32) error {
	if err := r.err(); err != nil {
		return err
	}
	if err := r.graph.Unchanged(); err != nil {
		return err
	}
	return emit(copies)
}

func sortByRank(draws []draw) {
	slices.SortFunc(draws, func(a, b draw) int { return a.rank.compare(&b.rank) })
}

// rankedBelow returns how many of the sorted draws have a rank below end.
func rankedBelow(draws []draw, end *uint320) (n int) {
	for n < len(draws) && draws[n].rank.compare(end) < 0 {
		n++
	}
	return n
}

// A part holds the draws that fall to one term of a sum.
type part struct {
	index int // of the term
	draws []draw
}

// split deals out the draws by the running totals of a sum, and makes each rank
// count from the start of its term.
func split(draws []draw, ends []uint320) (parts []part) {
	var start uint320
	for i := range ends {
		if n := rankedBelow(draws, &ends[i]); n > 0 {
			for j := range n {
				draws[j].rank.sub(&start)
			}
			parts, draws = append(parts, part{i, draws[:n]}), draws[n:]
		}
		start = ends[i]
	}
	return parts
}

// last returns the whole sum, given its running totals.
func last(ends []uint320) uint320 {
	if len(ends) == 0 {
		return uint320{}
	}
	return ends[len(ends)-1]
}

// draw repeats each task that has draws, as far as its last one.
func (s *search) draw(r *run, draws []draw) error {
	parts := split(draws, s.ends)
	return r.each(len(parts), func(m *meter) func(int) {
		w := s.newWalker(m)
		w.onPrefix = func() {
			w.countTail()
			w.takeDraws()
		}
		walk := w.walk
		if s.shortcut != nil {
			fast := s.shortcut(s.newListReader(m))
			walk = func(t task) { w.walkToDraws(t, fast) }
		}
		return func(i int) {
			w.draws = parts[i].draws
			walk(s.tasks[parts[i].index])
		}
	})
}

// takeDraws completes the present prefix for each draw whose rank the total has just
// passed. So a prefix is drawn in proportion to the ways to complete it.
func (w *walker) takeDraws() {
	for range rankedBelow(w.draws, &w.total) {
		for !w.drawTail(&w.draws[0].random) {
		}
		w.fill(w.draws[0].placement)
		w.draws = w.draws[1:]
		w.finished = len(w.draws) == 0
	}
}

// drawTail gives each group different free candidates, uniformly, and fails if two
// groups take the same vertex. So on success every way to fill the tail is equally likely.
func (w *walker) drawTail(random *rng.Stream) bool {
	for d := w.prefix; d < w.K; d++ {
		for {
			w.spend(searchWork)
			w.at[d] = w.randomCandidate(w.candidatesAt(d), random)
			takenAt := slices.Index(w.at[:d], w.at[d])
			if takenAt < 0 || w.Motif.Join {
				break
			}
			if takenAt >= w.prefix && w.tail.groupAt[takenAt] != w.tail.groupAt[d] {
				return false
			}
		}
	}
	return true
}

// randomCandidate draws a uniform candidate. It does not decode a list for that.
func (w *walker) randomCandidate(c *candidateSet, random *rng.Stream) uint32 {
	s := &w.sets[c.expr]
	w.refresh(s)
	if s.op == opList && !s.loaded && c.late == (bounds{}) {
		w.Queries.Neighbor++
		return s.list[0].At(s.from + uint32(random.Below(uint64(s.size))))
	}
	candidates := w.trim(w.entries(s), c.late)
	return candidates[random.Below(uint64(len(candidates)))]
}
