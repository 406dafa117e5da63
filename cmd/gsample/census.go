package main

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"math"
	"slices"
	"text/tabwriter"

	urfave "github.com/urfave/cli/v2"

	"github.com/gmotif/gmotif/cmd/internal/cli"
	"github.com/gmotif/gmotif/internal/text/escape"
	"github.com/gmotif/gmotif/samplers"
)

func censusCommand(f flagGroups) cli.Command {
	own := []urfave.Flag{
		&urfave.IntFlag{Name: "k", Required: true, Usage: "count the motifs on `K` vertices: 3 to 8, or 3 to 5 if directed"},
		inducedFlag(),
		&urfave.BoolFlag{Name: "undirected", Usage: "count the undirected motifs of a directed graph"},
		&urfave.BoolFlag{Name: "by-label", Usage: "split the motifs on 3 or 4 vertices by their labels"},
		&urfave.BoolFlag{Name: "disconnected", Usage: "add the motifs on 3 vertices that are not connected"},
		&urfave.Float64Flag{Name: "min-share", Value: samplers.DefaultMinShare, Usage: "in a large census, hold to --epsilon the motifs with a share `S` of all copies"},
		&urfave.BoolFlag{Name: "shared", Usage: "estimate every motif from the same attempts, and in no other way"},
	}
	return cli.Command{
		Name: "census", Operands: "GRAPH...",
		Summary: "count every connected motif on K vertices",
		Description: `
Each motif has its own interval. On a directed graph the motifs on 3 or 4 vertices
are directed too, and with --directed so are those on 5. A census is large from 6
vertices on, or from 5 if it is directed. It then has a row for each motif that
was found, and the summary bounds the count of the others.`,
		Examples: []string{
			"gsample census -k 4 --html census.html graph.bin",
			"gsample census -k 7 --induced --epsilon 0.05 graph.bin",
			"gsample census -k 3 --induced --disconnected --directed edges.csv",
		},
		Flags:  slices.Concat(own, f.output, f.html, f.algorithm, f.method, f.accuracy, f.run, f.shard, f.slurm, f.input),
		Action: action(runCensus),
	}
}

func runCensus(r *run) error {
	census := samplers.CensusOptions{
		K: r.Int("k"), Undirected: r.Bool("undirected"), ByLabel: r.Bool("by-label"), Disconnected: r.Bool("disconnected"), Shared: r.Bool("shared"),
		MinShare: cmp.Or(r.Float64("min-share"), math.SmallestNonzeroFloat64), // the library takes 0 for the default
	}
	if err := r.options.CheckCensus(census); err != nil {
		return err
	}
	if err := r.open(); err != nil {
		return err
	}
	// Scripts from before the directed census of this size rely on its 21 rows.
	if census.K == 5 && !census.Undirected && !r.Bool("directed") && r.graph.Info().Directed {
		census.Undirected = true
		r.note("this census ignores the direction of the edges; add --directed for the directed motifs on 5 vertices")
	}
	results, ended := samplers.Census(r.limited, r.graph, census, r.options)
	if ended != nil && (!cutShort(ended) || len(results) == 0) {
		return ended
	}
	records := r.finish(results...)
	if err := printCounts(r.App.Writer, records, r.Bool("json") || r.isSet("shard")); err != nil {
		return err
	}
	if len(results) == 0 {
		r.note("no motif has a copy")
		return r.writeCensusPage(nil, samplers.CensusSummary{K: census.K})
	}
	summary, _ := results[0].Census()
	if !r.Bool("quiet") {
		var f form
		f.addCensus(records, summary)
		r.addGraph(&f, 0)
		f.addCost(chargedOnce(records, summary), r.options.Shard)
		io.WriteString(r.App.ErrWriter, f.String())
	}
	printCaveats(r.App.ErrWriter, records)
	if err := r.writeCensusPage(results, summary); err != nil {
		return err
	}
	return r.outcome(ended, !summary.Finished)
}

// addCensus says which motifs a census has, and what is known of those that it leaves open.
func (f *form) addCensus(records []samplers.Record, s samplers.CensusSummary) {
	direction, induced := "undirected", "not induced"
	if s.Directed {
		direction = "directed"
	}
	if s.Induced {
		induced = "induced"
	}
	var found, converged uint64
	for _, r := range records {
		if r.Count.Sign() > 0 {
			found++
			if r.Converged {
				converged++
			}
		}
	}
	if s.Motifs == 0 {
		f.add("census", "%s %s motifs with labels, %s; no other has a copy", cli.Count(found), direction, induced)
		return
	}
	f.add("census", "%s %s motifs, %s", cli.Count(uint64(s.Motifs)), direction, induced)
	switch missing := cli.Count(uint64(s.Motifs) - found); {
	case s.NotFound == nil:
	case s.NotFound.Sign() == 0:
		f.add("not found", "%s of them, which have no copy", missing)
	default:
		f.add("not found", "%s of them; each has at most %v copies", missing, s.NotFound)
	}
	if s.Finished && converged < found {
		f.add("converged", "%s; each of the others has under %.3g%% of all copies", plural(converged, "motif", "motifs"), 100*s.MinShare)
	}
}

// chargedOnce returns the records of a census with its whole cost on the first, since
// rows that share their attempts each report them all.
func chargedOnce(records []samplers.Record, s samplers.CensusSummary) []samplers.Record {
	records = slices.Clone(records)
	for i := range records {
		records[i].Attempts, records[i].Queries = 0, samplers.Queries{}
	}
	records[0].Attempts, records[0].Queries = s.Attempts, s.Queries
	return records
}

// longestAlignedName is the most that a name may pad the others by. With long labels the
// padding would be most of the table, so its columns are then separated by tabs.
const longestAlignedName = 120

func censusTable(records []samplers.Record) []byte {
	var b bytes.Buffer
	aligned := tabwriter.NewWriter(&b, 0, 0, 2, ' ', 0)
	var w io.Writer = aligned
	if slices.ContainsFunc(records, func(r samplers.Record) bool { return len(r.Subject.Motif) > longestAlignedName }) {
		w = &b
	}
	fmt.Fprintln(w, "motif\tcount\tlower\tupper\terror\tcode\tshape")
	for _, r := range records {
		fmt.Fprintf(w, "%s\t%v\t%v\t%v\t%s\t%s\t%s\n", escape.String(r.Subject.Motif), r.Count, r.Lower, r.Upper, errorText(r.Result),
			escape.String(cmp.Or(r.Subject.Code, "-")), escape.String(cmp.Or(r.Subject.Title, "-")))
	}
	aligned.Flush()
	return b.Bytes()
}
