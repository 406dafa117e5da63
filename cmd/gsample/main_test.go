package main

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
	urfave "github.com/urfave/cli/v2"

	"github.com/gmotif/gmotif/cmd/internal/cli"
	"github.com/gmotif/gmotif/convert"
	"github.com/gmotif/gmotif/internal/testkit/brute"
	"github.com/gmotif/gmotif/samplers"
)

func TestMain(m *testing.M) {
	os.Setenv("GORACE", "atexit_sleep_ms=0") // or each command ends with a second's sleep
	testscript.Main(m, map[string]func(){"gsample": main, "gconv": converter().Main})
}

// converter stands in for gconv, which is another main package.
func converter() cli.Program {
	return cli.Program{Command: cli.Command{Name: "gconv", Operands: "INPUT... OUTPUT", Flags: cli.InputFlags(), Action: func(c *urfave.Context) error {
		args := c.Args().Slice()
		_, err := convert.Convert(c.Context, args[:len(args)-1], args[len(args)-1], cli.ConvertOptions(c, nil))
		return err
	}}}
}

const octahedron = "u n\nu e\nu s\nu w\nd n\nd e\nd s\nd w\nn e\ne s\ns w\nw n\n"

// TestScripts gives each script octahedron.txt and dense.txt, and a folder tmp as
// the system's, which must be empty at the end.
func TestScripts(t *testing.T) {
	if testing.Short() {
		t.Skip("starts some two hundred processes")
	}
	testscript.Run(t, testscript.Params{
		Dir: "testdata",
		Setup: func(env *testscript.Env) error {
			scratch := env.WorkDir + "/tmp"
			env.Setenv("TMPDIR", scratch)
			env.Defer(func() {
				if left, _ := os.ReadDir(scratch); len(left) > 0 {
					t.Errorf("%s stayed behind in %s", left[0].Name(), scratch)
				}
			})
			return errors.Join(os.Mkdir(scratch, 0o777),
				os.WriteFile(env.WorkDir+"/octahedron.txt", []byte(octahedron), 0o666),
				os.WriteFile(env.WorkDir+"/dense.txt", []byte(dense(150)), 0o666))
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			// exits CODE ARG... runs gsample.
			"exits": func(ts *testscript.TestScript, _ bool, args []string) {
				if code := exitCode(ts.Exec("gsample", args[1:]...)); fmt.Sprint(code) != args[0] {
					ts.Fatalf("gsample exited with %d", code)
				}
			},
		},
	})
}

// dense returns a random graph with a third of all edges, each listed once.
func dense(n int) string {
	var b strings.Builder
	seen := map[[2]uint32]bool{}
	for _, e := range brute.RandomGraph(1, n, 1.0/3, brute.Mix{}).Edges {
		if pair := [2]uint32{min(e.From, e.To), max(e.From, e.To)}; !seen[pair] {
			seen[pair] = true
			fmt.Fprintln(&b, pair[0], pair[1])
		}
	}
	return b.String()
}

func exitCode(err error) int {
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		return exit.ExitCode()
	} else if err != nil {
		return -1
	}
	return 0
}

// call runs gsample within the test's process.
func call(ctx context.Context, args ...string) (stdout, stderr string, code int) {
	var out, errs bytes.Buffer
	code = program().Run(ctx, args, cli.Streams{In: strings.NewReader(""), Out: &out, Err: &errs})
	return out.String(), errs.String(), code
}

// succeed returns the output of a run that must exit with 0.
func succeed(t *testing.T, args ...string) string {
	t.Helper()
	stdout, stderr, code := call(t.Context(), args...)
	if code != 0 {
		t.Fatalf("gsample %q exited with %d: %s", args, code, stderr)
	}
	return stdout
}

var secondsField = regexp.MustCompile(`"seconds":[^,}]+`)

func timeless(output string) string { return secondsField.ReplaceAllString(output, `"seconds":0`) }

func records(t *testing.T, output string) (list []samplers.Record) {
	t.Helper()
	for line := range strings.Lines(output) {
		var r samplers.Record
		if err := json.Unmarshal([]byte(line), &r); err != nil {
			t.Fatalf("%q: %v", line, err)
		}
		list = append(list, r)
	}
	return list
}

func writeFile(t *testing.T, name, text string) string {
	t.Helper()
	path := t.TempDir() + "/" + name
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	return path
}
