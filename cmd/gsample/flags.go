package main

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"time"

	urfave "github.com/urfave/cli/v2"

	"github.com/gmotif/gmotif/cmd/internal/cli"
	"github.com/gmotif/gmotif/cmd/internal/slurm"
	"github.com/gmotif/gmotif/samplers"
)

const (
	defaultAlgorithm = "auto"
	exactAlgorithm   = "exact"
	defaultTimeout   = 10 * time.Minute
)

// flagGroups are the flags that several commands have.
type flagGroups struct {
	motif, n, power, output, html, algorithm, method, accuracy, run, stream, shard, slurm, input []urfave.Flag
}

func inducedFlag() urfave.Flag {
	return &urfave.BoolFlag{Name: "induced", Usage: "a copy's vertices have no further edges among them"}
}

func atFlag() urfave.Flag {
	return &urfave.StringSliceFlag{Name: "at", KeepSpace: true, Usage: "pin a vertex of the motif to one of the graph, as `NAME=ID`; may be repeated"}
}

func newFlagGroups() flagGroups {
	const method, papers, cluster = "Method", "The papers' algorithms", "More than one machine"
	return flagGroups{
		motif: []urfave.Flag{
			&urfave.StringFlag{Name: "motif", Required: true, Usage: "the motif `M`, such as C5, house or a-b,b-c"},
			inducedFlag(), atFlag(),
		},
		n:     []urfave.Flag{&urfave.Uint64Flag{Name: "n", Value: 1, Usage: "draw `N` times"}},
		power: []urfave.Flag{&urfave.Float64Flag{Name: "power", Required: true, Usage: "the power `P` of the degree, from 0 to " + strconv.Itoa(samplers.MaxPower)}},
		output: []urfave.Flag{
			&urfave.BoolFlag{Name: "json", Usage: "print JSON, one value a line"},
			&urfave.BoolFlag{Name: "quiet", Aliases: []string{"q"}, Usage: "print no progress and no summary"},
		},
		html: []urfave.Flag{&urfave.StringFlag{Name: "html", Usage: "also write a page with pictures to `FILE`"}},
		algorithm: []urfave.Flag{
			&urfave.StringFlag{Name: "algorithm", Value: defaultAlgorithm, Category: method, Usage: "use `NAME`: " + strings.Join(samplers.Algorithms(), ", ")},
			&urfave.BoolFlag{Name: "exact", Category: method, Usage: "the same as --algorithm exact"},
		},
		method: []urfave.Flag{
			&urfave.Uint64Flag{Name: "attempts", Category: method, Usage: "make `N` attempts, in place of --epsilon"},
			&urfave.Float64Flag{Name: "advice", Category: papers, Usage: "tell abgpry, akk or elrr that the count is at least `C`"},
			&urfave.BoolFlag{Name: "unknown-edges", Category: papers, Usage: "make abgpry estimate the number of edges"},
			&urfave.Uint64Flag{Name: "structure-size", Category: papers, Usage: "put `N` vertices in the structure of elrr"},
		},
		accuracy: []urfave.Flag{
			&urfave.Float64Flag{Name: "epsilon", Value: samplers.DefaultEpsilon, Category: method, Usage: "stop when the count is within a factor 1 ± `E`"},
			&urfave.Float64Flag{Name: "delta", Value: samplers.DefaultDelta, Category: method, Usage: "let the interval miss with a chance of at most `D`"},
		},
		run: []urfave.Flag{
			&urfave.Uint64Flag{Name: "seed", DefaultText: "drawn and printed", Category: method, Usage: "the seed `N`, which fixes the output for any --threads"},
			&urfave.DurationFlag{Name: "timeout", Value: defaultTimeout, DefaultText: "10m", Category: method, Usage: "stop after `TIME`, or never if it is 0"},
			&urfave.BoolFlag{Name: "no-verify", Category: method, Usage: "do not check the graph file's blocks"},
		},
		stream: []urfave.Flag{&urfave.BoolFlag{Name: "stream", Category: method, Usage: "work in passes over a text edge list, within --memory or 1GiB"}},
		shard:  []urfave.Flag{&urfave.StringFlag{Name: "shard", Category: cluster, Usage: "do share `I/N` of --attempts, from 0, and print it for merge"}},
		slurm: []urfave.Flag{
			&urfave.IntFlag{Name: "slurm", Category: cluster, Usage: "spread the run over `N` Slurm tasks, at most the cluster's MaxArraySize (1001 by default)"},
			&urfave.StringSliceFlag{Name: "sbatch", KeepSpace: true, Category: cluster, Usage: "pass `OPTION`, such as --partition=short, to sbatch; may be repeated"},
		},
		input: slices.Concat(cli.InputFlags(), cli.ResourceFlags("the system's, or the current one with --slurm")),
	}
}

