package formula

import (
	"github.com/gmotif/gmotif/internal/kernel/sorted"
	"github.com/gmotif/gmotif/internal/kernel/wide"
)

// The passes in this file take each cycle at its highest vertex, top. They first
// count, for each vertex x, the wedges top-u-x whose u and x are below top.

func (w *graphletWorker) visitCycles4(top uint32) {
	ends := w.spreadWedges(top)
	w.addCycles4(top, ends)
	w.clearWedges(ends)
}

func (w *graphletWorker) visitCycles5(top uint32) {
	ends := w.spreadWedges(top)
	w.addCycles4(top, ends)
	w.addCycles5(top, ends)
	w.clearWedges(ends)
}

// spreadWedges counts the wedges in perVertex, and returns the vertices that end one.
func (w *graphletWorker) spreadWedges(top uint32) (ends []uint32) {
	lower := w.Lower(top)
	ends = w.touched[:0]
	for i, u := range lower {
		w.AheadOfLists(lower, i)
		length, _ := sorted.AddBelow(w.perVertex, ends, w.List(u), top)
		ends = ends[:length]
	}
	return ends
}

func (w *graphletWorker) clearWedges(ends []uint32) {
	wedges := w.perVertex
	for _, x := range ends {
		wedges[x] = 0
	}
}

// addCycles4 keeps the sums over the vertices and the edges of the 4-cycles. The
// wedge top-u-x lies on one cycle for each other wedge to x.
func (w *graphletWorker) addCycles4(top uint32, ends []uint32) {
	wedges := w.perVertex
	var cycles uint64
	var tails, roofs wide.Uint128
	for _, x := range ends {
		through := choose2(uint64(wedges[x]))
		cycles += through
		tails.AddProduct(through, w.degree(x)-2)
	}
	if cycles == 0 {
		return
	}
	tails.AddProduct(cycles, w.degree(top)-2)
	fromTop := w.trianglesAt(top)
	for i, u := range w.Lower(top) {
		list := w.List(u)
		through, onUX := cyclesThrough(wedges, list, w.trianglesAt(u), top)
		tails.AddProduct(through, uint64(len(list)-2))
		roofs.AddProduct(through, uint64(fromTop[i]))
		roofs.AddWord(onUX)
	}
	w.sums[tailedCycle4].Accumulate(tails)
	w.sums[house].Accumulate(roofs)
}

// cyclesThrough returns the 4-cycles through the wedges from top along one list, and the
// same with each weighted by the triangles on its entry.
//
//go:noinline
func cyclesThrough(wedges, list, triangles []uint32, top uint32) (cycles, weighted uint64) {
	triangles = triangles[:len(list)]
	for i, x := range list {
		if x >= top {
			break
		}
		others := uint64(wedges[x] - 1)
		cycles += others
		weighted += others * uint64(triangles[i])
	}
	return cycles, weighted
}

// addCycles5 counts the closed walks top-u-x-y-v-top, as a wedge to each end of an
// edge xy, and takes away those that repeat a vertex. Each of these holds a triangle:
//
//   - u = y, or v = x. The triangle is top, y, v, and x is any neighbour of y below top.
//   - u = v. The triangle is u, x, y, and top is a neighbour of u above all three.
//
// Both kinds are charged to the visit to the triangle's highest vertex. A triangle
// then costs, at each of its lower corners, the neighbours below and above its highest
// vertex, and at the highest, those above. That charges the walk with u = y and v = x
// twice, so 1 is given back.
func (w *graphletWorker) addCycles5(top uint32, ends []uint32) {
	wedges := w.perVertex
	var walks wide.Uint128
	for i, x := range ends {
		w.AheadOfHigher(ends, i)
		walks.AddProduct(uint64(wedges[x]), sumBelow(wedges, w.Higher(x), top))
	}
	var corners, repeats uint64
	for _, y := range w.Lower(top) {
		corners += uint64(wedges[y])
		repeats += uint64(wedges[y]) * (w.degree(y) - 1)
	}
	triangles := corners / 2
	repeats += triangles*uint64(len(w.Higher(top))) - triangles
	w.sums[cycle5].Accumulate(walks.Sub(wide.From(repeats)))
}

// sumBelow adds up the counts of the vertices in a list. Those from top on must be 0.
//
//go:noinline
func sumBelow(counts, list []uint32, top uint32) (sum uint64) {
	for ; len(list) >= 4; list = list[4:] {
		if list[0] >= top {
			return sum
		}
		sum += uint64(counts[list[0]]) + uint64(counts[list[1]]) + uint64(counts[list[2]]) + uint64(counts[list[3]])
	}
	// The last three loads need no branch. Past the end of a list lie other vertices.
	rest, length := list[:3], uint32(len(list))
	for i := range uint32(3) {
		sum += uint64(counts[rest[i]]) & uint64(-isBelow(i, length))
	}
	return sum
}
