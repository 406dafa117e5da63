package orbits

import (
	"math/bits"
	"slices"

	"github.com/gmotif/gmotif/internal/kernel/machine"
)

// A link is the subgraph that some neighbours of a vertex induce. Its members are
// numbered from 0 in ascending order. Each of its edges makes a triangle with
// that vertex. One link serves a thread for vertex after vertex.
type link struct {
	*lists

	members      []uint32
	memberPlaces []listPlace
	memberOf     []uint32 // for each vertex of the graph, 1 + its number as a member, or 0
	edges        []linkEdge
	hits         []uint32

	// The rows of the adjacency matrix, after buildRows.
	rows     []rowSpan
	words    []rowWord
	incident []uint32 // for each bit of each row, its index in edges
}

// A linkEdge joins the members low and high, where low < high.
type linkEdge struct {
	low, high uint32
	number    uint32 // in the graph
	triangles uint32 // on the edge, in the graph
}

// A rowWord is 64 columns of a row that are not all 0. The link of a hub is too
// large for a full bit matrix, and mostly sparse.
type rowWord struct {
	bits     uint64
	index    uint32 // of the word in the full row
	incident uint32 // the position of its first bit in link.incident
}

// A rowSpan says where a row lies: in words[first:wordEnd], and in
// incident[first:incidentEnd].
type rowSpan struct{ first, wordEnd, incidentEnd uint32 }

func newLink(l *lists) *link {
	return &link{lists: l, memberOf: machine.MakeForRandomAccess[uint32](len(l.places))}
}

// find makes l the subgraph on the given vertices, which ascend. Its edges ascend
// by low, and then by high. Only the higher neighbours of each member are read,
// and a hub has few of those.
func (l *link) find(members []uint32) {
	for _, v := range l.members {
		l.memberOf[v] = 0
	}
	for i, v := range members {
		l.memberOf[v] = uint32(i) + 1
	}
	l.members, l.memberPlaces, l.edges = members, l.placesOf(l.memberPlaces, members), l.edges[:0]
	lowEnds := l.memberPlaces[:max(len(members)-1, 0)]
	for low, p := range lowEnds {
		if low%listsAhead == 0 {
			expectHigher(l.neighbors, lowEnds[low:])
			expectHigher(l.triangles, lowEnds[low:])
		}
		higher, triangles := l.neighbors[p.higher:p.end], l.triangles[p.higher:p.end]
		l.hits = resized(l.hits, len(higher))
		for _, at := range l.hits[:findMarked(l.hits, higher, l.memberOf)] {
			l.edges = append(l.edges, linkEdge{uint32(low), l.memberOf[higher[at]] - 1, p.firstEdge + at, triangles[at]})
		}
	}
}

// findMarked writes to hits the positions in list of the vertices whose mark is
// not 0, and returns how many there are. It has no branch that is hard to predict.
//
//go:noinline
func findMarked(hits, list, marks []uint32) (found int) {
	for at, v := range list {
		hits[found] = uint32(at)
		found += oneIf(marks[v] != 0)
	}
	return found
}

// buildRows makes the adjacency matrix, for a link of all neighbours of a vertex.
// The triangles on that vertex's edges are the degrees in the link.
func (l *link) buildRows(degrees []uint32) {
	l.rows = resized(l.rows, len(degrees))
	var entries uint32
	for i, degree := range degrees {
		l.rows[i] = rowSpan{entries, entries, entries}
		entries += degree
	}
	l.words, l.incident = resized(l.words, int(entries)), resized(l.incident, int(entries))
	// In the order of the edges, each row gets its bits from left to right.
	for i, e := range l.edges {
		l.appendBit(&l.rows[e.low], e.high, uint32(i))
		l.appendBit(&l.rows[e.high], e.low, uint32(i))
	}
}

func (l *link) appendBit(row *rowSpan, column, edge uint32) {
	if row.wordEnd == row.first || l.words[row.wordEnd-1].index != column/64 {
		l.words[row.wordEnd] = rowWord{index: column / 64, incident: row.incidentEnd}
		row.wordEnd++
	}
	l.words[row.wordEnd-1].bits |= 1 << (column % 64)
	l.incident[row.incidentEnd] = edge
	row.incidentEnd++
}

func (l *link) row(member uint32) []rowWord {
	span := &l.rows[member]
	return l.words[span.first:span.wordEnd]
}

// edgesAt returns the indices of the edges at a member.
func (l *link) edgesAt(member uint32) []uint32 {
	span := &l.rows[member]
	return l.incident[span.first:span.incidentEnd]
}

// edgeOf returns the index of the edge that a bit of a row's word stands for.
func (l *link) edgeOf(word *rowWord, bit int) uint32 {
	return l.incident[word.incident+uint32(bits.OnesCount64(word.bits&(1<<(bit&63)-1)))]
}

// countIn returns how many bits of a row are in a full bit set.
func countIn(row []rowWord, set []uint64) (count uint64) {
	for i := range row {
		count += uint64(bits.OnesCount64(row[i].bits & set[row[i].index]))
	}
	return count
}

// above returns the bits of a word of a bit set that stand for members above one.
func above(member, index uint32) uint64 {
	switch {
	case index < member/64:
		return 0
	case index > member/64:
		return ^uint64(0)
	}
	return ^uint64(1) << (member % 64)
}

// wordsFor returns the length of a full bit set of so many members.
func wordsFor(members int) int { return (members + 63) / 64 }

// resized returns a slice of length n in the memory of s, if that is large
// enough. Its contents are unspecified.
func resized[T any](s []T, n int) []T { return slices.Grow(s[:0], n)[:n] }

// zeroed is resized for a slice of zeros.
func zeroed[T any](s []T, n int) []T {
	s = resized(s, n)
	clear(s)
	return s
}

// oneIf compiles to no branch.
func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}
