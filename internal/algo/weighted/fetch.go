package weighted

import (
	"github.com/gmotif/gmotif/internal/graphfile/csr"
	"github.com/gmotif/gmotif/internal/graphfile/layout"
)

// This file brings the graph's bytes from the disk, or into the processor's cache,
// before a step needs them. That changes the order of the work, and no result.

// makeStep makes a step on the live particles, and returns those that go on. It
// switches to a sweep as soon as the process is seen to read from disk.
func (w *worker) makeStep(s *step, live []uint32) []uint32 {
	kept, spare := roomFor(w.kept, len(live)), live
	for len(live) > 0 && !w.batch.Cancelled() {
		n := len(live)
		if w.onDisk {
			kept = w.sweep(s, live, kept)
		} else {
			n = min(n, attemptsInCache)
			kept = w.advance(s, live[:n], kept)
		}
		live = live[n:]
		if w.onDisk || len(w.totals) > attemptsInCache {
			w.onDisk = w.watchDisk(n)
		}
	}
	w.kept = kept
	return append(spare[:0], kept...)
}

// cachedFile is the size up to which a file is taken to be in the processor's cache.
const cachedFile = 4 << 20

func (w *worker) prefetches() bool { return w.Graph.Size > cachedFile }

// prefetchHeads asks the processor for the starts of the open lists.
func (w *worker) prefetchHeads() {
	w.offsets = layout.AppendHeads(w.offsets[:0], w.lists[:len(w.group)])
	w.Graph.Prefetch(w.offsets)
}

// prefetchEntries asks the processor for both ends of the entries in question.
func (w *worker) prefetchEntries() {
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
		p := &w.particles[i]
		from := s.source(p)
		offset, length := from.layer.Locate(p.at[from.owner])
		w.reads = append(w.reads, csr.Read{Offset: offset, Size: uint32(layout.ListSize(length, w.Graph.Vertices)), Row: i})
	}
	w.Graph.Sweep(w.reads, func(arrived []csr.Read) bool {
		w.indices = w.indices[:0]
		for _, read := range arrived {
			w.indices = append(w.indices, read.Row)
		}
		kept = w.advance(s, w.indices, kept)
		return !w.batch.Cancelled()
	})
	return kept
}

// fetchRoots asks for the places in the file that name some members of a set, which
// are given by their positions in the order of the classes.
func (w *worker) fetchRoots(roots *layout.Set, members []uint32) {
	const wordBytes = 8 // a member is read as part of a word
	if w.onDisk {
		w.reads = roomFor(w.reads, len(members))
		for _, i := range members {
			w.reads = append(w.reads, csr.Read{Offset: roots.LocateByClass(i), Size: wordBytes})
		}
		w.Graph.Sweep(w.reads, func([]csr.Read) bool { return !w.batch.Cancelled() })
	} else if w.Graph.Size > largeFile {
		w.offsets = w.offsets[:0]
		for _, i := range members {
			w.offsets = append(w.offsets, roots.LocateByClass(i))
		}
		w.Graph.Prefetch(w.offsets)
	}
}
