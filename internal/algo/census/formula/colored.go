package formula

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/gmotif/gmotif/internal/graphfile/adjacency"
	"github.com/gmotif/gmotif/internal/graphfile/csr"
	"github.com/gmotif/gmotif/internal/kernel/machine"
)

// The colored counter gives each entry of the graph a color, which stands for the
// direction and the labels of its edge, and the labels of both ends. Its passes
// count the plain copies of each graphlet of 3 or 4 vertices, apart for each way in
// which the graph colors their edges. A classTable then gathers the colorings that
// are the same but for the order of the vertices, and derives the motifs' counts.
//
// Stars, paths, paws, diamonds and 4-cycles are products of counts by color. Only
// triangles and 4-cliques are taken one at a time.

// An entryColor is a color as the graph stores it, from 1 to maxColor.
type entryColor interface{ adjacency.Direction | uint32 }

// A coloredWorker holds the sums and the scratch space of one thread.
type coloredWorker[C entryColor] struct {
	*adjacency.Graph
	job     *job
	colors  []C           // of each entry
	degrees *colorDegrees // shared, and nil on 3 vertices
	sums    tally

	// marks is all zeros between two visits.
	marks  []uint64
	local  tally // counts the edges at one vertex, or the triangles on one edge
	found  []markedVertex
	around []colorCount
	wedges []wedgeGroup
	_      [cacheLine]byte
}

// colorDegrees holds, for each vertex, how many of its entries have each color.
type colorDegrees struct {
	start  []uint64
	length []uint32
	counts []colorCount
}

type colorCount struct{ color, count uint32 }

func newColorDegrees(g *adjacency.Graph, colors int) *colorDegrees {
	d := &colorDegrees{start: make([]uint64, g.Vertices()), length: make([]uint32, g.Vertices())}
	var room uint64
	for v := range g.Vertices() {
		d.start[v] = room
		room += uint64(min(g.Degree(v), uint32(colors)))
	}
	d.counts = make([]colorCount, room)
	return d
}

func (d *colorDegrees) of(v uint32) []colorCount { return d.counts[d.start[v]:][:d.length[v]] }

func (d *colorDegrees) set(v uint32, counts []colorCount) {
	d.length[v] = uint32(len(counts))
	copy(d.of(v), counts)
}

// addDirectionCounter adds to a job a counter whose colors are the directions of the
// graph, or one color if it has none.
func addDirectionCounter(j *job, vertices int) *classTable {
	colors := j.graph.Directions
	table := newClassTable(vertices, directionPalette(colors != nil), math.MaxUint64)
	if colors == nil {
		colors = slices.Repeat([]adjacency.Direction{adjacency.Mutual}, len(j.graph.Neighbors))
	}
	addColoredCounter(j, colors, table, math.MaxUint64)
	return table
}

// addLabelCounter adds to a job a counter whose colors are the labels and any
// directions of the graph. Its tallies and its classes each get half the spare bytes.
func addLabelCounter(j *job, file *csr.Graph, vertices int, spareBytes uint64) (*classTable, error) {
	var p *palette
	var colors []uint32
	var err error
	damage := file.Guard(func() { p, colors, err = labelPalette(file, j.graph) })
	if err := cmp.Or(damage, file.Unchanged(), err); err != nil {
		return nil, err
	}
	table := newClassTable(vertices, p, spareBytes/2)
	addColoredCounter(j, colors, table, spareBytes/2)
	return table, nil
}

// addColoredCounter adds to a job the steps that fill in the counts of a table. The
// tallies may take so many bytes.
func addColoredCounter[C entryColor](j *job, colors []C, table *classTable, tallyBytes uint64) {
	g := j.graph
	limit := int(min(tallyBytes/tallyEntryBytes/uint64(j.threads), math.MaxInt32))
	var degrees *colorDegrees
	if table.vertices == 4 {
		degrees = newColorDegrees(g, len(table.palette.colors)-1)
	}
	workers, tallies := make([]*coloredWorker[C], j.threads), make([]*tally, j.threads)
	for i := range workers {
		workers[i] = &coloredWorker[C]{
			Graph: g, job: j, colors: colors, degrees: degrees,
			sums: newTally(limit), local: newTally(math.MaxInt32), marks: machine.MakeForRandomAccess[uint64](int(g.Vertices())),
		}
		tallies[i] = &workers[i].sums
	}
	addPass := func(share float64, visit func(*coloredWorker[C], uint32)) {
		j.addPass(share, func(thread int, v uint32) {
			if w := workers[thread]; !w.sums.full {
				visit(w, v)
			}
		})
	}
	j.addStep(func(context.Context) error {
		for _, t := range tallies {
			t.empty()
		}
		return nil
	})
	if table.vertices == 3 {
		addPass(1, (*coloredWorker[C]).visitWedges)
		addPass(6, (*coloredWorker[C]).visitTriangles)
	} else {
		addPass(1, (*coloredWorker[C]).visitClaws)
		addPass(30, (*coloredWorker[C]).visitEdges)
		addPass(50, (*coloredWorker[C]).visitCycles)
		addPass(20, (*coloredWorker[C]).visitCliques)
	}
	j.addStep(func(ctx context.Context) error { return table.derive(ctx, tallies) })
}

// stopped reports whether the rest of a long visit would be wasted.
func (w *coloredWorker[C]) stopped() bool { return w.sums.full || w.job.stopped() }

// entries returns the neighbours at the entries [from, to), and their colors.
func (w *coloredWorker[C]) entries(from, to uint64) ([]uint32, []C) {
	return w.Neighbors[from:to], w.colors[from:to]
}

func (w *coloredWorker[C]) all(v uint32) ([]uint32, []C) {
	return w.entries(w.Offsets[v], w.Offsets[v+1])
}

func (w *coloredWorker[C]) lower(v uint32) ([]uint32, []C) {
	return w.entries(w.Offsets[v], w.FirstHigher(v))
}

func (w *coloredWorker[C]) higher(v uint32) ([]uint32, []C) {
	return w.entries(w.FirstHigher(v), w.Offsets[v+1])
}

// mark notes the color of the entry to each of the neighbours.
func (w *coloredWorker[C]) mark(neighbors []uint32, colors []C) {
	for i, x := range neighbors {
		w.marks[x] = uint64(colors[i])
	}
}

func (w *coloredWorker[C]) unmark(neighbors []uint32) {
	for _, x := range neighbors {
		w.marks[x] = 0
	}
}

// A markedVertex has its mark in the first place of colors, and in the second the
// color of the entry at which it was found.
type markedVertex struct {
	colors uint64
	vertex uint32
}

// findMarked returns those of the neighbours that have a mark, until the next call.
//
//go:noinline
func (w *coloredWorker[C]) findMarked(neighbors []uint32, colors []C) []markedVertex {
	w.found = resized(w.found, len(neighbors))
	found, marks, n := w.found, w.marks, 0
	colors = colors[:len(neighbors)]
	for i, x := range neighbors {
		// Writing x in any case spares a branch that is hard to predict.
		mark := marks[x]
		found[n] = markedVertex{mark | uint64(colors[i])<<second, x}
		n += isBelow(0, uint32(mark))
	}
	return found[:n]
}
