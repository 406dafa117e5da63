package main

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"

	urfave "github.com/urfave/cli/v2"

	"github.com/gmotif/gmotif/cmd/internal/cli"
	"github.com/gmotif/gmotif/format"
	"github.com/gmotif/gmotif/internal/text/escape"
	"github.com/gmotif/gmotif/mmapgraph"
)

// withGraph makes an action of one that reads the command's GRAPH.
func withGraph(action func(*urfave.Context, *mmapgraph.Graph) error) urfave.ActionFunc {
	return func(c *urfave.Context) error {
		g, err := mmapgraph.Open(c.Args().First(), mmapgraph.Options{NoVerify: c.Bool("no-verify")})
		if errors.Is(err, format.ErrNotGraph) {
			return fmt.Errorf("%w; make one with 'gconv INPUT OUTPUT'", err)
		}
		if err != nil {
			return err
		}
		return errors.Join(action(c, g), g.Close())
	}
}

func verifyCommand() cli.Command {
	return cli.Command{
		Name: "verify", Operands: "GRAPH", Summary: "read and check every byte of a graph file",
		Description: "It checks the checksums, the fingerprint, and that the tables agree with each\nother. The exit code is 0 if the file is whole, and 1 if it is not.",
		Examples:    []string{"gconv verify graph.bin"},
		Flags:       []urfave.Flag{quietFlag()},
		Action: withGraph(func(c *urfave.Context, g *mmapgraph.Graph) error {
			progress := cli.NewProgress(c.App.ErrWriter, c.Bool("quiet"))
			err := g.Verify(c.Context, progress.Phases())
			progress.Clear()
			if err == nil && !c.Bool("quiet") {
				_, err = fmt.Fprintf(c.App.Writer, "%s: ok, %s bytes checked\n", escape.String(c.Args().First()), cli.Count(g.Info().Bytes))
			}
			return err
		}),
	}
}

func exportCommand() cli.Command {
	return cli.Command{
		Name: "export", Operands: "GRAPH", Summary: "print the edges, tab-separated, in the input's own ids",
		Description: "Each distinct edge and self loop is one row. An edge label is a third column.",
		Examples:    []string{"gconv export graph.bin > edges.tsv", "gconv export --vertex-labels graph.bin > labels.tsv"},
		Flags: []urfave.Flag{
			&urfave.BoolFlag{Name: "vertex-labels", Usage: "print the id and label of each labelled vertex instead"},
			&urfave.BoolFlag{Name: "no-verify", Usage: "skip the checksums; a damaged file may then give wrong rows"},
			quietFlag(),
		},
		Action: withGraph(func(c *urfave.Context, g *mmapgraph.Graph) error {
			if !c.Bool("vertex-labels") {
				return g.Export(c.Context, c.App.Writer)
			}
			if g.Info().VertexLabels == 0 {
				return fmt.Errorf("%s has no vertex labels; convert it with --vertex-labels FILE", c.Args().First())
			}
			return g.ExportVertexLabels(c.Context, c.App.Writer)
		}),
	}
}

func infoCommand() cli.Command {
	return cli.Command{
		Name: "info", Operands: "GRAPH", Summary: "describe a graph file, without reading all of it",
		Examples: []string{"gconv info graph.bin", "gconv info --json graph.bin | jq .edges"},
		Flags:    []urfave.Flag{&urfave.BoolFlag{Name: "json", Usage: "print one JSON object"}, quietFlag()},
		Action: withGraph(func(c *urfave.Context, g *mmapgraph.Graph) error {
			d, err := describe(g)
			if err != nil {
				return err
			}
			if c.Bool("json") {
				return json.NewEncoder(c.App.Writer).Encode(d)
			}
			return d.print(c.App.Writer)
		}),
	}
}

// shownLabels is the most label names that info lists.
const shownLabels = 20

type description struct {
	Vertices         uint64   `json:"vertices"`
	Edges            uint64   `json:"edges"`
	Pairs            uint64   `json:"pairs"`
	Loops            uint64   `json:"loops"`
	Directed         bool     `json:"directed"`
	Bipartite        bool     `json:"bipartite"`
	MaxDegree        uint32   `json:"max_degree"`
	EdgeLabels       int      `json:"edge_labels"`
	EdgeLabelNames   []string `json:"edge_label_names"`
	VertexLabels     int      `json:"vertex_labels"`
	VertexLabelNames []string `json:"vertex_label_names"`
	FormatVersion    int      `json:"format_version"`
	Bytes            int64    `json:"bytes"`
	Fingerprint      string   `json:"fingerprint"`
}

func describe(g *mmapgraph.Graph) (description, error) {
	shown := func(names []string) []string {
		escaped := make([]string, min(len(names), shownLabels))
		for i := range escaped {
			escaped[i] = escape.String(names[i])
		}
		return escaped
	}
	edgeLabels, errEdges := g.EdgeLabels()
	vertexLabels, errVertices := g.VertexLabels()
	info := g.Info()
	return description{
		Vertices: info.Vertices, Edges: info.Edges, Pairs: info.Pairs, Loops: info.Loops, MaxDegree: info.MaxDegree,
		Directed: info.Directed, Bipartite: info.Bipartite,
		EdgeLabels: info.EdgeLabels, EdgeLabelNames: shown(edgeLabels),
		VertexLabels: info.VertexLabels, VertexLabelNames: shown(vertexLabels),
		FormatVersion: info.Version, Bytes: info.Bytes, Fingerprint: fmt.Sprintf("%016x", info.Fingerprint),
	}, cmp.Or(errEdges, errVertices)
}

func (d description) print(w io.Writer) error {
	yes := map[bool]string{true: "yes", false: "no"}
	var text strings.Builder
	for _, row := range [][2]string{
		{"vertices", cli.Count(d.Vertices)},
		{"edges", cli.Count(d.Edges)},
		{"adjacent pairs", cli.Count(d.Pairs)},
		{"self loops", cli.Count(d.Loops)},
		{"directed", yes[d.Directed]},
		{"bipartite", yes[d.Bipartite]},
		{"max degree", cli.Count(d.MaxDegree)},
		{"edge labels", labelList(d.EdgeLabels, d.EdgeLabelNames)},
		{"vertex labels", labelList(d.VertexLabels, d.VertexLabelNames)},
		{"format version", fmt.Sprint(d.FormatVersion)},
		{"size", cli.Size(d.Bytes).String()},
		{"fingerprint", d.Fingerprint},
	} {
		fmt.Fprintf(&text, "%-16s%s\n", row[0], row[1])
	}
	_, err := io.WriteString(w, text.String())
	return err
}

func labelList(count int, names []string) string {
	if count == 0 {
		return "none"
	}
	list := cli.Count(count) + ": " + strings.Join(names, ", ")
	if count > shownLabels {
		list += ", ..."
	}
	return list
}
