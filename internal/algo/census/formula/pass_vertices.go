package formula

import "github.com/gmotif/gmotif/internal/kernel/wide"

// The passes in this file read each list at most once.

func (w *graphletWorker) visitDegree(v uint32) { w.sums.addStars(w.degree(v), 1) }

// onwardPaths returns the sum, and the sum of the squares, of the other edges at
// each neighbour of v.
func (w *graphletWorker) onwardPaths(v uint32) (paths, squares uint64) {
	for _, u := range w.List(v) {
		onward := w.degree(u) - 1
		paths += onward
		squares += onward * onward
	}
	return paths, squares
}

// visitNeighbors keeps the sums for the trees that are no stars.
func (w *graphletWorker) visitNeighbors(v uint32) {
	paths, squares := w.onwardPaths(v)
	others := w.degree(v) - 1
	w.sums[path4].AddProduct(others, paths)
	w.sums[path5].Accumulate(wide.Product(paths, paths).Sub(wide.From(squares)))
	w.sums[fork].AddProduct(choose2(others), paths)
}

// visitVertexTriangles keeps the sums that hang something on a corner of a triangle.
func (w *graphletWorker) visitVertexTriangles(v uint32) {
	var onEdges uint64
	for _, t := range w.trianglesAt(v) {
		onEdges += uint64(t)
	}
	if onEdges == 0 {
		return
	}
	triangles := onEdges / 2
	paths, _ := w.onwardPaths(v)
	w.sums[longTailedTriangle].AddProduct(triangles, paths)
	w.sums[cricket].AddProduct(triangles, choose2(w.degree(v)-2))
	w.sums[bowtie].Accumulate(wide.Product(triangles, triangles-1).Div(2))
}
