package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	urfave "github.com/urfave/cli/v2"

	"github.com/gmotif/gmotif/convert"
	"github.com/gmotif/gmotif/internal/version"
)

// tool's commands print what they were given.
func tool() Program {
	echo := func(c *urfave.Context) error {
		_, err := fmt.Fprintf(c.App.Writer, "%s motif=%s n=%d json=%t %q", c.App.Name, c.String("motif"), c.Int("n"), c.Bool("json"), c.Args().Slice())
		return err
	}
	motif := func() urfave.Flag {
		return &urfave.StringFlag{Name: "motif", Usage: "match `M`", Required: true}
	}
	return Program{
		Command: Command{
			Name: "tool", Summary: "draw copies", Operands: "GRAPH...", Action: echo, Examples: []string{"tool --motif C5 g"},
			Flags: slices.Concat([]urfave.Flag{motif(), &urfave.IntFlag{Name: "n", Usage: "draw `N`", Value: 1}}, ResourceFlags("here")),
		},
		Commands: []Command{
			{Name: "count", Operands: "GRAPH", Action: echo, Flags: []urfave.Flag{motif(), &urfave.BoolFlag{Name: "json"}}},
			{Name: "explain", Operands: "[GRAPH]", Action: echo},
		},
		Choices: map[string][]string{"motif": {"bull", "bowtie", "house"}},
	}
}

func run(ctx context.Context, p Program, args ...string) (code int, stdout, stderr string) {
	var out, errs strings.Builder
	code = p.Run(ctx, args, Streams{strings.NewReader(""), &out, &errs})
	return code, out.String(), errs.String()
}

func TestArgumentsInAnyOrder(t *testing.T) {
	for line, want := range map[string]string{
		"--motif C5 g":                 `tool motif=C5 n=1 json=false ["g"]`,
		"g -n 3 h --motif=K2,3":        `tool motif=K2,3 n=3 json=false ["g" "h"]`,
		"- --motif -x":                 `tool motif=-x n=1 json=false ["-"]`,
		"--motif count count g --json": `tool count motif=count n=0 json=true ["g"]`,
		"--json count --motif C5 help": `tool count motif=C5 n=0 json=true ["help"]`,
		"--motif C5 -- count --json":   `tool motif=C5 n=1 json=false ["count" "--json"]`,
		"--motif C5 -- cuont":          `tool motif=C5 n=1 json=false ["cuont"]`,
		"g count --motif --help":       `tool motif=--help n=1 json=false ["g" "count"]`,
		"g --motif 010 -n 010":         `tool motif=010 n=10 json=false ["g"]`,
		"g --motif C5 -n 008":          `tool motif=C5 n=8 json=false ["g"]`,
		"g --motif C5 -n 2.5e3":        `tool motif=C5 n=2500 json=false ["g"]`,
		"explain":                      `tool explain motif= n=0 json=false []`,
	} {
		if code, stdout, stderr := run(t.Context(), tool(), strings.Fields(line)...); code != ExitOK || stdout != want {
			t.Errorf("%s: exit %d, printed %s%s, want %s", line, code, stdout, stderr, want)
		}
	}
}

func TestUsageErrors(t *testing.T) {
	for line, want := range map[string]string{
		"":                              "Usage:",
		"cuont --json g":                `did you mean "count"?`,
		"count g --motfi C5":            "did you mean --motif?\nRun 'tool count --help' for usage.",
		"g --motif C5 --json":           "--json is a flag of 'tool count', not of 'tool'",
		"g --motif C5 -n5":              "did you mean -n 5?",
		"g --motif C5 --zebra":          "unknown flag --zebra\n",
		"g --motif":                     "--motif needs a value",
		"g":                             "--motif is required",
		"count --motif C5":              "missing GRAPH",
		"count --motif C5 g h":          `unexpected argument "h"`,
		"g --motif C5 -n few":           `-n "few": expected a whole number`,
		"g --motif C5 --memory 1x":      `--memory "1x": expected a size`,
		"count g --motif C5 --json=yes": `--json "yes": expected no value`,
		"g --motif C5 -n 1.5":           `-n "1.5": expected a whole number`,
		"g --motif C5 -n 1e30":          `-n "1e30": value out of range`,
		"g --motif C5 --motif C4":       `--motif is given as both "C5" and "C4"`,
		"completion csh":                "choose bash, zsh or fish",
		"g --\x1b[2J":                   `--\x1b[2J`,
	} {
		if code, stdout, stderr := run(t.Context(), tool(), strings.Fields(line)...); code != ExitUsage || stdout != "" || !strings.Contains(stderr, want) {
			t.Errorf("%q: exit %d, stdout %q, stderr %q, want %q", line, code, stdout, stderr, want)
		}
	}
}

func TestHelpAndVersion(t *testing.T) {
	for line, want := range map[string]string{
		"--help":          "Examples:\n  tool --motif C5 g\n",
		"-h":              "  -n N                    draw N (default: 1)\n",
		"help":            "  tool explain [GRAPH]\n",
		"help count":      "Usage:\n  tool count [flags] GRAPH\n",
		"count g --help":  "--motif M",
		"count --version": "tool " + version.String() + "\n",
	} {
		if code, stdout, _ := run(t.Context(), tool(), strings.Fields(line)...); code != ExitOK || !strings.Contains(stdout, want) {
			t.Errorf("%s: exit %d, printed %q, want %q", line, code, stdout, want)
		}
	}
}

