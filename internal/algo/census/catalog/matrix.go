package catalog

import "math/bits"

// A Matrix is the adjacency matrix of a graph on at most 8 vertices. Bit 8u + v is
// the arc from u to v, and an undirected edge sets the bits of both directions.
type Matrix uint64

// Arc returns the matrix of the one arc from u to v.
func Arc(u, v int) Matrix { return 1 << (uint(8*u+v) & 63) }

// Edge returns the matrix of the arcs in both directions between u and v.
func Edge(u, v int) Matrix { return Arc(u, v) | Arc(v, u) }

// Row returns the heads of the arcs from u, a bit for each.
func (m Matrix) Row(u int) uint8 { return uint8(m >> (uint(8*u) & 63)) }

// Arcs returns the number of arcs.
func (m Matrix) Arcs() int { return bits.OnesCount64(uint64(m)) }

// Undirected returns m with each arc in both directions.
func (m Matrix) Undirected() Matrix { return m | m.transposed() }

// transposed swaps the off-diagonal quarters of blocks of 2, 4 and 8 rows in turn.
func (m Matrix) transposed() Matrix {
	swap := func(corner Matrix, distance uint) {
		differing := (m ^ m>>distance) & corner
		m ^= differing | differing<<distance
	}
	swap(0x00aa00aa00aa00aa, 7)
	swap(0x0000cccc0000cccc, 14)
	swap(0x00000000f0f0f0f0, 28)
	return m
}

// breadthFirst returns the vertices that root reaches, whatever the direction of the
// arcs, in the order of a breadth-first search.
func (m Matrix) breadthFirst(root int) (order [MaxVertices]int, reached int) {
	m, seen := m.Undirected(), uint8(1)<<root
	order[0], reached = root, 1
	for i := 0; i < reached; i++ {
		for fresh := m.Row(order[i]) &^ seen; fresh != 0; fresh &= fresh - 1 {
			order[reached] = bits.TrailingZeros8(fresh)
			reached++
		}
		seen |= m.Row(order[i])
	}
	return order, reached
}

// invariant returns a hash of a graph on k vertices that does not depend on their
// order. It colours each vertex by its arcs and common neighbours with every other,
// and then refines the colours by those of the neighbours.
//
// Such a hash cannot tell all large graphs apart, but it does all those of a catalog:
// a test finds as many hashes as there are known to be shapes.
func (m Matrix) invariant(k int) uint64 {
	var colours, refined [MaxVertices]uint64
	reversed := m.transposed()
	for u := range k {
		out, in := m.Row(u), reversed.Row(u)
		for v := range k {
			relation := out>>v&1 | in>>v&1<<1 | uint8(bits.OnesCount8(out&m.Row(v)))<<2
			colours[u] += relationColours[relation%32]
		}
		colours[u] = scramble(colours[u])
	}
	for range refinements {
		for u := range k {
			var heads, tails uint64
			for v := range k {
				heads += colours[v] & -uint64(m.Row(u)>>v&1)
				tails += colours[v] & -uint64(reversed.Row(u)>>v&1)
			}
			refined[u] = scramble(colours[u] + 3*heads + bits.RotateLeft64(tails, 21))
		}
		colours = refined
	}
	var sum uint64
	for _, colour := range colours {
		sum += colour
	}
	return sum
}

// refinements is the least number of rounds that tells all shapes apart.
const refinements = 1

// relationColours has a random word for each way in which two vertices can relate: an
// arc or none in each direction, and up to 7 common neighbours.
var relationColours = func() (colours [32]uint64) {
	for i := range colours {
		colours[i] = scramble(scramble(uint64(i) + 1))
	}
	return colours
}()

// golden is 2⁶⁴ divided by the golden ratio, the usual multiplier of a hash.
const golden = 0x9e3779b97f4a7c15

func scramble(x uint64) uint64 {
	x = (x ^ x>>31) * golden
	return x ^ x>>29
}
