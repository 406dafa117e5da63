package weighted

import (
	"math"
	"slices"

	"github.com/gmotif/gmotif/internal/graphfile/layout"
	"github.com/gmotif/gmotif/internal/kernel/sorted"
)

// A vertex with several earlier neighbours lies where their lists meet. The
// shortest list is cut into windows, and one is drawn in proportion to its size.
// The other lists filter it, and one survivor is picked. If the list has n entries
// and the window s, of which i survive, each survivor has chance s/(n·i).

const (
	// shortList is the number of entries that are cheaper to decode than to narrow down.
	shortList = 128
	// lookupEntries can be decoded and merged in the time of looking one candidate up.
	lookupEntries = 40
	// fewCandidates are looked up at once.
	fewCandidates = 3
)

// choosePivots picks each row's shortest list, without reading any. That is no
// longer than the parent's, so the step's bound holds.
func (w *worker) choosePivots(s *step, live []uint32) {
	if len(s.sources) == 1 {
		return
	}
	plain := !slices.ContainsFunc(s.sources, func(from source) bool { return !from.layer.Plain() })
	for _, i := range live {
		r, least := &w.rows[i], uint64(math.MaxUint64)
		for j := range s.sources {
			// In the plain graph, the lowest vertex has the shortest list.
			rank := r.at[s.sources[j].owner]
			if !plain {
				_, rank = s.sources[j].layer.Locate(rank)
			}
			least = min(least, uint64(rank)<<32|uint64(j))
		}
		r.pivot = uint16(least)
	}
	w.chargeDegrees(len(live) * len(s.sources))
}

// gather takes a window of each open list. A window of one entry is placed at once.
func (w *worker) gather(children []child) {
	c := &children[0]
	if c.window == 1 {
		w.draw(children)
		return
	}
	w.span(c)
	for j, r := range w.group {
		// Windows are counted from the top, where most common neighbours are.
		n := w.to[j] - w.from[j]
		w.to[j] -= uint32(r.random.Below(uint64(n))) &^ (c.window - 1)
		r.count = min(w.to[j]-w.from[j], c.window)
		w.from[j] = w.to[j] - r.count
		r.keepIf(n > 0)
		w.mass[j] = float64(n) / float64(r.count)
	}
	w.expectEntries()
	w.divideByBound(c)
	for j, r := range w.group {
		r.from, r.scale = uint32(len(w.arena)), w.mass[j]
		w.entries(j, w.from[j], w.to[j], w.arena[r.from:])
		w.arena = w.arena[:r.from+r.count]
	}
}

func (w *worker) candidates(r *row) []uint32 { return w.arena[r.from : r.from+r.count] }

// filter keeps the candidates that are in the open lists, or those that are not.
func (w *worker) filter(keep bool) {
	merge := sorted.Intersect
	if !keep {
		merge = sorted.Subtract
	}
	w.overlap()
	w.expectEntries()
	for j, r := range w.group {
		left, from, to := w.candidates(r), w.from[j], w.to[j]
		switch {
		case r.count <= fewCandidates || to-from > shortList+lookupEntries*r.count:
			left = w.lookUp(j, left, keep)
		default:
			w.batch.Work += decodeWork + uint64(r.count+to-from)/entriesAWork
			// Not in place, since vector code writes past the end, into the next row's.
			left = left[:copy(left, merge(w.met, left, w.entries(j, from, to, w.decoded)))]
		}
		r.count = uint32(len(left))
		r.keepIf(r.count > 0)
	}
}

// overlap sets from and to around the entries that could be candidates.
func (w *worker) overlap() {
	n := 0
	for j, r := range w.group {
		lowest, highest := w.arena[r.from], w.arena[r.from+r.count-1]
		w.to[j] = w.lists[j].Len()
		w.from[j] = pick(lowest > w.owners[j], w.to[j]-w.lists[j].Up(), 0)
		w.probes[n], w.probes[n+1] = layout.Probe{List: uint32(j), Query: lowest}, layout.Probe{List: uint32(j), Query: highest}
		n += 2 * int(bit(w.to[j]-w.from[j] > shortList)&bit(r.count > fewCandidates))
	}
	w.search(w.probes[:n])
	for i := 0; i < n; i += 2 {
		j, last := w.probes[i].List, &w.probes[i+1]
		w.from[j], w.to[j] = w.probes[i].Answer, last.Answer+last.Found
	}
}

// lookUp filters candidates by searching list j for each.
func (w *worker) lookUp(j int, candidates []uint32, keep bool) []uint32 {
	kept := 0
	for rest := candidates; len(rest) > 0; {
		probes := w.probes[:min(len(rest), len(w.probes))]
		for i := range probes {
			probes[i] = layout.Probe{List: uint32(j), Query: rest[i]}
		}
		w.search(probes)
		for _, p := range probes {
			candidates[kept] = p.Query
			kept += int(bit(p.Found == bit(keep)))
		}
		rest = rest[len(probes):]
	}
	return candidates[:kept]
}

// pickCandidates places the child on one of each row's candidates.
func (w *worker) pickCandidates(c *child) {
	if distinct := c.distinct &^ c.above &^ c.below; distinct != 0 || c.selective {
		for _, r := range w.group {
			w.dropUnfit(c, distinct, r)
		}
	}
	if c.power == 0 {
		for _, r := range w.group {
			r.at[c.vertex] = w.arena[r.from+uint32(r.random.Below(uint64(r.count)))]
			r.value *= r.scale * float64(r.count)
		}
		return
	}
	for _, r := range w.group {
		var total float64
		w.chargeDegrees(2 * int(r.count))
		r.at[c.vertex], total = pickByWeight(w.candidates(r), r, func(v uint32) float64 { return power(float64(w.Graph.Degree(v)), c.power) })
		r.value *= r.scale * total
	}
}

// dropUnfit drops the candidates that lack the child's label, or are placed already.
// The rest lose their order.
func (w *worker) dropUnfit(c *child, distinct vertexSet, r *row) {
	left := w.candidates(r)
	w.batch.Work += uint64(len(left))
	if c.selective {
		w.batch.Work += atWork * uint64(len(left))
		left = slices.DeleteFunc(left, func(v uint32) bool { return !w.Fits(c.vertex, v) })
	}
	for ; distinct != 0; distinct &= distinct - 1 {
		if i := slices.Index(left, r.at[distinct.first()]); i >= 0 {
			left[i], left = left[len(left)-1], left[:len(left)-1]
		}
	}
	r.count = uint32(len(left))
}
