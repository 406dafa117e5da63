// Command measure times gconv and gsample beside other programs, checks all
// answers against a table of known counts, and prints Markdown tables.
//
// The contenders of a case take turns, so that a slow spell of the machine
// falls on all of them, and each time is the median of the turns. A peer runs
// only if the path of its binary is given.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"strings"
	"time"
)

const usage = `usage: measure COMMAND [flags] GRAPH...

  count     estimate counts, beside ScaleGPM or another gsample
  convert   convert edge lists, beside GAP; a GRAPH of - is standard input
  exact     --exact beside GAP and Peregrine, census beside ESCAPE, akk beside Arya
  cold      sample and count from a cold page cache (Linux)
  large     auto beside each named algorithm, on larger motifs
  threads   one thread beside --threads
  accuracy  every row of --expected: a table of motifs, triads or joins

A GRAPH is a graph file named *.bin, or an input for gconv. Its file name up to
the first dot finds its rows in --expected, and its folder in --peer-data. That
folder holds the same graph in each peer's format:

  ScaleGPM   graph.meta.txt, graph.vertex.bin, graph.edge.bin
  GAP        graph.sg
  Peregrine  peregrine/
  ESCAPE     graph.edges
  Arya       graph.undigraph

Flags:
`

// A command's motifs and epsilon are the defaults of those flags.
var commands = map[string]struct {
	run     func(h *harness, graphs []string) error
	motifs  string
	epsilon float64
}{
	"count":    {(*harness).count, "K3 K4 C4 C5 house", 0.01},
	"convert":  {(*harness).convert, "", 0.01},
	"exact":    {(*harness).exact, "K3 K4 C4", 0.01},
	"cold":     {(*harness).cold, "C5", 0.01},
	"large":    {(*harness).large, "K6 K8 C6 C7 P7 K3,3 a-b,b-c,c-a,c-d,d-e,e-f,f-c,e-g,g-h,b-d", 0.05},
	"threads":  {(*harness).threads, "K3 K4 C4 C5 house", 0.002},
	"accuracy": {(*harness).accuracy, "", 0.01},
}

// A harness holds the flags and the state of one run.
type harness struct {
	gconv, gsample, baseline                               string
	scaleGPM, gapConverter, gapTC, peregrine, escape, arya string
	peerData, expectedPath, tmp                            string
	motifs, memory, keep, cgroup, svg                      string
	epsilon                                                float64
	repeats, threadCount, attempts, trials                 int
	timeout                                                time.Duration
	induced, exactly                                       bool

	ctx      context.Context
	out      io.Writer
	scratch  string
	expected expected
	wrong    int // exact answers that differed from the known ones
}

func (h *harness) declare(f *flag.FlagSet, motifs string, epsilon float64) {
	f.StringVar(&h.gconv, "gconv", "gconv", "`path` of gconv")
	f.StringVar(&h.gsample, "gsample", "gsample", "`path` of gsample")
	f.StringVar(&h.baseline, "baseline", "", "count: `path` of another gsample, to time beside it")
	f.StringVar(&h.scaleGPM, "scalegpm", "", "`path` of ScaleGPM's ns_final, made to accept the pattern \"cycle\"")
	f.StringVar(&h.gapConverter, "gap-converter", "", "`path` of GAP's converter, which needs a GRAPH named *.el")
	f.StringVar(&h.gapTC, "gap-tc", "", "`path` of GAP's tc")
	f.StringVar(&h.peregrine, "peregrine", "", "`path` of Peregrine's count")
	f.StringVar(&h.escape, "escape", "", "`path` of ESCAPE's count_five")
	f.StringVar(&h.arya, "arya", "", "`path` of Arya's single-machine GraphCounting.out")
	f.StringVar(&h.peerData, "peer-data", "", "`folder` of the peers' inputs")
	f.StringVar(&h.expectedPath, "expected", "", "tab-separated `file` of known counts")
	f.StringVar(&h.tmp, "tmp", "", "`folder` for scratch files")
	f.StringVar(&h.motifs, "motifs", motifs, "motifs, separated by spaces")
	f.Float64Var(&h.epsilon, "epsilon", epsilon, "relative error to reach, at 95%")
	f.IntVar(&h.repeats, "repeats", 3, "turns of each contender, each with its own seed")
	f.IntVar(&h.threadCount, "threads", 2, "threads of each program")
	f.DurationVar(&h.timeout, "timeout", 5*time.Minute, "time limit of each turn")
	f.StringVar(&h.svg, "svg", "", "count: draw the times in this `file`")
	f.StringVar(&h.memory, "memory", "512MiB", "convert: gconv's --memory")
	f.StringVar(&h.keep, "keep", "", "convert: keep the graph as this `file`")
	f.IntVar(&h.attempts, "attempts", 1_000_000, "exact: attempts in each trial of akk and Arya")
	f.IntVar(&h.trials, "trials", 20, "exact: trials from which the error of akk and Arya is taken")
	f.StringVar(&h.cgroup, "cgroup", "", "cold: run gsample in this cgroup `folder`")
	f.BoolVar(&h.induced, "induced", false, "accuracy: count induced copies")
	f.BoolVar(&h.exactly, "exact", false, "accuracy: count with --exact")
}

var errUsage = errors.New("give a command, its flags, and then at least one graph; --repeats and --trials start at 1")

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := run(ctx, os.Args[1:], os.Stdout)
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "measure:", err)
		if errors.Is(err, errUsage) {
			os.Exit(2)
		}
		os.Exit(1)
	}
}

func run(ctx context.Context, args []string, out io.Writer) (err error) {
	if len(args) == 0 {
		args = []string{"help"}
	}
	h := &harness{ctx: ctx, out: out}
	command, known := commands[args[0]]
	flags := flag.NewFlagSet("measure", flag.ExitOnError)
	flags.Usage = func() { fmt.Fprint(flags.Output(), usage); flags.PrintDefaults() }
	h.declare(flags, command.motifs, command.epsilon)
	if !known {
		flags.Usage()
		if args[0] == "help" {
			return nil
		}
		return errUsage
	}
	if flags.Parse(args[1:]) != nil || flags.NArg() == 0 || min(h.repeats, h.trials) < 1 {
		return errUsage
	}
	if h.expected, err = readExpected(h.expectedPath); err != nil {
		return err
	}
	if h.scratch, err = os.MkdirTemp(h.tmp, "measure"); err != nil {
		return err
	}
	defer os.RemoveAll(h.scratch)
	if err := command.run(h, flags.Args()); err != nil || h.wrong == 0 {
		return err
	}
	return fmt.Errorf("%d exact answers were wrong", h.wrong)
}

// eachCase calls measure for each graph and each of --motifs. It reads the graph file before
// each case, since some systems drop pages that lie unused while a peer runs.
func (h *harness) eachCase(paths []string, measure func(g graph, motif string) error) error {
	return h.eachGraph(paths, nil, func(g graph) error {
		for motif := range strings.FieldsSeq(h.motifs) {
			if err := readThrough(g.file); err != nil {
				return err
			}
			if err := measure(g, motif); err != nil {
				return err
			}
		}
		return nil
	})
}
