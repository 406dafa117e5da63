package adjacency

import (
	"context"

	"github.com/gmotif/gmotif/internal/kernel/machine"
	"github.com/gmotif/gmotif/internal/kernel/sorted"
)

// CountTriangles returns, for each entry, the number of triangles on its edge. It
// takes the threads and the progress from p.
//
// The higher end of an edge marks its neighbours, and sums the marks over the list
// of the lower end, which is the shorter. It writes both entries, so no two threads
// write the same one.
func (g *Graph) CountTriangles(ctx context.Context, p Pass) ([]uint32, error) {
	triangles := machine.MakeForRandomAccess[uint32](len(g.Neighbors))
	marksOf := make([][]uint8, max(p.Threads, 1))
	p.Visit = func(thread int, first, end uint32) {
		if marksOf[thread] == nil {
			marksOf[thread] = machine.MakeForRandomAccess[uint8](int(g.Vertices()))
		}
		for v := first; v < end; v++ {
			g.countTrianglesBelow(v, marksOf[thread], triangles)
		}
	}
	if err := p.Run(ctx, g); err != nil {
		return nil, err
	}
	return triangles, nil
}

// countTrianglesBelow fills in the edges from v to its lower neighbours. The marks
// are 0 before and after.
func (g *Graph) countTrianglesBelow(v uint32, marks []uint8, triangles []uint32) {
	if g.LowerCount[v] == 0 {
		return
	}
	for _, w := range g.List(v) {
		marks[w] = 1
	}
	for i, lower := range g.Lower(v) {
		g.AheadOfLists(g.Lower(v), i)
		if count := sumMarks(marks, g.List(lower)); count > 0 {
			triangles[g.Offsets[v]+uint64(i)] = count
			triangles[g.FirstHigher(lower)+uint64(sorted.Rank(g.Higher(lower), v))] = count
		}
	}
	for _, w := range g.List(v) {
		marks[w] = 0
	}
}

// sumMarks is kept apart so that its loop has the registers to itself.
//
//go:noinline
func sumMarks(marks []uint8, list []uint32) (sum uint32) {
	for ; len(list) >= 4; list = list[4:] {
		sum += uint32(marks[list[0]] + marks[list[1]] + marks[list[2]] + marks[list[3]])
	}
	for _, w := range list {
		sum += uint32(marks[w])
	}
	return sum
}

// EdgeNumbers returns, for each entry, the number of its edge. The graph must have
// fewer than 2³² edges.
func (g *Graph) EdgeNumbers() []uint32 {
	numbers := machine.MakeForRandomAccess[uint32](len(g.Neighbors))
	filled := make([]uint32, g.Vertices()) // the lower neighbours that have been met
	for v := range g.Vertices() {
		for i, w := range g.Higher(v) {
			number := uint32(g.FirstEdge[v]) + uint32(i)
			numbers[g.FirstHigher(v)+uint64(i)] = number
			numbers[g.Offsets[w]+uint64(filled[w])] = number
			filled[w]++
		}
	}
	return numbers
}
