package weighted

import "github.com/gmotif/gmotif/internal/graphfile/layout"

// draw places children from the open lists. Each way to draw sets a probe to the
// position of the child, and its mass to 1/chance, or to 0 if there is no entry.
func (w *worker) draw(children []child) {
	probes := w.probes[:len(w.group)]
	for i := range children {
		c := &children[i]
		if c.branch != nil && c.branch.subtree != nil {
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
			for j, p := range probes {
				w.mass[j] *= power(float64(w.Graph.Degree(p.Answer)), c.power)
			}
		}
		w.divideByBound(c)
		for j, r := range w.group {
			r.at[c.vertex] = probes[j].Answer
			r.value *= w.mass[j]
		}
		w.admit(c)
	}
}

func (c *child) sharesSpan(before *child) bool {
	return c.above == before.above && c.below == before.below && (before.branch == nil || before.branch.subtree == nil)
}

// drawUniformly draws one of the positions that the last skip draws did not take.
func (w *worker) drawUniformly(skip uint8) {
	for j, r := range w.group {
		free := max(w.to[j]-w.from[j], uint32(skip)) - uint32(skip)
		i, taken := uint32(r.random.Below(uint64(free))), &w.taken[j]
		for _, position := range taken[:skip] {
			i += bit(position <= i)
		}
		rest := i
		for k, position := range taken[:skip] {
			taken[k], rest = min(position, rest), max(position, rest)
		}
		taken[skip] = rest
		w.probes[j] = layout.Probe{List: uint32(j), Query: pick(free > 0, w.from[j]+i, 0)}
		w.mass[j] = float64(free)
	}
}

// A stair is the state of a draw by degree.
type stair struct {
	total      float64
	first, end uint32 // the step that is chosen so far, counted from the top
	degree     uint32 // of its highest entry
}

// drawByDegree draws a position in proportion to about its entry's degree to a
// power. The entries ascend by degree, so the highest of each stair step stands for
// the step, and the total is within the stored stair sum. Each step in turn replaces
// the chosen one with the chance of its share of the total so far.
func (w *worker) drawByDegree(degreePower uint8) {
	n := 0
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
		for _, p := range probes {
			j := p.List % groupSize
			s, length, degree := &w.stairs[j], w.to[j]-w.from[j], p.Answer
			end := min(limit, length)
			weight := float64(end-first) * power(float64(degree), degreePower)
			s.total += weight
			chosen := w.members[j].random.Float()*s.total < weight
			s.first, s.end, s.degree = pick(chosen, first, s.first), pick(chosen, end, s.end), pick(chosen, degree, s.degree)
			w.probes[n] = layout.Probe{List: j, Query: w.to[j] - 1 - limit}
			n += int(bit(limit < length))
		}
	}
	for j, r := range w.group {
		s := &w.stairs[j]
		w.probes[j] = layout.Probe{List: uint32(j), Query: max(w.to[j], 1) - 1 - s.first - uint32(r.random.Below(uint64(s.end-s.first)))}
		w.mass[j] = s.total / power(float64(s.degree), degreePower)
	}
}
