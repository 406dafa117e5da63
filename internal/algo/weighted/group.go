package weighted

import (
	"slices"

	"github.com/gmotif/gmotif/internal/graphfile/layout"
)

// A step works on a group of particles in several short loops, none of which
// branches on the graph. A mispredicted branch costs as much as a query, and without
// them the processor overlaps the cache misses of many particles. So a particle that
// fails is not skipped: its value becomes 0, and its fields stay valid until the step
// ends.

// groupSize particles and the heads of their lists fit in the first-level cache.
const groupSize = 128

// columns hold a value for each particle of the group.
type columns struct {
	group    []*particle // a slice of members
	members  [groupSize]*particle
	owners   [groupSize]uint32 // of the open lists
	lists    [groupSize]layout.List
	from, to [groupSize]uint32  // the entries in question
	factor   [groupSize]float64 // by which the step multiplies the value
	probes   [2 * groupSize]layout.Probe
	taken    [groupSize][maxK]uint32 // the positions of the siblings, ascending
	// After decodeTops, the highest entries of span j are tops[j*topEntries:][:topCount[j]].
	tops     [groupSize*topEntries + layout.DecodeSlack]uint32
	topCount [groupSize]uint32
	drawn    [groupSize]uint32 // a position, and then its entry
	stairs   [groupSize]stair
}

// source returns the list that the step reads for a particle.
func (s *step) source(p *particle) *source {
	if len(s.sources) == 1 {
		return &s.sources[0]
	}
	return &s.sources[p.shortest]
}

// advance makes a step on some particles, and appends those that go on to kept.
func (w *worker) advance(s *step, live, kept []uint32) []uint32 {
	resamples := s.resamples && !w.batch.Sample
	if resamples {
		live = w.resample(s, live)
	}
	w.batch.Work += w.work.list * uint64(len(live))
	kept = slices.Grow(kept, len(live))
	for ; len(live) > 0; live = live[len(w.group):] {
		w.open(s, live[:min(len(live), groupSize)])
		c := &s.children[0]
		switch s.kind {
		case drawStep:
			w.draw(s.children)
		case windowStep:
			w.takeWindows(c, resamples)
		case tailStep:
			w.takeTails()
		case filterStep:
			w.filter(s.sources[0].required)
		case checkStep:
			w.check(c.vertex, s.sources[0].required)
		}
		if s.picks {
			w.pickCandidates(c)
		}
		n, room := len(kept), kept[:len(kept)+len(w.group)]
		for j, p := range w.group {
			room[n] = live[j]
			n += int(bit(p.alive()))
		}
		kept = room[:n]
	}
	return kept
}

// open makes some particles the group, and opens the lists that the step reads for them.
func (w *worker) open(s *step, indices []uint32) {
	w.group = w.members[:len(indices)]
	for j, i := range indices {
		p := &w.particles[i]
		w.group[j], w.owners[j] = p, p.at[s.source(p).owner]
	}
	layer := s.sources[0].layer
	if slices.ContainsFunc(s.sources, func(from source) bool { return from.layer != layer }) {
		for j, p := range w.group {
			s.source(p).layer.Open(w.owners[j], &w.lists[j])
		}
	} else {
		layer.OpenEach(w.owners[:len(indices)], w.lists[:])
	}
	w.prefetchHeads()
}

// check fails the particles in whose open list a placed vertex is not, if it is
// required, or is, if it is forbidden.
func (w *worker) check(vertex int, required bool) {
	for j, p := range w.group {
		w.probes[j] = layout.Probe{List: uint32(j), Query: p.at[vertex]}
	}
	w.search(w.probes[:len(w.group)])
	for j, p := range w.group {
		p.keepIf(w.probes[j].Found == bit(required))
	}
}

// search answers each probe with the rank of its vertex in one of the open lists.
func (w *worker) search(probes []layout.Probe) {
	w.batch.Queries.Pair += uint64(len(probes))
	w.batch.Work += w.work.search * uint64(len(probes))
	if w.prefetches() {
		layout.ExpectSearch(w.lists[:], probes)
	}
	layout.SearchEach(w.lists[:], probes)
}

// at answers each probe with the entry at its position in one of the open lists.
func (w *worker) at(probes []layout.Probe) {
	w.batch.Queries.Neighbor += uint64(len(probes))
	w.batch.Work += w.work.at * uint64(len(probes))
	if w.prefetches() {
		layout.ExpectAt(w.lists[:], probes)
	}
	layout.AtEach(w.lists[:], probes)
}

// decode returns a range of the entries of list j, in buf.
func (w *worker) decode(j int, from, to uint32, buf []uint32) []uint32 {
	w.batch.Queries.Neighbor += uint64(to - from)
	w.batch.Work += decodeWork + uint64(to-from)/entriesPerWork
	return w.lists[j].Decode(from, to, buf)
}

func (w *worker) chargeDegrees(n int) {
	w.batch.Queries.Degree += uint64(n)
	w.batch.Work += degreeWork * uint64(n)
}

// span sets from and to around the entries that are neither too low nor too high
// to be the child.
func (w *worker) span(c *child) {
	probes := w.probes[:len(w.group)]
	for j := range probes {
		w.from[j], w.to[j] = 0, w.lists[j].Len()
	}
	if c.allUp {
		for j := range probes {
			w.from[j] = w.to[j] - w.lists[j].Up()
		}
	} else if c.above != 0 {
		for j, p := range w.group {
			probes[j] = layout.Probe{List: uint32(j), Query: p.highest(c.above)}
		}
		w.search(probes)
		for j, probe := range probes {
			w.from[j] = probe.Answer + probe.Found
		}
	}
	if c.below != 0 {
		for j, p := range w.group {
			probes[j] = layout.Probe{List: uint32(j), Query: p.lowest(c.below)}
		}
		w.search(probes)
		for j, probe := range probes {
			w.to[j] = max(probe.Answer, w.from[j])
		}
	}
}

// divideByBound divides each factor by the bound of the child's step. If the step
// goes up, the open lists must be the parent's.
func (w *worker) divideByBound(c *child) {
	switch {
	case c.boundedByDegree:
		w.chargeDegrees(len(w.group))
		for j, p := range w.group {
			w.factor[j] /= c.constant * float64(w.Graph.Degree(p.at[c.parent]))
		}
	case c.branch == nil:
		for j, p := range w.group {
			w.factor[j] /= c.constant * c.byClass[p.class]
		}
	case c.up:
		for j := range w.group {
			w.factor[j] /= float64(w.lists[j].Up() - uint32(c.skip))
		}
	default:
		w.chargeDegrees(len(w.group))
		for j, p := range w.group {
			_, length := c.layer.Locate(p.at[c.parent])
			w.factor[j] /= float64(length - uint32(c.skip))
		}
	}
}

// failUnfit fails the particles whose child is not new to the placement, or lacks its label.
func (w *worker) failUnfit(c *child) {
	for rest := c.distinct; rest != 0; rest &= rest - 1 {
		earlier := rest.First()
		for _, p := range w.group {
			p.keepIf(p.at[earlier] != p.at[c.vertex])
		}
	}
	if c.selective {
		for _, p := range w.group {
			p.keepIf(w.Fits(c.vertex, p.at[c.vertex]))
		}
	}
}
