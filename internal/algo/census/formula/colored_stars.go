package formula

import "github.com/gmotif/gmotif/internal/kernel/wide"

// In the colorings of this file, vertex 0 is the centre of a star.

var one = wide.From(1)

// countColors returns how many entries of v have each color, until the next call.
func (w *coloredWorker[C]) countColors(v uint32) []colorCount {
	_, colors := w.all(v)
	for _, color := range colors {
		w.local.add(coloring{base: uint64(color)}, one)
	}
	w.around = w.around[:0]
	for _, e := range w.local.entries {
		w.around = append(w.around, colorCount{uint32(e.base), uint32(e.sum.Lo)})
	}
	w.local.empty()
	return w.around
}

// visitWedges counts the wedges at v. For the motifs that are not connected, it also
// counts each edge, from both ends.
func (w *coloredWorker[C]) visitWedges(v uint32) {
	around := w.countColors(v)
	for i, a := range around {
		if w.stopped() {
			return
		}
		edge := uint64(a.color)
		w.sums.add(coloring{base: edge}, wide.From(uint64(a.count)))
		if a.count >= 2 {
			w.sums.add(coloring{base: edge | edge<<second}, wide.From(choose2(uint64(a.count))))
		}
		for _, b := range around[:i] {
			w.sums.add(coloring{base: edge | uint64(b.color)<<second}, wide.Product(uint64(a.count), uint64(b.count)))
		}
	}
}

// visitClaws counts the claws at v, and keeps its counts by color for visitEdges.
func (w *coloredWorker[C]) visitClaws(v uint32) {
	around := w.countColors(v)
	w.degrees.set(v, around)
	for i, a := range around {
		if a.count >= 2 {
			twins, pairs := uint64(a.color)|uint64(a.color)<<second, choose2(uint64(a.count))
			w.addTails(twins, pairs, around[:i])
			w.addTails(twins, pairs, around[i+1:])
			if a.count >= 3 {
				w.sums.add(coloring{twins, uint64(a.color)}, wide.Product(pairs, uint64(a.count-2)).Div(3))
			}
		}
		for j, b := range around[:i] {
			if w.stopped() {
				return
			}
			w.addTails(uint64(a.color)|uint64(b.color)<<second, uint64(a.count)*uint64(b.count), around[:j])
		}
	}
}

// addTails adds, to so many wedges of one coloring, a third edge at their centre.
func (w *coloredWorker[C]) addTails(base, wedges uint64, tails []colorCount) {
	for _, tail := range tails {
		w.sums.add(coloring{base, uint64(tail.color)}, wide.Product(wedges, uint64(tail.count)))
	}
}
