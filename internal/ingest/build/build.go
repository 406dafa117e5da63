// Package build makes a graph file from a stream of edges, within a limit on
// memory. Only arrays with an entry for each vertex stay in memory.
//
//  1. Ids get provisional numbers in the order of their first appearance. Both
//     arcs of each edge go to scratch, in buckets by their tail (buckets.go).
//  2. Each bucket is grouped by tail and freed of repeats, which gives the
//     degrees (degrees.go).
//  3. A counting sort by degree numbers the vertices. That fixes the place of
//     every list in the file (number.go).
//  4. Each bucket's lists are renumbered, sorted and encoded (lists.go), and
//     the buckets are merged into the file (gather.go).
//  5. The lists are read back, and vertices with like surroundings are put in
//     classes (profiles.go, cells.go, split.go, classes.go).
//  6. Direction, labels and loops, which were set aside in step 1, pass through
//     a merge sort and become the layers (layers.go).
//
// Every order depends only on the order of the edges, so the file's bytes do
// not depend on the memory or the threads.
package build

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"

	"github.com/gmotif/gmotif/internal/graphfile/layout"
	"github.com/gmotif/gmotif/internal/ingest/reader"
)

// A Source passes a graph's edges to emit, as reader.Read does. It may keep so
// many threads busy, and should stop at emit's first error.
type Source func(threads int, emit func(*reader.Batch) error) (reader.Summary, error)

// A LabelSource passes the rows of a table of vertex labels to emit, as
// reader.ReadVertexLabels does. It adds the row's place to emit's error.
type LabelSource func(emit func(id, label []byte) error) error

// A VertexSource passes ids to emit, as reader.ReadVertices does.
type VertexSource func(emit func(id []byte) error) error

// Options say how to build.
type Options struct {
	Directed     bool
	VertexLabels LabelSource  // nil if there are none, or only those of the source itself
	Vertices     VertexSource // that need be on no edge; may be nil

	Memory  int64  // in bytes; 0 means half of the machine's
	Threads int    // 0 means one for each processor
	TempDir string // empty means the output's folder
	NoSync  bool   // the output need not outlast a crash

	// Progress is told of each phase after the reading. Calls do not overlap.
	Progress func(phase string, done, total int64)
}

// A Result describes a finished build.
type Result struct {
	layout.Header
	Source       reader.Summary
	Read         int64 // edges from the source, with loops and repeats
	UnusedLabels int64 // rows of vertex labels whose id is on no edge
	Isolated     int64 // vertices that only Options.Vertices gave
	Accidents    Accidents
}

// Build writes the graph file of source, and puts it in the place of whatever is
// at output. After an error, that is left as it was.
func Build(ctx context.Context, source Source, output string, o Options) (Result, error) {
	return run(ctx, source, output, o, newBudget(o), osDisk{})
}

// A builder holds what passes from phase to phase.
type builder struct {
	Options
	ctx     context.Context
	budget  budget
	arena   arena
	scratch scratch
	output  *output
	file    *layout.Writer
	result  Result

	ids     idTable
	n       uint64 // vertices
	arcs    buckets
	extras  spool[record] // edges that the plain graph does not tell all about
	grouped [bucketCount]spool[uint32]

	// By provisional number.
	degrees  []uint32
	vertices []uint32

	// By vertex.
	labels vertexLabels
	ups    []uint32
	cells  cells
}

func run(ctx context.Context, source Source, path string, o Options, limits budget, d disk) (_ Result, err error) {
	if err := ctx.Err(); err != nil {
		return Result{}, err
	}
	out, err := createOutput(ctx, d, path)
	if err != nil {
		return Result{}, err
	}
	b := &builder{Options: o, ctx: ctx, budget: limits, output: out}
	b.scratch = scratch{ctx: ctx, disk: d, dir: cmp.Or(o.TempDir, filepath.Dir(out.path)), chunkSize: limits.chunkSize}
	defer b.arena.releaseAll()
	err = b.write(source)
	// The scratch goes first, or the kernel would write it out beside the output.
	b.scratch.close()
	if err == nil {
		b.report("syncing", 0, 0)
		err = out.commit(!o.NoSync)
	}
	if err != nil {
		return Result{}, errors.Join(err, out.discard())
	}
	return b.result, nil
}

func (b *builder) write(source Source) error {
	if b.TempDir != "" {
		// A wrong folder should not wait for the first input that is large.
		if err := b.scratch.open(); err != nil {
			return err
		}
	}
	if err := b.distribute(source); err != nil {
		return err
	}
	if err := inTurn(b.findDegrees, b.number, b.writeLists, b.writeSets); err != nil {
		return err
	}
	b.report("checksums", 0, 0)
	var err error
	if b.result.Header, err = b.file.Finish(b.result.Edges, b.result.Loops); err != nil {
		return err
	}
	return b.output.end(int64(b.result.Size))
}

// writeSets writes the sets while the lists are on their way to the disk.
func (b *builder) writeSets() error {
	return inParallel(2, func(worker int) error {
		if worker == 0 {
			return inTurn(b.findCells, b.writeClasses, b.writeLayers)
		}
		if b.NoSync {
			return nil
		}
		return b.output.sync()
	})
}

func inTurn(phases ...func() error) error {
	for _, phase := range phases {
		if err := phase(); err != nil {
			return err
		}
	}
	return nil
}

// flags returns the graph's flags, once the source has been read.
func (b *builder) flags() (flags layout.Flags) {
	for flag, set := range map[layout.Flags]bool{
		layout.Directed:     b.Directed,
		layout.Bipartite:    b.result.Source.Bipartite,
		layout.EdgeLabels:   b.hasEdgeLabels(),
		layout.VertexLabels: b.VertexLabels != nil,
	} {
		if set {
			flags |= flag
		}
	}
	return flags
}

func (b *builder) hasEdgeLabels() bool { return len(b.result.Source.Labels) > 0 }

func checkEdgeLabels(names []string) error {
	if slices.Contains(names, "") {
		return errors.New("an edge has an empty label; give every edge one, or convert without edge labels")
	}
	if len(names) > maxEdgeLabels {
		return fmt.Errorf("the edges have more than %d different labels", maxEdgeLabels)
	}
	return nil
}

func (b *builder) report(phase string, done, total int64) {
	if b.Progress != nil {
		b.Progress(phase, done, total)
	}
}
