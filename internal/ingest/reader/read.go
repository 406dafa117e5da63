// Package reader turns the files that people keep graphs in into batches of
// edges. docs/input.md describes the formats and the rules of detection.
//
// Package source takes compression, archives and encodings off each input. Then detect.go
// chooses a format, whose reader hands edges to an input (input.go), which batches them.
//
//	tables of text    dialect.go and edgelist.go find the layout; pipeline.go parses
//	                  chunks of rows on several goroutines (table.go, rows.go)
//	grids of cells    grid.go, over packages parquet, workbook and numpy
//	both              package decide says how a table holds its graph, for columns.go
//	                  and matrix.go
//	markup            markup.go, over package markup: GraphML, GEXF, XGMML, GML, JSON, DOT
//	lines             a file each: pajek.go, metis.go, sif.go and so on
package reader

import (
	"context"
	"errors"
	"slices"

	"github.com/gmotif/gmotif/internal/ingest/reader/decide"
	"github.com/gmotif/gmotif/internal/ingest/reader/limit"
	"github.com/gmotif/gmotif/internal/ingest/reader/source"
)

// A reading is the state that the inputs of one Read share.
type reading struct {
	Options
	ctx    context.Context
	cancel context.CancelFunc // wakes a goroutine that waits for input
	opener source.Opener
	total  int64 // bytes in all inputs; 0 if unknown
	emit   func(*Batch) error

	summary    Summary
	sidesKnown bool // an input has settled summary.Bipartite
	labels     map[string]uint32
	labelText  int

	inputs       int
	budget       limit.Budget
	endsByHeader map[string]decide.Ends
}

// Read passes the edges of the inputs to emit, in their order and from the
// calling goroutine. The input "-" is standard input. The batches are the same
// for any number of threads. An error from emit ends the run and is returned as
// it is.
//
// Some faults show only at the end of a file, so edges that were emitted before
// an error must be thrown away.
func Read(ctx context.Context, inputs []string, o Options, emit func(*Batch) error) (Summary, error) {
	s, err := newReading(ctx, inputs, o)
	if err != nil {
		return Summary{}, err
	}
	defer s.cancel()
	s.emit = emit
	for _, path := range inputs {
		if err := s.walk(path, (*input).readEdges); err != nil {
			return s.summary, err
		}
	}
	if s.Progress != nil && s.total > 0 { // parts of an archive or a Parquet file are never read
		s.Progress(s.total, s.total)
	}
	return s.summary, nil
}

func newReading(ctx context.Context, inputs []string, o Options) (*reading, error) {
	o, err := o.normalize()
	if err != nil {
		return nil, err
	}
	if i := slices.Index(inputs, "-"); i >= 0 && slices.Contains(inputs[i+1:], "-") {
		return nil, &UsageError{"standard input (-) can be read only once"}
	}
	total, err := totalSize(inputs)
	if err != nil {
		return nil, err
	}
	s := &reading{
		Options:      o,
		opener:       source.Opener{Stdin: o.Stdin, TempDir: o.TempDir},
		total:        total,
		summary:      Summary{Bipartite: o.Bipartite},
		labels:       map[string]uint32{},
		inputs:       len(inputs),
		budget:       limit.Budget{Bytes: o.Memory / 2},
		endsByHeader: map[string]decide.Ends{},
	}
	if o.IgnoreCase {
		s.summary.Spellings = &Spellings{first: map[string]string{}}
	}
	s.ctx, s.cancel = context.WithCancel(ctx)
	return s, nil
}

// totalSize also finds a mistyped name before the first input is read.
func totalSize(inputs []string) (int64, error) {
	var total int64
	allKnown := true
	for _, path := range inputs {
		size, known, err := source.Size(path)
		if err != nil {
			return 0, err
		}
		total, allKnown = total+size, allKnown && known
	}
	if !allKnown {
		return 0, nil
	}
	return total, nil
}

// walk reads one input, which may be an archive of several files. Those must be
// laid out alike, or a table of vertices could pass for more edges.
func (s *reading) walk(path string, read func(*input) error) error {
	var first *input
	err := s.opener.Walk(s.ctx, path, func(file *source.File) error {
		in := newInput(s, file)
		err := read(in)
		s.summary.Inputs = append(s.summary.Inputs, in.report)
		switch {
		case err != nil || in.report.Edges == 0 || s.LabelByFile:
			return err
		case first == nil:
			first = in
		case in.layout != first.layout:
			return in.faultf(0, "its format or columns differ from those of %s; unpack the archive and name the files that hold edges",
				first.report.Name)
		}
		return nil
	})
	if passed := s.opener.TakePassed(); len(passed) > 0 && err == nil {
		last := &s.summary.Inputs[len(s.summary.Inputs)-1]
		last.Notes = append(last.Notes, Note("passed over "+decide.ListNames(passed)+" in the archive, as holding no edges"))
	}
	return err
}

// labelNumber returns the place of a label in the summary.
func (s *reading) labelNumber(label []byte) (uint32, error) {
	number, seen := s.labels[string(label)]
	if seen {
		return number, nil
	}
	s.labelText += len(label)
	if len(s.labels) == limit.Labels || s.labelText > limit.LabelText {
		return 0, limit.ErrLabels
	}
	number, name := uint32(len(s.labels)), string(label)
	s.labels[name] = number
	s.summary.Labels = append(s.summary.Labels, name)
	return number, nil
}

// settleSides keeps Batch.Bipartite the same for the whole run.
func (s *reading) settleSides(bipartite bool) error {
	if s.sidesKnown && s.summary.Bipartite != bipartite {
		return errors.New("some inputs are bipartite and some are not; use --bipartite to read them all so, or convert them apart")
	}
	s.sidesKnown, s.summary.Bipartite = true, bipartite
	return nil
}

func (s *reading) reportProgress() {
	if s.Progress == nil {
		return
	}
	done := s.opener.BytesRead()
	if s.total > 0 {
		done = min(done, s.total)
	}
	s.Progress(done, s.total)
}
