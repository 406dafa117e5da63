//go:build unix

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// TestManual runs the console blocks of the manual, in which "cat" shows a file to
// create, and any other command must print what follows it.
func TestManual(t *testing.T) {
	for _, page := range []string{"gsample.md", "cluster.md", "census.md", "orbits.md", "significance.md"} {
		text, err := os.ReadFile("../../docs/" + page)
		blocks := regexp.MustCompile("(?s)```console\n\\$ (.*?)```").FindAllSubmatch(text, -1)
		if len(blocks) == 0 {
			t.Fatalf("%s has no example: %v", page, err)
		}
		for _, block := range blocks {
			dir := t.TempDir()
			for _, step := range regexp.MustCompile(`(?m)^\$ `).Split(string(block[1]), -1) {
				command, want, _ := strings.Cut(step, "\n")
				if name, ok := strings.CutPrefix(command, "cat "); ok {
					os.WriteFile(filepath.Join(dir, name), []byte(want), 0o666)
				}
				shell := exec.Command("sh", "-ec", command)
				shell.Dir = dir
				if got, err := shell.CombinedOutput(); err != nil || string(got) != want {
					t.Errorf("%s: %s\ngot %q, %v\nwant %q", page, command, got, err, want)
				}
			}
		}
	}
}
