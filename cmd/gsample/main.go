// Gsample counts and uniformly samples the copies of a motif in a graph.
//
//	gsample --motif M [-n N] GRAPH
//	gsample count --motif M GRAPH
//	gsample list --motif M [--limit N] GRAPH
//	gsample census -k K GRAPH
//	gsample orbits -k K [--edges] GRAPH
//	gsample significance -k K [--random N] [--null degrees|triads] GRAPH
//	gsample join 'R(a,b), S(b,c)' GRAPH
//	gsample vertices --power P [-n N] GRAPH
//	gsample moment --power P GRAPH
//	gsample explain --motif M [GRAPH]
//	gsample picture MOTIF...
//	gsample merge PART...
//
// Run gsample --help for the flags, or see docs/gsample.md.
package main

import (
	"os"
	"slices"

	urfave "github.com/urfave/cli/v2"

	"github.com/gmotif/gmotif/cmd/internal/cli"
	_ "github.com/gmotif/gmotif/cmd/internal/cli/hugeheap"
	"github.com/gmotif/gmotif/cmd/internal/slurm"
	"github.com/gmotif/gmotif/convert"
	"github.com/gmotif/gmotif/samplers"
)

func main() {
	if len(os.Args) == 3 && os.Args[1] == slurm.TaskWord {
		os.Exit(serveTask(os.Args[2]))
	}
	cli.DelayCollection()
	program().Main()
}

func program() cli.Program {
	choices := cli.InputChoices()
	choices["algorithm"] = samplers.Algorithms()
	choices["null"] = convert.NullModels()
	choices["motif"] = []string{"triangle", "wedge", "claw", "paw", "diamond", "bull", "bowtie", "house", "ffl", "bifan", "C4", "C5", "K4", "P4", "S3"}
	f := newFlagGroups()
	return cli.Program{
		Command: sampleCommand(f),
		Commands: []cli.Command{
			countCommand(f), listCommand(f), censusCommand(f), orbitsCommand(f), significanceCommand(f), joinCommand(f),
			verticesCommand(f), momentCommand(f), explainCommand(f), pictureCommand(), mergeCommand(f),
		},
		Choices: choices,
	}
}

func sampleCommand(f flagGroups) cli.Command {
	return cli.Command{
		Name: "gsample", Operands: "GRAPH...",
		Summary: "draw independent uniform copies of a motif from a graph",
		Description: `
GRAPH is a file from gconv, or any input that gconv reads. A copy is one line of
ids, in the order of the motif's vertices.

A motif is a family (C5, K4, P4, S3, K2,3), a name (triangle, house, ffl), a
census name (G15, 030T), an edge list (a-b,b-c or a:Person-[knows]->b), g6:CODE
or @FILE. It is connected, and has up to 10 vertices.`,
		Examples: []string{
			"gsample --motif C5 -n 10 graph.bin",
			"gsample count --motif house graph.bin",
			"gsample count --motif 'a->b,b->c,a->c' --directed edges.csv",
			"gsample census -k 4 --html census.html graph.bin",
		},
		Flags:  slices.Concat(f.motif, f.n, f.output, f.html, f.algorithm, f.method, f.accuracy, f.run, f.stream, f.slurm, f.input),
		Action: action(runSample),
	}
}

func countCommand(f flagGroups) cli.Command {
	return cli.Command{
		Name: "count", Operands: "GRAPH...",
		Summary: "count the copies of a motif, with an interval",
		Examples: []string{
			"gsample count --motif C5 graph.bin",
			"gsample count --motif K4 --exact graph.bin",
			"gsample count --motif 'a-b,b-c,c-d,a!-c' --at a=TP53 graph.bin",
			"gsample count --motif house --induced --epsilon 0.001 --json graph.bin",
		},
		Flags:  slices.Concat(f.motif, f.output, f.html, f.algorithm, f.method, f.accuracy, f.run, f.stream, f.shard, f.slurm, f.input),
		Action: action(runCount),
	}
}