func TestExitCodes(t *testing.T) {
	canceled, cancel := context.WithCancel(t.Context())
	cancel()
	for _, test := range []struct {
		ctx    context.Context
		err    error
		code   int
		stderr string
	}{
		{t.Context(), errors.New("bad line"), ExitFailure, "tool: bad line\n"},
		{t.Context(), convert.ErrOptions, ExitUsage, "tool: bad options\nRun 'tool --help' for usage.\n"},
		{t.Context(), Exit(ExitTimeout, nil), ExitTimeout, ""},
		{t.Context(), Exit(ExitNoCopies, errors.New("none")), ExitNoCopies, "tool: none\n"},
		{canceled, io.ErrUnexpectedEOF, ExitInterrupted, "tool: interrupted\n"},
		{canceled, Exit(ExitInterrupted, nil), ExitInterrupted, ""},
		{canceled, nil, ExitOK, ""},
	} {
		p := Program{Command: Command{Name: "tool", Operands: "GRAPH", Action: func(*urfave.Context) error { return test.err }}}
		if code, _, stderr := run(test.ctx, p, "g"); code != test.code || stderr != test.stderr {
			t.Errorf("%v: exit %d with %q, want %d with %q", test.err, code, stderr, test.code, test.stderr)
		}
	}
}

func TestClosedPipeEndsQuietly(t *testing.T) {
	r, w, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	r.Close()
	defer w.Close()
	var stderr strings.Builder
	if code := tool().Run(t.Context(), []string{"explain"}, Streams{nil, w, &stderr}); code != ExitOK || stderr.Len() > 0 {
		t.Errorf("exit %d with %q", code, &stderr)
	}
}

func TestCompletion(t *testing.T) {
	for line, want := range map[string]string{
		"co":              "count completion :files",
		"count --j":       "--json",
		"--motif b":       "bull bowtie",
		"--tmp ":          ":files",
		"count --json gr": ":files",
		"completion ":     "bash zsh fish",
	} {
		_, stdout, _ := run(t.Context(), tool(), strings.Split(completeWord+" "+line, " ")...)
		if got := strings.Join(strings.Fields(stdout), " "); got != want {
			t.Errorf("%q completes to %q, want %q", line, got, want)
		}
	}
}

func TestCompletionScriptsParse(t *testing.T) {
	for _, shell := range []string{"bash", "zsh", "fish"} {
		t.Run(shell, func(t *testing.T) {
			if _, err := exec.LookPath(shell); err != nil {
				t.Skipf("skipped: %s is not installed", shell)
			}
			_, script, _ := run(t.Context(), tool(), "completion", shell)
			path := filepath.Join(t.TempDir(), "script")
			if err := os.WriteFile(path, []byte(script), 0o644); err != nil {
				t.Fatal(err)
			}
			if out, err := exec.Command(shell, "-n", path).CombinedOutput(); err != nil || !strings.Contains(script, "tool __complete") {
				t.Errorf("%v: %s\n%s", err, out, script)
			}
		})
	}
}

func TestSize(t *testing.T) {
	for text, want := range map[string]Size{
		"512MiB": 512 << 20, "2g": 2 << 30, "1.5 GiB": 3 << 29, "2GB": 2e9, "10kb": 1e4, "77": 77, "77B": 77,
		"": 0, "MiB": 0, "-1G": 0, "0": 0, "1e3": 0, "0x10": 0, "1.2.3K": 0, "5XB": 0, "5 MiBs": 0, "9000PiB": 0, "NaN": 0,
	} {
		var got Size
		if err := got.Set(text); got != want || (err != nil) != (want == 0) {
			t.Errorf("%q is %d with error %v, want %d", text, got, err, want)
		}
	}
	if got, want := fmt.Sprint(Size(1023), Size(1536), Size(1<<20-1), Size(512<<20)), "1023 B 1.5 KiB 1.0 MiB 512 MiB"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	if got, want := fmt.Sprintln(Count(999), Count(1000), Count(-123456)), "999 1,000 -123,456\n"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestProgress(t *testing.T) {
	var screen strings.Builder
	hidden := NewProgress(&screen, false)
	hidden.Phases()("reading", 1, 2)
	hidden.Clear()

	p := &Progress{w: &screen, width: func() int { return 13 }}
	show := p.Phases()
	show("reading", 1<<20, 0)
	p.next = time.Now().Add(time.Hour)
	show("too soon", 0, 0)
	p.next = time.Time{}
	show("sort", 1, 4)
	p.Clear()
	if want := "\rreading: 1.0\rsort: 25%   \r         \r"; screen.String() != want {
		t.Errorf("drew %q, want %q", &screen, want)
	}
	if got, want := Remaining(0.25, 10*time.Second), "25%, about 30s left"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
