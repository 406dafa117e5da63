package weighted

import (
	"math"
	"slices"

	"github.com/gmotif/gmotif/internal/graphfile/layout"
)

// A step works on a group of rows in several short loops, none of which branches
// on the graph. A mispredicted branch costs as much as a query, and without them
// the processor overlaps the cache misses of many rows. So a row that fails is not
// skipped: its value becomes 0, and it stays valid until the step ends.

const groupSize = 128

// columns hold a value for each row of the group.
type columns struct {
	group    []*row
	members  [groupSize]*row
	owners   [groupSize]uint32
	lists    [groupSize]layout.List
	from, to [groupSize]uint32 // the entries in question
	mass     [groupSize]float64
	probes   [2 * groupSize]layout.Probe
	taken    [groupSize][maxK]uint32 // the positions of the siblings, ascending
	stairs   [groupSize]stair
}

func bit(b bool) uint32 {
	if b {
		return 1
	}
	return 0
}

// pick is a choice that the compiler cannot turn into a branch.
func pick(b bool, yes, no uint32) uint32 { return no ^ (yes^no)&-bit(b) }

func (r *row) keepIf(ok bool) {
	r.value = math.Float64frombits(math.Float64bits(r.value) & -uint64(bit(ok)))
}

// source returns the list that the step reads for a row.
func (s *step) source(r *row) *source {
	if len(s.sources) == 1 {
		return &s.sources[0]
	}
	return &s.sources[r.pivot]
}

// advance makes a step on the rows, and appends those that go on to kept, which has
// room for them.
func (w *worker) advance(s *step, rows, kept []uint32) []uint32 {
	for ; len(rows) > 0; rows = rows[len(w.group):] {
		w.open(s, rows[:min(len(rows), groupSize)])
		switch c := &s.children[0]; s.kind {
		case drawStep:
			w.draw(s.children)
		case gatherStep:
			w.gather(s.children)
		case filterStep:
			if w.filter(s.sources[0].keep); s.picks {
				w.pickCandidates(c)
			}
		case checkStep:
			w.check(c.vertex, s.sources[0].keep)
		}
		n, room := len(kept), kept[:len(kept)+len(w.group)]
		for j, r := range w.group {
			room[n] = rows[j]
			n += int(bit(r.alive()))
		}
		kept = room[:n]
	}
	return kept
}

// open makes the rows the group, and opens their lists.
func (w *worker) open(s *step, rows []uint32) {
	w.group = w.members[:len(rows)]
	for j, i := range rows {
		r := &w.rows[i]
		w.group[j], w.owners[j] = r, r.at[s.source(r).owner]
	}
	if layer := s.sources[0].layer; !slices.ContainsFunc(s.sources, func(from source) bool { return from.layer != layer }) {
		layer.OpenEach(w.owners[:len(rows)], w.lists[:])
	} else {
		for j, r := range w.group {
			s.source(r).layer.Open(w.owners[j], &w.lists[j])
		}
	}
	w.prefetch()
}

func (w *worker) check(vertex int, keep bool) {
	for j, r := range w.group {
		w.probes[j] = layout.Probe{List: uint32(j), Query: r.at[vertex]}
	}
	w.search(w.probes[:len(w.group)])
	for j, r := range w.group {
		r.keepIf(w.probes[j].Found == bit(keep))
	}
}

func (w *worker) search(probes []layout.Probe) {
	w.batch.Queries.Pair += uint64(len(probes))
	w.batch.Work += (searchWork + 3*farProbeWork*w.far) * uint64(len(probes))
	if w.prefetches() {
		layout.ExpectSearch(w.lists[:], probes)
	}
	layout.SearchEach(w.lists[:], probes)
}

func (w *worker) at(probes []layout.Probe) {
	w.batch.Queries.Neighbor += uint64(len(probes))
	w.batch.Work += (atWork + farProbeWork*w.far) * uint64(len(probes))
	if w.prefetches() {
		layout.ExpectAt(w.lists[:], probes)
	}
	layout.AtEach(w.lists[:], probes)
}

// entries decodes a range of list j into buf.
func (w *worker) entries(j int, from, to uint32, buf []uint32) []uint32 {
	w.batch.Queries.Neighbor += uint64(to - from)
	w.batch.Work += decodeWork + uint64(to-from)/entriesAWork
	return w.lists[j].Decode(from, to, buf)
}

func (w *worker) chargeDegrees(n int) {
	w.batch.Queries.Degree += uint64(n)
	w.batch.Work += degreeWork * uint64(n)
}

// highest returns the highest of some placed vertices.
func (r *row) highest(vertices vertexSet) (v uint32) {
	for ; vertices != 0; vertices &= vertices - 1 {
		v = max(v, r.at[vertices.first()])
	}
	return v
}

// lowest returns the lowest of some placed vertices, or None.
func (r *row) lowest(vertices vertexSet) uint32 {
	v := uint32(layout.None)
	for ; vertices != 0; vertices &= vertices - 1 {
		v = min(v, r.at[vertices.first()])
	}
	return v
}

// span sets from and to around the entries that keep the tree's order.
func (w *worker) span(c *child) {
	probes := w.probes[:len(w.group)]
	for j := range probes {
		w.from[j], w.to[j] = 0, w.lists[j].Len()
	}
	if c.fromUp {
		for j := range probes {
			w.from[j] = w.to[j] - w.lists[j].Up()
		}
	} else if c.above != 0 {
		for j, r := range w.group {
			probes[j] = layout.Probe{List: uint32(j), Query: r.highest(c.above)}
		}
		w.search(probes)
		for j, p := range probes {
			w.from[j] = p.Answer + p.Found
		}
	}
	if c.below != 0 {
		for j, r := range w.group {
			probes[j] = layout.Probe{List: uint32(j), Query: r.lowest(c.below)}
		}
		w.search(probes)
		for j, p := range probes {
			w.to[j] = max(p.Answer, w.from[j])
		}
	}
}

// divideByBound divides each mass by what the weights allowed for the child's step.
// If the step goes up, the open lists must be the parent's.
func (w *worker) divideByBound(c *child) {
	switch {
	case c.prepaid:
		w.chargeDegrees(len(w.group))
		for j, r := range w.group {
			w.mass[j] /= c.constant * float64(w.Graph.Degree(r.at[c.parent]))
		}
	case c.branch == nil:
		for j, r := range w.group {
			w.mass[j] /= c.constant * c.byClass[r.class]
		}
	case c.up:
		for j := range w.group {
			w.mass[j] /= float64(w.lists[j].Up() - uint32(c.skip))
		}
	default:
		w.chargeDegrees(len(w.group))
		for j, r := range w.group {
			_, length := c.layer.Locate(r.at[c.parent])
			w.mass[j] /= float64(length - uint32(c.skip))
		}
	}
}

// admit fails the rows whose child is not new to the placement, or lacks its label.
func (w *worker) admit(c *child) {
	for s := c.distinct; s != 0; s &= s - 1 {
		earlier := s.first()
		for _, r := range w.group {
			r.keepIf(r.at[earlier] != r.at[c.vertex])
		}
	}
	if c.selective {
		for _, r := range w.group {
			r.keepIf(w.Fits(c.vertex, r.at[c.vertex]))
		}
	}
}
