package weighted

import (
	"github.com/gmotif/gmotif/internal/graphfile/csr"
	"github.com/gmotif/gmotif/internal/graphfile/layout"
)

// Nothing in this file changes a result: only when the bytes arrive.

// visit makes a step on the live rows, and returns those that go on.
func (w *worker) visit(s *step, live []uint32) []uint32 {
	kept := live[:0]
	for len(live) > 0 && !w.batch.Cancelled() {
		n := len(live)
		if w.onDisk {
			kept = w.sweep(s, live, kept)
		} else {
			n = min(n, cachedRows)
			kept = w.advance(s, live[:n], kept)
		}
		if live = live[n:]; w.onDisk || len(w.rows) > cachedRows {
			w.onDisk = w.watchDisk(n)
		}
	}
	return kept
}

// cachedFile is the size up to which a file is taken to be in the processor's cache.
const cachedFile = 4 << 20

func (w *worker) prefetches() bool { return w.Graph.Size > cachedFile }

// prefetch asks the processor for the starts of the open lists.
func (w *worker) prefetch() {
	w.offsets = layout.AppendHeads(w.offsets[:0], w.lists[:len(w.group)])
	w.Graph.Prefetch(w.offsets)
}

// expectEntries asks the processor for both ends of the entries in question.
func (w *worker) expectEntries() {
	if !w.prefetches() {
		return
	}
	for j := range w.group {
		w.probes[2*j], w.probes[2*j+1] = layout.Probe{List: uint32(j), Query: w.from[j]}, layout.Probe{List: uint32(j), Query: w.to[j] - 1}
	}
	layout.ExpectAt(w.lists[:], w.probes[:2*len(w.group)])
}

// sweep makes a step in the order of the file, with the disk reading ahead.
func (w *worker) sweep(s *step, live, kept []uint32) []uint32 {
	w.reads = roomFor(w.reads, len(live))
	for _, i := range live {
		r := &w.rows[i]
		from := s.source(r)
		offset, length := from.layer.Locate(r.at[from.owner])
		w.reads = append(w.reads, csr.Read{Offset: offset, Size: uint32(layout.ListSize(length, w.Graph.Vertices)), Row: i})
	}
	w.Graph.Sweep(w.reads, func(window []csr.Read) bool {
		w.used = w.used[:0]
		for _, read := range window {
			w.used = append(w.used, read.Row)
		}
		kept = w.advance(s, w.used, kept)
		return !w.batch.Cancelled()
	})
	return kept
}

// fetchRoots asks for the places in the file that name the rows' roots.
func (w *worker) fetchRoots(roots *layout.Set, live []uint32) {
	if w.onDisk {
		w.reads = roomFor(w.reads, len(live))
		for _, i := range live {
			w.reads = append(w.reads, csr.Read{Offset: roots.LocateByClass(w.rows[i].from), Size: 8})
		}
		w.Graph.Sweep(w.reads, func([]csr.Read) bool { return !w.batch.Cancelled() })
		return
	}
	if w.far != 0 {
		w.offsets = w.offsets[:0]
		for _, i := range live {
			w.offsets = append(w.offsets, roots.LocateByClass(w.rows[i].from))
		}
		w.Graph.Prefetch(w.offsets)
	}
}
