package trees

import (
	"math"

	"github.com/gmotif/gmotif/internal/graphfile/csr"
	"github.com/gmotif/gmotif/internal/graphfile/layout"
)

// This file puts a group's queries to the graph. On a large file it asks for the bytes
// of all queries before it answers any, which changes no result.

// isLarge reports whether the file is too large to stay in the processor's cache.
func (w *worker) isLarge() bool {
	const cachedFile = 4 << 20
	return w.graph.Size > cachedFile
}

// want notes so many bytes at an offset for the next fetch.
func (w *worker) want(offset, size uint64) {
	w.offsets = append(w.offsets, offset)
	if w.onDisk {
		w.reads = append(w.reads, csr.Read{Offset: offset, Size: uint32(min(size, math.MaxUint32))})
	}
}

// fetch asks the disk and the memory for what is wanted.
func (w *worker) fetch() {
	w.graph.Sweep(w.reads, func([]csr.Read) bool { return true })
	w.graph.Prefetch(w.offsets)
	w.reads, w.offsets = w.reads[:0], w.offsets[:0]
}

// open opens the lists of the live attempts' vertices in a slot.
func (w *worker) open(slot int) {
	vertices := &w.vertices[slot]
	if w.isLarge() {
		for _, i := range w.live {
			var size uint64 // only the disk needs it
			if w.onDisk {
				size = layout.ListSize(w.graph.Degree(vertices[i]), w.graph.Vertices)
			}
			w.want(w.graph.ListAt(vertices[i]), size)
		}
		w.fetch()
	}
	for _, i := range w.live {
		w.graph.Open(vertices[i], &w.lists[listIndex(slot, i)])
	}
}

// answerAt answers w.probes with the entries at their positions.
func (w *worker) answerAt() []layout.Probe {
	if w.isLarge() {
		layout.ExpectAt(w.lists[:], w.probes)
	}
	layout.AtEach(w.lists[:], w.probes)
	w.batch.Queries.Neighbor += uint64(len(w.probes))
	w.batch.Work += uint64(len(w.probes)) * neighbourWork
	return w.probes
}

// answerSearch answers w.probes with the places of their vertices.
func (w *worker) answerSearch() []layout.Probe {
	if w.isLarge() {
		layout.ExpectSearch(w.lists[:], w.probes)
	}
	layout.SearchEach(w.lists[:], w.probes)
	w.batch.Queries.Pair += uint64(len(w.probes))
	w.batch.Work += uint64(len(w.probes)) * pairWork
	return w.probes
}
