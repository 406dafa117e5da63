package exact

import (
	"github.com/gmotif/gmotif/internal/graphfile/layout"
	"github.com/gmotif/gmotif/internal/kernel/sorted"
)

// A setValue is the value of a setExpr on one thread. It is worked out when first asked
// for, and holds until the level at its depth moves on. A list is decoded only when
// that pays: its size needs no decoding, and it can be searched in place.
type setValue struct {
	stamp       uint64 // that of its level when it was worked out
	size        int
	loaded      bool // whether entries holds the set
	needEntries bool // whether more than its size is ever needed
	entries     []uint32
	a, b        *setValue // the operands left and right
	setExpr
	buffer buffer

	// Of a list:
	list       [1]layout.List // an array, for layout.SearchEach
	from       uint32         // where the set starts in it
	openWork   uint64
	searchWork uint64 // spent on searching it in place since it was opened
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
	for rest := b.lower; rest != 0; rest &= rest - 1 {
		lo = max(lo, w.at[rest.First()]+1)
	}
	for rest := b.upper; rest != 0; rest &= rest - 1 {
		hi = min(hi, w.at[rest.First()])
	}
	return lo, hi
}

// trim returns the entries that the bounds allow.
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

// refresh works s out again if its level has moved on.
func (w *walker) refresh(s *setValue) {
	if s.stamp != w.stamps[s.depth] {
		w.evaluate(s, s.needEntries)
	}
}

func (w *walker) size(s *setValue) int {
	if s.stamp != w.stamps[s.depth] { // as in refresh, whose call would not be inlined here
		w.evaluate(s, s.needEntries)
	}
	return s.size
}

func (w *walker) entries(s *setValue) []uint32 {
	w.refresh(s)
	if !s.loaded {
		w.load(s)
	}
	return s.entries
}

// load finds the entries of a set of which only the size is known.
func (w *walker) load(s *setValue) {
	if s.op != opList {
		w.evaluate(s, true)
		return
	}
	s.entries, s.loaded = s.list[0].Decode(s.from, s.from+uint32(s.size), s.buffer.room(s.size)), true
	w.Queries.Neighbor += uint64(s.size)
	w.charge(s.depth, decodeWork(s.size))
}

func (s *setValue) hold(entries []uint32) { s.entries, s.size, s.loaded = entries, len(entries), true }

// evaluate finds the size of s. Unless s is a list, it finds the entries too if they are wanted.
func (w *walker) evaluate(s *setValue, wantEntries bool) {
	s.stamp, s.loaded = w.stamps[s.depth], false
	switch {
	case s.op == opList:
		owner := w.at[s.depth]
		s.layer.Open(owner, &s.list[0])
		w.Queries.Degree++
		w.charge(s.depth, s.openWork)
		lo, hi := w.interval(s.bounds)
		from, to := w.positions(&s.list[0], s.depth, owner, lo, hi)
		s.from, s.size, s.searchWork = from, int(to-from), 0
	case w.size(s.a) == 0:
		s.hold(nil)
	case s.op == opFit:
		s.hold(w.fitting(s))
	default:
		w.combine(s, wantEntries)
	}
}

// positions returns where the entries in [lo, hi) lie in the list of owner.
func (w *walker) positions(list *layout.List, depth int, owner, lo, hi uint32) (from, to uint32) {
	if lo >= hi {
		return 0, 0
	}
	to = list.Len()
	if hi < w.end {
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

// combine evaluates an intersection or a difference: by seeking the entries of one
// operand in the other, if that is a long list that is not decoded, or else by merging.
func (w *walker) combine(s *setValue, wantEntries bool) {
	if s.op == opIntersect && !s.a.loaded && s.a.op == opList && w.seekingPays(s.a, w.size(s.b), s.depth) {
		s.hold(w.seek(s, w.entries(s.b), s.a))
		return
	}
	a := w.trim(w.entries(s.a), s.bounds)
	switch {
	case len(a) == 0 || w.size(s.b) == 0 && s.op == opIntersect:
		s.hold(nil)
		return
	case !s.b.loaded && w.seekingPays(s.b, len(a), s.depth):
		s.hold(w.seek(s, a, s.b))
		return
	}
	b := w.entries(s.b)
	w.charge(s.depth, mergeWork(len(a), len(b)))
	switch {
	case !wantEntries && s.op == opIntersect:
		s.size = sorted.Count(a, b)
	case !wantEntries:
		s.size = len(a) - sorted.Count(a, b)
	case s.op == opIntersect:
		s.hold(sorted.Intersect(s.buffer.room(len(a)), a, b))
	default:
		s.hold(sorted.Subtract(s.buffer.room(len(a)), a, b))
	}
}

// seekingPays reports whether to seek so many vertices in a list without decoding it.
// That goes on until it has cost as much as decoding would have.
func (w *walker) seekingPays(list *setValue, vertices, depth int) bool {
	const endlessWork = 1 << 40 // keeps a huge weight from overflowing
	work := uint64(vertices) * searchWork
	if work >= uint64(list.size) {
		return false
	}
	if w.weights != nil { // in a random descent, this visit stands for many
		work = uint64(min(float64(work)*w.weights[depth]/w.weights[list.depth], endlessWork))
	}
	list.searchWork += work
	return list.searchWork < decodeWork(list.size)+mergeWork(vertices, list.size)
}

// seek returns, in the buffer of s, those of the vertices that are in the list, or for a
// difference those that are not.
func (w *walker) seek(s *setValue, vertices []uint32, list *setValue) []uint32 {
	found, kept := s.buffer.room(len(vertices)), 0
	var unwanted uint32 // as Probe.Found
	if s.op == opSubtract {
		unwanted = 1
	}
	for rest := vertices; len(rest) > 0; {
		probes := w.probes[:min(len(rest), len(w.probes))]
		for i := range probes {
			probes[i] = layout.Probe{Query: rest[i]}
		}
		layout.SearchEach(list.list[:], probes)
		for _, p := range probes {
			found[kept] = p.Query
			kept += int(p.Found ^ unwanted)
		}
		rest = rest[len(probes):]
	}
	w.Queries.Pair += uint64(len(vertices))
	w.charge(s.depth, uint64(len(vertices))*searchWork)
	return found[:kept]
}

// fitting filters a list by label. If the label is rare, it seeks the label's
// vertices in the list instead.
func (w *walker) fitting(s *setValue) []uint32 {
	const memberWork = 2 * searchWork // to find a vertex of the label, and to seek it
	domain := w.Domains[s.fit]
	if domain == nil || memberWork*uint64(domain.Members) >= fitWork*uint64(s.a.size) {
		return w.keepFitting(s, w.entries(s.a))
	}
	members := s.buffer.room(int(domain.Members))
	for i := range members {
		members[i] = domain.Member(uint32(i))
	}
	w.charge(s.depth, uint64(len(members))*searchWork)
	return w.keepFitting(s, w.seek(s, w.trim(members, s.bounds), s.a))
}

func (w *walker) keepFitting(s *setValue, vertices []uint32) []uint32 {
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
func (w *walker) has(list *setValue, v uint32) bool {
	w.refresh(list)
	if list.loaded {
		i := sorted.Rank(list.entries, v)
		return i < len(list.entries) && list.entries[i] == v
	}
	w.Queries.Pair++
	return list.list[0].Has(v)
}
