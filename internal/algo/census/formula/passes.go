package formula

import (
	"context"

	"github.com/gmotif/gmotif/internal/graphfile/adjacency"
	"github.com/gmotif/gmotif/internal/kernel/machine"
	"github.com/gmotif/gmotif/internal/motif"
)

// A passSet is a set of the graphlet counter's passes.
type passSet uint16

const (
	degreePass passSet = 1 << iota
	neighborPass
	trianglePass
	edgePass
	vertexTrianglePass
	sidePass
	cycle4Pass
	cycle5Pass
	pairPass
	clique4Pass
	clique5Pass

	// These read the triangles on each edge, which the edge pass then keeps.
	passesAfterEdges = vertexTrianglePass | sidePass | cycle4Pass | cycle5Pass | pairPass
)

func (s passSet) hasAny(of passSet) bool { return s&of != 0 }

// passesFor returns the passes that count those of the motifs that have no arrows.
func passesFor(motifs []*motif.Motif) (passes passSet) {
	for _, m := range motifs {
		switch {
		case m.HasDirection():
		case m.Induced:
			passes |= graphletOf(m).inducedPasses()
		default:
			passes |= graphletOf(m).passes()
		}
	}
	if passes.hasAny(passesAfterEdges) {
		passes |= edgePass
	}
	// Each of these passes also keeps the sums of a cheaper one.
	for _, covers := range [][2]passSet{{edgePass, trianglePass}, {cycle5Pass, cycle4Pass}, {clique5Pass, clique4Pass}} {
		if passes.hasAny(covers[0]) {
			passes &^= covers[1]
		}
	}
	return passes
}

// graphletPasses gives what each pass does at a vertex.
var graphletPasses = []struct {
	pass  passSet
	share float64 // its usual part of the time, which only the progress uses
	visit func(*graphletWorker, uint32)
}{
	{degreePass, 0.1, (*graphletWorker).visitDegree},
	{neighborPass, 0.3, (*graphletWorker).visitNeighbors},
	{edgePass, 6, (*graphletWorker).visitEdges},
	{trianglePass, 2, (*graphletWorker).visitTriangles},
	{clique4Pass, 3, (*graphletWorker).visitCliques4},
	{clique5Pass, 6, (*graphletWorker).visitCliques5},
	{vertexTrianglePass, 0.3, (*graphletWorker).visitVertexTriangles},
	{cycle4Pass, 12, (*graphletWorker).visitCycles4},
	{cycle5Pass, 35, (*graphletWorker).visitCycles5},
	{pairPass, 45, (*graphletWorker).visitPairs},
	{sidePass, 4, (*graphletWorker).visitSides},
}

// A graphletCounter counts the motifs without arrows or labels.
type graphletCounter struct {
	workers        []*graphletWorker // one for each thread
	plain, induced perGraphlet
}

// A graphletWorker holds the sums and the scratch space of one thread.
type graphletWorker struct {
	*adjacency.Graph
	job *job
	// triangles holds those on the edge of each entry. The workers share it, and it
	// is nil unless one of passesAfterEdges runs.
	triangles []uint32
	hubs      *hubTable // shared, and nil unless the pair pass runs
	sums      perGraphlet

	// perVertex is all zeros between two visits, and touched is room for the
	// vertices at which a visit has changed it. Only passesAfterEdges have them.
	perVertex, touched []uint32

	edgeScratch
	pairScratch
	cliqueScratch
	_ [cacheLine]byte
}

// cacheLine bytes at the end of a worker keep two threads from writing to one line.
const cacheLine = 64

// newGraphletCounter adds the passes, and the step to the counts, to a job.
func newGraphletCounter(j *job, passes passSet) *graphletCounter {
	c, g := new(graphletCounter), j.graph
	var triangles []uint32
	if passes.hasAny(passesAfterEdges) {
		triangles = machine.MakeForRandomAccess[uint32](len(g.Neighbors))
	}
	var hubs *hubTable
	if passes.hasAny(pairPass) {
		hubs = newHubTable(g)
		j.addStep(func(context.Context) error {
			hubs.fill(g)
			return nil
		})
	}
	newPerVertex := func() []uint32 { return machine.MakeForRandomAccess[uint32](int(g.Vertices())) }
	for range j.threads {
		w := &graphletWorker{Graph: g, job: j, triangles: triangles, hubs: hubs}
		if passes.hasAny(edgePass) {
			w.cells = newPerVertex()
		}
		if passes.hasAny(passesAfterEdges) {
			w.perVertex, w.touched = newPerVertex(), newPerVertex()
		}
		c.workers = append(c.workers, w)
	}
	j.addStep(c.reset)
	c.addTogether(j, passes&^passesAfterEdges)
	c.addTogether(j, passes&passesAfterEdges)
	j.addStep(c.finish)
	return c
}

// addTogether adds passes that do not depend on each other. They take their turns at each
// vertex, so the threads wait for each other less often, and the progress is more even.
func (c *graphletCounter) addTogether(j *job, passes passSet) {
	var share float64
	var visits []func(*graphletWorker, uint32)
	for _, p := range graphletPasses {
		if passes.hasAny(p.pass) {
			share, visits = share+p.share, append(visits, p.visit)
		}
	}
	if len(visits) == 0 {
		return
	}
	j.addPass(share, func(thread int, v uint32) {
		for _, visit := range visits {
			visit(c.workers[thread], v)
		}
	})
}

func (c *graphletCounter) reset(context.Context) error {
	for _, w := range c.workers {
		w.sums = perGraphlet{}
	}
	return nil
}

func (c *graphletCounter) finish(context.Context) error {
	var sums perGraphlet
	for _, w := range c.workers {
		for h := range sums {
			sums[h].Accumulate(w.sums[h])
		}
	}
	c.plain = plainCounts(&sums)
	c.induced = inducedCounts(&c.plain)
	return nil
}

func (w *graphletWorker) degree(v uint32) uint64 { return w.Offsets[v+1] - w.Offsets[v] }

// trianglesAt returns the triangles on each edge of v, in the order of its list.
func (w *graphletWorker) trianglesAt(v uint32) []uint32 {
	return w.triangles[w.Offsets[v]:w.Offsets[v+1]]
}

// resized returns a slice of n elements with any contents, in s if it has room.
func resized[T any](s []T, n int) []T {
	if n > cap(s) {
		return make([]T, n, n+n/2)
	}
	return s[:n]
}

// isBelow returns 1 if x < y and 0 otherwise. The small loops of the passes use it in
// place of a branch that would be hard to predict. They are also kept from being
// inlined, so that they have the registers to themselves.
func isBelow(x, y uint32) int { return int((uint64(x) - uint64(y)) >> 63) }
