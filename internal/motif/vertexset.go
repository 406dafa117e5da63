package motif

import (
	"iter"
	"math/bits"
	"slices"
)

// A VertexSet is a set of a motif's vertices: bit v is set if v is a member.
// Union, intersection and difference are |, & and &^.
type VertexSet uint16

// Only returns the set whose only member is v.
func Only(v int) VertexSet { return 1 << v }

// FirstVertices returns the set of the vertices 0 to n-1.
func FirstVertices(n int) VertexSet { return 1<<n - 1 }

// Has reports whether v is a member.
func (s VertexSet) Has(v int) bool { return s>>v&1 != 0 }

// Size returns the number of members.
func (s VertexSet) Size() int { return bits.OnesCount16(uint16(s)) }

// First returns the least member. For the empty set it is above MaxVertices.
func (s VertexSet) First() int { return bits.TrailingZeros16(uint16(s)) }

// All yields the members in rising order.
func (s VertexSet) All() iter.Seq[int] {
	return func(yield func(int) bool) {
		for rest := s; rest != 0 && yield(rest.First()); rest &= rest - 1 {
		}
	}
}

// Last returns the greatest member, or -1 for the empty set.
func (s VertexSet) Last() int { return bits.Len16(uint16(s)) - 1 }

// Members returns the members in rising order.
func (s VertexSet) Members() []int { return slices.AppendSeq(make([]int, 0, s.Size()), s.All()) }
