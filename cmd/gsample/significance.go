package main

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"slices"
	"text/tabwriter"

	urfave "github.com/urfave/cli/v2"

	"github.com/gmotif/gmotif/cmd/internal/cli"
	"github.com/gmotif/gmotif/cmd/internal/report"
	"github.com/gmotif/gmotif/internal/text/escape"
	"github.com/gmotif/gmotif/samplers"
)

func significanceCommand(f flagGroups) cli.Command {
	const method, cluster = "Method", "More than one machine"
	own := []urfave.Flag{
		&urfave.IntFlag{Name: "k", Usage: "take the induced motifs on `K` vertices: 3 to 8, or 3 to 5 if directed"},
		&urfave.BoolFlag{Name: "undirected", Usage: "with -k, take the undirected motifs of a directed graph"},
		&urfave.StringFlag{Name: "motif", Usage: "take the one motif `M`, such as ffl or a-b,b-c"},
		inducedFlag(),
		&urfave.IntFlag{Name: "random", DefaultText: "1000, or as many as --timeout allows", Usage: "make `N` random graphs"},
		&urfave.StringFlag{Name: "algorithm", Value: samplers.Algorithms()[0], Category: method, Usage: "count by `NAME`: auto, weighted or exact"},
		&urfave.BoolFlag{Name: "exact", Category: method, Usage: "the same as --algorithm exact"},
		&urfave.StringFlag{Name: "shard", Category: cluster, Usage: "do share `I/N` of the random graphs, from 0, and print it for merge"},
	}
	return cli.Command{
		Name: "significance", Operands: "GRAPH...",
		Summary: "compare counts with those in random graphs of the same degrees",
		Description: `
Give -k or --motif. Each motif gets its count, the mean and standard deviation in
the random graphs, z, both one-sided p-values, a q-value that is corrected for the
number of motifs, and its part of the significance profile. The random graphs are
held in memory.`,
		Examples: []string{
			"gsample significance -k 3 --directed --html triads.html edges.csv",
			"gsample significance --motif bifan --induced --null triads graph.bin",
			"gsample significance -k 4 --random 100 --json graph.bin",
		},
		Flags:  slices.Concat(own, cli.NullFlags(), f.output, f.html, f.accuracy, f.run, f.slurm, f.input),
		Action: action(runSignificance),
	}
}

func (r *run) significanceOptions() (s samplers.SignificanceOptions, err error) {
	model, err := cli.ShuffleOptions(r.Context)
	if err != nil {
		return s, err
	}
	s = samplers.SignificanceOptions{K: r.Int("k"), Undirected: r.Bool("undirected"), Random: r.Int("random"), Null: model.Null, Switches: model.Switches}
	if r.isSet("random") && s.Random == 0 {
		return s, cli.Usagef("--random is 0; a standard deviation takes at least 2 random graphs")
	}
	if r.isSet("motif") {
		if s.Motif, err = samplers.ParseMotif(r.String("motif")); err != nil {
			return s, err
		}
	}
	return s, r.options.CheckSignificance(s)
}

func runSignificance(r *run) error {
	s, err := r.significanceOptions()
	if err != nil {
		return err
	}
	// open holds the algorithm to the rules of a count, which cannot be exact on a cluster.
	algorithm := r.options.Algorithm
	r.options.Algorithm = ""
	if err := r.open(); err != nil {
		return err
	}
	r.options.Algorithm = algorithm
	results, ended := samplers.Significance(r.limited, r.graph, s, r.options)
	if len(results) == 0 {
		if errors.Is(ended, context.DeadlineExceeded) {
			r.note("fewer than 2 random graphs were finished, so there is nothing to compare")
		}
		return ended
	}
	records := r.finish(results...)
	if err := printSignificance(r.App.Writer, records, r.Bool("json") || r.isSet("shard")); err != nil {
		return err
	}
	if !r.Bool("quiet") {
		var f form
		if c := records[0].Comparison; c != nil {
			f.addSignificance(records)
			if s.Random == 0 && c.Random < samplers.DefaultRandom {
				f.add("", "the time limit allowed no more; raise --timeout for all %s", cli.Count(samplers.DefaultRandom))
			}
		}
		r.addGraph(&f, 0)
		f.addSettings(records[0], r.options.Shard)
		io.WriteString(r.App.ErrWriter, f.String())
	}
	printSignificanceCaveats(r.App.ErrWriter, records)
	return cmp.Or(r.writeSignificancePage(results), ended)
}

