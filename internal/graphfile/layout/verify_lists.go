package layout

import (
	"bytes"
	"runtime"
	"slices"
	"sort"
	"sync"
	"sync/atomic"
)

// decode returns a list's entries, which last until the next call. They must
// ascend, and must encode to the list's own bytes, which proves its samples too.
func (v *verifier) decode(owner uint32, l *List) []uint32 {
	v.entries = slices.Grow(v.entries[:0], int(l.length)+DecodeSlack)
	entries := l.Decode(0, l.length, v.entries)
	next := uint64(0)
	for _, u := range entries {
		require(uint64(u) >= next, l.offset, "a list does not ascend")
		next = uint64(u) + 1
	}
	require(next <= v.Vertices, l.offset, "a list has a vertex that does not exist")
	v.encoded = AppendList(v.encoded[:0], owner, entries, v.Vertices)
	require(bytes.Equal(v.encoded, l.data[:l.size]), l.offset, "a list contradicts its samples")
	return entries
}

// arcSum adds up a hash of each arc from owner. It is negated for the opposite
// arc and 0 for a loop, so the sums of a layer and of its mirror image cancel.
func arcSum(owner uint32, entries []uint32) (sum uint64) {
	mine, other := scramble(owner, 1), scramble(owner, 2)
	for _, u := range entries {
		sum += mine*scramble(u, 2) - other*scramble(u, 1)
	}
	return sum
}

func scramble(v uint32, salt uint64) uint64 {
	x := (uint64(v) + salt<<32) * 0x9e3779b97f4a7c15
	return (x ^ x>>29) * 0xbf58476d1ce4e5b9 >> 7
}

// plainLists hands runs of vertices, in the order of the file, to a goroutine for
// each processor.
func (v *verifier) plainLists() {
	v.profiles, v.reaches = make([]Profile, v.Vertices), make([]atomic.Uint32, v.Vertices)
	var sum atomic.Uint64
	var damage atomic.Pointer[error]
	var running sync.WaitGroup
	defer running.Wait() // also when stopped, as the caller may then unmap the file
	idle := make(chan *verifier, runtime.GOMAXPROCS(0))
	for range cap(idle) {
		idle <- &verifier{File: v.File, profiles: v.profiles, reaches: v.reaches}
	}
	for next := uint32(0); uint64(next) < v.Vertices && damage.Load() == nil; {
		from, at := next, v.ListAt(next)
		next += uint32(sort.Search(int(v.Vertices-uint64(from)), func(i int) bool { return v.ListAt(from+uint32(i)) > at+reportEvery }))
		v.reach(at)
		to, worker := next, <-idle
		running.Go(func() {
			if err := v.Guard(func() { sum.Add(worker.plainRun(from, to)) }); err != nil {
				damage.CompareAndSwap(nil, &err)
			}
			idle <- worker
		})
	}
	running.Wait()
	if err := damage.Load(); err != nil {
		panic(*err)
	}
	require(sum.Load() == 0, v.sections[sectionLists].offset, "an edge is in the list of only one of its ends")
}

// plainRun checks the lists of the vertices [from, to), and returns their arcSum.
func (v *verifier) plainRun(from, to uint32) (sum uint64) {
	var l List
	for u := from; u < to; u++ {
		v.Open(u, &l)
		entries := v.decode(u, &l)
		lower := entries[:l.length-l.Up()]
		require(len(lower) == 0 || lower[len(lower)-1] != u, l.offset, "a vertex is its own neighbour")
		sum += arcSum(u, entries)
		v.profiles[u] = v.profile(entries, l.Up())
		v.raiseReaches(lower, l.Up())
		if v.Flags&Bipartite != 0 {
			side := v.Side(u)
			require(!slices.ContainsFunc(lower, func(w uint32) bool { return v.Side(w) == side }), l.offset, "an edge joins two vertices of one side")
		}
	}
	return sum
}

