package main

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/gmotif/gmotif/internal/testkit/brute"
	"github.com/gmotif/gmotif/internal/testkit/conformance"
)

func TestTable(t *testing.T) {
	path := filepath.Join(t.TempDir(), "hubs.tsv")
	if err := os.WriteFile(path, []byte(conformance.Hubs().TSV()), 0o644); err != nil {
		t.Fatal(err)
	}
	var out strings.Builder
	if err := run([]string{"--motifs", "K3", "--limit", "1h", "table", path}, &out); err != nil {
		t.Fatal(err)
	}
	if row := strings.Split(out.String(), "\n")[2]; !strings.HasPrefix(row, "| hubs | K3 |") || strings.Count(row, " s |") != 4 || strings.ContainsAny(row, "~†>") {
		t.Errorf("got %s", row)
	}
}

func TestPlots(t *testing.T) {
	dir := t.TempDir()
	if err := run([]string{"--sizes", "2", "--epsilon", "1", "plot", dir}, new(bytes.Buffer)); err != nil {
		t.Fatal(err)
	}
	for _, f := range families {
		if svg, err := os.ReadFile(filepath.Join(dir, f.file)); err != nil || bytes.Count(svg, []byte("<polyline")) != len(f.algorithms)+len(f.bounds) {
			t.Errorf("%s: %v", f.file, err)
		}
	}
}

func TestLowerBoundFamily(t *testing.T) {
	family, count := lowerBound(0)
	g := brute.Graph{N: int(family.Vertices)}
	for u, v := range family.Edges {
		g.Edges = append(g.Edges, brute.Edge{From: uint32(u), To: uint32(v)})
	}
	if got := len(brute.Copies(g, conformance.Motif("K3"))); float64(got) != count || len(g.Edges) != 12*12 {
		t.Errorf("%d edges and %d triangles, want %g", len(g.Edges), got, count)
	}
}
