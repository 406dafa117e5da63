package trees

import (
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

// fetch asks the disk, or else the memory, for the bytes at w.offsets.
func (w *worker) fetch() {
	if !w.onDisk {
		w.graph.Prefetch(w.offsets)
		return
	}
	w.reads = w.reads[:0]
	for _, offset := range w.offsets {
		w.reads = append(w.reads, csr.Read{Offset: offset, Size: layout.BlockSize})
	}
	w.graph.Sweep(w.reads, func([]csr.Read) bool { return true })
}

// open opens the lists of the live attempts' vertices in a slot.
func (w *worker) open(slot int) {
	vertices := &w.vertices[slot]
	if w.isLarge() {
		w.offsets = w.offsets[:0]
		for _, i := range w.live {
			w.offsets = append(w.offsets, w.graph.ListAt(vertices[i]))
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
