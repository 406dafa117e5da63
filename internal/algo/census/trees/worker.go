package trees

import (
	"slices"

	"github.com/gmotif/gmotif/internal/algo/census/catalog"
	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/graphfile/csr"
	"github.com/gmotif/gmotif/internal/graphfile/layout"
	"github.com/gmotif/gmotif/internal/kernel/rng"
)

// groupSize attempts advance together, a slot at a time, so that their cache misses overlap.
const groupSize = 128

// An attempt is a placement of a tree that is under way. Its vertices are in the worker.
type attempt struct {
	random rng.Stream
	tree   int
	plan   *plan
	// value is the inverse of the chance of the choices so far, divided by the tree's
	// weight. It is 0 once the attempt has failed.
	value    float64
	position uint32                 // of the next vertex, in the list of its parent
	taken    [maxVertices]positions // in the list of each slot, by its parent and children
	edges    catalog.Matrix
}

// positions is a small ascending set.
type positions struct {
	count uint32
	items [maxVertices - 1]uint32
}

func (p *positions) list() []uint32 { return p.items[:p.count] }

func (p *positions) add(position uint32) {
	i := p.count
	for ; i > 0 && p.items[i-1] > position; i-- {
		p.items[i] = p.items[i-1]
	}
	p.items[i] = position
	p.count++
}

type worker struct {
	*Sampler
	shapes *catalog.Cache
	batch  *driver.Batch
	onDisk bool

	size     int // of the group
	attempts [groupSize]attempt
	live     []uint32 // the attempts that have not failed
	// The vertex of attempt i in a slot, and its list at listIndex(slot, i). A failed
	// attempt keeps some vertex that exists.
	vertices [maxVertices][groupSize]uint32
	lists    [maxVertices * groupSize]layout.List

	inner   []uint32 // the live attempts whose next vertex is no leaf
	probes  []layout.Probe
	asked   []pair // what each probe of findEdges or findArcs is about
	offsets []uint64
	reads   []csr.Read
}

func listIndex(slot int, attempt uint32) uint32 { return uint32(slot)*groupSize + attempt }

// The work of a query, with its share of the bookkeeping.
const (
	neighbourWork = 45
	pairWork      = 30
)

func (w *worker) Attempt(b *driver.Batch) error {
	w.batch, w.onDisk = b, w.isLarge() && w.graph.OnDisk(b.N)
	return w.graph.Guard(func() {
		for first := 0; first < b.N && !b.Cancelled(); first += groupSize {
			w.start(b.First+uint64(first), min(groupSize, b.N-first))
			for slot := 1; slot < w.catalog.K; slot++ {
				w.drawPositions(slot)
				w.place(slot)
			}
			w.findEdges()
			if w.arcs != nil {
				w.findArcs()
			}
			w.credit()
		}
	})
}

// start chooses the trees and the roots of a group.
func (w *worker) start(first uint64, size int) {
	w.size, w.live = size, w.live[:0]
	for i := range uint32(size) {
		a := &w.attempts[i]
		a.random = w.batch.Key.Stream(first + uint64(i))
		a.tree = int(w.treeOf[a.random.Uint64()%MixtureParts])
		a.plan, a.value = w.plans[a.tree], 1/w.Weights[a.tree]
		a.taken[0].count = 0
		w.live = append(w.live, i)
	}
	w.guide.drawRoots(w)
	w.open(0)
	w.batch.Queries.Vertex += uint64(size)
	w.batch.Work += uint64(size) * neighbourWork
}

// drawPositions chooses where in its parent's list the vertex of a slot lies.
func (w *worker) drawPositions(slot int) {
	w.inner = w.inner[:0]
	for _, i := range w.live {
		a := &w.attempts[i]
		s := a.plan.steps[slot]
		if s.branch != leaf {
			w.inner = append(w.inner, i)
			continue
		}
		taken := a.taken[s.parent].list()
		free := w.lists[listIndex(s.parent, i)].Len() - uint32(len(taken))
		a.position = drawUniform(&a.random, 0, free, taken)
		a.value *= float64(free)
	}
	w.guide.drawChildren(w, slot, w.inner)
	w.dropFailed()
}

func (w *worker) dropFailed() {
	w.live = slices.DeleteFunc(w.live, func(i uint32) bool { return w.attempts[i].value == 0 })
}

// place reads the vertex of a slot. An attempt fails if that is in another slot already.
func (w *worker) place(slot int) {
	w.probes = w.probes[:0]
	for _, i := range w.live {
		a := &w.attempts[i]
		parent := a.plan.steps[slot].parent
		a.taken[parent].add(a.position)
		w.probes = append(w.probes, layout.Probe{List: listIndex(parent, i), Query: a.position})
	}
	for j, p := range w.answerAt() {
		i := w.live[j]
		w.vertices[slot][i] = p.Answer
		for earlier := range slot {
			if w.vertices[earlier][i] == p.Answer {
				w.attempts[i].value = 0
			}
		}
	}
	w.dropFailed()
	w.open(slot)
	w.takeParents(slot)
}

// takeParents finds the parent in the list of each inner vertex of a slot, so that no
// child is drawn there.
func (w *worker) takeParents(slot int) {
	w.probes = w.probes[:0]
	for _, i := range w.inner {
		if a := &w.attempts[i]; a.value > 0 {
			parent := w.vertices[a.plan.steps[slot].parent][i]
			w.probes = append(w.probes, layout.Probe{List: listIndex(slot, i), Query: parent})
		}
	}
	for _, p := range w.answerSearch() {
		taken := &w.attempts[p.List%groupSize].taken[slot]
		taken.count, taken.items[0] = 1, p.Answer
	}
}

// credit reports damage by a panic, as the queries do. The graph's Guard returns it.
func (w *worker) credit() {
	for _, i := range w.live {
		a := &w.attempts[i]
		shape := w.shapes.Shape(a.edges)
		if shape < 0 {
			panic(&layout.CorruptError{Offset: -1, Cause: "an edge has an arc in neither direction"})
		}
		w.batch.Credit(shape, a.value)
	}
}
