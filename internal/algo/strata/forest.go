package strata

import (
	"math"

	"github.com/gmotif/gmotif/internal/motif"
)

// A forest spans the free roles of a stratum by edges of the motif. Its homomorphisms
// into the candidates include every placement, so their number bounds the stratum's count.
type forest struct {
	candidates [maxRoles][]uint32
	edges      [maxRoles]roleSet
	// order lists the free roles as attempts draw them, each after its parent.
	order  []int
	parent [maxRoles]int
	// Leaves of one orbit with one parent have the same choices. like[x] is the last of
	// those in the order, whose sums and tables serve them all. Otherwise it is x.
	like [maxRoles]int

	// weights[x][u] counts the homomorphisms of the subtree at x that send x to u.
	weights [maxRoles][]float64
	// sums[x][u] adds up weights[x] over the neighbours of u, a candidate for x's parent.
	// findShares replaces it.
	sums    [maxRoles][]float64
	scratch []float64
	// rootSums holds the running sums of the first role's weights, over its candidates.
	rootSums []float64
}

const noParent = -1

// bound chooses a forest for s, and returns the most copies that s can hold. Once the round is
// cancelled, the result means nothing.
func (w *worker) bound(s *stratum) float64 {
	f := &w.forest
	if w.ctx.Err() != nil || s.free == 0 && !w.accepts(s.image[:w.K]) {
		return 0
	}
	for x := range s.free.All() {
		f.candidates[x] = f.candidates[x][:0]
	}
	for u, roles := range s.roles {
		for x := range roles.All() {
			f.candidates[x] = append(f.candidates[x], uint32(u))
		}
	}
	for x := range s.free.All() {
		if len(f.candidates[x]) < s.orbit[x].Size() {
			return 0
		}
		f.weights[x], f.sums[x] = resized(f.weights[x], len(s.roles)), resized(f.sums[x], len(s.roles))
		clear(f.weights[x])
		w.work += uint64(len(s.roles)/4 + len(f.candidates[x])*admitWork)
	}
	w.chooseEdges(s)
	w.chooseOrder(s)
	w.findLikeLeaves(s)
	return w.weigh(s) / s.symmetries
}

// chooseEdges joins the free roles greedily, each time by the edge that should add the
// fewest homomorphisms. It predicts their number from the candidates' degrees alone, as if
// the ends of edges were paired at random. So it avoids making a hub the centre of a star.
func (w *worker) chooseEdges(s *stratum) {
	f := &w.forest
	// growth[x][y] is the mean degree towards y of x's candidates, each weighted by the
	// product of its degrees along the chosen edges. f.weights holds those products.
	var growth, ends [maxRoles][maxRoles]float64
	var tree [maxRoles]roleSet
	for x := range s.free.All() {
		f.edges[x], tree[x] = 0, motif.Only(x)
		for _, u := range f.candidates[x] {
			f.weights[x][u] = 1
		}
		for y := range s.neighbours[x].All() {
			growth[x][y] = w.meanDegree(s, x, y)
			ends[x][y] = growth[x][y] * float64(len(f.candidates[x]))
		}
	}
	for {
		least, x, y := math.Inf(1), 0, 0
		for a := range s.free.All() {
			for b := range (s.neighbours[a] &^ tree[a]).All() {
				factor := growth[a][b] * growth[b][a] / max(ends[a][b], ends[b][a], 1)
				if w.above[a].Has(b) {
					factor = 0 // see twinOrder
				}
				if factor < least {
					least, x, y = factor, a, b
				}
			}
		}
		if x == y {
			return
		}
		joined := tree[x] | tree[y]
		for z := range joined.All() {
			tree[z] = joined
		}
		for _, end := range [2][2]int{{x, y}, {y, x}} {
			a, b := end[0], end[1]
			f.edges[a] |= motif.Only(b)
			if s.neighbours[a]&^joined == 0 {
				continue
			}
			for _, u := range f.candidates[a] {
				f.weights[a][u] *= float64(int64(s.degrees[u].of(b)))
			}
			for c := range (s.neighbours[a] &^ joined).All() {
				growth[a][c] = w.meanDegree(s, a, c)
			}
		}
	}
}

func (w *worker) meanDegree(s *stratum, x, y int) float64 {
	var sum, total float64
	weights := w.forest.weights[x]
	for _, u := range w.forest.candidates[x] {
		sum += float64(weights[u] * float64(int64(s.degrees[u].of(y))))
		total += weights[u]
	}
	w.work += uint64(len(w.forest.candidates[x])) * momentWork
	return sum / max(total, 1)
}

// The chances that an attempt passes the test for an edge, or for the absence of one. They
// are rough, and only order the draws.
const edgeChance, noEdgeChance = 0.15, 0.8

// chooseOrder roots the forest so that attempts which fail do so early.
func (w *worker) chooseOrder(s *stratum) {
	least, best := math.Inf(1), 0
	for root := range s.free.All() {
		if draws := w.orderFrom(s, root); draws < least {
			least, best = draws, root
		}
	}
	w.orderFrom(s, best)
}

// findLikeLeaves sets forest.like.
func (w *worker) findLikeLeaves(s *stratum) {
	f := &w.forest
	isLeaf := func(x int) bool { return f.parent[x] != noParent && f.edges[x].Size() == 1 }
	for _, x := range f.order {
		f.like[x] = x
		for _, y := range f.order {
			areSiblings := isLeaf(x) && isLeaf(y) && f.parent[x] == f.parent[y]
			if areSiblings && s.orbit[x].Has(y) && w.filter(f.parent[x], x) == w.filter(f.parent[x], y) {
				f.like[x] = y
			}
		}
	}
}

// orderFrom sets an order that begins with root, and predicts the draws of an attempt.
func (w *worker) orderFrom(s *stratum, root int) (draws float64) {
	f := &w.forest
	f.order = f.order[:0]
	alive := 1.0
	for drawn, next := roleSet(0), motif.Only(root)&s.free; drawn != s.free; {
		if next == 0 {
			next = motif.Only((s.free &^ drawn).First())
		}
		least, x := math.Inf(1), 0
		for y := range next.All() {
			chance := 1.0
			for range (s.neighbours[y] & drawn &^ f.edges[y]).Size() {
				chance *= edgeChance
			}
			for range (w.apart[y] & drawn).Size() {
				chance *= noEdgeChance
			}
			if chance < least {
				least, x = chance, y
			}
		}
		f.order, f.parent[x] = append(f.order, x), noParent
		if parent := f.edges[x] & drawn; parent != 0 {
			f.parent[x] = parent.First()
		}
		draws, alive = draws+alive, float64(alive*least)
		drawn |= motif.Only(x)
		next = (next | f.edges[x]) &^ drawn
	}
	return draws
}
