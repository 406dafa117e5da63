package samplers_test

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/gmotif/gmotif/convert"
	"github.com/gmotif/gmotif/mmapgraph"
	"github.com/gmotif/gmotif/samplers"
)

// Ten separate triangles are far more than their degrees explain.
func ExampleSignificance() {
	dir, err := os.MkdirTemp("", "example")
	check(err)
	defer os.RemoveAll(dir)
	ctx, path := context.Background(), filepath.Join(dir, "graph.bin")
	var edges []convert.Edge
	for v := range 30 {
		edges = append(edges, convert.Edge{From: fmt.Sprint(v), To: fmt.Sprint((v + 10) % 30)})
	}
	_, err = convert.FromEdges(ctx, slices.Values(edges), path, convert.Options{})
	check(err)
	g, err := mmapgraph.Open(path, mmapgraph.Options{})
	check(err)
	defer g.Close()

	results, err := samplers.Significance(ctx, g, samplers.SignificanceOptions{K: 3, Random: 99}, samplers.Options{Seed: 7})
	check(err)
	for _, r := range results {
		fmt.Printf("%s: %v, with p = %g for at least so many\n", r.Subject.Title, r.Count, r.Comparison.POver)
	}
	// Output:
	// wedge: 0, with p = 1 for at least so many
	// triangle: 10, with p = 0.01 for at least so many
}
