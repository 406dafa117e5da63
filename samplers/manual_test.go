//go:build slow

package samplers_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
)

func TestTheManualsProgramRunsAsAnotherModule(t *testing.T) {
	if testing.Short() {
		t.Skip("builds a program")
	}
	root, dir := must(filepath.Abs("..")), t.TempDir()
	read := func(name string) string { return string(must(os.ReadFile(filepath.Join(root, name)))) }
	const module = "github.com/gmotif/gmotif"
	for name, text := range map[string]string{
		"main.go":   regexp.MustCompile("(?s)```go\r?\n(package main.*?)```").FindStringSubmatch(read("docs/library.md"))[1],
		"go.mod":    strings.Replace(read("go.mod"), module, "example.org/user", 1) + "require " + module + " v0.0.0\nreplace " + module + " => " + strconv.Quote(root) + "\n",
		"go.sum":    read("go.sum"),
		"edges.csv": strings.ReplaceAll(read("samplers/testdata/octahedron.txt"), " ", ","),
	} {
		check(os.WriteFile(filepath.Join(dir, name), []byte(text), 0o666))
	}
	cmd := exec.Command("go", "run", ".")
	cmd.Dir, cmd.Env = dir, append(os.Environ(), "GOPROXY=off", "GOWORK=off")
	if out, err := cmd.CombinedOutput(); err != nil || !regexp.MustCompile(`^8 8 8\n(\[\w+ \w+ \w+\]\n){5}$`).Match(out) {
		t.Errorf("%v: %s", err, out)
	}
}
