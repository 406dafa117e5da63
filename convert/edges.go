package convert

import (
	"context"
	"iter"

	"github.com/gmotif/gmotif/internal/ingest/reader"
)

// An Edge joins the vertices with the ids From and To. Either every edge of a
// graph has a Label, or none has.
type Edge struct{ From, To, Label string }

// FromEdges writes the graph file of edges to output, as Convert does for files.
// It ranges over edges once, and does not hold them all in memory. Ids are taken
// as they are. Options that say how to read a file, such as Format and Columns,
// are refused.
func FromEdges(ctx context.Context, edges iter.Seq[Edge], output string, o Options) (Summary, error) {
	if flag := o.fileOption(); flag != "" {
		return Summary{}, optionNames().Error(refuse(ErrOptions, "%s is for reading files, not for edges in memory", flag))
	}
	forReader := func(yield func(reader.Edge) bool) {
		for e := range edges {
			if !yield(reader.Edge(e)) {
				return
			}
		}
	}
	s, err := o.build(ctx, nil, output, func(reading reader.Options, emit func(*reader.Batch) error) (reader.Summary, error) {
		return reader.ReadEdges(ctx, forReader, reading, emit)
	})
	return s, optionNames().Error(err)
}

// fileOption returns the flag of an option that is set and applies only to
// files of edges, or "" if there is none.
func (o Options) fileOption() string {
	for _, option := range []struct {
		flag string
		set  bool
	}{
		{"--columns", o.Columns != ""}, {"--edge-label", o.EdgeLabel != ""}, {"--label-by-file", o.LabelByFile},
		{"--format", o.Format != ""}, {"--delimiter", o.Delimiter != ""}, {"--header", o.Header}, {"--no-header", o.NoHeader},
		{"--where", len(o.Where) > 0}, {"--vertex-name", o.VertexName != ""}, {"--sheet", o.Sheet != ""},
	} {
		if option.set {
			return option.flag
		}
	}
	return ""
}