// reportMergedSignificance prints the rows that merge has made of so many shards.
func reportMergedSignificance(c *urfave.Context, records []samplers.Record, shards int) error {
	if err := printSignificance(c.App.Writer, records, c.Bool("json")); err != nil {
		return err
	}
	if !c.Bool("quiet") {
		var f form
		f.addSignificance(records)
		f.add("merged", "%s; the time is that of the slowest", plural(uint64(shards), "shard", "shards"))
		f.addSettings(records[0], samplers.Shard{})
		io.WriteString(c.App.ErrWriter, f.String())
	}
	printSignificanceCaveats(c.App.ErrWriter, records)
	return nil
}

func (r *run) writeSignificancePage(results []samplers.Result) error {
	if !r.isSet("html") {
		return nil
	}
	var page bytes.Buffer
	if err := report.WriteSignificance(&page, r.newPage(), results); err != nil {
		return err
	}
	return os.WriteFile(r.String("html"), page.Bytes(), 0o666)
}

func isEstimated(r samplers.Record) bool { return r.Comparison != nil && r.Comparison.Estimated }

func printSignificance(w io.Writer, records []samplers.Record, asJSON bool) error {
	if asJSON {
		return printCounts(w, records, true)
	}
	var text bytes.Buffer
	table, bounds := tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0), ""
	if slices.ContainsFunc(records, isEstimated) {
		bounds = "z_lower\tz_upper\t"
	}
	fmt.Fprintf(table, "motif\tcount\tmean\tsd\tz\t%sp_over\tp_under\tq\tprofile\tshape\n", bounds)
	for _, r := range records {
		c := r.Comparison
		if bounds != "" {
			bounds = report.Fixed(c.ZLower, 2) + "\t" + report.Fixed(c.ZUpper, 2) + "\t"
		}
		decimals := report.DecimalsFor(c.SDUpper)
		fmt.Fprintf(table, "%s\t%v\t%s\t%s\t%s\t%s%.3g\t%.3g\t%.3g\t%s\t%s\n", escape.String(r.Subject.Motif), r.Count,
			report.Fixed(c.Mean, decimals), report.Fixed(c.SD, decimals), report.Fixed(c.Z, 2), bounds,
			c.POver, c.PUnder, c.Q, report.Fixed(c.Profile, 3), escape.String(cmp.Or(r.Subject.Title, "-")))
	}
	table.Flush()
	_, err := w.Write(text.Bytes())
	return err
}

// addSignificance says what was compared with which random graphs.
func (f *form) addSignificance(records []samplers.Record) {
	c := records[0].Comparison
	f.addSubject(records[0].Subject, len(records))
	if slices.ContainsFunc(records, isEstimated) {
		f.add("counts", "estimated within ±%g%%; each interval on z has %s confidence", 100*records[0].Epsilon, confidence(records[0].Delta))
	} else {
		f.add("counts", "exact")
	}
	f.add("chain", "%s an edge in each walk; a trial walk left %s%% of the real edges", plural(uint64(c.Switches), "switch", "switches"), report.Fixed(100*c.Kept, 1))
	f.add("random", "%s with the same %s", plural(uint64(c.Random), "graph", "graphs"), c.Null)
	if slices.ContainsFunc(records, func(r samplers.Record) bool { return report.NeedsMoreGraphs(r.Comparison) }) {
		f.add("", "%s", report.MoreGraphsAdvice)
	}
}

func (f *form) addSettings(r samplers.Record, shard samplers.Shard) {
	settings := fmt.Sprint("seed ", r.Seed)
	if shard.Of > 0 {
		settings += fmt.Sprintf(", shard %d/%d", shard.Index, shard.Of)
	}
	f.add("run", "%s, %s", settings, duration(r.Elapsed.Seconds()))
}

// printSignificanceCaveats is printCaveats for rows that all have the same.
func printSignificanceCaveats(w io.Writer, records []samplers.Record) {
	var f form
	f.add("caveat", "%s", records[0].Caveat)
	var hidden uint64
	for _, r := range records {
		if isEstimated(r) && math.IsNaN(r.Comparison.SD) {
			hidden++
		}
	}
	if hidden > 0 {
		f.add("caveat", "the counting error hides the spread of %s, which leaves only bounds on z; lower --epsilon, or give --exact", plural(hidden, "motif", "motifs"))
	}
	io.WriteString(w, f.String())
}
