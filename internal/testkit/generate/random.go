package generate

import (
	"math"
	"math/rand/v2"
)

// Planted returns a graph on n vertices in which the first clique vertices are
// all joined, and any other pair with the chance that gives a mean degree of
// about degree. It needs clique <= n.
func Planted(n uint64, degree float64, clique, seed uint64) Graph {
	chance := min(degree/float64(max(n, 2)-1), 1)
	meanGap := -1 / math.Log1p(-chance)
	return Graph{n, func(yield func(u, v uint64) bool) {
		if !yieldClique(0, clique, yield) || chance <= 0 {
			return
		}
		rng := rand.New(rand.NewPCG(seed, 0))
		for v := clique; v < n; v++ {
			// The gaps between the lower neighbours of v are geometric.
			for u := uint64(0); ; u++ {
				gap := rng.ExpFloat64() * meanGap
				if gap >= float64(v-u) {
					break
				}
				u += uint64(gap)
				if !yield(u, v) {
					return
				}
			}
		}
	}}
}

// RMAT returns a skewed graph on 2^scale vertices. It throws draws edges at the
// adjacency matrix, each falling through the quadrants with Graph500's chances.
// Repeats and loops are dropped, so somewhat fewer edges remain.
func RMAT(scale uint, draws, seed uint64) Graph {
	return Graph{1 << scale, func(yield func(u, v uint64) bool) {
		r := rmat{rand.NewPCG(seed, 0), yield}
		r.fill(0, 0, 1<<scale, draws)
	}}
}

// The cumulative chances of the quadrants (0.57, 0.19, 0.19, 0.05), in 16 bits.
const (
	topLeft    = 57 << 16 / 100
	topRight   = 76 << 16 / 100
	bottomLeft = 95 << 16 / 100
)

// rmat moves all draws down the matrix together. Repeats then meet in one
// cell, and no set of edges is needed to drop them.
type rmat struct {
	rng   *rand.PCG
	yield func(u, v uint64) bool
}

// fill places draws in the square of the given side whose corner is (u, v).
func (r *rmat) fill(u, v, side, draws uint64) bool {
	switch {
	case draws == 0:
		return true
	case draws == 1 || side == 1:
		u, v = r.cell(u, v, side)
		return u == v || r.yield(u, v)
	}
	var in [4]uint64
	for range draws {
		in[quadrant(r.rng.Uint64())]++
	}
	if u == v { // the quadrants beside the diagonal hold the same edges
		in[1], in[2] = in[1]+in[2], 0
	}
	side /= 2
	return r.fill(u, v, side, in[0]) && r.fill(u, v+side, side, in[1]) &&
		r.fill(u+side, v, side, in[2]) && r.fill(u+side, v+side, side, in[3])
}

// cell follows a single draw down to its cell.
func (r *rmat) cell(u, v, side uint64) (uint64, uint64) {
	for side /= 2; side > 0; side /= 2 {
		q := quadrant(r.rng.Uint64())
		u, v = u+q>>1*side, v+q&1*side
	}
	return u, v
}

// quadrant counts the thresholds that 16 random bits reach, without a branch.
func quadrant(random uint64) uint64 {
	x := random >> 48
	return (topLeft-1-x)>>63 + (topRight-1-x)>>63 + (bottomLeft-1-x)>>63
}
