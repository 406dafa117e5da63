// Package testgraph gives tests real graph files: made by the converter, and mapped.
package testgraph

import (
	"path/filepath"
	"strconv"
	"testing"

	"github.com/gmotif/gmotif/convert"
	"github.com/gmotif/gmotif/internal/graphfile/csr"
	"github.com/gmotif/gmotif/internal/ingest/build"
	"github.com/gmotif/gmotif/internal/testkit/brute"
	"github.com/gmotif/gmotif/internal/testkit/testgraph/feed"
)

// A Graph is the file of a brute.Graph. Its Path method says where it lies.
type Graph struct {
	*csr.Graph
	original []uint32
}

// Build converts and opens g, and removes it when the test ends. The file has
// labels if g has any, and lacks the vertices that are on no edge.
func Build(t testing.TB, g brute.Graph) *Graph {
	t.Helper()
	path := filepath.Join(t.TempDir(), "graph.bin")
	o := build.Options{Directed: g.Directed, VertexLabels: feed.VertexLabels(g), Memory: 256 << 20, NoSync: true}
	if _, err := build.Build(t.Context(), feed.Edges(g), path, o); err != nil {
		t.Fatal(err)
	}
	built := &Graph{Graph: open(t, path)}
	// A second mapping leaves the test's own with no block read yet.
	names := open(t, path)
	for v := range uint32(names.Vertices) {
		id, err := strconv.ParseUint(string(names.AppendID(nil, v)), 10, 32)
		if err != nil {
			t.Fatal(err)
		}
		built.original = append(built.original, uint32(id))
	}
	if err := names.Close(); err != nil {
		t.Fatal(err)
	}
	return built
}

// Original returns the numbers that the file's vertices have in the brute.Graph.
func (g *Graph) Original(placement []uint32) []uint32 {
	original := make([]uint32, len(placement))
	for i, v := range placement {
		original[i] = g.original[v]
	}
	return original
}

// Convert converts and opens the input at path, and removes the result when the
// test ends.
func Convert(t testing.TB, path string, o convert.Options) *csr.Graph {
	t.Helper()
	output := filepath.Join(t.TempDir(), "graph.bin")
	if _, err := convert.Convert(t.Context(), []string{path}, output, o); err != nil {
		t.Fatal(err)
	}
	return open(t, output)
}

func open(t testing.TB, path string) *csr.Graph {
	t.Helper()
	g, err := csr.Open(path, true)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		if err := g.Close(); err != nil {
			t.Error(err)
		}
	})
	return g
}
