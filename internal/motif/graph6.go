package motif

import (
	"cmp"
	"math"
	"math/bits"
	"strings"
	"sync"
)

// graph6 (McKay) is the number of vertices, then one bit for each pair in the
// order 01, 02, 12, 03, 13, 23, ..., six bits to a character, each plus 63.
const (
	graph6Prefix = "g6:"
	graph6Zero   = 63
)

func pairs(k int) int { return k * (k - 1) / 2 }

func graph6Length(k int) int { return 1 + (pairs(k)+5)/6 }

// graph6 decodes a motif, keeping the code's order of vertices.
func (s *scanner) graph6(code string) *Motif {
	code = strings.TrimPrefix(code, ">>graph6<<")
	if code == "" || strings.ContainsFunc(code, func(r rune) bool { return r < graph6Zero || r > graph6Zero+63 }) {
		s.refuse("a graph6 code is made of the characters ? to ~, as in g6:DLo")
		return nil
	}
	k := int(code[0] - graph6Zero)
	switch padding := 6*(len(code)-1) - pairs(k); {
	case k > MaxVertices:
		s.refuse("more vertices than the limit of %d", MaxVertices)
	case len(code) != graph6Length(k):
		s.refuse("a graph6 code for %d vertices has %d characters, not %d", k, graph6Length(k), len(code))
	case bits.TrailingZeros8(code[len(code)-1]-graph6Zero) < padding:
		s.refuse("the last character sets bits that a graph6 code for %d vertices leaves clear", k)
	default:
		return shaped(k, "", func(u, v int) bool {
			i := pairs(v) + u
			return (code[1+i/6]-graph6Zero)>>(5-i%6)&1 != 0
		})
	}
	return nil
}

// Graph6 returns the graph6 code of the underlying simple graph. Two motifs get
// the same code exactly if those graphs are isomorphic. It is the least code of
// any labelling, except that the graphlets keep their customary ones.
func (m *Motif) Graph6() string {
	code := leastGraph6(m.adjacency())
	return cmp.Or(customaryGraph6()[code], code)
}

// customaryGraph6 maps the least code of each graphlet to its customary one.
var customaryGraph6 = sync.OnceValue(func() map[string]string {
	codes := map[string]string{}
	for _, g := range graphlets {
		codes[leastGraph6(new(scanner).graph6(g.graph6).adjacency())] = g.graph6
	}
	return codes
})

// LeastLabelling returns the connected graph in which each vertex has the given
// neighbours, with its vertices in the order of its least graph6 code, and named by it.
func LeastLabelling(adjacent []VertexSet) *Motif {
	code := leastGraph6(adjacent)
	m := new(scanner).graph6(code)
	m.Name = graph6Prefix + code
	return m
}

func leastGraph6(adjacent []VertexSet) string {
	k := len(adjacent)
	l := labelling{adjacent: adjacent, least: math.MaxUint64}
	l.extend(0, 0, &[MaxVertices]uint16{})
	code := make([]byte, graph6Length(k))
	rest := l.least << (6*(len(code)-1) - pairs(k))
	for i := len(code) - 1; i > 0; i-- {
		code[i] = graph6Zero + byte(rest&63)
		rest >>= 6
	}
	code[0] = graph6Zero + byte(k)
	return string(code)
}

// A labelling searches the orders of the vertices for the least string of bits.
type labelling struct {
	adjacent []VertexSet
	least    uint64
}

// extend tries the ways to go on from an order of the set used, which has settled the
// leading bits, prefix. If the vertex v came next it would add the bits columns[v], so
// only the vertices with the least column can lead to the least string.
func (l *labelling) extend(used VertexSet, prefix uint64, columns *[MaxVertices]uint16) {
	k, placed := len(l.adjacent), used.Size()
	if placed == k {
		l.least = prefix
		return
	}
	leastColumn := uint16(math.MaxUint16)
	for v := range k {
		if !used.Has(v) {
			leastColumn = min(leastColumn, columns[v])
		}
	}
	prefix = prefix<<placed | uint64(leastColumn)
	for v := range k {
		if prefix > l.least>>(pairs(k)-pairs(placed+1)) {
			return
		}
		if used.Has(v) || columns[v] != leastColumn || l.hasEarlierTwin(v, used) {
			continue
		}
		var longer [MaxVertices]uint16
		for u := range k {
			longer[u] = columns[u]<<1 | uint16(l.adjacent[v]>>u&1)
		}
		l.extend(used|1<<v, prefix, &longer)
	}
}

// hasEarlierTwin reports whether an unused u < v has the neighbours of v.
// Swapping twins changes no bit, and skipping them keeps cliques from taking k!.
func (l *labelling) hasEarlierTwin(v int, used VertexSet) bool {
	for u := range v {
		if !used.Has(u) && l.adjacent[u]&^(1<<v) == l.adjacent[v]&^(1<<u) {
			return true
		}
	}
	return false
}
