// Gconv converts edge lists and other graph formats into the graph file that
// gsample reads, and describes, checks and exports such files.
//
//	gconv [flags] INPUT... OUTPUT
//	gconv info [--json] GRAPH
//	gconv verify GRAPH
//	gconv export GRAPH
//	gconv shuffle [--seed N] [--null degrees|triads] GRAPH OUTPUT
//
// Run gconv --help for the flags, or see docs/gconv.md.
package main

import (
	"fmt"
	"slices"

	urfave "github.com/urfave/cli/v2"

	"github.com/gmotif/gmotif/cmd/internal/cli"
	"github.com/gmotif/gmotif/convert"
)

func main() { program().Main() }

func program() cli.Program {
	choices := cli.InputChoices()
	choices["null"] = convert.NullModels()
	return cli.Program{
		Command:  convertCommand(),
		Commands: []cli.Command{infoCommand(), verifyCommand(), exportCommand(), shuffleCommand()},
		Choices:  choices,
	}
}

func quietFlag() urfave.Flag {
	return &urfave.BoolFlag{Name: "quiet", Aliases: []string{"q"}, Usage: "print no progress and no summary"}
}

func convertCommand() cli.Command {
	return cli.Command{
		Name: "gconv", Operands: "INPUT... OUTPUT",
		Summary: "convert edge lists into a graph file for gsample",
		Description: `
The inputs are read as one graph. Their format and compression are detected, and
- is standard input. Ids are text, and come back exactly as written. Repeated
edges count once. OUTPUT appears whole or not at all.`,
		Examples: []string{
			"gconv edges.csv.gz graph.bin",
			"gconv --directed --columns from,to --edge-label type calls.tsv calls.bin",
			"gconv --where 'combined_score>=700' protein.links.txt.gz string.bin",
			"cat part-*.txt | gconv --memory 2GiB - graph.bin",
			"gconv export graph.bin | head",
		},
		Flags: slices.Concat(cli.InputFlags(), cli.ResourceFlags("OUTPUT's folder"), []urfave.Flag{
			&urfave.BoolFlag{Name: "force", Usage: "replace an OUTPUT that is not a graph file"},
			quietFlag(),
		}),
		Action: runConvert,
	}
}

func runConvert(c *urfave.Context) error {
	operands := c.Args().Slice()
	inputs, output := operands[:len(operands)-1], operands[len(operands)-1]
	if output == "-" {
		return cli.Usagef("OUTPUT must be a file, not standard output; write ./- for a file of that name")
	}
	progress := cli.NewProgress(c.App.ErrWriter, c.Bool("quiet"))
	options := cli.ConvertOptions(c, progress)
	options.Force = c.Bool("force")
	summary, err := convert.Convert(c.Context, inputs, output, options)
	progress.Clear()
	if err == nil && !c.Bool("quiet") {
		fmt.Fprintln(c.App.ErrWriter, summary)
	}
	return err
}
