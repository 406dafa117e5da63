//go:build slow

package brute_test

import (
	"compress/gzip"
	"io"
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/gmotif/gmotif/internal/testkit/brute"
	"github.com/gmotif/gmotif/internal/testkit/testdir"
)

// These tests hold the names of the motifs, and this package, against counts
// made by other programs.

// table returns the fields of each line of a reference file but its comments.
func table(t *testing.T, name string) (rows [][]string) {
	f, err := os.Open(testdir.Shared(t, name))
	if err != nil {
		t.Fatal(err)
	}
	defer f.Close()
	var r io.Reader = f
	if strings.HasSuffix(name, ".gz") {
		if r, err = gzip.NewReader(f); err != nil {
			t.Fatal(err)
		}
	}
	text, err := io.ReadAll(r)
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(text)) {
		if fields := strings.Fields(line); len(fields) > 0 && line[0] != '%' {
			rows = append(rows, fields)
		}
	}
	return rows
}

func graphOf(t *testing.T, rows [][]string, from, to int, directed bool) brute.Graph {
	g := brute.Graph{Directed: directed}
	for _, row := range rows {
		u, v := number(t, row[from]), number(t, row[to])
		g.N = max(g.N, u+1, v+1)
		g.Edges = append(g.Edges, brute.Edge{From: uint32(u), To: uint32(v)})
	}
	return g
}

func number(t *testing.T, text string) int {
	n, err := strconv.Atoi(text)
	if err != nil {
		t.Fatal(err)
	}
	return n
}

func checkCount(t *testing.T, g brute.Graph, text string, induced bool, want int) {
	t.Helper()
	if got := len(brute.Copies(g, parse(t, text, induced))); got != want {
		t.Errorf("%d copies of %s, want %d", got, text, want)
	}
}

func TestGraphletsOfTheKarateClub(t *testing.T) {
	g, checked := graphOf(t, table(t, "data/graphs/karate.mtx")[1:], 0, 1, false), 0
	for _, row := range table(t, "data/expected/motifs.tsv") {
		if row[0] != "karate.mtx" {
			continue
		}
		checked++
		checkCount(t, g, "g6:"+row[2], false, number(t, row[3]))
		checkCount(t, g, row[1], false, number(t, row[4]))
		if got := parse(t, row[1], false).Graph6(); got != row[2] {
			t.Errorf("%s is %s in graph6, want %s", row[1], got, row[2])
		}
	}
	if checked != 30 {
		t.Errorf("%d graphlets checked", checked)
	}
}

func TestMotifsOfEColi(t *testing.T) {
	g := graphOf(t, table(t, "data/graphs/coliInterNoAutoRegVec.txt"), 1, 0, true)
	checkCount(t, g, "030T", false, 40)
	checkCount(t, g, "bifan", true, 203)
	checkCount(t, g, "bifan", false, 247)
}

func TestTriadsOfAnEmailNetwork(t *testing.T) {
	const name = "email-Eu-core.txt.gz"
	g, checked := graphOf(t, table(t, "data/graphs/"+name), 0, 1, true), 0
	for _, row := range table(t, "data/expected/triads.tsv") {
		if row[0] == name {
			checked++
			checkCount(t, g, row[1], false, number(t, row[2]))
		}
	}
	if checked != 13 {
		t.Errorf("%d triads checked", checked)
	}
}
