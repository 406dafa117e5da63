package stream

import (
	"cmp"
	"context"
	"slices"

	"github.com/gmotif/gmotif/internal/algo/oracle"
	"github.com/gmotif/gmotif/internal/kernel/rng"
)

// A request asks for what stands at a position in the stream, for places in the rows.
type request struct {
	// at is an ordered edge, as twice its position plus its direction; or a neighbour,
	// as a vertex above an index.
	at            uint64
	first, second uint32 // second is oracle.None if only one place is to be filled
}

const requestBytes = 16

func (a *attempts) sortRequests() {
	slices.SortFunc(a.requests, func(p, q request) int { return cmp.Compare(p.at, q.at) })
}

// drawEdges is the second pass.
func (a *attempts) drawEdges(ctx context.Context) error {
	streams := a.config.Key.Derive(1)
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
			if a.rows[q.first] = a.vertices.add(&e.ends[q.at%2]); q.second != oracle.None {
				a.rows[q.second] = a.vertices.add(&e.ends[1-q.at%2])
			}
		}
		return nil
	})
}

// linkEdges is the third pass. It also asks for the drawn edges themselves, to see
// whether they are listed once.
func (a *attempts) linkEdges(ctx context.Context) error {
	for i := range a.n {
		row := a.row(i)
		for _, c := range a.pieces.Cycles {
			for j := 1; j < len(c)-1; j++ {
				a.askPair(row[c[j-1]], row[c[j]])
			}
		}
		for _, s := range a.pieces.Stars {
			a.askPair(row[s.Centre], row[s.Leaves[0]])
		}
	}
	if err := a.readDegreesAndPairs(ctx); err != nil {
		return err
	}
	// The first end of an edge is a vertex v with chance d(v)/M.
	for _, q := range a.requests {
		a.vertexEstimate += float64(a.ordered) / float64(a.degrees[a.rows[q.first]]) / float64(len(a.requests))
	}
	return nil
}

func (a *attempts) askPair(u, v uint32) {
	if a.pairs.add(u, v) {
		a.cost.Queries.Pair++
	}
}

func (a *attempts) readDegreesAndPairs(ctx context.Context) error {
	clear(a.degrees)
	return a.each(ctx, func(e *edge) error {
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
}

// requestNeighbors fails the rows whose edges make no path, and asks for the others.
func (a *attempts) requestNeighbors(i int, r rng.Stream) {
	row := a.row(i)
	for _, c := range a.pieces.Cycles {
		if !a.pathInOrder(row, c) {
			row[0] = oracle.None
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

// drawNeighbors is the fourth pass. A vertex's neighbours are in the order of the stream.
func (a *attempts) drawNeighbors(ctx context.Context) error {
	a.requests = a.requests[:0]
	streams := a.config.Key.Derive(2)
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

// askPairs is the fifth pass.
func (a *attempts) askPairs(ctx context.Context) error {
	a.pairs.clear()
	for i := range a.n {
		if row := a.row(i); row[0] != oracle.None {
			for j, v := range row {
				for _, u := range row[:j] {
					a.askPair(u, v)
				}
			}
		}
	}
	a.cost.Queries.Degree += uint64(len(a.vertices.keys))
	return a.readDegreesAndPairs(ctx)
}
