package adjacency

import (
	"context"
	"sort"
	"sync"
	"sync/atomic"
)

// pieceEntries is the number of entries in the lists of one piece of a Pass. It
// is small, as a count may spend milliseconds on one list.
const pieceEntries = 1 << 11

// A Pass visits every vertex once, on some threads.
type Pass struct {
	// Threads is the number of goroutines. With 1 or less, Run calls Visit on the
	// caller's and allocates nothing.
	Threads int
	// Visit gets the vertices [first, end). Its thread is below max(Threads, 1),
	// and no two calls with the same thread overlap.
	Visit func(thread int, first, end uint32)
	// Progress, unless nil, gets the rising share of the entries whose lists have
	// been visited, in calls that never overlap.
	Progress func(fraction float64)
	// Interleave takes the pieces from all over the graph in turn, and not in ascending
	// order. The progress then follows the time, even if high degrees cost more.
	Interleave bool
}

// Run hands out the vertices in pieces, until ctx ends.
func (p Pass) Run(ctx context.Context, g *Graph) error {
	pieces := uint64(len(g.Neighbors))/pieceEntries + 1
	if p.Threads > 1 && pieces > 1 {
		return p.runOnThreads(ctx, g, pieces)
	}
	for turn := uint64(0); turn < pieces && ctx.Err() == nil; turn++ {
		p.visit(g, 0, turn, pieces)
		if p.Progress != nil {
			p.Progress(float64(turn+1) / float64(pieces))
		}
	}
	return ctx.Err()
}

func (p Pass) runOnThreads(ctx context.Context, g *Graph, pieces uint64) error {
	var taken, done atomic.Uint64
	var reporting sync.Mutex
	work := func(thread int) {
		for turn := taken.Add(1) - 1; turn < pieces && ctx.Err() == nil; turn = taken.Add(1) - 1 {
			p.visit(g, thread, turn, pieces)
			done.Add(1)
			if p.Progress != nil && reporting.TryLock() {
				p.Progress(float64(done.Load()) / float64(pieces))
				reporting.Unlock()
			}
		}
	}
	var others sync.WaitGroup
	for thread := 1; thread < int(min(uint64(p.Threads), pieces)); thread++ {
		others.Go(func() { work(thread) })
	}
	work(0)
	others.Wait()
	return ctx.Err()
}

// strands is the number of runs of pieces that an interleaved Pass goes along.
const strands = 64

// visit does the piece whose turn it is. The strands have equal lengths and run from
// the top down, so that the pass ends on cheap pieces. Any pieces left over come last.
func (p Pass) visit(g *Graph, thread int, turn, pieces uint64) {
	piece := turn
	if p.Interleave {
		length := pieces / strands
		fromTop := turn
		if turn < length*strands {
			fromTop = turn%strands*length + turn/strands
		}
		piece = pieces - 1 - fromTop
	}
	p.Visit(thread, g.firstVertexOf(piece), g.firstVertexOf(piece+1))
}

// firstVertexOf returns where a piece begins. A list belongs to the piece in
// which it starts, so a piece that lies within a long list is empty.
func (g *Graph) firstVertexOf(piece uint64) uint32 {
	return uint32(sort.Search(len(g.LowerCount), func(v int) bool { return g.Offsets[v] >= piece*pieceEntries }))
}
