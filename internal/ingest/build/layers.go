package build

import (
	"cmp"

	"github.com/gmotif/gmotif/internal/graphfile/layout"
)

// writeLayers writes the sets that tell direction, labels and loops, and counts
// the edges and the loops.
func (b *builder) writeLayers() error {
	if !b.Directed && !b.hasEdgeLabels() {
		b.result.Edges = b.file.Pairs()
	}
	if b.extras.len() == 0 {
		return nil
	}
	sorter, err := b.sortLayers()
	if err != nil {
		return err
	}
	w := layerWriter{builder: b, last: exhausted, list: allocate[uint32](&b.arena, uint64(b.file.MaxDegree())+1)[:0]}
	w.members, w.lengths, w.byClass = allocate[uint32](&b.arena, b.n)[:0], allocate[uint32](&b.arena, b.n)[:0], allocate[uint32](&b.arena, b.n)
	for _, run := range sorter.runs {
		w.total += run.len()
	}
	if err := sorter.each(w.take); err != nil {
		return err
	}
	w.endList()
	w.endSet()
	return b.file.Err()
}

// sortLayers feeds every entry of every layer to a sorter.
func (b *builder) sortLayers() (*recordSorter, error) {
	const mostRecordsAnEdge = 7
	spare := b.budget.spare(b.n, layersBytes)
	workers, room := b.budget.share(spare, 0)
	length := min(mostRecordsAnEdge*b.extras.len(), min(int64(workers)*room, b.budget.maxWork)/int64(2*sizeOf[record]()))
	s := &recordSorter{
		scratch: &b.scratch, workers: workers, buffer: allocate[record](&b.arena, length)[:0], spare: allocate[record](&b.arena, length),
		// The runs' buffers replace the spare half, and are on the heap with their garbage.
		fanIn: int(max(min(spare, b.budget.maxWork)/4/int64(b.budget.chunkSize), 2)),
	}
	defer release(&b.arena, &s.spare)
	defer release(&b.arena, &b.vertices)
	var done int64
	err := new(cursor[record]).each(b.extras, func(edges []record) {
		b.report("sorting layers", done, b.extras.len())
		done += int64(len(edges))
		for i, e := range edges {
			edges[i] = newRecord(layout.SetKey{}, b.vertices[e.owner()], b.vertices[e.entry()], e.label())
		}
		for _, e := range edges {
			b.addEntries(s, e.owner(), e.entry(), e.label())
		}
	})
	b.extras.discard()
	s.sortBuffer(false)
	return s, err
}

// addEntries adds the records of one edge.
func (b *builder) addEntries(s *recordSorter, u, v uint32, label layout.Label) {
	addPair := func(label layout.Label, forward, backward layout.Kind) {
		s.add(newRecord(layout.SetKey{Label: label, Kind: forward}, u, v, layout.NoLabel))
		s.add(newRecord(layout.SetKey{Label: label, Kind: backward}, v, u, layout.NoLabel))
	}
	if b.Directed && u != v {
		addPair(layout.NoLabel, layout.Out, layout.In)
	}
	if label == layout.NoLabel {
		if u == v {
			s.add(newRecord(layout.SetKey{Kind: layout.Loops}, u, u, layout.NoLabel))
		}
		return
	}
	if addPair(label, layout.Either, layout.Either); b.Directed {
		addPair(label, layout.Out, layout.In)
	}
	if u != v && len(b.result.Source.Labels) > 1 {
		if s.add(newRecord(layout.SetKey{Kind: layout.Several}, u, v, label)); !b.Directed {
			s.add(newRecord(layout.SetKey{Kind: layout.Several}, v, u, label))
		}
	}
}

// A layerWriter cuts the sorted records into lists and sets.
type layerWriter struct {
	*builder
	last                      record
	list                      []uint32
	members, lengths, byClass []uint32
	entries, loops            uint64 // of the set so far
	done, total               int64  // records
}

func (w *layerWriter) take(records []record) error {
	for _, r := range records {
		if r.high != w.last.high {
			if w.endList(); r.set() != w.last.set() {
				w.endSet()
			}
		}
		if r.set().Kind != layout.Several || w.isSecondLabel(r) {
			w.list = append(w.list, r.entry())
		}
		w.last = r
		if r.owner() == r.entry() {
			w.loops++
		}
	}
	w.done += int64(len(records))
	w.report("writing layers", w.done, w.total)
	return cmp.Or(w.ctx.Err(), w.file.Err())
}

// isSecondLabel reports whether r is the second record of its edge.
func (w *layerWriter) isSecondLabel(r record) bool {
	return r.high == w.last.high && r.entry() == w.last.entry() && (len(w.list) == 0 || w.list[len(w.list)-1] != r.entry())
}

func (w *layerWriter) endList() {
	if len(w.list) == 0 {
		return
	}
	w.members = append(w.members, w.last.owner())
	if w.last.set().Kind != layout.Loops {
		w.file.AppendSetList(w.last.owner(), w.list)
		w.lengths = append(w.lengths, uint32(len(w.list)))
	}
	w.entries += uint64(len(w.list))
	w.list = w.list[:0]
}

func (w *layerWriter) endSet() {
	if len(w.members) == 0 {
		return
	}
	set := layout.SetContents{SetKey: w.last.set(), Members: w.members, Lengths: w.lengths}
	if set.Kind != layout.Loops {
		set.ByClass = w.byClass[:len(w.members)]
		w.classifyByLength(&set)
	}
	w.file.WriteSet(set)
	w.count(set.SetKey)
	w.members, w.lengths, w.entries, w.loops = w.members[:0], w.lengths[:0], 0, 0
}

// count adds a finished set to the header's counts, so that each edge and each
// loop is counted in one set.
func (w *layerWriter) count(set layout.SetKey) {
	if set.Kind == layout.Either || set.Kind == layout.Loops {
		w.result.Loops += w.loops
	}
	switch {
	case set.Kind == layout.Either && !w.Directed:
		w.result.Edges += (w.entries - w.loops) / 2
	case set.Kind == layout.Out && (set.Label != layout.NoLabel) == w.hasEdgeLabels():
		w.result.Edges += w.entries - w.loops
	}
}
