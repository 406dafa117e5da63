package formula

import "math"

// The edge pass counts the triangles on each edge and the 4-cycles, in one scan.
// For each edge it reads the list of the lower end, which is the shorter. That
// takes O(m α) steps, for m edges and arboricity α (Chiba and Nishizeki).

// edgeScratch has a cell for each vertex x. While top is visited, the cell is
//
//	floor + 2 × (the wedges from top to x so far) + (1 if x is a neighbour of top)
//
// and any lower value stands for floor. Raising the floor thus clears all cells.
type edgeScratch struct {
	cells []uint32
	floor uint32 // even
}

// visitEdges takes the edges from top to its lower neighbours, and the 4-cycles
// whose highest vertex is top. Such a cycle is two wedges from top to one vertex.
func (w *graphletWorker) visitEdges(top uint32) {
	lower := w.Lower(top)
	if len(lower) == 0 {
		return
	}
	span := 2 * uint32(len(lower)+1)
	if w.floor > math.MaxUint32-span {
		clear(w.cells)
		w.floor = 0
	}
	for _, x := range w.List(top) {
		w.cells[x] = w.floor + 1
	}
	for i, u := range lower {
		w.AheadOfLists(lower, i)
		list := w.List(u)
		below, triangles, cycles := scanList(w.cells, w.floor, list, top)
		w.sums[cycle4].AddWord(cycles)
		if w.triangles != nil {
			w.trianglesAt(top)[i], w.trianglesAt(u)[below] = triangles, triangles
		}
		if triangles > 0 {
			w.sums.addEdge(uint64(triangles), w.degree(top), uint64(len(list)))
		}
	}
	w.floor += span
}

// scanList adds a wedge to the cell of each vertex that comes before top in a list. It
// returns their number, the neighbours of top in the whole list, and the wedges that
// those cells already had.
//
//go:noinline
func scanList(cells []uint32, floor uint32, list []uint32, top uint32) (below int, neighbors uint32, earlier uint64) {
	for ; below < len(list) && list[below] < top; below++ {
		cell := &cells[list[below]]
		value := max(*cell, floor)
		*cell = value + 2
		neighbors += value & 1
		earlier += uint64(value / 2)
	}
	for _, x := range list[below+1:] {
		neighbors += max(cells[x], floor) & 1
	}
	return below, neighbors, earlier - uint64(below)*uint64(floor/2)
}

// addEdge adds the sums for an edge with t triangles, whose ends have the degrees a and b.
func (sums *perGraphlet) addEdge(t, a, b uint64) {
	pairs := choose2(t)
	sums[triangle].AddWord(t)
	sums[paw].AddWord(t * (a + b - 4))
	sums[diamond].AddWord(pairs)
	sums[bull].AddProduct(t, (a-2)*(b-2))
	sums[dart].AddProduct(pairs, a+b-6)
	sums[book].AddProduct(pairs, t-2)
}