func (r *run) isSet(name string) bool { return cli.IsSet(r.Context, name) }

// given reports whether the flag was given, and not as false.
func given(c *urfave.Context, name string) bool {
	return cli.IsSet(c, name) && c.String(name) != "false"
}

// refuse returns a usage error for the first of the flags that was given.
func refuse(c *urfave.Context, why string, names ...string) error {
	for _, name := range names {
		if given(c, name) {
			return cli.Usagef("%s %s", cli.Dashed(name), why)
		}
	}
	return nil
}

// Rules between flags, which hold for every command that has them.
var (
	positive = []string{"n", "limit", "attempts", "slurm", "advice", "structure-size"}
	excludes = []struct {
		flag   string
		others []string
	}{
		{"attempts", []string{"exact"}},
		{"shard", []string{"slurm", "html", "n"}},
		{"header", []string{"no-header"}},
		{"stream", []string{"exact", "attempts", "slurm", "shard", "directed", "edge-label", "label-by-file", "vertex-labels"}},
	}
	needs = [][2]string{{"shard", "seed"}, {"sbatch", "slurm"}}
)

func checkFlags(c *urfave.Context) error {
	set := c.LocalFlagNames()
	for _, name := range positive {
		if slices.Contains(set, name) && !(c.Float64(name) > 0) {
			return cli.Usagef("%s must be more than 0", cli.Dashed(name))
		}
	}
	// The library would take a zero for its default.
	for _, name := range []string{"epsilon", "delta"} {
		if slices.Contains(set, name) && c.Float64(name) == 0 {
			return cli.Usagef("%s is 0; it must lie between 0 and 1", name)
		}
	}
	if slices.Contains(set, "algorithm") && c.String("algorithm") == "" {
		return cli.Usagef("--algorithm needs a name: %s", strings.Join(samplers.Algorithms(), ", "))
	}
	for _, rule := range excludes {
		if given(c, rule.flag) {
			if err := refuse(c, "does not go with "+cli.Dashed(rule.flag), rule.others...); err != nil {
				return err
			}
		}
	}
	for _, rule := range needs {
		if slices.Contains(set, rule[0]) && !slices.Contains(set, rule[1]) {
			return cli.Usagef("%s needs %s", cli.Dashed(rule[0]), cli.Dashed(rule[1]))
		}
	}
	for _, option := range c.StringSlice("sbatch") {
		if err := slurm.CheckOption(option); err != nil {
			return cli.Usagef("--sbatch %q: %v", option, err)
		}
	}
	switch {
	case c.Duration("timeout") < 0:
		return cli.Usagef("--timeout must not be negative; 0 means no limit")
	case c.Bool("exact") && cli.IsSet(c, "algorithm") && c.String("algorithm") != exactAlgorithm:
		return cli.Usagef("--exact does not go with --algorithm %s", c.String("algorithm"))
	}
	return nil
}

// readOptions returns the options that the flags give. A flag that the command lacks
// reads as zero, which is the option's default.
func readOptions(c *urfave.Context) (o samplers.Options, err error) {
	if err := checkFlags(c); err != nil {
		return o, err
	}
	o = samplers.Options{
		Induced: c.Bool("induced"), Algorithm: c.String("algorithm"), Epsilon: c.Float64("epsilon"), Delta: c.Float64("delta"),
		Seed: c.Uint64("seed"), Threads: c.Int("threads"), Attempts: c.Uint64("attempts"), Memory: cli.ConvertOptions(c, nil).Memory,
		Advice: c.Float64("advice"), UnknownEdges: c.Bool("unknown-edges"), StructureSize: c.Uint64("structure-size"),
	}
	if !cli.IsSet(c, "seed") {
		o.Seed = drawSeed()
	}
	if c.Bool("exact") {
		o.Algorithm = exactAlgorithm
	}
	if cli.IsSet(c, "shard") {
		if o.Shard, err = parseShard(c.String("shard")); err != nil {
			return o, err
		}
	}
	return o, o.Check()
}

// drawSeed returns a seed below 2⁵³, so a reader of JSON that has only floating-point
// numbers keeps it.
func drawSeed() uint64 { return rand.Uint64N(1 << 53) }

func parseShard(text string) (samplers.Shard, error) {
	before, after, _ := strings.Cut(text, "/")
	i, errI := strconv.Atoi(before)
	n, errN := strconv.Atoi(after)
	if errI != nil || errN != nil || i < 0 || i >= n {
		return samplers.Shard{}, cli.Usagef("--shard %q: expected I/N with I from 0 to N-1, such as 0/4", text)
	}
	return samplers.Shard{Index: i, Of: n}, nil
}
