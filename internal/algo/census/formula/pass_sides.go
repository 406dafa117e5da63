package formula

// visitSides keeps the sums that put a further triangle on a side of a triangle.
// It takes the triangles whose lowest vertex is u.
func (w *graphletWorker) visitSides(u uint32) {
	higher := w.Higher(u)
	if len(higher) < 2 {
		return
	}
	fromU := w.perVertex // the triangles on the edge from u to each higher neighbour
	for i, t := range w.triangles[w.FirstHigher(u):w.Offsets[u+1]] {
		fromU[higher[i]] = t
	}
	tailsU := w.degree(u) - 2
	for at, v := range higher[:len(higher)-1] {
		w.AheadOfHigher(higher, at)
		if fromU[v] == 0 {
			continue
		}
		// The sums are over the third vertices x, and count the further triangles on a side.
		var thirds, onUX, onVX, onBoth, tailsX uint64
		fromV := w.triangles[w.FirstHigher(v):w.Offsets[v+1]]
		for i, x := range w.Higher(v) {
			if fromU[x] == 0 {
				continue
			}
			ux, vx := uint64(fromU[x]-1), uint64(fromV[i]-1)
			thirds++
			onUX += ux
			onVX += vx
			onBoth += ux * vx
			tailsX += w.degree(x)
		}
		onUV := uint64(fromU[v] - 1)
		w.sums[kite].AddProduct(onUV, tailsX-2*thirds)
		w.sums[kite].AddProduct(onUX, w.degree(v)-2)
		w.sums[kite].AddProduct(onVX, tailsU)
		w.sums[gem].AddProduct(onUV, onUX+onVX)
		w.sums[gem].AddWord(onBoth)
	}
	for _, v := range higher {
		fromU[v] = 0
	}
}
