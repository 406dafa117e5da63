package lane

import (
	"fmt"

	"github.com/gmotif/gmotif/internal/algo/oracle"
)

// Vertex puts a uniform vertex in a slot.
func (b *Batch) Vertex(live []*Lane, slot int) {
	for _, l := range live {
		l.V[slot] = uint32(l.R.Below(b.method.Vertices))
	}
	b.run.Queries.Vertex += uint64(len(live))
}

// Edge puts a uniform ordered edge in two slots. Its first end is a vertex drawn
// in proportion to degree.
func (b *Batch) Edge(o oracle.EdgeSampler, live []*Lane, from, to int) []*Lane {
	if !b.begin(len(live), &b.run.Queries.Edge, edgeWork) {
		return live[:0]
	}
	b.words = resize(b.words, len(live))
	for j, l := range live {
		b.words[j] = l.R.Uint64()
	}
	if b.err = o.RandomEdges(b.words, b.us, b.vs); b.err != nil {
		return live[:0]
	}
	n := 0
	for j, l := range live {
		l.V[from], l.V[to] = b.us[j], b.vs[j]
		if b.exists(max(b.us[j], b.vs[j])) {
			live[n] = l
			n++
		}
	}
	return live[:n]
}

// Degree asks for the degree of the vertex in a slot.
func (b *Batch) Degree(o oracle.Degrees, live []*Lane, slot int) []*Lane {
	if !b.begin(len(live), &b.run.Queries.Degree, degreeWork) {
		return live[:0]
	}
	for j, l := range live {
		b.us[j] = l.V[slot]
	}
	if b.err = o.Degrees(b.us, b.vs); b.err != nil {
		return live[:0]
	}
	for j, l := range live {
		l.D[slot] = b.vs[j]
	}
	return live
}

// Neighbor puts neighbour Index of one slot's vertex in another slot. A lane
// fails if there is none.
func (b *Batch) Neighbor(o oracle.Standard, live []*Lane, from, to int) []*Lane {
	if !b.begin(len(live), &b.run.Queries.Neighbor, neighborWork) {
		return live[:0]
	}
	b.ws = resize(b.ws, len(live))
	for j, l := range live {
		b.us[j], b.vs[j] = l.V[from], l.Index
	}
	if b.err = o.Neighbors(b.us, b.vs, b.ws); b.err != nil {
		return live[:0]
	}
	n := 0
	for j, l := range live {
		l.V[to] = b.ws[j]
		if b.exists(b.ws[j]) {
			live[n] = l
			n++
		}
	}
	return live[:n]
}

// AnyNeighbor draws a uniform neighbour of a vertex whose degree is known.
func (b *Batch) AnyNeighbor(o oracle.Standard, live []*Lane, from, to int) []*Lane {
	for _, l := range live {
		l.Index = uint32(l.R.Below(uint64(l.D[from])))
	}
	return b.Neighbor(o, live, from, to)
}

// NeighborAmong draws each neighbour with chance 1/bound, of a vertex whose degree
// is known and at most bound.
func (b *Batch) NeighborAmong(o oracle.Standard, live []*Lane, from, to int, bound uint64) []*Lane {
	live = Keep(live, func(l *Lane) bool {
		l.Index = uint32(l.R.Below(bound))
		return l.Index < l.D[from]
	})
	return b.Neighbor(o, live, from, to)
}

// Joined returns the lanes in which an edge joins two slots.
func (b *Batch) Joined(o oracle.Pairs, live []*Lane, i, j int) []*Lane {
	n := 0
	for at, joined := range b.pairs(o, live, i, j) {
		if joined {
			live[n] = live[at]
			n++
		}
	}
	return live[:n]
}

// pairs asks whether an edge joins two slots, in each lane. After an error of the
// oracle it returns no answers.
func (b *Batch) pairs(o oracle.Pairs, live []*Lane, i, j int) []bool {
	if !b.begin(len(live), &b.run.Queries.Pair, pairWork) {
		return nil
	}
	b.answers = resize(b.answers, len(live))
	for at, l := range live {
		b.us[at], b.vs[at] = l.V[i], l.V[j]
	}
	if b.err = o.Adjacent(b.us, b.vs, b.answers); b.err != nil {
		return nil
	}
	return b.answers
}

// begin charges for n queries and makes room for them, if they are to be asked.
func (b *Batch) begin(n int, kind *uint64, work uint64) bool {
	if n == 0 || b.err != nil {
		return false
	}
	*kind += uint64(n)
	b.run.Work += work * uint64(n)
	b.us, b.vs = resize(b.us, n), resize(b.vs, n)
	return true
}

// exists reports whether an answer is a vertex. One that is neither that nor None is an error.
func (b *Batch) exists(v uint32) bool {
	if uint64(v) < b.method.Vertices {
		return true
	}
	if v != oracle.None {
		b.failOutOfRange(v)
	}
	return false
}

func (b *Batch) failOutOfRange(v uint32) {
	b.err = fmt.Errorf("the oracle answered with vertex %d, but has only %d vertices, numbered from 0", v, b.method.Vertices)
}
