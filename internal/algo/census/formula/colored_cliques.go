package formula

// The passes in this file take each clique at its lowest vertex. In the colorings,
// the vertices ascend.

func (w *coloredWorker[C]) visitTriangles(u uint32) {
	higher, fromU := w.higher(u)
	if len(higher) < 2 {
		return
	}
	w.mark(higher, fromU)
	for i, v := range higher[:len(higher)-1] {
		w.AheadOfHigher(higher, i)
		for _, x := range w.findMarked(w.higher(v)) {
			w.sums.add(coloring{base: uint64(fromU[i]) | x.colors<<second}, one)
		}
	}
	w.unmark(higher)
}

func (w *coloredWorker[C]) visitCliques(u uint32) {
	higher, fromU := w.higher(u)
	if len(higher) < 3 {
		return
	}
	w.mark(higher, fromU)
	for i, v := range higher[:len(higher)-2] {
		w.AheadOfHigher(higher, i)
		if common := w.findMarked(w.higher(v)); len(common) >= 2 && !w.stopped() {
			w.addCliques(uint64(fromU[i]), common)
		}
	}
	w.unmark(higher)
}

// addCliques counts the edges among the common higher neighbours of an edge's ends.
// For a while, their marks hold the colors from both ends.
func (w *coloredWorker[C]) addCliques(edge uint64, common []markedVertex) {
	marks := w.marks
	for _, x := range common {
		marks[x.vertex] = x.colors
	}
	for _, x := range common[:len(common)-1] {
		triangle := edge | x.colors<<second
		higher, fromX := w.higher(x.vertex)
		for i, y := range higher {
			if marks[y] > maxColor {
				w.sums.add(coloring{triangle, marks[y] | uint64(fromX[i])<<third}, one)
			}
		}
	}
	for _, x := range common {
		marks[x.vertex] &= maxColor
	}
}
