// Package testdir finds the reference data that some tests read. The data is
// published by others, so it lies beside the checkout and not in it.
package testdir

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// checkout is found before a test can leave its package's folder. The path of this
// source file would not do, since -trimpath hides it.
var checkout = func() string {
	dir, _ := os.Getwd()
	for ; dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			break
		}
	}
	return dir
}()

// Shared returns the path of name in the folder "shared" beside the checkout,
// and skips the test if it is not there.
func Shared(t testing.TB, name string) string {
	t.Helper()
	path := filepath.Join(checkout, "..", "shared", filepath.FromSlash(name))
	if _, err := os.Stat(path); err != nil {
		t.Skipf("skipped: the reference file ../shared/%s is absent", name)
	}
	return path
}

// Expected returns the rows of a table of right answers, without its header.
func Expected(t testing.TB, name string) (rows [][]string) {
	t.Helper()
	text, err := os.ReadFile(Shared(t, "data/expected/"+name))
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(text)) {
		rows = append(rows, strings.Split(strings.TrimSpace(line), "\t"))
	}
	return rows[1:]
}