func (v *verifier) raiseReaches(lower []uint32, up uint32) {
	for _, u := range lower {
		reach := &v.reaches[u]
		for old := reach.Load(); old < up && !reach.CompareAndSwap(old, up); {
			old = reach.Load()
		}
	}
}

// profile leaves Reach to the lists of the higher neighbours.
func (v *verifier) profile(entries []uint32, up uint32) Profile {
	p := Profile{Degree: uint32(len(entries)), Up: up}
	for j := 0; ; j++ {
		from, to := StairStep(j, p.Degree)
		if from == to {
			return p
		}
		degree := v.Degree(entries[p.Degree-1-from])
		p.Top = max(p.Top, degree)
		p.Stair += uint64(to-from) * uint64(degree)
		p.UpStair += uint64(min(to, up)-min(from, up)) * uint64(degree)
	}
}

// eachList visits the members of a layer in order, with their lists.
func (v *verifier) eachList(s *Set, visit func(member uint32, l *List)) {
	var l List
	for i := range s.Members {
		u := s.Member(i)
		offset, _ := s.Locate(u)
		v.reach(offset)
		s.Open(u, &l)
		visit(u, &l)
	}
}

// layer checks a layer's lists, and returns their arcSum and their loops.
func (v *verifier) layer(s *Set) (sum, loops uint64) {
	var entries uint64
	var longest uint32
	v.eachList(s, func(u uint32, l *List) {
		require(l.length > 0 && l.length <= s.MaxLength, s.indexAt, "a list has an impossible length")
		sum += arcSum(u, v.decode(u, l))
		entries, longest = entries+uint64(l.length), max(longest, l.length)
		if l.Has(u) {
			loops++
		}
	})
	require(entries == s.Entries && longest == s.MaxLength, s.indexAt, "the lists of a set do not add up to it")
	require(loops == 0 || s.Label != NoLabel, s.indexAt, "a loop is in a layer without a label")
	return sum, loops
}

// A tally counts, up to 2, how many parts of a layer hold each of its entries.
type tally struct {
	*verifier
	whole        *Set
	starts       []uint64 // by member: the entries before its list
	once, twice  bitset
	held, shared uint64 // entries in at least one part, and in at least two
}

type bitset []uint64

// add reports whether i is new.
func (b bitset) add(i uint64) bool {
	old := b[i/64]
	b[i/64] |= 1 << (i % 64)
	return b[i/64] != old
}

// union requires a layer to hold what its parts hold, less any loops, and no more.
func (v *verifier) union(whole SetKey, parts ...SetKey) *tally {
	t := &tally{verifier: v, whole: v.Set(whole)}
	t.starts = make([]uint64, uint64(t.whole.Members)+1)
	for i := range t.whole.Members {
		_, length := t.whole.Locate(t.whole.Member(i))
		t.starts[i+1] = t.starts[i] + uint64(length)
	}
	t.once, t.twice = make(bitset, t.whole.Entries/64+1), make(bitset, t.whole.Entries/64+1)
	for _, part := range parts {
		t.eachEntry(part, func(i uint64) {
			if t.once.add(i) {
				t.held++
			} else if t.twice.add(i) {
				t.shared++
			}
		})
	}
	require(t.held == t.whole.Entries, t.whole.classesAt, "an edge has no direction or no label")
	return t
}

// eachEntry visits the places in the whole of a part's entries.
func (t *tally) eachEntry(key SetKey, visit func(i uint64)) {
	var whole List
	t.eachList(t.Set(key), func(u uint32, l *List) {
		member := u
		if !t.whole.Plain() {
			member, _ = t.whole.members.Search(u)
		}
		t.whole.Open(u, &whole)
		for _, w := range l.Decode(0, l.length, t.entries) {
			if rank, found := whole.Search(w); found {
				visit(t.starts[member] + uint64(rank))
			} else {
				require(w == u && t.whole.Label == NoLabel, l.offset, "an edge is in one layer but not in the graph")
			}
		}
	})
}
