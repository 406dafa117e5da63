package main

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	urfave "github.com/urfave/cli/v2"

	"github.com/gmotif/gmotif/cmd/internal/cli"
	"github.com/gmotif/gmotif/mmapgraph"
	"github.com/gmotif/gmotif/samplers"
)

// A run is one command on its way from flags to output.
type run struct {
	*urfave.Context
	options  samplers.Options
	inputs   []string
	join     bool
	progress *cli.Progress

	graph   *mmapgraph.Graph // nil for a stream
	limited context.Context  // ends at the time limit
	start   time.Time
	elapsed time.Duration
	scratch string // a folder to remove at the end
	release func()
}

func action(command func(*run) error) urfave.ActionFunc {
	return func(c *urfave.Context) error {
		r := &run{Context: c, inputs: c.Args().Slice(), progress: cli.NewProgress(c.App.ErrWriter, c.Bool("quiet")), release: func() {}}
		var err error
		if r.options, err = readOptions(c); err == nil {
			err = command(r)
		}
		r.progress.Clear()
		r.release()
		return r.classify(r.close(err))
	}
}

// begin starts the clock.
func (r *run) begin() {
	r.start, r.limited = time.Now(), r.Context.Context
	if limit := r.Duration("timeout"); limit > 0 {
		r.limited, r.release = context.WithTimeout(r.limited, limit)
	}
	if r.progress != nil {
		r.options.Progress = samplers.ObserverFunc(r.showProgress())
	}
}

// classify gives an error its exit code.
func (r *run) classify(err error) error {
	switch {
	case errors.Is(err, samplers.ErrOptions), errors.Is(err, samplers.ErrSyntax):
		return cli.Exit(cli.ExitUsage, err)
	case errors.Is(err, samplers.ErrNoCopies) && r.join:
		return cli.Exit(cli.ExitNoCopies, errors.New("the join has no rows"))
	case errors.Is(err, samplers.ErrNoCopies):
		return cli.Exit(cli.ExitNoCopies, err)
	case errors.Is(err, context.DeadlineExceeded):
		return cli.Exit(cli.ExitTimeout, fmt.Errorf("the time limit of %v came first; raise --timeout, or give 0 for none", r.Duration("timeout")))
	}
	return err
}

// cutShort reports whether err only says that a run ended early.
func cutShort(err error) bool {
	return errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded)
}

// finish stops the clock, and returns the records of the results.
func (r *run) finish(results ...samplers.Result) []samplers.Record {
	r.elapsed = time.Since(r.start)
	r.progress.Clear()
	records := make([]samplers.Record, len(results))
	for i, result := range results {
		records[i] = r.options.Record(result, r.elapsed)
	}
	return records
}

// reportCounts prints what a count has found, and passes on how it ended.
func (r *run) reportCounts(results []samplers.Result, ended error) error {
	if ended != nil && !cutShort(ended) {
		return ended
	}
	records := r.finish(results...)
	if err := printCounts(r.App.Writer, records, r.Bool("json") || r.isSet("shard")); err != nil {
		return err
	}
	r.summarize(records)
	if err := r.writeCountPage(results); err != nil {
		return err
	}
	return r.outcome(ended, slices.ContainsFunc(results, func(r samplers.Result) bool { return !r.Converged }))
}

// reportCopies follows the copies with their summary, and passes on how the run ended.
func (r *run) reportCopies(m *samplers.Motif, result samplers.Result, p *printer, ended error) error {
	if ended != nil && !cutShort(ended) && !errors.Is(ended, samplers.ErrNoCopies) {
		return ended
	}
	r.summarize(r.finish(result))
	if err := r.writeCopyPage(m, result, p.kept); err != nil {
		return err
	}
	return r.outcome(ended, result.Copies < r.Uint64("n"))
}

// outcome treats the limits that --advice and a stream's memory set like that on
// the time. A fixed number of attempts is a goal, and no limit.
func (r *run) outcome(ended error, short bool) error {
	if ended == nil && short && r.options.Attempts == 0 {
		return cli.Exit(cli.ExitTimeout, errors.New("the run reached a limit before its goal"))
	}
	return ended
}
