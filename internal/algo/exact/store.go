package exact

import (
	"slices"
	"sync/atomic"
	"unsafe"

	"github.com/gmotif/gmotif/internal/graphfile/layout"
	"github.com/gmotif/gmotif/internal/kernel/prefetch"
	"github.com/gmotif/gmotif/internal/kernel/sorted"
)

// A store holds the decoded plain lists of the highest vertices, which a count
// reads most often. It lasts for one run.
type store struct {
	upOnly  bool   // only the higher neighbours of each vertex
	first   uint32 // the lowest vertex that it holds
	groups  []rootGroup
	size    uint64 // bounds the entries
	spans   []span // for each vertex from first
	entries []uint32
	hubs    hubMatrix // of no vertex, unless upOnly
}

type span struct{ from, to uint32 }

// storeWords bounds the memory of a store, in words of 4 bytes.
const storeWords = 1 << 24

// planStore takes as many of the highest roots as fit in so many words.
func (s *search) planStore(upOnly bool, words uint64) store {
	st := store{upOnly: upOnly, first: uint32(s.Graph.Vertices)}
	// An edge to a higher neighbour has both its ends in the store.
	ends := uint64(1)
	if upOnly {
		ends = 2
	}
	room, i := words*ends, len(s.roots)
	for ; i > 0; i-- {
		g := s.roots[i-1]
		each := uint64(g.length) + 2*ends
		n := min(uint64(g.count), room/each)
		st.first, st.size, room = st.first-uint32(n), st.size+n*uint64(g.length), room-n*each
		if n < uint64(g.count) {
			st.groups = append([]rootGroup{{st.first, uint32(n), g.length}}, s.roots[i:]...)
			break
		}
	}
	if st.size /= ends; i == 0 {
		st.groups = s.roots
	}
	st.hubs = hubMatrix{first: uint32(s.Graph.Vertices), top: uint32(s.Graph.Vertices - 1)}
	if upOnly {
		st.hubs.first -= min(hubCount(s.Graph.Pairs), st.hubs.first-st.first)
	}
	return st
}

const storedListWork, storedEntryWork = 30, 1

func (st *store) work(vertices uint64) float64 {
	return float64((vertices-uint64(st.first))*storedListWork + st.size*storedEntryWork)
}

// fill decodes the lists. Where each lies depends on timing, but nothing else does.
func (st *store) fill(r *run) error {
	g := r.graph
	st.spans, st.entries = make([]span, g.Vertices-uint64(st.first)), make([]uint32, st.size+sorted.Slack)
	st.hubs.allocate()
	tasks := cutTasks(st.groups, st.work(g.Vertices), false)
	var used atomic.Uint32
	return r.each(len(tasks), func(m *meter) func(int) {
		var decoded []uint32
		var list layout.List
		return func(i int) {
			t := tasks[i]
			spans := st.spans[t.from-st.first : t.to-st.first]
			decoded = decoded[:0]
			for j := range spans {
				g.Open(t.from+uint32(j), &list)
				at, from := len(decoded), st.start(&list)
				n := int(list.Len() - from)
				decoded = slices.Grow(decoded, n+layout.DecodeSlack)[:at+n]
				list.Decode(from, list.Len(), decoded[at:])
				if v := t.from + uint32(j); v >= st.hubs.first {
					st.hubs.setRow(v, decoded[at:])
				}
				spans[j] = span{uint32(at), uint32(at + n)}
			}
			end := used.Add(uint32(len(decoded)))
			at := end - uint32(len(decoded))
			copy(st.entries[at:end], decoded)
			for j, s := range spans {
				spans[j] = span{s.from + at, s.to + at}
			}
			m.Queries.Degree += uint64(len(spans))
			m.Queries.Neighbor += uint64(len(decoded))
			m.spend(uint64(len(spans)*storedListWork + len(decoded)*storedEntryWork))
		}
	})
}

// start returns the first entry of the list that is wanted.
func (st *store) start(list *layout.List) uint32 {
	if !st.upOnly {
		return 0
	}
	return list.Len() - min(list.Up(), list.Len())
}

