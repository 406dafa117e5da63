// Command papers measures the queries and the time of the papers' algorithms.
//
//	papers [flags] table GRAPH...   a Markdown table, for inputs that gconv reads
//	papers [flags] plot DIR         SVG plots of queries against the papers' bounds
//
// It runs on one thread, and its times are processor time.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/gmotif/gmotif/convert"
	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/driver/confidence"
	"github.com/gmotif/gmotif/internal/graphfile/csr"
	"github.com/gmotif/gmotif/internal/kernel/rng"
)

// A bench holds the flags.
type bench struct {
	goal   confidence.Goal
	limit  time.Duration
	motifs string
	sizes  int
	out    io.Writer
}

func main() {
	if err := run(os.Args[1:], os.Stdout); err != nil {
		fmt.Fprintln(os.Stderr, "papers:", err)
		os.Exit(1)
	}
}

func run(args []string, out io.Writer) error {
	b := bench{out: out}
	flags := flag.NewFlagSet("papers", flag.ContinueOnError)
	flags.Float64Var(&b.goal.Epsilon, "epsilon", 0.1, "the error of each count")
	flags.Float64Var(&b.goal.Delta, "delta", 0.05, "the chance of a larger error")
	flags.DurationVar(&b.limit, "limit", 2*time.Second, "processor time for each cell of the table")
	flags.StringVar(&b.motifs, "motifs", "K3 C4 K4 C5 S3 a-b,b-c,c-a,c-d,d-e,d-f", "the table's motifs, with spaces between")
	flags.IntVar(&b.sizes, "sizes", 5, "graphs in each plot, each four times the one before")
	if err := flags.Parse(args); err != nil {
		return err
	}
	switch args = flags.Args(); {
	case len(args) > 1 && args[0] == "table":
		return b.table(args[1:])
	case len(args) == 2 && args[0] == "plot":
		return b.plots(args[1])
	}
	return errors.New("usage: papers [flags] table GRAPH... | plot DIR")
}

func (b bench) config(seed uint64) driver.Config {
	return driver.Config{Goal: b.goal, Key: rng.NewKey(seed), Threads: 1}
}

// load converts an input, or stdin if the input is "-", and keeps the file in memory.
func load(input string, stdin io.Reader) (*csr.Graph, error) {
	dir, err := os.MkdirTemp("", "papers")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(dir)
	path := filepath.Join(dir, "graph.bin")
	if _, err := convert.Convert(context.Background(), []string{input}, path, convert.Options{Stdin: stdin}); err != nil {
		return nil, err
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	return csr.FromBytes(data, true)
}

// short prints two significant digits, and a large number as a power of ten.
func short(x float64) string {
	if x >= 100 && x < 1e4 {
		return fmt.Sprintf("%.0f", x)
	}
	return strings.NewReplacer("e+0", "e", "e+", "e").Replace(fmt.Sprintf("%.2g", x))
}
