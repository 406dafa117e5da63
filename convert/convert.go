package convert

import (
	"cmp"
	"context"
	"errors"
	"path/filepath"
	"slices"
	"strings"

	"github.com/gmotif/gmotif/internal/graphfile/layout"
	"github.com/gmotif/gmotif/internal/ingest/build"
	"github.com/gmotif/gmotif/internal/ingest/reader"
)

// Convert reads the inputs as one graph, and writes its graph file to output.
// An input is a file, a folder of Parquet parts, or "-" for standard input. After
// an error, an older output is intact.
func Convert(ctx context.Context, inputs []string, output string, o Options) (Summary, error) {
	if len(inputs) == 0 {
		return Summary{}, refuse(ErrOptions, "there is no input")
	}
	s, err := o.build(ctx, inputs, output, func(reading reader.Options, emit func(*reader.Batch) error) (reader.Summary, error) {
		return reader.Read(ctx, inputs, reading, emit)
	})
	return s, optionNames().Error(err)
}

// Formats returns the values that Options.Format takes, in alphabetical order.
func Formats() []string { return reader.Formats() }

// An edgeSource passes edges to emit, as reader.Read does.
type edgeSource func(reading reader.Options, emit func(*reader.Batch) error) (reader.Summary, error)

// build writes the graph file of a source that reads the given inputs. Its errors
// name flags.
func (o Options) build(ctx context.Context, inputs []string, output string, read edgeSource) (Summary, error) {
	reading, err := o.forReader()
	if err != nil {
		return Summary{}, err
	}
	if err := o.checkPaths(inputs, output); err != nil {
		return Summary{}, err
	}
	reading.TempDir = cmp.Or(o.TempDir, filepath.Dir(output))
	building := build.Options{Directed: o.Directed, Memory: o.Memory, Threads: o.Threads, TempDir: o.TempDir, Progress: o.Progress}
	// Each of these is a file of its own, whose form is detected.
	if o.VertexLabels != "" {
		building.VertexLabels = func(emit func(id, label []byte) error) error {
			return reader.ReadVertexLabels(ctx, o.VertexLabels, reading, emit)
		}
	}
	if o.Vertices != "" {
		building.Vertices = func(emit func(id []byte) error) error { return reader.ReadVertices(ctx, o.Vertices, reading, emit) }
	}
	if o.Progress != nil {
		reading.Progress = func(done, total int64) { o.Progress("reading", done, total) }
	}
	result, err := build.Build(ctx, func(threads int, emit func(*reader.Batch) error) (reader.Summary, error) {
		reading.Threads = threads
		return read(reading, emit)
	}, output, building)
	if _, ok := errors.AsType[*reader.UsageError](err); ok {
		return Summary{}, refuse(ErrOptions, "%v", err)
	}
	if err != nil {
		return Summary{}, err
	}
	return summarise(result), nil
}

func summarise(r build.Result) Summary {
	s := Summary{
		Vertices: int64(r.Vertices), Edges: int64(r.Edges), Loops: int64(r.Loops),
		Read: r.Read, Repeats: r.Read - int64(r.Edges+r.Loops), UnusedLabels: r.UnusedLabels, Bytes: int64(r.Size),
		kind: describe(r.Header), isolated: r.Isolated,
	}
	for _, in := range r.Source.Inputs {
		s.BadLines += in.BadLines
		for _, note := range in.Notes {
			s.notes += in.Name + ": " + note.String() + "\n"
		}
	}
	for _, note := range accidents(r) {
		s.notes, s.accidents = s.notes+note+"\n", s.accidents+"note: "+note+"\n"
	}
	s.inputs = strings.Join(slices.Concat(r.Source.Lines(), []string{""}), "\n")
	return s
}

func describe(h layout.Header) string {
	kind := "undirected"
	if h.Flags&layout.Directed != 0 {
		kind = "directed"
	}
	if h.Flags&layout.Bipartite != 0 {
		kind += ", bipartite"
	}
	if h.Flags&layout.EdgeLabels != 0 {
		kind += ", " + plural(int64(h.EdgeLabelCount), "edge label", "edge labels")
	}
	if h.Flags&layout.VertexLabels != 0 {
		kind += ", " + plural(int64(h.VertexLabelCount), "vertex label", "vertex labels")
	}
	return kind
}
