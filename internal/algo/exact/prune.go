package exact

import (
	"fmt"
	"slices"

	"github.com/gmotif/gmotif/internal/graphfile/layout"
)

// A pruner reads the whole plain graph, to rule out vertices before a long search. It
// takes 10 bytes a vertex while it lasts.
type pruner struct {
	*problem
	meter       *meter
	coreNumbers []uint8
	stack       []uint32
	list        layout.List
	buffer      buffer
}

// pruneEntryWork is the work for each entry of a list.
const pruneEntryWork = 2

func (p *problem) pruneWork() float64 {
	return float64(p.Graph.Vertices*(p.openWork(p.Plain)+decodeWork(0)) + 2*p.Graph.Pairs*pruneEntryWork)
}

// prune returns the core number of each vertex, but at most the motif's degeneracy. With
// checkBipartite, a bipartite component gets 0. If that leaves no copy, it returns only
// the reason.
func (p *problem) prune(m *meter, checkBipartite bool) ([]uint8, noCopies) {
	pr := pruner{problem: p, meter: m, coreNumbers: slices.Repeat([]uint8{p.Degeneracy()}, int(p.Graph.Vertices))}
	if checkBipartite && !pr.dropBipartite() {
		return nil, "the motif has an odd cycle, and the graph has none"
	}
	pr.peel()
	if !slices.Contains(pr.coreNumbers, p.Degeneracy()) {
		return nil, noCopies(fmt.Sprintf("the motif has a %d-core, and the graph has none", p.Degeneracy()))
	}
	return pr.coreNumbers, ""
}

func (p *pruner) neighboursOf(v uint32) []uint32 {
	p.Graph.Open(v, &p.list)
	n := p.list.Len()
	p.meter.Queries.Degree++
	p.meter.Queries.Neighbor += uint64(n)
	p.meter.spend(p.openWork(p.Plain) + decodeWork(0) + pruneEntryWork*uint64(n))
	return p.list.Decode(0, n, p.buffer.room(int(n)))
}

// dropBipartite gives the core number 0 to each component that has no odd cycle. It
// reports whether any component has one.
func (p *pruner) dropBipartite() (someOdd bool) {
	colours := make([]int8, len(p.coreNumbers))
	for start := range colours {
		if colours[start] != 0 {
			continue
		}
		if p.colourComponent(uint32(start), colours) {
			for _, v := range p.stack {
				p.coreNumbers[v] = 0
			}
		} else {
			someOdd = true
		}
	}
	return someOdd
}

// colourComponent colours the component of start with 1 and -1, and leaves its vertices
// in p.stack. It reports whether every edge has both colours.
func (p *pruner) colourComponent(start uint32, colours []int8) (bipartite bool) {
	colours[start], p.stack, bipartite = 1, append(p.stack[:0], start), true
	for i := 0; i < len(p.stack); i++ {
		own := colours[p.stack[i]]
		for _, v := range p.neighboursOf(p.stack[i]) {
			switch colours[v] {
			case own:
				bipartite = false
			case 0:
				colours[v], p.stack = -own, append(p.stack, v)
			}
		}
	}
	return bipartite
}

// peel lowers the core numbers to their true values. For c = 1, 2, … it removes the
// vertices that have at most c neighbours left, and gives them the core number c.
func (p *pruner) peel() {
	top := p.Degeneracy()
	degrees := make([]uint32, len(p.coreNumbers))
	for v := range degrees {
		degrees[v] = p.Graph.Degree(uint32(v))
	}
	p.stack = p.stack[:0]
	for c := uint8(1); c < top; c++ {
		removeIfLow := func(v uint32) {
			if p.coreNumbers[v] == top && degrees[v] <= uint32(c) {
				p.coreNumbers[v], p.stack = c, append(p.stack, v)
			}
		}
		for v := range degrees {
			p.meter.spend(1)
			removeIfLow(uint32(v))
			for len(p.stack) > 0 {
				removed := p.stack[len(p.stack)-1]
				p.stack = p.stack[:len(p.stack)-1]
				for _, u := range p.neighboursOf(removed) {
					degrees[u]--
					removeIfLow(u)
				}
			}
		}
	}
}

// seemsBipartite colours a few of the highest vertices, where cycles are densest,
// and reports whether it met no odd cycle.
func (p *problem) seemsBipartite() bool {
	// It reads the highest entries of so many lists, which takes some microseconds.
	const lists, entries = 64, 24
	var list layout.List
	var decoded buffer
	top := uint32(p.Graph.Vertices - 1)
	colours, queue := map[uint32]int8{top: 1}, []uint32{top}
	for i := 0; i < min(len(queue), lists); i++ {
		p.Graph.Open(queue[i], &list)
		own, n := colours[queue[i]], list.Len()
		for _, v := range list.Decode(n-min(n, entries), n, decoded.room(entries)) {
			switch colours[v] {
			case own:
				return false
			case 0:
				colours[v], queue = -own, append(queue, v)
			}
		}
	}
	return true
}
