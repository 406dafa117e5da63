package weighted

import (
	"slices"

	"github.com/gmotif/gmotif/internal/graphfile/layout"
)

// draw places children from the open lists. Each way to draw sets drawn to the
// position of the child, and the factor to 1/chance, or to 0 if there is no entry.
func (w *worker) draw(children []child) {
	hasTops := false
	for i := range children {
		c := &children[i]
		if c.hasSubtree() {
			w.drawByWeight(c)
			continue
		}
		if i == 0 || !c.sharesSpan(&children[i-1]) {
			w.span(c)
			hasTops = slices.ContainsFunc(children[i:], func(later child) bool { return later.byDegree() && later.sharesSpan(c) })
			if hasTops {
				w.decodeTops()
			}
		}
		if c.byDegree() {
			w.drawByDegree(c.power)
		} else {
			w.drawUniformly(c.skip)
		}
		w.readDrawn(hasTops)
		if c.power > 0 {
			w.chargeDegrees(len(w.group))
			for j := range w.group {
				w.factor[j] *= power(float64(w.Graph.Degree(w.drawn[j])), c.power)
			}
		}
		w.divideByBound(c)
		for j, p := range w.group {
			p.at[c.vertex] = w.drawn[j]
			p.value *= w.factor[j]
		}
		w.failUnfit(c)
	}
}

// byDegree reports whether the child is drawn by degree. The stored stair sums do not
// bound a label's lists, so from those even a child with a power is drawn uniformly.
func (c *child) byDegree() bool { return c.power > 0 && withinPlain(c.layer) }

// topEntries are decoded in the time of reading two or three by position. They hold the
// first topLevels levels of a stair, and most of the children that are drawn.
const (
	topLevels  = 6
	topEntries = 1 << (topLevels - 1)
)

// decodeTops decodes the highest entries of each span.
func (w *worker) decodeTops() {
	if w.prefetches() {
		for j := range w.group {
			w.probes[j] = layout.Probe{List: uint32(j), Query: w.to[j] - 1}
		}
		layout.ExpectAt(w.lists[:], w.probes[:len(w.group)])
	}
	for j := range w.group {
		w.topCount[j] = min(w.to[j]-w.from[j], topEntries)
		w.decode(j, w.to[j]-w.topCount[j], w.to[j], w.tops[j*topEntries:])
	}
}

// readDrawn replaces each drawn position by its entry, or by 0 if the list is empty.
func (w *worker) readDrawn(hasTops bool) {
	n := 0
	for j := range w.group {
		inTop := w.drawn[j] - (w.to[j] - w.topCount[j])
		w.probes[n] = layout.Probe{List: uint32(j), Query: w.drawn[j]}
		n += int(bit(!hasTops) | bit(inTop >= w.topCount[j]))
		w.drawn[j] = w.tops[j*topEntries+int(inTop%topEntries)]
	}
	w.at(w.probes[:n])
	for _, probe := range w.probes[:n] {
		w.drawn[probe.List%groupSize] = probe.Answer
	}
}

// sharesSpan reports whether the span that the previous sibling left is the child's too.
func (c *child) sharesSpan(previous *child) bool {
	return c.above == previous.above && c.below == previous.below && !previous.hasSubtree()
}

// drawUniformly draws one of the positions that the last skip draws did not take.
func (w *worker) drawUniformly(skip uint8) {
	for j, p := range w.group {
		free := max(w.to[j]-w.from[j], uint32(skip)) - uint32(skip)
		i, taken := uint32(p.random.Below(uint64(free))), &w.taken[j]
		for _, position := range taken[:skip] {
			i += bit(position <= i)
		}
		// Insert i among the taken positions, which stay sorted.
		largest := i
		for k, position := range taken[:skip] {
			taken[k], largest = min(position, largest), max(position, largest)
		}
		taken[skip] = largest
		w.drawn[j] = choose(free > 0, w.from[j]+i, 0)
		w.factor[j] = float64(free)
	}
}

// A stair is the state of a draw by degree. See layout.StairStep for its levels.
type stair struct {
	total      float64 // the weight of the levels so far
	first, end uint32  // the level that is chosen so far, as positions from the top
	degree     uint32  // of that level's highest entry
}

// drawByDegree draws a position in proportion to about its entry's degree to a
// power. The entries ascend by degree, so the highest entry of each level of the stair
// stands for the level, and the total is within the stored stair sum.
func (w *worker) drawByDegree(degreePower uint8) {
	w.drawTopLevel(degreePower)
	w.drawLowerLevel(degreePower)
	for j, p := range w.group {
		s := &w.stairs[j]
		fromTop := s.first + uint32(p.random.Below(uint64(s.end-s.first)))
		w.drawn[j] = max(w.to[j], 1) - 1 - fromTop
		w.factor[j] = s.total / power(float64(s.degree), degreePower)
	}
}

// drawTopLevel starts each stair with a draw among the levels that decodeTops decoded.
func (w *worker) drawTopLevel(degreePower uint8) {
	read := 0
	for j, p := range w.group {
		top := w.tops[j*topEntries:][:w.topCount[j]]
		var sums [topLevels]float64
		degrees := [topLevels]uint32{1} // which stands if the span is empty
		n, levels, total := uint32(len(top)), 0, 0.0
		for first, end := uint32(0), uint32(1); first < n; first, end = end, 2*end {
			degree := w.Graph.Degree(top[n-1-first])
			total += float64(min(end, n)-first) * power(float64(degree), degreePower)
			degrees[levels], sums[levels] = degree, total
			levels++
		}
		x, passed := p.random.Float()*total, uint32(0)
		for _, sum := range &sums {
			passed += bit(sum <= x)
		}
		// The sums past the last level are 0, so they were all passed.
		level := max(min(int(passed)-(topLevels-levels), levels-1), 0)
		first, end := layout.StairStep(level, n)
		w.stairs[j] = stair{total, first, end, degrees[level]}
		read += levels
	}
	w.chargeDegrees(2 * read)
}

// drawLowerLevel goes on through the other levels of long spans, by reservoir sampling:
// each replaces the chosen one with the chance of its share of the total so far.
func (w *worker) drawLowerLevel(degreePower uint8) {
	n := 0 // the lists that have another level
	for j := range w.group {
		w.probes[n] = layout.Probe{List: uint32(j), Query: w.to[j] - 1 - topEntries}
		n += int(bit(w.to[j]-w.from[j] > topEntries))
	}
	for level := topLevels; n > 0; level++ {
		probes := w.probes[:n]
		w.at(probes)
		w.chargeDegrees(n)
		w.batch.Work += degreeWork * uint64(n)
		first, limit := layout.StairStep(level, layout.None)
		for i := range probes {
			probes[i].Answer = w.Graph.Degree(probes[i].Answer)
		}
		n = 0
		for _, probe := range probes {
			j := probe.List % groupSize
			s, length, degree := &w.stairs[j], w.to[j]-w.from[j], probe.Answer
			end := min(limit, length)
			weight := float64(end-first) * power(float64(degree), degreePower)
			s.total += weight
			chosen := w.members[j].random.Float()*s.total < weight
			s.first, s.end, s.degree = choose(chosen, first, s.first), choose(chosen, end, s.end), choose(chosen, degree, s.degree)
			w.probes[n] = layout.Probe{List: j, Query: w.to[j] - 1 - limit}
			n += int(bit(limit < length))
		}
	}
}
