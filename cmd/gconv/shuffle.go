package main

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	urfave "github.com/urfave/cli/v2"

	"github.com/gmotif/gmotif/cmd/internal/cli"
	"github.com/gmotif/gmotif/convert"
)

func shuffleCommand() cli.Command {
	own := []urfave.Flag{
		&urfave.Uint64Flag{Name: "seed", DefaultText: "drawn and printed", Usage: "the seed `N`, which fixes the output"},
		&urfave.BoolFlag{Name: "force", Usage: "replace an OUTPUT that is not a graph file"},
		quietFlag(),
	}
	return cli.Command{
		Name: "shuffle", Operands: "GRAPH... OUTPUT",
		Summary: "write a random graph with the same ids and degrees",
		Description: `
GRAPH is a graph file, or any input that gconv reads. Each vertex keeps its
degrees by direction and label, and its side, label and loops. OUTPUT is the
first random graph of gsample significance with the same seed.`,
		Examples: []string{
			"gconv shuffle --seed 1 graph.bin random.bin",
			"gconv shuffle --null triads --directed edges.csv random.bin",
		},
		Flags:  slices.Concat(cli.NullFlags(), own, cli.InputFlags(), cli.ResourceFlags("OUTPUT's folder")),
		Action: runShuffle,
	}
}

func runShuffle(c *urfave.Context) error {
	operands := c.Args().Slice()
	inputs, output := operands[:len(operands)-1], operands[len(operands)-1]
	if output == "-" {
		return cli.Usagef("OUTPUT must be a file, not standard output; print it afterwards with gconv export")
	}
	shuffle, err := cli.ShuffleOptions(c)
	if err != nil {
		return err
	}
	if !cli.IsSet(c, "seed") {
		shuffle.Seed = rand.Uint64N(1 << 53) // which gsample's JSON can carry too
	}
	progress := cli.NewProgress(c.App.ErrWriter, c.Bool("quiet"))
	options := cli.ConvertOptions(c, progress)
	options.Force = c.Bool("force")
	summary, err := convert.Shuffle(c.Context, inputs, output, shuffle, options)
	progress.Clear()
	if err != nil {
		return err
	}
	// A note may say that the graph is hardly random, so --quiet does not hide it.
	for line := range strings.Lines(summary.String() + "\n") {
		if !c.Bool("quiet") || strings.HasPrefix(line, "note: ") {
			fmt.Fprint(c.App.ErrWriter, line)
		}
	}
	return nil
}
