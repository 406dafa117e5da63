package weighted

import "github.com/gmotif/gmotif/internal/motif"

// A count of plain cliques can draw the vertices in ascending order, each from the
// candidates that the one before it left. It then reads only the higher neighbours of
// each vertex, which are few, and each list once.
//
// The first candidates are the root's higher neighbours. With n candidates and r
// vertices to place, the next vertex is the lowest of r distinct uniform candidates. So
// one that has m candidates above it has chance C(m, r-1)/C(n, r). Those m are filtered
// by its list, which leaves n' ≤ m. The product of the inverse chances is
//
//	C(n, r) × C(n', r-1)/C(m, r-1) × …
//
// which is at most C(n, r). That is the weight of the tree in which all vertices hang
// from the root in any order, so the plan keeps that tree's bounds and multiplicity.

// maxCliqueCandidates bounds the higher neighbours that an attempt may have to decode.
// Past that, windows of them are cheaper.
const maxCliqueCandidates = 4096

// cliqueDesign returns the design that draws cliques in ascending order, or nil if
// it does not apply.
func (b *bounds) cliqueDesign() *design {
	if b.K < 3 || !b.Motif.IsClique() || !b.Motif.Plain() || b.Pinned != 0 || b.maxUp > maxCliqueCandidates {
		return nil
	}
	d := b.lowestFirst(b.Vertices, false)
	d.ascending = true
	return d
}

// compileAscending returns the steps of the tree of a cliqueDesign.
func (b *bounds) compileAscending(t *tree) (steps []step) {
	previous, kind := t.root(), tailStep
	for i, v := range t.descendants() {
		c := child{
			vertex: v, parent: t.root(), layer: b.Plain, up: true, fromRoot: true, above: motif.Only(previous),
			skip: uint8(i), window: usualWindow, toPlace: uint8(b.K - 1 - i),
		}
		steps = append(steps, step{kind: kind, sources: []source{{previous, b.Plain, true}}, children: []child{c}, picks: true})
		previous, kind = v, filterStep
	}
	return steps
}

// takeTails makes all the higher neighbours in the open lists the candidates.
func (w *worker) takeTails() {
	for j := range w.group {
		w.to[j] = w.lists[j].Len()
		w.from[j] = w.to[j] - w.lists[j].Up()
	}
	w.decodeCandidates()
}

// pickLowest places the child on the lowest of c.toPlace distinct uniform candidates,
// and keeps the candidates above it.
func (w *worker) pickLowest(c *child) {
	r := uint32(c.toPlace)
	for _, p := range w.group {
		if p.count < r {
			p.value = 0
			continue
		}
		// Draw i is among the candidates that the earlier draws left. All r avoid the lowest
		// k candidates just if all these numbers are at least k.
		lowest := p.count
		for i := range r {
			lowest = min(lowest, uint32(p.random.Below(uint64(p.count-i))))
		}
		above := p.count - 1 - lowest
		p.value *= fallingPower(p.count, r) / (fallingPower(above, r-1) * c.byClass[p.class])
		p.at[c.vertex] = w.arena[p.first+lowest]
		p.first, p.count = p.first+lowest+1, above
	}
}

// fallingPower returns n(n-1)…(n-r+1), for r ≤ n.
func fallingPower(n, r uint32) float64 {
	product := 1.0
	for i := range r {
		product *= float64(n - i)
	}
	return product
}
