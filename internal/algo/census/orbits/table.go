package orbits

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"strconv"

	"github.com/gmotif/gmotif/internal/graphfile/csr"
	"github.com/gmotif/gmotif/internal/kernel/machine"
	"github.com/gmotif/gmotif/internal/motif"
	"github.com/gmotif/gmotif/internal/motif/pattern"
)

// A Table describes the counts that Write will make. It has a row for each vertex
// or edge of a graph, and a column for each orbit.
type Table struct {
	Columns []Column
	OfEdges bool
	// OfArcs says that the rows are the arcs of a directed graph. Other rows of edges
	// are the adjacent pairs.
	OfArcs bool

	file    *csr.Graph
	k       int              // of the graphlets, if pattern is nil
	pattern *pattern.Pattern // of a single motif
}

// A Column is one orbit of a motif.
type Column struct {
	Name    string
	Motif   *motif.Motif
	Members []int // the vertices of the orbit, or the positions of its edges in Motif.Edges
}

// OfGraphlets returns the table of the induced graphlets with at most k vertices,
// where k is from MinK to MaxK. It takes no notice of directions and labels.
func OfGraphlets(file *csr.Graph, k int, ofEdges bool) *Table {
	return &Table{Columns: GraphletColumns(k, ofEdges), OfEdges: ofEdges, file: file, k: k}
}

// GraphletColumns returns the columns of OfGraphlets.
func GraphletColumns(k int, ofEdges bool) (columns []Column) {
	for number, o := range numbered(k, ofEdges) {
		m := o.graphlet
		column := Column{Name: "o" + strconv.Itoa(number), Motif: m}
		if ofEdges {
			column.Name = "e" + strconv.Itoa(number)
			column.Members, _ = m.EdgeOrbit(slices.Index(m.Edges, motif.Edge{From: o.marked[0], To: o.marked[1]}))
		} else {
			column.Members = m.Orbit(o.marked[0], 0).Members()
		}
		columns = append(columns, column)
	}
	return columns
}

// OfMotif returns the table of the copies of one motif, which is no join.
func OfMotif(p *pattern.Pattern, ofEdges bool) *Table {
	allArrows := !slices.ContainsFunc(p.Motif.Edges, func(e motif.Edge) bool { return !e.Directed })
	return &Table{Columns: MotifColumns(p.Motif, ofEdges), OfEdges: ofEdges, OfArcs: ofEdges && allArrows, file: p.Graph, pattern: p}
}

// MotifColumns returns the columns of OfMotif. Each is named by the first vertex or
// edge of its orbit.
func MotifColumns(m *motif.Motif, ofEdges bool) (columns []Column) {
	if ofEdges {
		for i := range m.Edges {
			if members, _ := m.EdgeOrbit(i); members[0] == i {
				columns = append(columns, Column{m.EdgeName(i), m, members})
			}
		}
		return columns
	}
	for v := range m.K {
		if members := m.Orbit(v, 0).Members(); members[0] == v {
			columns = append(columns, Column{m.VertexNames[v], m, members})
		}
	}
	return columns
}

// Options control one run.
type Options struct {
	Threads int    // 0 for as many as there are processors
	Memory  uint64 // the most bytes for the run's tables; 0 for the machine's memory
	// Progress, unless nil, gets the share of a phase that is done, in calls that
	// never overlap.
	Progress func(phase string, done float64)
}

// ErrTooLarge says that a run would need more memory than it may have, or that the
// graph has too many edges.
var ErrTooLarge = errors.New("the graph is too large for these orbits")

// Write passes all rows to emit, in the order of the ids: see layout.File.ByID. The
// row of a pair has its earlier vertex first. Calls of emit do not overlap, and its
// argument is valid only during the call. The first error ends the run.
func (t *Table) Write(ctx context.Context, o Options, emit func(*Rows) error) error {
	if o.Threads <= 0 {
		o.Threads = runtime.GOMAXPROCS(0)
	}
	o.Memory = cmp.Or(o.Memory, uint64(machine.Memory()))
	r := &run{Options: o, table: t, emit: emit}
	if t.pattern != nil {
		return r.writeMotif(ctx)
	}
	return r.writeGraphlets(ctx, t.k, nil)
}

// A run is one call of Table.Write.
type run struct {
	Options
	table *Table
	emit  func(*Rows) error

	phase       string
	from, share float64 // the part of the phase that the present stage covers
}

// The phases of a run.
const (
	countingPhase = "counting"
	writingPhase  = "writing rows"
)

// report passes on the share of the present stage that is done.
func (r *run) report(done float64) {
	if r.Progress != nil {
		r.Progress(r.phase, r.from+r.share*done)
	}
}

// A stage is one step of counting, and its rough share of the time.
type stage struct {
	share float64
	run   func(ctx context.Context) error
}

// count runs the stages in turn.
func (r *run) count(ctx context.Context, stages []stage) error {
	var total float64
	for _, s := range stages {
		total += s.share
	}
	r.phase, r.from, r.share = countingPhase, 0, 0
	for _, s := range stages {
		r.from, r.share = r.from+r.share, s.share/total
		if err := s.run(ctx); err != nil {
			return err
		}
		// The arrays hold no pointers, so a collection is quick. It lets the next stage
		// reuse the scratch memory of this one.
		if r.table.file.Pairs >= collectedEdges {
			runtime.GC()
		}
	}
	return nil
}

// collectedEdges is the size of a graph from which a stage leaves megabytes behind.
const collectedEdges = 1 << 16

// checkMemory refuses a run whose tables need so many bytes, if that is too many.
func (r *run) checkMemory(bytes uint64) error {
	const mebibyte = 1 << 20
	if bytes <= r.Memory {
		return nil
	}
	return fmt.Errorf("%w: they need about %d MiB, and the limit is %d MiB; raise --memory if the machine has more, or lower --threads",
		ErrTooLarge, (bytes+mebibyte-1)/mebibyte, r.Memory/mebibyte)
}
