package cli

import (
	"strings"
	"time"

	urfave "github.com/urfave/cli/v2"

	"github.com/gmotif/gmotif/convert"
)

// Categories of flags in the help.
const (
	inputCategory    = "Input"
	resourceCategory = "Resources"
)

// InputFlags returns the flags that say how to read text input.
func InputFlags() []urfave.Flag {
	text := func(name, usage string) urfave.Flag {
		return &urfave.StringFlag{Name: name, Usage: usage, Category: inputCategory}
	}
	toggle := func(name, usage string) urfave.Flag {
		return &urfave.BoolFlag{Name: name, Usage: usage, Category: inputCategory}
	}
	return []urfave.Flag{
		toggle("directed", "keep direction; without it, 'a b' and 'b a' are one edge"),
		toggle("bipartite", "the two columns are separate sets of ids"),
		text("columns", "the endpoint columns `SRC,DST`, by header name or by number from 1"),
		text("edge-label", "label edges by the column or attribute `COL`"),
		toggle("label-by-file", "label edges by their file's base name"),
		text("vertex-labels", "label vertices by `FILE`, a table of id and label"),
		text("vertices", "add the ids in `FILE`, one a line, even if no edge has them"),
		&urfave.GenericFlag{
			Name: "where", Usage: "keep the rows or edges that pass `TEST`, such as 'score>=700'; may be repeated",
			Value: new(repeated), Category: inputCategory,
		},
		toggle("ignore-case", "ids that differ only in letter case or Unicode form are one vertex"),
		text("vertex-name", "take the ids from the attribute `KEY` of the vertices"),
		text("sheet", "read the sheet `NAME` of a workbook, or that array of an .npz"),
		text("format", "read the format `NAME`: "+strings.Join(convert.Formats(), ", ")),
		text("delimiter", "split columns at `CHAR`, or at comma, semicolon, tab, pipe or space"),
		text("encoding", "read the code page `NAME`, such as windows-1251"),
		toggle("header", "the first row names the columns"),
		toggle("no-header", "the first row is an edge"),
		toggle("skip-bad-lines", "count the lines that cannot be read, and go on"),
	}
}

// repeated is the value of a flag that may be given several times. Unlike urfave's slice, it
// does not split a value at its commas.
type repeated []string

func (r *repeated) String() string { return strings.Join(*r, " ") }

func (r *repeated) Set(value string) error {
	*r = append(*r, value)
	return nil
}

// InputChoices returns the values of the InputFlags, for Program.Choices.
func InputChoices() map[string][]string {
	return map[string][]string{
		"format":    convert.Formats(),
		"delimiter": {"comma", "semicolon", "tab", "pipe", "space"},
	}
}

// ResourceFlags returns --memory, --tmp and --threads. The help gives tmpDefault
// as the folder that is used without --tmp.
func ResourceFlags(tmpDefault string) []urfave.Flag {
	return []urfave.Flag{
		&urfave.GenericFlag{
			Name: "memory", Usage: "stay within `SIZE`, such as 512MiB", Value: new(Size),
			DefaultText: "half of the machine's", Category: resourceCategory,
		},
		&urfave.StringFlag{Name: "tmp", Usage: "keep scratch files in `DIR`", DefaultText: tmpDefault, Category: resourceCategory},
		&urfave.IntFlag{Name: "threads", Usage: "use `N` threads", DefaultText: "one for each processor", Category: resourceCategory},
	}
}

// ConvertOptions returns the options that the InputFlags and ResourceFlags of a
// command give. A conversion with them draws on progress.
func ConvertOptions(c *urfave.Context, progress *Progress) convert.Options {
	o := convert.Options{
		Directed: c.Bool("directed"), Bipartite: c.Bool("bipartite"), Columns: c.String("columns"),
		EdgeLabel: c.String("edge-label"), LabelByFile: c.Bool("label-by-file"), VertexLabels: c.String("vertex-labels"),
		Format: c.String("format"), Delimiter: c.String("delimiter"), Encoding: c.String("encoding"),
		Header: c.Bool("header"), NoHeader: c.Bool("no-header"), SkipBadLines: c.Bool("skip-bad-lines"),
		Vertices: c.String("vertices"), IgnoreCase: c.Bool("ignore-case"), VertexName: c.String("vertex-name"), Sheet: c.String("sheet"),
		TempDir: c.String("tmp"), Threads: c.Int("threads"), Stdin: c.App.Reader,
	}
	if conditions, ok := c.Generic("where").(*repeated); ok {
		o.Where = *conditions
	}
	if memory, ok := c.Generic("memory").(*Size); ok {
		o.Memory = int64(*memory)
	}
	if progress != nil {
		o.Progress = progress.Phases()
	}
	return o
}

// Phases returns a function that shows how far the current phase of a job has
// come. If its total is 0, done counts bytes. Calls must not overlap.
func (p *Progress) Phases() func(phase string, done, total int64) {
	var current string
	var start time.Time
	return func(phase string, done, total int64) {
		if phase != current {
			current, start = phase, time.Now()
		}
		p.Show(func() string {
			switch {
			case total > 0:
				return phase + ": " + Remaining(float64(done)/float64(total), time.Since(start))
			case done > 0:
				return phase + ": " + Size(done).String()
			}
			return phase
		})
	}
}
