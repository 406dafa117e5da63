package exact

import (
	"github.com/gmotif/gmotif/internal/kernel/sorted"
)

// A walker is one thread of a search.
type walker struct {
	*meter
	*search
	end    uint32       // the number of vertices
	at     [maxK]uint32 // the vertex at each level
	stamps [maxK]uint64 // change whenever those do
	sets   []set
	task   task
	total  wide // of the task so far
	sizes  [1 << maxTailGroups]uint64

	leaf     func() // called for each placement of the core
	draws    []draw // those that the task has yet to reach
	finished bool   // the rest of the task is not needed

	workAt  [maxK]uint64
	weights *[maxK]float64 // in a probe, how many placements each level stands for

	tally   tally
	offsets []uint64
}

func (s *search) newWalker(m *meter) *walker {
	w := &walker{meter: m, search: s, end: uint32(s.Graph.Vertices), sets: make([]set, len(s.nodes))}
	for i, n := range s.nodes {
		own := &w.sets[i]
		if own.node = n; n.op == opList {
			own.opening = s.openWork(n.layer)
		} else {
			own.a, own.b = &w.sets[n.left], &w.sets[n.right]
			own.a.keep = true
		}
	}
	for d := s.firstOpenLevel(); d < s.K && !s.wedges; d++ {
		if st := s.stepAt(d); d < s.core || st.late != (bounds{}) {
			w.sets[st.node].keep = true
		}
	}
	w.leaf = w.countTail
	return w
}

func (w *walker) walk(t task) { w.walkOn(t, wide{}) }

// walkOn counts on from a total.
func (w *walker) walkOn(t task, total wide) {
	w.task, w.total, w.finished = t, total, false
	for i := t.from; i < t.to && !w.finished; i++ {
		switch {
		case !w.placeRoot(memberOf(w.home, i)):
		case w.wedges:
			w.countWedges()
		default:
			w.descend(w.splitLevel)
		}
	}
}

// placeRoot places v at level 0, and then any further pinned vertices.
func (w *walker) placeRoot(v uint32) bool {
	w.Queries.Vertex++
	if !w.home.Plain() {
		w.charge(0, 2*fitWork)
	}
	placed := v >= w.levels[0].floor && w.Fits(w.vertex(0), v) && w.place(0, v)
	for d := 1; d < w.splitLevel && placed; d++ {
		placed = w.place(d, w.PinnedAt[w.vertex(d)])
	}
	return placed
}

// place puts v at level d, and reports whether the search may get anywhere from there.
func (w *walker) place(d int, v uint32) bool {
	w.workAt[d] += visitWork
	w.spend(visitWork)
	l := &w.levels[d]
	for i := range l.overlaps {
		if w.at[l.overlaps[i].level] == v {
			return false
		}
	}
	if w.cores != nil && w.cores[v] < w.Coreness[w.vertex(d)] {
		return false
	}
	w.at[d] = v
	w.stamps[d]++
	for _, q := range l.quotas {
		if w.size(&w.sets[q.node]) < q.vertices {
			return false
		}
	}
	return true
}

// descend goes through all ways to fill the core from level d.
func (w *walker) descend(d int) {
	if d == w.core {
		w.leaf()
		return
	}
	candidates := w.candidates(d)
	first, stride := 0, 1
	if d == w.splitLevel {
		first, stride = int(w.task.part), int(w.task.parts)
	}
	ahead := w.levels[d].opensPlain && stride == 1
	for i := first; i < len(candidates) && !w.finished; i += stride {
		if ahead {
			w.prefetch(candidates, i)
		}
		if w.place(d, candidates[i]) {
			w.descend(d + 1)
		}
	}
}

func (w *walker) candidates(d int) []uint32 {
	l := &w.levels[d]
	all := w.trim(w.entries(&w.sets[l.node]), l.late)
	if len(all) <= l.below+l.above {
		return nil
	}
	if all = all[l.below : len(all)-l.above]; all[0] < l.floor {
		all = all[sorted.Rank(all, l.floor):]
	}
	return all
}

// prefetch comes before each of the vertices. Now and then it asks for the lists
// of some that follow, so that their cache misses overlap.
func (w *walker) prefetch(vertices []uint32, i int) {
	const group, cachedPairs = 8, 1 << 17
	if i%group != 0 || w.Graph.Pairs < cachedPairs {
		return
	}
	from := i + min(i, group)
	w.offsets = w.offsets[:0]
	for j := from; j < min(i+2*group, len(vertices)); j++ {
		w.offsets = w.Graph.AppendTailOffsets(w.offsets, vertices[j])
	}
	w.Graph.Prefetch(w.offsets)
}

// countTail adds the ways to complete the core.
func (w *walker) countTail() {
	t := &w.tail
	if w.core == w.K && w.LimitsLabels() && !w.hasNoOtherLabel() {
		return
	}
	for i := range t.steps {
		free := w.free(&t.steps[i])
		if i < len(t.least) && free < t.least[i] {
			return
		}
		w.sizes[i] = uint64(free)
	}
	if w.K-w.core == 1 {
		w.total.addWord(w.sizes[0])
		return
	}
	w.charge(w.core-1, uint64(2*len(t.terms)))
	t.addWays(&w.total, w.sizes[:])
}

func (w *walker) hasNoOtherLabel() bool {
	var placement [maxK]uint32
	w.fill(placement[:])
	w.charge(w.core-1, uint64(w.K)*(openWork+locateWork))
	return w.HasNoOtherLabel(placement[:w.K])
}

// fill writes the placement in the order of the motif's vertices.
func (w *walker) fill(placement []uint32) {
	for d, v := range w.at[:w.K] {
		placement[w.vertices[d]] = v
	}
}

// free returns how many candidates of a step the core has not taken.
func (w *walker) free(st *step) int {
	s := &w.sets[st.node]
	n := w.size(s)
	if st.late != (bounds{}) {
		n = len(w.trim(w.entries(s), st.late))
	}
	for i := 0; i < len(st.overlaps) && n > 0; i++ {
		if w.taken(st, &st.overlaps[i]) {
			n--
		}
	}
	return n
}

func (w *walker) taken(st *step, o *overlap) bool {
	v := w.at[o.level]
	if lo, hi := w.interval(st.bounds); v < lo || v >= hi || st.fit >= 0 && !w.Fits(st.fit, v) {
		return false
	}
	for _, t := range o.tests {
		if w.charge(w.core-1, searchWork); w.has(&w.sets[t.list], v) != t.want {
			return false
		}
	}
	return true
}
