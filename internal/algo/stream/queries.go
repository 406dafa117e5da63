package stream

import (
	"cmp"
	"context"
	"slices"

	"github.com/gmotif/gmotif/internal/algo/oracle"
	"github.com/gmotif/gmotif/internal/kernel/rng"
)

// A request is a query for an edge or a neighbour, with the places in attempts.rows
// that its answer is to fill.
type request struct {
	// at names an ordered edge, as twice its position in the stream plus its direction.
	// Or it names a neighbour, with the vertex in the high 32 bits and the index in the low.
	at            uint64
	first, second uint32 // second is oracle.None if only one place is to be filled
}

const requestBytes = 16

// The passes that draw derive their random streams from the run's key by these numbers.
const (
	edgeStreams = 1 + iota
	neighborStreams
)

func (a *attempts) sortRequests() {
	slices.SortFunc(a.requests, func(p, q request) int { return cmp.Compare(p.at, q.at) })
}

// drawEdges is the second pass. It fills in the random edges of each row.
func (a *attempts) drawEdges(ctx context.Context) error {
	streams := a.config.Key.Derive(edgeStreams)
	for i := range a.n {
		r, row := streams.Stream(uint64(i)), uint32(i*a.motif.K)
		ask := func(first, second uint32) {
			a.requests = append(a.requests, request{r.Below(a.ordered), first, second})
		}
		for _, c := range a.pieces.Cycles {
			for j := 1; j < len(c); j += 2 {
				ask(row+uint32(c[j-1]), row+uint32(c[j]))
			}
			ask(row+uint32(c[len(c)-1]), oracle.None)
		}
		for _, s := range a.pieces.Stars {
			ask(row+uint32(s.Centre), row+uint32(s.Leaves[0]))
		}
	}
	a.sortRequests()
	a.cost.Queries.Edge += uint64(len(a.requests))
	waiting := a.requests
	return a.each(ctx, func(e *edge) error {
		for ; len(waiting) > 0 && waiting[0].at/2 == e.position; waiting = waiting[1:] {
			q := waiting[0]
			a.rows[q.first] = a.vertices.add(&e.ends[q.at%2])
			if q.second != oracle.None {
				a.rows[q.second] = a.vertices.add(&e.ends[1-q.at%2])
			}
		}
		return nil
	})
}

// linkEdges is the third pass. It reads the degrees so far, and the pairs that would link
// a cycle's edges into a path. It also asks for the drawn edges themselves, to see
// whether they are listed once.
func (a *attempts) linkEdges(ctx context.Context) error {
	for i := range a.n {
		row := a.row(i)
		for _, c := range a.pieces.Cycles {
			for j := 1; j < len(c)-1; j++ {
				a.askPair(row[c[j-1]], row[c[j]])
			}
			if len(c) > 3 {
				// The degrees will decide which end of the first edge leads on to the second.
				a.askPair(row[c[0]], row[c[2]])
			}
		}
		for _, s := range a.pieces.Stars {
			a.askPair(row[s.Centre], row[s.Leaves[0]])
		}
	}
	if err := a.readDegreesAndPairs(ctx); err != nil {
		return err
	}
	// The first end of an edge is a vertex v with chance d(v)/M, so M/d(v) has the
	// number of vertices as its mean.
	for _, q := range a.requests {
		a.vertexEstimate += float64(a.ordered) / float64(a.degrees[a.rows[q.first]]) / float64(len(a.requests))
	}
	return nil
}

func (a *attempts) askPair(u, v uint32) {
	if a.pairs.ask(u, v) {
		a.cost.Queries.Pair++
	}
}

// readDegreesAndPairs makes a pass that counts the degree of every vertex drawn so far,
// and answers the pair queries.
func (a *attempts) readDegreesAndPairs(ctx context.Context) error {
	a.degrees = a.degrees[:len(a.vertices.keys)]
	clear(a.degrees)
	err := a.each(ctx, func(e *edge) error {
		u, v := a.vertices.find(e.ends[0].key), a.vertices.find(e.ends[1].key)
		if u != oracle.None {
			a.degrees[u]++
		}
		if v != oracle.None {
			a.degrees[v]++
		}
		if max(u, v) != oracle.None && a.pairs.meet(u, v) {
			return repeated(e.ends[0], e.ends[1])
		}
		return nil
	})
	a.pairs.answered = err == nil
	return err
}

// requestNeighbors fails row i if the edges of one of its cycles make no path. Otherwise
// it asks for the neighbours that the row lacks.
func (a *attempts) requestNeighbors(i int, r rng.Stream) {
	row := a.row(i)
	for _, c := range a.pieces.Cycles {
		if !a.pathInOrder(row, c) {
			row[0] = failed
			return
		}
	}
	ask := func(v uint32, slot int) {
		a.requests = append(a.requests, request{uint64(v)<<32 | r.Below(uint64(a.degrees[v])), uint32(i*len(row) + slot), oracle.None})
	}
	for _, c := range a.pieces.Cycles {
		if a.low(row[c[0]]) {
			ask(row[c[0]], c[len(c)-1])
		}
	}
	for _, s := range a.pieces.Stars {
		for _, leaf := range s.Leaves[1:] {
			ask(row[s.Centre], leaf)
		}
	}
}

// drawNeighbors is the fourth pass. It fills in the neighbours, which each vertex numbers
// in the order of the stream.
func (a *attempts) drawNeighbors(ctx context.Context) error {
	a.requests = a.requests[:0]
	streams := a.config.Key.Derive(neighborStreams)
	for i := range a.n {
		a.requestNeighbors(i, streams.Stream(uint64(i)))
	}
	a.sortRequests()
	a.cost.Queries.Neighbor += uint64(len(a.requests))
	// For each vertex, the neighbours seen and the next request.
	cursors := make([]struct{ seen, next uint32 }, len(a.vertices.keys))
	for at, q := range slices.Backward(a.requests) {
		cursors[q.at>>32].next = uint32(at)
	}
	return a.each(ctx, func(e *edge) error {
		for side := range e.ends {
			v := a.vertices.find(e.ends[side].key)
			if int64(v) >= int64(len(cursors)) {
				continue
			}
			c := &cursors[v]
			for ; int(c.next) < len(a.requests) && a.requests[c.next].at == uint64(v)<<32|uint64(c.seen); c.next++ {
				a.rows[a.requests[c.next].first] = a.vertices.add(&e.ends[1-side])
			}
			c.seen++
		}
		return nil
	})
}

// askPairs is the fifth pass. It reads all degrees and all pairs of the rows that live.
func (a *attempts) askPairs(ctx context.Context) error {
	a.pairs.clear()
	for i := range a.n {
		if row := a.row(i); row[0] != failed {
			for j, v := range row {
				if v == unfilled {
					panic("stream: no pass has drawn a vertex of a live attempt")
				}
				for _, u := range row[:j] {
					a.askPair(u, v)
				}
			}
		}
	}
	a.cost.Queries.Degree += uint64(len(a.vertices.keys))
	return a.readDegreesAndPairs(ctx)
}
