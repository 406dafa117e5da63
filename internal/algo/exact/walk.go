package exact

import (
	"github.com/gmotif/gmotif/internal/graphfile/layout"
	"github.com/gmotif/gmotif/internal/kernel/sorted"
)

// A walker is one thread of a search.
type walker struct {
	*meter
	*search
	end    uint32       // the number of the graph's vertices
	at     [maxK]uint32 // the vertex at each level
	stamps [maxK]uint64 // change whenever those do
	sets   []setValue   // one for each of the plan's expressions
	task   task
	total  uint320                    // the placements of the task so far
	sizes  [1 << maxTailGroups]uint64 // of the tail's sets

	onPrefix func() // called for each placement of the prefix
	draws    []draw // those that the task has yet to reach
	finished bool   // the rest of the task is not needed

	workAt  [maxK]uint64   // the work at each level, which only a random descent reads
	weights *[maxK]float64 // in a random descent, how many placements each level stands for

	wedgeCounts wedgeCounts
	offsets     []uint64         // to prefetch
	probes      [32]layout.Probe // enough for their cache misses to overlap
}

func (s *search) newWalker(m *meter) *walker {
	w := &walker{meter: m, search: s, end: uint32(s.Graph.Vertices), sets: make([]setValue, len(s.exprs))}
	for i, e := range s.exprs {
		value := &w.sets[i]
		value.setExpr = e
		if e.op == opList {
			value.openWork = s.openWork(e.layer)
		} else {
			value.a, value.b = &w.sets[e.left], &w.sets[e.right]
			value.a.needEntries = true
		}
	}
	for d := s.firstOpen; d < s.K && !s.wedges; d++ {
		if c := s.candidatesAt(d); d < s.prefix || c.late != (bounds{}) {
			w.sets[c.expr].needEntries = true
		}
	}
	w.onPrefix = w.countTail
	return w
}

// walk searches a task, and leaves the number of its placements in total.
func (w *walker) walk(t task) { w.walkOn(t, uint320{}) }

// walkOn is walk, but counts on from a given total.
func (w *walker) walkOn(t task, total uint320) {
	w.task, w.total, w.finished = t, total, false
	for i := t.from; i < t.to && !w.finished; i++ {
		if w.placeRoot(memberOf(w.home, i)) {
			w.searchFromRoot()
		}
	}
}

func (w *walker) searchFromRoot() {
	if w.wedges {
		w.countWedges()
	} else {
		w.descend(w.firstOpen)
	}
}

// placeRoot places v at level 0, and then any further pinned vertices. It reports
// whether the search may get anywhere from there.
func (w *walker) placeRoot(v uint32) bool {
	w.Queries.Vertex++
	if !w.home.Plain() {
		w.charge(0, 2*fitWork) // to find the member, and to test it
	}
	placed := v >= w.levels[0].firstFit && w.Fits(w.vertex(0), v) && w.place(0, v)
	for d := 1; d < w.firstOpen && placed; d++ {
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
	if w.coreNumbers != nil && w.coreNumbers[v] < w.Coreness[w.vertex(d)] {
		return false
	}
	w.at[d] = v
	w.stamps[d]++
	for _, demand := range l.demands {
		if w.size(&w.sets[demand.expr]) < demand.vertices {
			return false
		}
	}
	return true
}

// descend goes through all ways to fill the prefix from level d on.
func (w *walker) descend(d int) {
	if d == w.prefix {
		w.onPrefix()
		return
	}
	candidates := w.candidates(d)
	first, stride := 0, 1
	if d == w.firstOpen {
		first, stride = int(w.task.part), int(w.task.parts)
	}
	prefetches := w.levels[d].opensPlain && stride == 1
	for i := first; i < len(candidates) && !w.finished; i += stride {
		if prefetches {
			w.prefetch(candidates, i)
		}
		if w.place(d, candidates[i]) {
			w.descend(d + 1)
		}
	}
}

// candidates returns the vertices to try at a level of the prefix.
func (w *walker) candidates(d int) []uint32 {
	l := &w.levels[d]
	all := w.trim(w.entries(&w.sets[l.expr]), l.late)
	if len(all) <= l.leaveBelow+l.leaveAbove {
		return nil
	}
	all = all[l.leaveBelow : len(all)-l.leaveAbove]
	if all[0] < l.firstFit {
		all = all[sorted.Rank(all, l.firstFit):]
	}
	return all
}

// prefetch is called before the list of vertices[i] is read, for each i in turn. At the
// start of each batch it asks for the lists of the next, so that their cache misses overlap.
func (w *walker) prefetch(vertices []uint32, i int) {
	const (
		batch       = 8
		cachedEdges = 1 << 17 // a graph with fewer stays in the processor's cache
	)
	if i%batch != 0 || w.Graph.Pairs < cachedEdges {
		return
	}
	w.offsets = w.offsets[:0]
	for j := i + min(i, batch); j < min(i+2*batch, len(vertices)); j++ {
		w.offsets = w.Graph.AppendTailOffsets(w.offsets, vertices[j])
	}
	w.Graph.Prefetch(w.offsets)
}

// countTail adds to total the ways to complete the present prefix.
func (w *walker) countTail() {
	const termWork = 2
	t := &w.tail
	if w.prefix == w.K && w.LimitsLabels() && !w.hasNoOtherLabel() {
		return
	}
	for i := range t.sets {
		free := w.free(&t.sets[i])
		if i < len(t.least) && free < t.least[i] {
			return
		}
		w.sizes[i] = uint64(free)
	}
	if w.K-w.prefix == 1 {
		w.total.addWord(w.sizes[0])
		return
	}
	w.charge(w.prefix-1, uint64(termWork*len(t.terms)))
	t.addPlacements(&w.total, w.sizes[:])
}

func (w *walker) hasNoOtherLabel() bool {
	var placement [maxK]uint32
	w.fill(placement[:])
	w.charge(w.prefix-1, uint64(w.K)*(openWork+locateWork))
	return w.HasNoOtherLabel(placement[:w.K])
}

// fill writes the placement in the order of the motif's vertices.
func (w *walker) fill(placement []uint32) {
	for d, v := range w.at[:w.K] {
		placement[w.vertices[d]] = v
	}
}

// free returns how many of the candidates the prefix has not taken.
func (w *walker) free(c *candidateSet) int {
	s := &w.sets[c.expr]
	n := w.size(s)
	if c.late != (bounds{}) {
		n = len(w.trim(w.entries(s), c.late))
	}
	for i := 0; i < len(c.overlaps) && n > 0; i++ {
		if w.isCandidate(c, &c.overlaps[i]) {
			n--
		}
	}
	return n
}

// isCandidate reports whether the vertex at the overlap's level is among the candidates.
func (w *walker) isCandidate(c *candidateSet, o *overlap) bool {
	v := w.at[o.level]
	lo, hi := w.interval(c.bounds)
	if v < lo || v >= hi || c.fit != anyLabel && !w.Fits(c.fit, v) {
		return false
	}
	for _, test := range o.tests {
		w.charge(w.prefix-1, searchWork)
		if w.has(&w.sets[test.list], v) != test.want {
			return false
		}
	}
	return true
}
