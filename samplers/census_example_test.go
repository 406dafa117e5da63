package samplers_test

import (
	"context"
	"fmt"
	"os"
	"path/filepath"

	"github.com/gmotif/gmotif/convert"
	"github.com/gmotif/gmotif/mmapgraph"
	"github.com/gmotif/gmotif/samplers"
)

// From 6 vertices on, a census has a result only for the motifs that it finds.
func ExampleCensus() {
	dir, err := os.MkdirTemp("", "example")
	check(err)
	defer os.RemoveAll(dir)
	ctx, path := context.Background(), filepath.Join(dir, "graph.bin")
	_, err = convert.Convert(ctx, []string{"testdata/octahedron.txt"}, path, convert.Options{})
	check(err)
	g, err := mmapgraph.Open(path, mmapgraph.Options{})
	check(err)
	defer g.Close()

	results, err := samplers.Census(ctx, g, samplers.CensusOptions{K: 6}, samplers.Options{Induced: true})
	check(err)
	for _, r := range results {
		fmt.Println(r.Subject.Motif, r.Count)
	}
	summary, _ := results[0].Census()
	fmt.Println("the other", summary.Motifs-len(results), "motifs have at most", summary.NotFound, "copies")
	// Output:
	// g6:E]~o 1
	// the other 111 motifs have at most 0 copies
}
