package build

import (
	"errors"
	"fmt"
	"runtime/debug"

	"github.com/gmotif/gmotif/internal/graphfile/layout"
	"github.com/gmotif/gmotif/internal/ingest/reader"
)

// A distributor takes the source's batches.
type distributor struct {
	*builder
	lookup   lookup
	ends     endWatch
	labelled int64   // edges that came with a label
	overflow *sketch // takes the ids once they no longer fit
}

func (b *builder) distribute(source Source) error {
	b.ids.arena, b.extras.scratch = &b.arena, &b.scratch
	// Half of the memory is free for as long as a dense index wants that much.
	b.ids.allowance = int(max(usable(b.budget.memory), 0) / 2 / 4)
	b.arcs.init(&b.arena, &b.scratch, b.budget.threads > 1)
	d := &distributor{builder: b}
	var err error
	b.result.Source, err = source(b.budget.threads, d.take)
	b.arcs.flush()
	if err != nil {
		return err
	}
	d.adoptVertexLabels()
	if err := d.addVertices(); err != nil {
		return err
	}
	if err := d.finish(); err != nil {
		return err
	}
	d.result.Accidents.DisjointEnds = !d.ends.shared
	d.ids.findLookalikes(&d.result.Accidents)
	// What the reader held must be gone before the next phase takes all of the memory.
	if s := &d.result.Source; s.HeldMuch {
		s.Spellings, s.VertexLabels = nil, nil
		debug.FreeOSMemory()
	}
	return nil
}

// adoptVertexLabels takes the labels that the source itself has, unless others are given.
func (d *distributor) adoptVertexLabels() {
	if d.VertexLabels != nil || len(d.result.Source.VertexLabels) == 0 {
		return
	}
	d.budget.perVertex = labelBytes
	d.VertexLabels = func(emit func(id, label []byte) error) error {
		for _, l := range d.result.Source.VertexLabels {
			if err := emit([]byte(l.ID), []byte(l.Label)); err != nil {
				return err
			}
		}
		return nil
	}
}

// addVertices numbers the listed ids that no edge has. In a bipartite graph they join the
// first side, unless they are on the second already.
func (d *distributor) addVertices() error {
	if d.Vertices == nil {
		return nil
	}
	if d.result.Source.Bipartite {
		d.ids.sideBits = 1
	}
	before := len(d.ids.keys)
	err := d.Vertices(func(id []byte) error {
		id = d.result.Source.Spellings.Of(id)
		n := d.ids.parseName(id, 0)
		if d.overflow != nil {
			d.overflow.add(n)
			return nil
		}
		if _, found := d.ids.find(d.ids.parseName(id, key(d.ids.sideBits))); !found {
			d.ids.intern(n, n.hash())
		}
		return d.checkRoom()
	})
	d.result.Isolated = int64(len(d.ids.keys) - before)
	return err
}

func (d *distributor) take(batch *reader.Batch) error {
	if batch.Bipartite {
		d.ids.sideBits = 1
	}
	d.result.Read += int64(len(batch.Src))
	d.labelled += int64(len(batch.Label))
	for from := 0; from < len(batch.Src); from += groupSize {
		to := min(from+groupSize, len(batch.Src))
		if d.overflow != nil {
			d.count(batch, from, to)
			continue
		}
		ends := d.ids.internGroup(&d.lookup, batch, batch.Src[from:to], batch.Dst[from:to])
		d.arcs.add(ends)
		d.ends.add(ends)
		d.addExtras(ends, batch.Label[min(from, len(batch.Label)):])
		if err := d.checkRoom(); err != nil {
			return err
		}
	}
	return d.scratch.failure()
}

// addExtras sets aside the edges that have a direction or a label, and the loops.
func (d *distributor) addExtras(ends, labels []uint32) {
	all := d.Directed || len(labels) > 0
	for i := 1; i < len(ends); i += 2 {
		if u, v := ends[i-1], ends[i]; all || u == v {
			label := layout.NoLabel
			if i/2 < len(labels) {
				label = layout.Label(labels[i/2] + 1)
			}
			d.extras.add(newRecord(layout.SetKey{}, u, v, label))
		}
	}
}

// checkRoom turns to counting the ids if they have outgrown the memory.
func (d *distributor) checkRoom() error {
	n, text := uint64(len(d.ids.keys)), uint64(len(d.ids.text))
	if n > layout.MaxVertices {
		return fmt.Errorf("the graph has more than %d vertices, which is the limit", uint64(layout.MaxVertices))
	}
	if text > maxText/2 {
		return fmt.Errorf("the ids have more than %d GiB of text, which is the limit", maxText/2>>30)
	}
	if !d.budget.fits(n, text) {
		d.overflow = new(sketch)
		for _, k := range d.ids.keys {
			d.overflow.add(d.ids.nameOf(k))
		}
	}
	return nil
}

func (d *distributor) count(batch *reader.Batch, from, to int) {
	for i := from; i < to; i++ {
		d.overflow.add(d.ids.nameIn(batch, batch.Src[i], 0))
		d.overflow.add(d.ids.nameIn(batch, batch.Dst[i], key(d.ids.sideBits)))
	}
}

func (d *distributor) finish() error {
	names := d.result.Source.Labels
	if err := checkEdgeLabels(names); err != nil {
		return err
	}
	if len(names) > 0 && d.labelled != d.result.Read {
		return errors.New("only some edges have a label; give every edge one, or convert without edge labels")
	}
	for _, name := range names {
		d.budget.holdName(len(name))
	}
	n, text := uint64(len(d.ids.keys)), uint64(len(d.ids.text))
	if d.overflow != nil {
		moreIDs, moreText := d.overflow.estimate()
		n, text = max(n, moreIDs), max(text, moreText)
	}
	if !d.budget.fits(n, text) {
		return d.budget.tooSmall(n, text)
	}
	d.n = n
	d.budget.held += int64(text)
	return d.readVertexLabels()
}
