package switching

// A pairSet says which pairs of vertices are adjacent, in either order. Which of
// the two implementations is in use changes the speed, and never a result.
type pairSet interface {
	has(u, v uint32) bool
	add(u, v uint32)    // the pair must be absent
	remove(u, v uint32) // the pair must be present
	// appendAdjacent appends the index of each of the others that is adjacent to v.
	// It may also append that of v itself.
	appendAdjacent(found []uint32, v uint32, others []uint32) []uint32
	// fill makes the set hold just these edges.
	fill(edges []Edge)
	// trySwitches makes, in order, each switch that keeps the graph simple, in
	// both the edges and the set. It returns how many it made.
	trySwitches(edges []Edge, tries []switchTry) int
}

// A switchTry proposes that the edges in two slots trade their To. If turn is
// 1, the second edge gives its From instead.
//
// A batch of tries is prepared before any is made. The processor can then overlap
// their reads, which it does not do across writes to addresses yet unknown.
type switchTry struct {
	first, second int
	turn          uint32

	seen [2]Edge   // the edges, as they were when the try was prepared
	keys [4]uint64 // where the pairSet has a-b, c-d, a-d and c-b
}

// read returns the edges a→b and c→d, which the switch makes into a→d and c→b.
func (t *switchTry) read(edges []Edge) (a, b, c, d uint32) {
	e, f := edges[t.first], edges[t.second]
	t.seen[0], t.seen[1] = e, f
	// A branch on a coin would be mispredicted half of the time.
	exchange := (f.From ^ f.To) & -t.turn
	return e.From, e.To, f.From ^ exchange, f.To ^ exchange
}

// isStale reports whether an earlier switch of the batch has changed the edges.
func (t *switchTry) isStale(first, second *Edge) bool {
	return *first != t.seen[0] || *second != t.seen[1]
}

// trade makes b and d change places if mask is all ones, and nothing if it is 0.
func (t *switchTry) trade(first, second *Edge, mask uint64) {
	e, f, turned := t.seen[0], t.seen[1], -t.turn
	difference := (e.To ^ f.To ^ (f.From^f.To)&turned) & uint32(mask)
	first.To = e.To ^ difference
	*second = Edge{From: f.From ^ difference&turned, To: f.To ^ difference&^turned}
}

// switchBatch is the most switches that are tried in one call. They still fit the
// first-level cache.
const switchBatch = 256

// cachedMatrixBytes is the size up to which a matrix is likely to stay in the
// processor's cache, and so is faster than a table that is smaller still.
const cachedMatrixBytes = 8 << 20

func prefersMatrix(vertices, edges int) bool {
	return matrixBytes(vertices) <= max(cachedMatrixBytes, tableBytes(vertices, edges))
}

func newPairSet(vertices, edges int) pairSet {
	if prefersMatrix(vertices, edges) {
		return newPairMatrix(vertices)
	}
	return newPairTable(vertices, edges)
}

func pairSetBytes(vertices, edges int) uint64 {
	if prefersMatrix(vertices, edges) {
		return matrixBytes(vertices)
	}
	return tableBytes(vertices, edges)
}
