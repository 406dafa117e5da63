package exact

import (
	"github.com/gmotif/gmotif/internal/graphfile/layout"
	"github.com/gmotif/gmotif/internal/kernel/sorted"
)

// A set is the value of a node on one thread. It is worked out when first asked
// for, and holds until the level at its depth moves on. A list is decoded only
// when that pays: its size needs no decoding, and it can be searched in place.
type set struct {
	stamp   uint64
	size    int
	loaded  bool // whether entries holds the set
	keep    bool // whether more than its size is ever needed
	entries []uint32
	a, b    *set // the operands
	node
	list     layout.List
	from     uint32 // where the set starts in the list
	opening  uint64 // the work to open the list
	searched uint64 // the work spent on searching it in place
	buffer   buffer
}

// A buffer has room for a list and for the slack that the kernels need.
type buffer []uint32

func (b *buffer) room(n int) []uint32 {
	if len(*b) < n+layout.DecodeSlack {
		*b = make(buffer, n+n/2+layout.DecodeSlack)
	}
	return (*b)[:n]
}

// charge counts work that is done once for each placement of the levels up to depth.
func (w *walker) charge(depth int, work uint64) {
	w.Work += work
	w.workAt[depth] += work
}

// interval returns the vertices [lo, hi) that the bounds allow.
func (w *walker) interval(b bounds) (lo, hi uint32) {
	hi = w.end
	for m := b.lower; m != 0; m &= m - 1 {
		lo = max(lo, w.at[m.First()]+1)
	}
	for m := b.upper; m != 0; m &= m - 1 {
		hi = min(hi, w.at[m.First()])
	}
	return lo, hi
}

func (w *walker) trim(entries []uint32, b bounds) []uint32 {
	lo, hi := w.interval(b)
	if b.upper != 0 {
		entries = entries[:sorted.Rank(entries, hi)]
	}
	if b.lower != 0 {
		entries = entries[sorted.Rank(entries, lo):]
	}
	return entries
}

func (w *walker) size(s *set) int {
	if s.stamp != w.stamps[s.depth] {
		w.evaluate(s, s.keep)
	}
	return s.size
}

func (w *walker) entries(s *set) []uint32 {
	if w.size(s); !s.loaded {
		w.load(s)
	}
	return s.entries
}

func (w *walker) load(s *set) {
	if s.op != opList {
		w.evaluate(s, true)
		return
	}
	s.entries, s.loaded = s.list.Decode(s.from, s.from+uint32(s.size), s.buffer.room(s.size)), true
	w.Queries.Neighbor += uint64(s.size)
	w.charge(s.depth, decodeWork(s.size))
}

func (s *set) hold(entries []uint32) { s.entries, s.size, s.loaded = entries, len(entries), true }

func (w *walker) evaluate(s *set, keep bool) {
	s.stamp, s.loaded = w.stamps[s.depth], false
	switch {
	case s.op == opList:
		owner := w.at[s.depth]
		s.layer.Open(owner, &s.list)
		w.Queries.Degree++
		w.charge(s.depth, s.opening)
		lo, hi := w.interval(s.bounds)
		from, to := w.span(&s.list, s.depth, owner, lo, hi)
		s.from, s.size, s.searched = from, int(to-from), 0
	case w.size(s.a) == 0:
		s.hold(nil)
	case s.op == opFit:
		s.hold(w.fitting(s))
	default:
		w.combine(s, keep)
	}
}

// span returns the entries of owner's list that lie in [lo, hi).
func (w *walker) span(list *layout.List, depth int, owner, lo, hi uint32) (from, to uint32) {
	if lo >= hi {
		return 0, 0
	}
	if to = list.Len(); hi < w.end {
		to, _ = list.Search(hi)
		w.charge(depth, searchWork)
	}
	if lo == owner+1 {
		from = list.Len() - list.Up()
	} else if lo > 0 {
		from, _ = list.Search(lo)
		w.charge(depth, searchWork)
	}
	if from > list.Len() || to > list.Len() {
		panic(&layout.CorruptError{Offset: -1, Cause: "a list contradicts its length"})
	}
	return from, max(from, to)
}

func (w *walker) combine(s *set, keep bool) {
	if s.op == opIntersect && !s.a.loaded && s.a.op == opList && w.searchPays(s.a, w.size(s.b), s.depth) {
		s.hold(w.seek(s, w.entries(s.b), s.a))
		return
	}
	a := w.trim(w.entries(s.a), s.bounds)
	switch {
	case len(a) == 0 || w.size(s.b) == 0 && s.op == opIntersect:
		s.hold(nil)
		return
	case !s.b.loaded && w.searchPays(s.b, len(a), s.depth):
		s.hold(w.seek(s, a, s.b))
		return
	}
	b := w.entries(s.b)
	w.charge(s.depth, mergeWork(len(a), len(b)))
	switch {
	case !keep && s.op == opIntersect:
		s.size = sorted.Count(a, b)
	case !keep:
		s.size = len(a) - sorted.Count(a, b)
	case s.op == opIntersect:
		s.hold(sorted.Intersect(s.buffer.room(len(a)), a, b))
	default:
		s.hold(sorted.Subtract(s.buffer.room(len(a)), a, b))
	}
}

// searchPays reports whether to seek so many vertices in a list without decoding
// it. That goes on until it has cost as much as decoding would have.
func (w *walker) searchPays(list *set, vertices, depth int) bool {
	work := uint64(vertices) * searchWork
	if work >= uint64(list.size) {
		return false
	}
	if w.weights != nil {
		work = uint64(min(float64(work)*w.weights[depth]/w.weights[list.depth], 1<<40))
	}
	list.searched += work
	return list.searched < decodeWork(list.size)+mergeWork(vertices, list.size)
}

// seek is combine by seeking each of the vertices in the list.
func (w *walker) seek(s *set, vertices []uint32, list *set) []uint32 {
	found := s.buffer.room(len(vertices))[:0]
	for _, v := range vertices {
		if list.list.Has(v) == (s.op != opSubtract) {
			found = append(found, v)
		}
	}
	w.Queries.Pair += uint64(len(vertices))
	w.charge(s.depth, uint64(len(vertices))*searchWork)
	return found
}

// fitting filters a list by label. If the label is rare, it goes through the
// label's vertices instead.
func (w *walker) fitting(s *set) []uint32 {
	if domain := w.Domains[s.fit]; domain != nil && 2*searchWork*uint64(domain.Members) < fitWork*uint64(s.a.size) {
		members := s.buffer.room(int(domain.Members))
		for i := range members {
			members[i] = domain.Member(uint32(i))
		}
		w.charge(s.depth, uint64(len(members))*searchWork)
		return w.keepFitting(s, w.seek(s, w.trim(members, s.bounds), s.a))
	}
	return w.keepFitting(s, w.entries(s.a))
}

func (w *walker) keepFitting(s *set, vertices []uint32) []uint32 {
	found := s.buffer.room(len(vertices))[:0]
	for _, v := range vertices {
		if w.Fits(s.fit, v) {
			found = append(found, v)
		}
	}
	w.charge(s.depth, uint64(len(vertices))*fitWork)
	return found
}

// has reports whether v, which is within the list's bounds, is in it.
func (w *walker) has(list *set, v uint32) bool {
	if w.size(list); list.loaded {
		i := sorted.Rank(list.entries, v)
		return i < len(list.entries) && list.entries[i] == v
	}
	w.Queries.Pair++
	return list.list.Has(v)
}
