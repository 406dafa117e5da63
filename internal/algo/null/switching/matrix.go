package switching

import "github.com/gmotif/gmotif/internal/kernel/machine"

// A pairMatrix is the lower triangle of the adjacency matrix, a bit for each
// pair. Its diagonal is set, so that a loop is refused like a repeated edge.
type pairMatrix struct {
	words    []uint64
	vertices int
}

func matrixBytes(vertices int) uint64 { return (uint64(vertices)*uint64(vertices+1)/2/64 + 1) * 8 }

func newPairMatrix(vertices int) *pairMatrix {
	return &pairMatrix{machine.MakeForRandomAccess[uint64](int(matrixBytes(vertices) / 8)), vertices}
}

func bitOf(u, v uint32) uint64 {
	// The compiler makes a branch of max where the result goes into an address.
	difference := int64(u) - int64(v)
	below := difference & (difference >> 63)
	low, high := uint64(int64(v)+below), uint64(int64(u)-below)
	return high*(high+1)/2 + low
}

func (m *pairMatrix) has(u, v uint32) bool {
	bit := bitOf(u, v)
	return m.words[bit/64]>>(bit%64)&1 != 0
}

func (m *pairMatrix) add(u, v uint32) {
	bit := bitOf(u, v)
	m.words[bit/64] |= 1 << (bit % 64)
}

func (m *pairMatrix) remove(u, v uint32) {
	bit := bitOf(u, v)
	m.words[bit/64] &^= 1 << (bit % 64)
}

func (m *pairMatrix) appendAdjacent(found []uint32, v uint32, others []uint32) []uint32 {
	for i, w := range others {
		if m.has(v, w) {
			found = append(found, uint32(i))
		}
	}
	return found
}

func (m *pairMatrix) fill(edges []Edge) {
	clear(m.words)
	for v := range uint32(m.vertices) {
		m.add(v, v)
	}
	for _, e := range edges {
		m.add(e.From, e.To)
	}
}

func (m *pairMatrix) trySwitches(edges []Edge, tries []switchTry) (made int) {
	for i := range tries {
		m.prepare(edges, &tries[i])
	}
	words := m.words
	for i := range tries {
		t := &tries[i]
		first, second := &edges[t.first], &edges[t.second]
		if t.isStale(first, second) {
			m.prepare(edges, t)
		}
		// There is no branch on whether the switch is refused, which is hard to predict.
		ab, cd, ad, cb := t.keys[0], t.keys[1], t.keys[2], t.keys[3]
		accept := ^(words[ad/64]>>(ad%64) | words[cb/64]>>(cb%64)) & 1
		t.trade(first, second, -accept)
		words[ab/64] ^= accept << (ab % 64)
		words[cd/64] ^= accept << (cd % 64)
		words[ad/64] ^= accept << (ad % 64)
		words[cb/64] ^= accept << (cb % 64)
		made += int(accept)
	}
	return made
}

func (m *pairMatrix) prepare(edges []Edge, t *switchTry) {
	a, b, c, d := t.read(edges)
	t.keys[0], t.keys[1], t.keys[2], t.keys[3] = bitOf(a, b), bitOf(c, d), bitOf(a, d), bitOf(c, b)
}
