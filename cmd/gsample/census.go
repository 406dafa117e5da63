package main

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"text/tabwriter"

	"github.com/gmotif/gmotif/cmd/internal/cli"
	"github.com/gmotif/gmotif/internal/text/escape"
	"github.com/gmotif/gmotif/samplers"
	urfave "github.com/urfave/cli/v2"
)

func censusCommand(f flagGroups) cli.Command {
	own := []urfave.Flag{
		&urfave.IntFlag{Name: "k", Required: true, Usage: "count the motifs on `K` vertices: 3, 4 or 5"},
		inducedFlag(),
		&urfave.BoolFlag{Name: "undirected", Usage: "count the undirected motifs of a directed graph"},
	}
	return cli.Command{
		Name: "census", Operands: "GRAPH...",
		Summary: "count every connected motif on K vertices",
		Description: `
Each motif has its own interval, and all share the time limit. On a directed
graph, the motifs on 3 or 4 vertices are directed too.`,
		Examples: []string{"gsample census -k 4 --html census.html graph.bin", "gsample census -k 3 --induced --exact --directed edges.csv"},
		Flags:    slices.Concat(own, f.output, f.html, f.algorithm, f.method, f.accuracy, f.run, f.shard, f.slurm, f.input),
		Action:   action(runCensus),
	}
}

func runCensus(r *run) error {
	census := samplers.CensusOptions{K: r.Int("k"), Undirected: r.Bool("undirected")}
	if err := census.Check(); err != nil {
		return err
	}
	if err := r.open(); err != nil {
		return err
	}
	results, err := samplers.Census(r.limited, r.graph, census, r.options)
	return r.reportCounts(results, err)
}

func censusTable(records []samplers.Record) []byte {
	var b bytes.Buffer
	w := tabwriter.NewWriter(&b, 0, 0, 2, ' ', 0)
	fmt.Fprintln(w, "motif\tcount\tlower\tupper\terror\tcode\tshape")
	for _, r := range records {
		fmt.Fprintf(w, "%s\t%v\t%v\t%v\t%s\t%s\t%s\n", escape.String(r.Subject.Motif), r.Count, r.Lower, r.Upper, errorText(r.Result),
			escape.String(cmp.Or(r.Subject.Code, "-")), escape.String(cmp.Or(r.Subject.Title, "-")))
	}
	w.Flush()
	return b.Bytes()
}
