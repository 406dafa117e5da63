package weighted

import "github.com/gmotif/gmotif/internal/graphfile/layout"

// draw places children from the open lists. Each way to draw sets a probe to the
// position of the child, and the factor to 1/chance, or to 0 if there is no entry.
func (w *worker) draw(children []child) {
	probes := w.probes[:len(w.group)]
	for i := range children {
		c := &children[i]
		if c.hasSubtree() {
			w.drawByWeight(c)
			continue
		}
		if i == 0 || !c.sharesSpan(&children[i-1]) {
			w.span(c)
		}
		if c.power > 0 && withinPlain(c.layer) {
			w.drawByDegree(c.power)
		} else {
			w.drawUniformly(c.skip)
		}
		w.at(probes)
		if c.power > 0 {
			w.chargeDegrees(len(probes))
			for j, probe := range probes {
				w.factor[j] *= power(float64(w.Graph.Degree(probe.Answer)), c.power)
			}
		}
		w.divideByBound(c)
		for j, p := range w.group {
			p.at[c.vertex] = probes[j].Answer
			p.value *= w.factor[j]
		}
		w.failUnfit(c)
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
		w.probes[j] = layout.Probe{List: uint32(j), Query: choose(free > 0, w.from[j]+i, 0)}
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
// stands for the level, and the total is within the stored stair sum. A level is chosen
// by reservoir sampling: each replaces the chosen one with the chance of its share of
// the total so far.
func (w *worker) drawByDegree(degreePower uint8) {
	n := 0 // the lists that have another level
	for j := range w.group {
		w.stairs[j] = stair{degree: 1}
		w.probes[n] = layout.Probe{List: uint32(j), Query: w.to[j] - 1}
		n += int(bit(w.from[j] < w.to[j]))
	}
	for level := 0; n > 0; level++ {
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
	for j, p := range w.group {
		s := &w.stairs[j]
		fromTop := s.first + uint32(p.random.Below(uint64(s.end-s.first)))
		w.probes[j] = layout.Probe{List: uint32(j), Query: max(w.to[j], 1) - 1 - fromTop}
		w.factor[j] = s.total / power(float64(s.degree), degreePower)
	}
}
