package weighted

import (
	"math"
	"slices"

	"github.com/gmotif/gmotif/internal/graphfile/layout"
	"github.com/gmotif/gmotif/internal/kernel/sorted"
	"github.com/gmotif/gmotif/internal/motif"
)

// A vertex with several earlier neighbours lies in the intersection of their lists.
// The shortest list is cut into windows, and one is drawn in proportion to its size.
// The other lists filter it, and one survivor is picked. If the list has n entries
// and the window s, of which i survive, each survivor has chance s/(n·i).

const (
	// shortList is the number of entries that are cheaper to decode than to narrow down.
	shortList = 96
	// entriesPerSearch can be decoded and merged in the time of one search.
	entriesPerSearch = 32
	// fewCandidates are searched for at once: narrowing a list takes two searches itself.
	fewCandidates = 3
)

// chooseShortest finds each particle's shortest list among the step's sources,
// without reading any. That is no longer than the parent's, so the step's bound holds.
func (w *worker) chooseShortest(s *step, live []uint32) {
	if len(s.sources) == 1 {
		return
	}
	plain := !slices.ContainsFunc(s.sources, func(from source) bool { return !from.layer.Plain() })
	for _, i := range live {
		p, least := &w.particles[i], uint64(math.MaxUint64)
		for j := range s.sources {
			// In the plain graph, the lowest vertex has the shortest list.
			rank := p.at[s.sources[j].owner]
			if !plain {
				_, rank = s.sources[j].layer.Locate(rank)
			}
			least = min(least, uint64(rank)<<32|uint64(j))
		}
		p.shortest = uint16(least)
	}
	w.chargeDegrees(len(live) * len(s.sources))
}

// takeWindows decodes a window of each open list, as the candidates for a child. If
// the particles were resampled, each has its own size of window.
func (w *worker) takeWindows(c *child, resampled bool) {
	w.span(c)
	for j, p := range w.group {
		// Windows are counted from the top, where most common neighbours are.
		n, window := w.to[j]-w.from[j], choose(resampled, uint32(p.window), c.window)
		w.to[j] -= uint32(p.random.Below(uint64(n))) &^ (window - 1)
		size := min(w.to[j]-w.from[j], window)
		w.from[j] = w.to[j] - size
		w.factor[j] = float64(n) / float64(max(size, 1))
	}
	w.divideByBound(c)
	for j, p := range w.group {
		p.value *= w.factor[j]
	}
	w.decodeCandidates()
}

// decodeCandidates makes the entries in question the candidates. A particle with none fails.
func (w *worker) decodeCandidates() {
	w.prefetchEntries()
	entries := 0
	for j := range w.group {
		entries += int(w.to[j] - w.from[j])
	}
	w.arena = slices.Grow(w.arena, entries+layout.DecodeSlack)
	for j, p := range w.group {
		p.first, p.count = uint32(len(w.arena)), w.to[j]-w.from[j]
		p.keepIf(p.count > 0)
		w.decode(j, w.from[j], w.to[j], w.arena[p.first:])
		w.arena = w.arena[:p.first+p.count]
	}
}

func (w *worker) candidates(p *particle) []uint32 { return w.arena[p.first : p.first+p.count] }

// filter keeps the candidates that are in the open lists, if those are required,
// and otherwise the candidates that are not.
func (w *worker) filter(required bool) {
	merge := sorted.Intersect
	if !required {
		merge = sorted.Subtract
	}
	w.narrow()
	w.prefetchEntries()
	for j, p := range w.group {
		left, from, to := w.candidates(p), w.from[j], w.to[j]
		if p.count <= fewCandidates || to-from > shortList+entriesPerSearch*p.count {
			left = w.filterBySearch(j, left, required)
		} else {
			w.batch.Work += decodeWork + uint64(p.count+to-from)/entriesPerWork
			// Not in place, since vector code writes past the end, into the next particle's.
			left = left[:copy(left, merge(w.merged, left, w.decode(j, from, to, w.decoded)))]
		}
		p.count = uint32(len(left))
		p.keepIf(p.count > 0)
	}
}

// narrow sets from and to around the entries of the open lists that lie between the
// lowest and the highest candidate, or around more of them if a list is short.
func (w *worker) narrow() {
	n := 0
	for j, p := range w.group {
		lowest, highest := w.arena[p.first], w.arena[p.first+p.count-1]
		w.to[j] = w.lists[j].Len()
		w.from[j] = choose(lowest > w.owners[j], w.to[j]-w.lists[j].Up(), 0)
		w.probes[n], w.probes[n+1] = layout.Probe{List: uint32(j), Query: lowest}, layout.Probe{List: uint32(j), Query: highest}
		n += 2 * int(bit(w.to[j]-w.from[j] > shortList)&bit(p.count > fewCandidates))
	}
	w.search(w.probes[:n])
	for i := 0; i < n; i += 2 {
		j, last := w.probes[i].List, &w.probes[i+1]
		w.from[j], w.to[j] = w.probes[i].Answer, last.Answer+last.Found
	}
}

// filterBySearch filters candidates by searching list j for each.
func (w *worker) filterBySearch(j int, candidates []uint32, required bool) []uint32 {
	kept := 0
	for rest := candidates; len(rest) > 0; {
		probes := w.probes[:min(len(rest), len(w.probes))]
		for i := range probes {
			probes[i] = layout.Probe{List: uint32(j), Query: rest[i]}
		}
		w.search(probes)
		for _, probe := range probes {
			candidates[kept] = probe.Query
			kept += int(bit(probe.Found == bit(required)))
		}
		rest = rest[len(probes):]
	}
	return candidates[:kept]
}

// pickCandidates places the child on one of each particle's candidates.
func (w *worker) pickCandidates(c *child) {
	if c.toPlace > 0 {
		w.pickLowest(c)
		return
	}
	if distinct := c.distinct &^ c.above &^ c.below; distinct != 0 || c.selective {
		for _, p := range w.group {
			w.dropUnfit(c, distinct, p)
		}
	}
	if c.power == 0 {
		for _, p := range w.group {
			p.at[c.vertex] = w.arena[p.first+uint32(p.random.Below(uint64(p.count)))]
			p.value *= float64(p.count)
		}
		return
	}
	weight := func(v uint32) float64 { return power(float64(w.Graph.Degree(v)), c.power) }
	for _, p := range w.group {
		w.chargeDegrees(2 * int(p.count))
		picked, total := pickByWeight(w.candidates(p), p, weight)
		p.at[c.vertex] = picked
		p.value *= total
	}
}

// dropUnfit drops the candidates that lack the child's label, or are the images of
// the distinct vertices. The rest lose their order.
func (w *worker) dropUnfit(c *child, distinct motif.VertexSet, p *particle) {
	left := w.candidates(p)
	w.batch.Work += uint64(len(left))
	if c.selective {
		w.batch.Work += atWork * uint64(len(left))
		left = slices.DeleteFunc(left, func(v uint32) bool { return !w.Fits(c.vertex, v) })
	}
	for ; distinct != 0; distinct &= distinct - 1 {
		if i := slices.Index(left, p.at[distinct.First()]); i >= 0 {
			left[i] = left[len(left)-1]
			left = left[:len(left)-1]
		}
	}
	p.count = uint32(len(left))
}
