package main

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	urfave "github.com/urfave/cli/v2"

	"github.com/gmotif/gmotif/cmd/internal/cli"
	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/graphfile/csr"
	"github.com/gmotif/gmotif/internal/motif"
	"github.com/gmotif/gmotif/internal/query"
)

// A run is one command on its way from flags to output.
type run struct {
	*urfave.Context
	options  query.Options
	inputs   []string
	join     bool
	progress *cli.Progress

	graph   *csr.Graph      // nil for a stream
	limited context.Context // ends at the time limit
	start   time.Time
	seconds float64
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
		return r.classify(errors.Join(err, r.close()))
	}
}

// begin starts the clock.
func (r *run) begin() {
	r.start, r.limited = time.Now(), r.Context.Context
	if limit := r.Duration("timeout"); limit > 0 {
		r.limited, r.release = context.WithTimeout(r.limited, limit)
	}
	if r.progress != nil {
		r.options.Progress = r.showProgress()
	}
}

// classify gives an error its exit code.
func (r *run) classify(err error) error {
	var syntax *motif.SyntaxError
	switch {
	case errors.Is(err, query.ErrOptions), errors.As(err, &syntax):
		return cli.Exit(cli.ExitUsage, err)
	case errors.Is(err, driver.ErrNoCopies) && r.join:
		return cli.Exit(cli.ExitNoCopies, errors.New("the join has no rows"))
	case errors.Is(err, driver.ErrNoCopies), errors.Is(err, query.ErrNoVertices):
		return cli.Exit(cli.ExitNoCopies, err)
	case errors.Is(err, context.DeadlineExceeded):
		return cli.Exit(cli.ExitTimeout, fmt.Errorf("the time limit of %v came first; raise --timeout, or give 0 for none", r.Duration("timeout")))
	}
	return err
}

func (r *run) parseMotif() (*motif.Motif, error) {
	return motif.Parse(r.String("motif"), r.Bool("induced"))
}

func runSample(r *run) error {
	m, err := r.parseMotif()
	if err != nil {
		return err
	}
	return r.sample(m)
}

func runCount(r *run) error {
	m, err := r.parseMotif()
	if err != nil {
		return err
	}
	return r.count(m)
}

func runJoin(r *run) error {
	m, err := motif.ParseJoin(r.inputs[0])
	if err != nil {
		return err
	}
	if r.inputs, r.join = r.inputs[1:], true; r.IsSet("n") {
		return r.sample(m)
	}
	return r.count(m)
}

func (r *run) sample(m *motif.Motif) error {
	if r.Bool("stream") {
		return r.sampleStream(m)
	}
	if err := r.openFor(m, true); err != nil {
		return err
	}
	p := r.newPrinter(m.K)
	result, err := query.Sample(r.limited, r.graph, m, r.options, r.Uint64("n"), p.emit)
	return r.reportCopies(m, result, p, err)
}

func (r *run) count(m *motif.Motif) error {
	if r.Bool("stream") {
		return r.countStream(m)
	}
	if err := r.openFor(m, false); err != nil {
		return err
	}
	result, err := query.Count(r.limited, r.graph, m, r.options)
	return r.reportCounts([]*motif.Motif{m}, []query.Result{result}, err)
}

// openFor refuses a motif that the algorithm does not take before any conversion.
func (r *run) openFor(m *motif.Motif, sampling bool) error {
	if err := r.options.CheckMotif(m, sampling); err != nil {
		return err
	}
	return r.open()
}

func runList(r *run) error {
	if name := r.options.Algorithm; name != query.Auto && name != query.Exact {
		return cli.Usagef("%s draws copies and cannot list them; leave out --algorithm, or use 'gsample -n N'", name)
	}
	m, err := r.parseMotif()
	if err == nil {
		err = r.open()
	}
	if err != nil {
		return err
	}
	p := r.newPrinter(m.K)
	result, err := query.List(r.limited, r.graph, m, r.options, r.Uint64("limit"), p.emit)
	return r.reportCopies(m, result, p, err)
}

func runCensus(r *run) error {
	if k := r.Int("k"); k < 3 || k > 5 {
		return cli.Usagef("-k is %d; a census has 3, 4 or 5 vertices", k)
	}
	if err := r.open(); err != nil {
		return err
	}
	motifs, err := query.CensusMotifs(r.graph, r.Int("k"), r.Bool("undirected"), r.Bool("induced"))
	if err != nil {
		return err
	}
	results, err := query.Census(r.limited, r.graph, motifs, r.options)
	return r.reportCounts(motifs, results, err)
}

func (r *run) openForPower() (power float64, subject query.Subject, err error) {
	power = r.Float64("power")
	if err = r.options.CheckPower(power); err == nil {
		err = r.open()
	}
	return power, query.Subject{Motif: fmt.Sprint("degree^", power)}, err
}

func runVertices(r *run) error {
	power, subject, err := r.openForPower()
	if err != nil {
		return err
	}
	p := r.newPrinter(1)
	result, err := query.Vertices(r.limited, r.graph, power, r.options, r.Uint64("n"), p.emit)
	result.Subject = subject
	return r.reportCopies(nil, result, p, err)
}

func runMoment(r *run) error {
	power, subject, err := r.openForPower()
	if err != nil {
		return err
	}
	result, err := query.Moment(r.limited, r.graph, power, r.options)
	result.Subject = subject
	return r.reportCounts(nil, []query.Result{result}, err)
}

// reportCounts prints what a count has found, and passes on how it ended.
func (r *run) reportCounts(motifs []*motif.Motif, results []query.Result, ended error) error {
	if r.seconds = time.Since(r.start).Seconds(); ended != nil && !query.Cut(ended) {
		return ended
	}
	r.progress.Clear()
	asJSON := r.Bool("json") || r.IsSet("shard")
	if err := printCounts(r.App.Writer, results, r.options, r.seconds, asJSON); err != nil {
		return err
	}
	r.summarize(results)
	if err := r.writeCountPage(motifs, results); err != nil {
		return err
	}
	return r.outcome(ended, slices.ContainsFunc(results, func(r query.Result) bool { return !r.Converged }))
}

// reportCopies follows the copies with their summary, and passes on how the run ended.
func (r *run) reportCopies(m *motif.Motif, result query.Result, p *printer, ended error) error {
	if r.seconds = time.Since(r.start).Seconds(); ended != nil && !query.Cut(ended) && !errors.Is(ended, driver.ErrNoCopies) {
		return ended
	}
	r.progress.Clear()
	r.summarize([]query.Result{result})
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
