// Package ingest is the way from text to a graph file: package reader reads the
// edges, and package build sorts and encodes them.
package ingest

import (
	"context"

	"github.com/gmotif/gmotif/internal/ingest/reader"
)

// A Text is an input that is read in passes, and never converted.
type Text struct {
	path    string
	options reader.Options
	// progress, if set, is told the bytes that a pass has read. Passes count from 1.
	progress func(pass int, done, total int64)
	passes   int
	summary  reader.Summary
}

// NewText returns the text at path, which must be a regular file.
func NewText(path string, o reader.Options, progress func(pass int, done, total int64)) *Text {
	return &Text{path: path, options: o, progress: progress}
}

// Pass reads every edge of the text once.
func (t *Text) Pass(ctx context.Context, emit func(*reader.Batch) error) error {
	t.passes++
	o := t.options
	if t.progress != nil {
		o.Progress = func(done, total int64) { t.progress(t.passes, done, total) }
	}
	summary, err := reader.Read(ctx, []string{t.path}, o, emit)
	if err == nil {
		t.summary = summary
	}
	return err
}

// Summary says how the last whole pass read the text.
func (t *Text) Summary() reader.Summary { return t.summary }
