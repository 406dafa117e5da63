package exact

import (
	"context"
	"slices"

	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/kernel/rng"
)

// A batch of draws costs at most one more count. Copies are emitted in chunks.
const batchDraws, chunkCopies = 1 << 19, 1 << 12

// A draw is one copy in the making. Its rank, uniform below the total, says where
// a repeat of the count meets it.
type draw struct {
	rank      wide
	random    rng.Stream
	placement []uint32
}

// Sample counts the copies, and then emits n independent uniform ones, flat. Copy
// i depends only on the key and on i. The budget applies to the count alone.
func (m *Matcher) Sample(ctx context.Context, o Options, key rng.Key, n uint64, emit func(copies []uint32) error) (Result, error) {
	r := newRun(ctx, m.Graph, o)
	defer r.cancel(nil)
	var total wide
	how, _, err := m.choose(r)
	if err != nil {
		return Result{total.over(1), r.cost}, err
	}
	err = r.stages(2, func(stage int) (err error) {
		if stage == 0 {
			total, err = how.count(r)
			return err
		}
		if r.Budget = 0; total == (wide{}) {
			return driver.ErrNoCopies
		}
		return m.drawAll(r, how, &total, key, n, emit)
	})
	return Result{total.over(how.divisor()), r.cost}, r.finish(err)
}

func (m *Matcher) drawAll(r *run, how method, total *wide, key rng.Key, n uint64, emit func([]uint32) error) error {
	size := min(n, batchDraws)
	draws, copies := make([]draw, size), make([]uint32, int(size)*m.K)
	return r.stages(int(n/batchDraws+min(n%batchDraws, 1)), func(batch int) error {
		first := uint64(batch) * batchDraws
		draws = draws[:min(n-first, batchDraws)]
		for i := range draws {
			d := &draws[i]
			d.random, d.placement = key.Stream(first+uint64(i)), copies[i*m.K:][:m.K]
			d.rank = total.uniformBelow(&d.random)
		}
		sortByRank(draws)
		if err := how.draw(r, draws); err != nil {
			return err
		}
		for chunk := range slices.Chunk(copies[:len(draws)*m.K], chunkCopies*m.K) {
			if err := r.emit(emit, chunk); err != nil {
				return err
			}
		}
		return nil
	})
}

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

// reached returns how many of the draws rank below end.
func reached(draws []draw, end *wide) (n int) {
	for n < len(draws) && draws[n].rank.compare(end) < 0 {
		n++
	}
	return n
}

// A part holds the draws that fall to one term of a sum.
type part struct {
	index int
	draws []draw
}

// split deals out the draws by the running totals of a sum, and makes each rank
// count from the start of its term.
func split(draws []draw, ends []wide) (parts []part) {
	var start wide
	for i := range ends {
		if n := reached(draws, &ends[i]); n > 0 {
			for j := range n {
				draws[j].rank.sub(&start)
			}
			parts, draws = append(parts, part{i, draws[:n]}), draws[n:]
		}
		start = ends[i]
	}
	return parts
}

func last(ends []wide) wide {
	if len(ends) == 0 {
		return wide{}
	}
	return ends[len(ends)-1]
}

// draw repeats the tasks that have a draw, as far as their last one.
func (s *search) draw(r *run, draws []draw) error {
	parts := split(draws, s.ends)
	return r.each(len(parts), func(m *meter) func(int) {
		w := s.newWalker(m)
		w.leaf = func() {
			w.countTail()
			w.takeDraws()
		}
		walk := w.walk
		if s.shortcut != nil {
			cut := s.shortcut(s.newReader(m))
			walk = func(t task) { w.walkToDraws(t, cut) }
		}
		return func(i int) {
			w.draws = parts[i].draws
			walk(s.tasks[parts[i].index])
		}
	})
}

// takeDraws completes the present core for each draw that the total has passed.
func (w *walker) takeDraws() {
	for range reached(w.draws, &w.total) {
		for !w.drawTail(&w.draws[0].random) {
		}
		w.fill(w.draws[0].placement)
		w.draws = w.draws[1:]
		w.finished = len(w.draws) == 0
	}
}

// drawTail gives each group different free candidates, uniformly, and fails if
// two groups meet. So on success every way to fill the tail is equally likely.
func (w *walker) drawTail(random *rng.Stream) bool {
	for d := w.core; d < w.K; d++ {
		for {
			w.spend(searchWork)
			w.at[d] = w.anyOf(w.stepAt(d), random)
			holder := slices.Index(w.at[:d], w.at[d])
			if holder < 0 || w.Motif.Join {
				break
			}
			if holder >= w.core && w.tail.groupAt[holder] != w.tail.groupAt[d] {
				return false
			}
		}
	}
	return true
}

func (w *walker) anyOf(st *step, random *rng.Stream) uint32 {
	s := &w.sets[st.node]
	if size := w.size(s); s.op == opList && !s.loaded && st.late == (bounds{}) {
		w.Queries.Neighbor++
		return s.list.At(s.from + uint32(random.Below(uint64(size))))
	}
	candidates := w.trim(w.entries(s), st.late)
	return candidates[random.Below(uint64(len(candidates)))]
}
