package main

import (
	"archive/zip"
	"bytes"
	"crypto/sha256"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"testing/fstest"
)

const testVersion = "v0.0.1"

func run(t *testing.T, dir string, env []string, args ...string) string {
	t.Helper()
	cmd := exec.Command(args[0], args[1:]...)
	cmd.Dir, cmd.Env = dir, append(os.Environ(), env...)
	out, err := output(cmd)
	if err != nil {
		t.Fatal(err)
	}
	return out
}

// needs skips a test that runs the go command, in short mode or without its tool.
func needs(t *testing.T, tool string) {
	if testing.Short() {
		t.Skip("skipped: runs the go command")
	}
	if _, err := exec.LookPath(tool); err != nil {
		t.Skipf("skipped: %s is not installed", tool)
	}
}

// checkCommands does the main job with the commands in bin, away from the checkout.
func checkCommands(t *testing.T, bin string) {
	for _, command := range commands {
		if got, want := run(t, bin, nil, filepath.Join(bin, command), "--version"), command+" "+testVersion; got != want {
			t.Errorf("--version prints %q, want %q", got, want)
		}
	}
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "edges.txt"), []byte("1 2\n2 3\n3 1\n3 4\n4 1\n"), 0o644); err != nil {
		t.Fatal(err)
	}
	run(t, dir, nil, filepath.Join(bin, "gconv"), "edges.txt", "graph.bin")
	result := run(t, dir, nil, filepath.Join(bin, "gsample"), "count", "--exact", "--json", "--motif", "triangle", "graph.bin")
	if !strings.Contains(strings.ReplaceAll(result, " ", ""), `"count":2,`) {
		t.Errorf("the diamond has 2 triangles, but the result is %s", result)
	}
}

func TestArchiveOfThisSystem(t *testing.T) {
	needs(t, "tar")
	dist := t.TempDir()
	if err := release(testVersion, dist, []string{runtime.GOOS + "/" + runtime.GOARCH}, archive); err != nil {
		t.Fatal(err)
	}
	sums, err := os.ReadFile(filepath.Join(dist, "SHA256SUMS"))
	if err != nil {
		t.Fatal(err)
	}
	sum, name, _ := strings.Cut(strings.TrimSpace(string(sums)), "  ")
	archive, err := os.ReadFile(filepath.Join(dist, name))
	if err != nil || fmt.Sprintf("%x", sha256.Sum256(archive)) != sum {
		t.Fatalf("%s does not have the checksum %s: %v", name, sum, err)
	}
	run(t, dist, nil, "tar", "-xf", name)
	folder := filepath.Join(dist, strings.Join([]string{"gmotif", testVersion, runtime.GOOS, runtime.GOARCH}, "_"))
	if _, err := os.Stat(filepath.Join(folder, "docs", "format.md")); err != nil {
		t.Error(err)
	}
	checkCommands(t, folder)
}

func TestZip(t *testing.T) {
	source := fstest.MapFS{"docs/img/a.svg": {Data: []byte("picture")}, "README.md": {}, "go.mod": {}}
	members, err := collect(source, "top", 0o644, "README.md", "LICENSE*", "docs")
	if err != nil {
		t.Fatal(err)
	}
	archive, err := zipped(members)
	if err != nil {
		t.Fatal(err)
	}
	r, err := zip.NewReader(bytes.NewReader(archive), int64(len(archive)))
	if err != nil {
		t.Fatal(err)
	}
	if data, err := fs.ReadFile(r, "top/docs/img/a.svg"); string(data) != "picture" || len(r.File) != 2 {
		t.Errorf("the archive has %d files, and the picture reads %q, %v", len(r.File), data, err)
	}
}

func TestBadArguments(t *testing.T) {
	if release("v1 -X a=b", t.TempDir(), nil) == nil || release(testVersion, t.TempDir(), []string{"linux"}) == nil {
		t.Error("a bad version or target gives no error")
	}
}
