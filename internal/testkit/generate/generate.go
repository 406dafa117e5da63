// Package generate makes graphs for tests and benchmarks. A generator streams
// its edges, so its memory does not grow with them, and the same seed gives
// the same edges.
package generate

import (
	"iter"
	"math/bits"
)

// A Graph is an undirected graph on the vertices 0 to Vertices-1.
type Graph struct {
	Vertices uint64

	// Edges yields each edge once, in one direction, and no loops. It can be
	// ranged over many times.
	Edges iter.Seq2[uint64, uint64]
}

// Scrambled renames the vertices by a seeded bijection, so that the ids carry
// no locality.
func (g Graph) Scrambled(seed uint64) Graph {
	p := newPermutation(g.Vertices, seed)
	return Graph{g.Vertices, func(yield func(u, v uint64) bool) {
		g.Edges(func(u, v uint64) bool { return yield(p.at(u), p.at(v)) })
	}}
}

// A permutation is a bijection of 0..n-1 that needs no table.
type permutation struct {
	n, mask, key uint64
	shift        uint
}

func newPermutation(n, seed uint64) permutation {
	width := uint(bits.Len64(max(n, 2) - 1))
	return permutation{n: n, mask: 1<<width - 1, key: (seed + 1) * odd1, shift: (width + 1) / 2}
}

const (
	odd1 = 0x9e3779b97f4a7c15
	odd2 = 0xd6e8feb86659fd93
)

// at permutes the next power of two, of which each step is a bijection, and
// follows the cycle of x until it is back below n.
func (p *permutation) at(x uint64) uint64 {
	for {
		x = (x + p.key) * odd1 & p.mask
		x ^= x >> (p.shift & 63)
		x = (x + p.key>>32) * odd2 & p.mask
		x ^= x >> (p.shift & 63)
		if x < p.n {
			return x
		}
	}
}
