package main

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"strings"

	"github.com/gmotif/gmotif/cmd/internal/cli"
	"github.com/gmotif/gmotif/format"
	"github.com/gmotif/gmotif/internal/ingest/reader"
	"github.com/gmotif/gmotif/internal/motif"
	"github.com/gmotif/gmotif/internal/query"
)

func (r *run) countStream(m *motif.Motif) error {
	s, err := r.openStream()
	if err != nil {
		return err
	}
	result, err := s.Count(r.limited, m, r.options)
	return r.reportCounts([]*motif.Motif{m}, []query.Result{result}, err)
}

func (r *run) sampleStream(m *motif.Motif) error {
	s, err := r.openStream()
	if err != nil {
		return err
	}
	p := r.newPrinter(m.K)
	result, err := s.Sample(r.limited, m, r.options, r.Uint64("n"), p.print)
	return r.reportCopies(m, result, p, err)
}

// openStream is open for --stream.
func (r *run) openStream() (query.Stream, error) {
	stat, err := os.Stat(r.inputs[0])
	switch {
	case len(r.inputs) > 1:
		err = cli.Usagef("unexpected argument %q; --stream reads one file", r.inputs[1])
	case r.inputs[0] == "-" || err == nil && !stat.Mode().IsRegular():
		err = cli.Usagef("--stream reads its input several times, so that must be a file and not a pipe")
	case format.IsGraph(r.inputs[0]):
		err = cli.Usagef("--stream is for text input, and %s is already a graph file; leave the flag out", r.inputs[0])
	}
	converting := cli.ConvertOptions(r.Context, r.progress)
	o, errOptions := reader.Options{
		Format: converting.Format, Delimiter: converting.Delimiter, Encoding: converting.Encoding,
		Bipartite: converting.Bipartite, SkipBadLines: converting.SkipBadLines, Threads: converting.Threads, TempDir: converting.TempDir,
	}.WithTable(converting.Columns, converting.Header, converting.NoHeader)
	if err := cmp.Or(errOptions, err, r.checkPagePath()); err != nil {
		return query.Stream{}, err
	}
	passes := 0
	if converting.Progress != nil {
		o.Progress = func(done, total int64) { converting.Progress(fmt.Sprint("pass ", passes), done, total) }
	}
	source := func(ctx context.Context, emit func(*reader.Batch) error) error {
		passes++
		summary, err := reader.Read(ctx, r.inputs, o, emit)
		if err == nil && passes == 1 {
			r.note(strings.Join(summary.Lines(), "\n"))
		}
		return err
	}
	r.begin()
	return query.Stream{Source: source, Memory: cmp.Or(uint64(converting.Memory), query.DefaultStreamMemory)}, nil
}
