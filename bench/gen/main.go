// Command gen writes a generated graph to standard output as a tab-separated
// edge list. Run it without arguments for the list of generators.
package main

import (
	"bufio"
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"strconv"

	"github.com/gmotif/gmotif/internal/ingest/reader"
	"github.com/gmotif/gmotif/internal/testkit/generate"
)

const usage = `usage: gen GENERATOR [flags] > edges.tsv

  example       a small made-up network of services
  product A B   the tensor product of the graphs in two files
  rmat          a skewed random graph
  planted       a uniform random graph with one clique
  cycles        disjoint cycles and one clique

"gen GENERATOR -h" lists its flags.`

// A usageError ends the command with exit code 2.
type usageError string

func (e usageError) Error() string { return string(e) }

func main() {
	if err := run(os.Args[1:], os.Stdout); err != nil {
		fmt.Fprintln(os.Stderr, err)
		if _, ok := errors.AsType[usageError](err); ok {
			os.Exit(2)
		}
		os.Exit(1)
	}
}

// A builder makes a graph once the flags are parsed.
type builder func(seed uint64) (generate.Graph, error)

// Each generator declares its flags and returns its builder.
var generators = map[string]struct {
	files   int
	declare func(*flag.FlagSet) builder
}{"product": {2, product}, "rmat": {0, rmat}, "planted": {0, planted}, "cycles": {0, cycles}}

func run(args []string, out io.Writer) error {
	if len(args) == 1 && args[0] == "example" {
		return writeExample(out)
	}
	if len(args) == 0 || generators[args[0]].declare == nil {
		return usageError(usage)
	}
	generator := generators[args[0]]
	flags := flag.NewFlagSet("gen "+args[0], flag.ExitOnError)
	seed := flags.Uint64("seed", 1, "seed of the edges and of the scrambled ids")
	build := generator.declare(flags)
	if err := flags.Parse(args[1:]); err != nil {
		return err
	}
	if flags.NArg() != generator.files {
		return usageError(fmt.Sprintf("%s takes %d files after its flags, and was given %q", flags.Name(), generator.files, flags.Args()))
	}
	g, err := build(*seed)
	if err != nil {
		return err
	}
	return g.Write(out)
}

func product(flags *flag.FlagSet) builder {
	return func(seed uint64) (generate.Graph, error) {
		a, errA := readFactor(flags.Arg(0))
		b, errB := readFactor(flags.Arg(1))
		return generate.Product(a, b, seed), errors.Join(errA, errB)
	}
}

func rmat(flags *flag.FlagSet) builder {
	scale := flags.Uint("scale", 20, "the graph has 2^scale vertices")
	factor := flags.Uint64("edge-factor", 16, "edges drawn for each vertex; repeats are dropped")
	return func(seed uint64) (generate.Graph, error) {
		if *scale > 40 || *factor > 1<<20 {
			return generate.Graph{}, usageError("--scale must be at most 40, and --edge-factor at most 2^20")
		}
		return generate.RMAT(*scale, *factor<<*scale, seed).Scrambled(seed), nil
	}
}

func planted(flags *flag.FlagSet) builder {
	vertices := flags.Uint64("vertices", 1_000_000, "number of vertices")
	degree := flags.Float64("degree", 10, "mean degree, apart from the clique")
	clique := flags.Uint64("clique", 25, "vertices in the clique")
	return func(seed uint64) (generate.Graph, error) {
		if *clique > *vertices || !(*degree >= 0) {
			return generate.Graph{}, usageError("--clique must be at most --vertices, and --degree at least 0")
		}
		return generate.Planted(*vertices, *degree, *clique, seed).Scrambled(seed), nil
	}
}

func cycles(flags *flag.FlagSet) builder {
	count := flags.Uint64("count", 400_000, "number of cycles")
	length := flags.Uint64("length", 5, "vertices in each cycle")
	clique := flags.Uint64("clique", 25, "vertices in the clique")
	return func(seed uint64) (generate.Graph, error) {
		if *length < 3 || float64(*count)*float64(*length)+float64(*clique) > 1<<62 {
			return generate.Graph{}, usageError("--length must be at least 3, and the vertices at most 2^62")
		}
		return generate.Cycles(*count, *length, *clique).Scrambled(seed), nil
	}
}

func writeExample(out io.Writer) error {
	g, name := generate.Example()
	w := bufio.NewWriter(out)
	for u, v := range g.Edges {
		fmt.Fprintf(w, "%s\t%s\n", name(u), name(v))
	}
	return w.Flush()
}

func readFactor(path string) (generate.Factor, error) {
	var edges [][2]string
	summary, err := reader.Read(context.Background(), []string{path}, reader.Options{}, func(b *reader.Batch) error {
		for i := range b.Src {
			edges = append(edges, [2]string{idText(b, b.Src[i]), idText(b, b.Dst[i])})
		}
		return nil
	})
	if err == nil && summary.Bipartite {
		err = fmt.Errorf("%s: has two separate sets of ids; a factor needs one", path)
	}
	return generate.NewFactor(edges), err
}

func idText(b *reader.Batch, id reader.ID) string {
	if id.IsNumber() {
		return strconv.FormatUint(uint64(id), 10)
	}
	return string(b.Bytes(id))
}
