package strata

import "github.com/gmotif/gmotif/internal/motif"

// test drops the particles in which the image of x repeats that of a role drawn before, or
// lacks an edge to it, or has a forbidden one.
func (w *worker) test(x int, drawn roleSet) {
	d := &w.drawer
	if parent := d.forest.parent[x]; parent != noParent {
		drawn &^= motif.Only(parent)
	}
	edges, apart := drawn&w.Adjacent[x], drawn&w.apart[x]
	for y := range edges.All() {
		w.keepAdjacent(x, y, 1)
	}
	for y := range apart.All() {
		w.keepAdjacent(x, y, 0)
	}
	for y := range (drawn &^ edges &^ apart).All() {
		w.work += uint64(len(d.particles)) * compareWork
		kept := uint32(0)
		for i := range d.particles {
			p := &d.particles[i]
			differ := oneIf(p.at[x] != p.at[y])
			d.particles[kept] = *p
			kept += differ
		}
		d.particles = d.particles[:kept]
	}
}

// keepAdjacent keeps the particles whose images of x and y differ, and have so many edges
// between them: 0 or 1.
func (w *worker) keepAdjacent(x, y int, edges uint32) {
	particles, vertex := w.drawer.particles, w.drawer.stratum.vertex
	w.work += uint64(len(particles)) * testWork
	w.queries.Pair += uint64(len(particles))
	kept := uint32(0)
	for i := range particles {
		p := &particles[i]
		u, v := vertex[p.at[x]], vertex[p.at[y]]
		particles[kept] = *p
		kept += oneIf(w.adjacent(u, v) == edges) & oneIf(u != v)
	}
	w.drawer.particles = particles[:kept]
}
