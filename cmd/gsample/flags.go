package main

import (
	"slices"
	"strconv"
	"strings"

	urfave "github.com/urfave/cli/v2"

	"github.com/gmotif/gmotif/cmd/internal/cli"
	"github.com/gmotif/gmotif/cmd/internal/slurm"
	"github.com/gmotif/gmotif/internal/query"
)

// flagGroups are the flags that several commands have.
type flagGroups struct {
	motif, n, power, output, html, algorithm, method, accuracy, run, stream, shard, slurm, input []urfave.Flag
}

func inducedFlag() urfave.Flag {
	return &urfave.BoolFlag{Name: "induced", Usage: "a copy's vertices have no further edges among them"}
}

func newFlagGroups() flagGroups {
	const method, papers, cluster = "Method", "The papers' algorithms", "More than one machine"
	return flagGroups{
		motif: []urfave.Flag{
			&urfave.StringFlag{Name: "motif", Required: true, Usage: "the motif `M`, such as C5, house or a-b,b-c"},
			inducedFlag(),
		},
		n:     []urfave.Flag{&urfave.Uint64Flag{Name: "n", Value: 1, Usage: "draw `N` times"}},
		power: []urfave.Flag{&urfave.Float64Flag{Name: "power", Required: true, Usage: "the power `P` of the degree, from 0 to " + strconv.Itoa(query.MaxPower)}},
		output: []urfave.Flag{
			&urfave.BoolFlag{Name: "json", Usage: "print JSON, one value a line"},
			&urfave.BoolFlag{Name: "quiet", Aliases: []string{"q"}, Usage: "print no progress and no summary"},
		},
		html: []urfave.Flag{&urfave.StringFlag{Name: "html", Usage: "also write a page with pictures to `FILE`"}},
		algorithm: []urfave.Flag{
			&urfave.StringFlag{Name: "algorithm", Value: query.Auto, Category: method, Usage: "use `NAME`: " + strings.Join(query.Algorithms(), ", ")},
			&urfave.BoolFlag{Name: "exact", Category: method, Usage: "the same as --algorithm exact"},
		},
		method: []urfave.Flag{
			&urfave.Uint64Flag{Name: "attempts", Category: method, Usage: "make `N` attempts, in place of --epsilon"},
			&urfave.Float64Flag{Name: "advice", Category: papers, Usage: "tell abgpry, akk or elrr that the count is at least `C`"},
			&urfave.BoolFlag{Name: "unknown-edges", Category: papers, Usage: "make abgpry estimate the number of edges"},
			&urfave.Uint64Flag{Name: "structure-size", Category: papers, Usage: "put `N` vertices in the structure of elrr"},
		},
		accuracy: []urfave.Flag{
			&urfave.Float64Flag{Name: "epsilon", Value: query.DefaultEpsilon, Category: method, Usage: "stop when the count is within a factor 1 ± `E`"},
			&urfave.Float64Flag{Name: "delta", Value: query.DefaultDelta, Category: method, Usage: "let the interval miss with a chance of at most `D`"},
		},
		run: []urfave.Flag{
			&urfave.Uint64Flag{Name: "seed", DefaultText: "drawn and printed", Category: method, Usage: "the seed `N`, which fixes the output for any --threads"},
			&urfave.DurationFlag{Name: "timeout", Value: query.DefaultTimeout, DefaultText: "10m", Category: method, Usage: "stop after `TIME`, or never if it is 0"},
			&urfave.BoolFlag{Name: "no-verify", Category: method, Usage: "do not check the graph file's blocks"},
		},
		stream: []urfave.Flag{&urfave.BoolFlag{Name: "stream", Category: method, Usage: "work in passes over a text edge list, within --memory or 1GiB"}},
		shard:  []urfave.Flag{&urfave.StringFlag{Name: "shard", Category: cluster, Usage: "do share `I/N` of --attempts, from 0, and print it for merge"}},
		slurm: []urfave.Flag{
			&urfave.IntFlag{Name: "slurm", Category: cluster, Usage: "spread the run over `N` Slurm tasks"},
			&urfave.StringSliceFlag{Name: "sbatch", KeepSpace: true, Category: cluster, Usage: "pass `OPTION`, such as --partition=short, to sbatch; may be repeated"},
		},
		input: slices.Concat(cli.InputFlags(), cli.ResourceFlags("the system's, or the current one with --slurm")),
	}
}

// given reports whether the flag was given, and not as false.
func given(c *urfave.Context, name string) bool {
	return c.IsSet(name) && c.String(name) != "false"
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
		{"slurm", []string{"exact"}},
		{"header", []string{"no-header"}},
		{"stream", []string{"exact", "attempts", "slurm", "shard", "directed", "edge-label", "label-by-file", "vertex-labels"}},
	}
	needs = [][2]string{{"shard", "attempts"}, {"shard", "seed"}, {"sbatch", "slurm"}}
)

func checkFlags(c *urfave.Context) error {
	set := c.LocalFlagNames()
	for _, name := range positive {
		if slices.Contains(set, name) && !(c.Float64(name) > 0) {
			return cli.Usagef("%s must be more than 0", cli.Dashed(name))
		}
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
	case c.Int("slurm") > query.MaxShards:
		return cli.Usagef("--slurm takes at most %d tasks", query.MaxShards)
	case c.Bool("exact") && c.IsSet("algorithm") && c.String("algorithm") != query.Exact:
		return cli.Usagef("--exact does not go with --algorithm %s", c.String("algorithm"))
	}
	return nil
}

// readOptions returns the options that the flags give.
func readOptions(c *urfave.Context) (o query.Options, err error) {
	if err := checkFlags(c); err != nil {
		return o, err
	}
	o = query.Options{
		Algorithm: query.Auto, Epsilon: query.DefaultEpsilon, Delta: query.DefaultDelta, Seed: query.NewSeed(),
		Threads: c.Int("threads"), Attempts: c.Uint64("attempts"), NoVerify: c.Bool("no-verify"),
		Paper: query.Paper{Advice: c.Float64("advice"), UnknownEdges: c.Bool("unknown-edges"), StructureSize: c.Uint64("structure-size")},
	}
	for _, name := range c.LocalFlagNames() {
		switch name {
		case "algorithm":
			o.Algorithm = c.String(name)
		case "epsilon":
			o.Epsilon = c.Float64(name)
		case "delta":
			o.Delta = c.Float64(name)
		case "seed":
			o.Seed = c.Uint64(name)
		case "shard":
			if o.Shard, err = parseShard(c.String(name)); err != nil {
				return o, err
			}
		}
	}
	if c.Bool("exact") {
		o.Algorithm = query.Exact
	}
	return o, o.Check()
}

func parseShard(text string) (query.Shard, error) {
	before, after, _ := strings.Cut(text, "/")
	i, errI := strconv.Atoi(before)
	n, errN := strconv.Atoi(after)
	if errI != nil || errN != nil || i < 0 || i >= n || n > query.MaxShards {
		return query.Shard{}, cli.Usagef("--shard %q: expected I/N with I from 0 to N-1, such as 0/4, and N at most %d", text, query.MaxShards)
	}
	return query.Shard{Index: i, Of: n}, nil
}