// A reader gives one thread the lists of a store, and decodes those that it lacks.
type reader struct {
	*meter
	*shape
	store
	list    layout.List
	scratch []uint32
	rootEnd int // the end of the root's list in scratch
	offsets []uint64
	warm    bool // whether prefetchAround has dealt with the present root
}

func (s *search) newReader(m *meter) reader { return reader{meter: m, shape: s.shape, store: s.store} }

// readRoot is read for a list that stays valid until the next readRoot.
func (r *reader) readRoot(v, limit uint32) []uint32 {
	r.scratch = r.scratch[:0]
	list := r.read(v, limit)
	r.rootEnd = len(r.scratch)
	return list
}

// release ends the life of the lists that were read so far, but for the root's.
func (r *reader) release() { r.scratch = r.scratch[:r.rootEnd] }

// read returns the list of v. It may leave out the entries from limit on.
func (r *reader) read(v, limit uint32) []uint32 {
	if i := uint(v) - uint(r.first); i < uint(len(r.spans)) {
		return r.entries[r.spans[i].from:r.spans[i].to]
	}
	return r.decode(v, limit)
}

// noLimit is above every vertex.
const noLimit = 1<<32 - 1

func (r *reader) decode(v, limit uint32) []uint32 {
	r.Graph.Open(v, &r.list)
	from, to := r.start(&r.list), r.list.Len()
	if limit != noLimit {
		to, _ = r.list.Search(limit)
		r.Work += searchWork
	}
	n := int(min(to, r.list.Len()) - from)
	if cap(r.scratch)-len(r.scratch) < n+layout.DecodeSlack {
		r.scratch = make([]uint32, 0, 2*(cap(r.scratch)+n+layout.DecodeSlack))
	}
	at := len(r.scratch)
	r.scratch = r.scratch[:at+n]
	r.Queries.Degree++
	r.Queries.Neighbor += uint64(n)
	r.Work += r.openWork(r.Plain) + decodeWork(n)
	return r.list.Decode(from, to, r.scratch[at:])
}

// prefetch asks for the lists of the vertices, so that their cache misses overlap.
func (r *reader) prefetch(vertices []uint32) {
	if len(vertices) > 0 && vertices[0] < r.first {
		n := sorted.Rank(vertices, r.first)
		r.offsets = r.offsets[:0]
		for _, v := range vertices[:n] {
			r.offsets = r.Graph.AppendTailOffsets(r.offsets, v)
		}
		r.Graph.Prefetch(r.offsets)
		vertices = vertices[n:]
	}
	if !r.warm {
		r.prefetchStored(vertices)
	}
}

func (r *reader) prefetchStored(vertices []uint32) {
	const entryBytes = 4
	spans, first, last := r.spans, r.first, min(r.hubs.first, r.hubs.top)
	r.offsets = slices.Grow(r.offsets[:0], 2*len(vertices))
	offsets := r.offsets[:2*len(vertices)]
	for i, v := range vertices {
		s := spans[min(max(v, first), last)-first] // a hub's list is not read
		offsets[2*i], offsets[2*i+1] = uint64(s.from)*entryBytes, uint64(s.from)*entryBytes+64
	}
	prefetch.Lines(unsafe.Slice((*byte)(unsafe.Pointer(&r.entries[0])), len(r.entries)*entryBytes), offsets)
}

// prefetchAround is prefetch for the neighbours of the roots [from, to) at once, if
// each has too few for their misses to overlap. Their lists mostly lie together.
func (r *reader) prefetchAround(from, to uint32) {
	if r.warm = false; from < r.first {
		return
	}
	start, end := r.spans[from-r.first].from, r.spans[to-1-r.first].to
	if r.warm = start <= end && end-start <= 16*(to-from); r.warm {
		r.prefetchStored(r.entries[start:end])
	}
}

// sample is read for a probe, whose store is not filled. It also returns the work
// that a count would spend on that.
func (r *reader) sample(v uint32) (list []uint32, work uint64) {
	before := r.Work
	if list = r.decode(v, noLimit); v >= r.first {
		return list, 0
	}
	return list, r.Work - before
}
