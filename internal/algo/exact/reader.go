package exact

import (
	"slices"
	"unsafe"

	"github.com/gmotif/gmotif/internal/graphfile/layout"
	"github.com/gmotif/gmotif/internal/kernel/prefetch"
	"github.com/gmotif/gmotif/internal/kernel/sorted"
)

// A listReader gives one thread the lists of a cache, and decodes those that it lacks.
type listReader struct {
	*meter
	*problem
	listCache
	list    layout.List
	scratch []uint32 // holds the lists that were decoded
	rootEnd int      // the end of the root's list in scratch
	offsets []uint64
	// prefetched says that prefetchAround has asked for the lists that the present root needs.
	prefetched bool
}

// noLimit is above every vertex.
const noLimit = layout.None

func (s *search) newListReader(m *meter) listReader {
	return listReader{meter: m, problem: s.problem, listCache: s.cache}
}

// read returns the list of v, which is valid until release. It may leave out the entries
// from limit on.
func (r *listReader) read(v, limit uint32) []uint32 {
	if i := uint(v) - uint(r.first); i < uint(len(r.spans)) {
		return r.entries[r.spans[i].from:r.spans[i].to]
	}
	return r.readFromFile(v, limit)
}

// readRoot is read for a list that stays valid until the next readRoot.
func (r *listReader) readRoot(v, limit uint32) []uint32 {
	r.scratch = r.scratch[:0]
	list := r.read(v, limit)
	r.rootEnd = len(r.scratch)
	return list
}

// release frees the room of the lists that were read so far, but for the root's.
func (r *listReader) release() { r.scratch = r.scratch[:r.rootEnd] }

func (r *listReader) readFromFile(v, limit uint32) []uint32 {
	r.Graph.Open(v, &r.list)
	from, to := r.firstWanted(&r.list), r.list.Len()
	if limit != noLimit {
		to, _ = r.list.Search(limit)
		r.Work += searchWork
	}
	n := int(min(to, r.list.Len()) - from)
	if cap(r.scratch)-len(r.scratch) < n+layout.DecodeSlack {
		// The lists that are still in use keep the old array.
		r.scratch, r.rootEnd = make([]uint32, 0, 2*(cap(r.scratch)+n+layout.DecodeSlack)), 0
	}
	at := len(r.scratch)
	r.scratch = r.scratch[:at+n]
	r.Queries.Degree++
	r.Queries.Neighbor += uint64(n)
	r.Work += r.openWork(r.Plain) + decodeWork(n)
	return r.list.Decode(from, to, r.scratch[at:])
}

// readUncached is read for a random descent, which may come before the cache is filled.
// It also returns the work that a count would spend on reading the list.
func (r *listReader) readUncached(v uint32) (list []uint32, work uint64) {
	before := r.Work
	list = r.readFromFile(v, noLimit)
	if v >= r.first {
		return list, 0
	}
	return list, r.Work - before
}

// prefetch asks for the lists of the vertices, which ascend, so that their cache misses overlap.
func (r *listReader) prefetch(vertices []uint32) {
	if len(vertices) > 0 && vertices[0] < r.first {
		n := sorted.Rank(vertices, r.first)
		r.offsets = r.offsets[:0]
		for _, v := range vertices[:n] {
			r.offsets = r.Graph.AppendTailOffsets(r.offsets, v)
		}
		r.Graph.Prefetch(r.offsets)
		vertices = vertices[n:]
	}
	if !r.prefetched {
		r.prefetchCached(vertices)
	}
}

// prefetchCached asks for the first two cache lines of each vertex's list in the cache.
// A vertex outside the cache, or a hub, whose list is not read, repeats another's.
func (r *listReader) prefetchCached(vertices []uint32) {
	spans, first, last := r.spans, r.first, min(r.hubs.first, r.hubs.top)
	r.offsets = slices.Grow(r.offsets[:0], 2*len(vertices))
	offsets := r.offsets[:2*len(vertices)]
	for i, v := range vertices {
		start := uint64(spans[min(max(v, first), last)-first].from) * wordBytes
		offsets[2*i], offsets[2*i+1] = start, start+cacheLine
	}
	prefetch.Lines(unsafe.Slice((*byte)(unsafe.Pointer(&r.entries[0])), len(r.entries)*wordBytes), offsets)
}

// prefetchAround is prefetch for the neighbours of the roots [from, to) at once, if each
// has too few for their misses to overlap. It relies on the roots' own lists lying
// together in the cache, as they do unless they were decoded by different tasks.
func (r *listReader) prefetchAround(from, to uint32) {
	const fewNeighbours = 16
	r.prefetched = false
	if from < r.first {
		return
	}
	start, end := r.spans[from-r.first].from, r.spans[to-1-r.first].to
	if start <= end && end-start <= fewNeighbours*(to-from) {
		r.prefetched = true
		r.prefetchCached(r.entries[start:end])
	}
}
