package convert_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/gmotif/gmotif/convert"
)

func Example() {
	dir, err := os.MkdirTemp("", "example")
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(dir)

	edges := strings.NewReader("Source,Target\nann,bob\nbob,eve\neve,ann\nbob,ann\n")
	s, err := convert.Convert(context.Background(), []string{"-"}, filepath.Join(dir, "graph.bin"), convert.Options{Stdin: edges})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(s.Vertices, "vertices,", s.Edges, "edges,", s.Repeats, "repeat")
	// Output: 3 vertices, 3 edges, 1 repeat
}

func ExampleFromEdges() {
	dir, err := os.MkdirTemp("", "example")
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(dir)

	edges := []convert.Edge{{From: "ann", To: "bob"}, {From: "bob", To: "eve"}, {From: "eve", To: "ann"}}
	s, err := convert.FromEdges(context.Background(), slices.Values(edges), filepath.Join(dir, "graph.bin"), convert.Options{Directed: true})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(s.Vertices, "vertices,", s.Edges, "edges")
	// Output: 3 vertices, 3 edges
}