func listCommand(f flagGroups) cli.Command {
	limit := &urfave.Uint64Flag{Name: "limit", Usage: "stop after `N` copies"}
	return cli.Command{
		Name: "list", Operands: "GRAPH...",
		Summary:     "print every copy of a motif once",
		Description: "The order is fixed, so the first copies are no uniform sample.",
		Examples:    []string{"gsample list --motif K4 graph.bin > cliques.tsv", "gsample list --motif C5 --limit 100 graph.bin"},
		Flags:       slices.Concat(f.motif, []urfave.Flag{limit}, f.output, f.algorithm, f.accuracy, f.run, f.input),
		Action:      action(runList),
	}
}

func joinCommand(f flagGroups) cli.Command {
	rows := &urfave.Uint64Flag{Name: "n", Usage: "draw `N` independent uniform rows, in place of counting"}
	return cli.Command{
		Name: "join", Operands: "QUERY GRAPH...",
		Summary: "count or draw the rows in a join of labelled edges",
		Description: `
QUERY is a list of atoms such as R(a,b), S(b,c), where each relation is an edge
label. Write "any text"(a,b) for an odd name. As in SQL over distinct rows, two
variables may take the same value.

Text input is read as directed. Without --edge-label, each file is one relation,
named after the file.`,
		Examples: []string{
			"gsample join 'knows(a,b), likes(b,c)' graph.bin",
			"gsample join --exact 'orders(a,c), orders(b,c)' --columns id,customer orders.csv",
			"gsample join -n 5 'follows(a,b), wrote(b,p)' follows.csv wrote.csv",
		},
		Flags:  slices.Concat([]urfave.Flag{rows, atFlag()}, f.output, f.html, f.algorithm, f.method, f.accuracy, f.run, f.shard, f.slurm, f.input),
		Action: action(runJoin),
	}
}

func verticesCommand(f flagGroups) cli.Command {
	return cli.Command{
		Name: "vertices", Operands: "GRAPH...",
		Summary:  "draw vertices in proportion to degree^P",
		Examples: []string{"gsample vertices --power 2 -n 10 graph.bin"},
		Flags:    slices.Concat(f.power, f.n, f.output, f.algorithm, f.method, f.accuracy, f.run, f.input),
		Action:   action(runVertices),
	}
}

func momentCommand(f flagGroups) cli.Command {
	return cli.Command{
		Name: "moment", Operands: "GRAPH...",
		Summary:  "sum degree^P over the vertices",
		Examples: []string{"gsample moment --power 2 graph.bin", "gsample moment --power 3 --algorithm abgpry graph.bin"},
		Flags:    slices.Concat(f.power, f.output, f.algorithm, f.method, f.accuracy, f.run, f.input),
		Action:   action(runMoment),
	}
}

func explainCommand(f flagGroups) cli.Command {
	return cli.Command{
		Name: "explain", Operands: "[GRAPH...]",
		Summary:  "show a motif, its plan and what each algorithm would cost",
		Examples: []string{"gsample explain --motif house", "gsample explain --motif C5 graph.bin"},
		Flags:    slices.Concat(f.motif, f.output, f.algorithm, f.accuracy, f.run, f.input),
		Action:   action(runExplain),
	}
}

func mergeCommand(f flagGroups) cli.Command {
	return cli.Command{
		Name: "merge", Operands: "PART...",
		Summary:     "combine the shards of a count, census or join",
		Description: "The result is that of the unsharded run. A PART may hold several shards, and - is\nstandard input.",
		Examples: []string{
			"gsample count --motif C5 --attempts 1000000 --seed 7 --shard 0/2 graph.bin > 0.json",
			"gsample count --motif C5 --attempts 1000000 --seed 7 --shard 1/2 graph.bin > 1.json",
			"gsample merge 0.json 1.json",
		},
		Flags:  f.output,
		Action: runMerge,
	}
}
