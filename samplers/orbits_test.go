package samplers_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/gmotif/gmotif/convert"
	"github.com/gmotif/gmotif/format"
	"github.com/gmotif/gmotif/internal/testkit/brute"
	"github.com/gmotif/gmotif/internal/testkit/testgraph"
	"github.com/gmotif/gmotif/mmapgraph"
	"github.com/gmotif/gmotif/samplers"
)

// Count the graphlets of up to 3 vertices at each vertex.
func ExampleOrbits() {
	dir, err := os.MkdirTemp("", "example")
	check(err)
	defer os.RemoveAll(dir)
	ctx, text, path := context.Background(), filepath.Join(dir, "edges.txt"), filepath.Join(dir, "graph.bin")
	check(os.WriteFile(text, []byte("1 2\n2 3\n3 1\n3 4\n"), 0o666))
	_, err = convert.Convert(ctx, []string{text}, path, convert.Options{})
	check(err)
	g, err := mmapgraph.Open(path, mmapgraph.Options{})
	check(err)
	defer g.Close()

	table := samplers.OrbitOptions{K: 3}
	columns, err := table.Columns()
	check(err)
	fmt.Println("the last column is", columns[3].Name, "of the", columns[3].Motif.Subject().Title)
	check(samplers.Orbits(ctx, g, table, samplers.Options{}, func(rows *samplers.OrbitRows) error {
		for i := range rows.Len() {
			fmt.Printf("%s %v\n", rows.ID(i, 0), rows.Counts(i))
		}
		return nil
	}))
	// Output:
	// the last column is o3 of the triangle
	// 1 [2 1 0 1]
	// 2 [2 1 0 1]
	// 3 [3 0 2 1]
	// 4 [1 2 0 0]
}

func TestOrbitOptionsAreRefusedByName(t *testing.T) {
	join, err := samplers.ParseJoin("R(a,b)")
	check(err)
	for want, q := range map[string]samplers.OrbitOptions{
		"k is 6":                 {K: 6},
		"or OrbitOptions.Motif":  {},
		"does not go with Orbit": {K: 4, Motif: join},
		"a join has no orbits":   {Motif: join},
		"come from ParseMotif":   {Motif: new(samplers.Motif)},
	} {
		if _, err := q.Columns(); !errors.Is(err, samplers.ErrOptions) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestAPanicInVisitReachesTheCallerOfOrbits(t *testing.T) {
	g := open(t, brute.Skewed(1, 300, brute.Mix{}))
	defer func() {
		if cause := recover(); cause != "mine" {
			t.Errorf("the panic is %v", cause)
		}
	}()
	err := samplers.Orbits(t.Context(), g, samplers.OrbitOptions{K: 4, Edges: true}, samplers.Options{Threads: 2},
		func(*samplers.OrbitRows) error { panic("mine") })
	t.Errorf("Orbits returned %v", err)
}

func TestUncheckedDamageNeverPanicsInOrbits(t *testing.T) {
	whole := must(os.ReadFile(testgraph.Build(t, brute.Skewed(1, 24, brute.Mix{Directed: true})).Path()))
	path := filepath.Join(t.TempDir(), "damaged.bin")
	requests := []samplers.OrbitOptions{
		{K: 5}, {K: 5, Edges: true},
		{Motif: must(samplers.ParseMotif("ffl"))},
		{Motif: must(samplers.ParseMotif("a->b-c")), Edges: true},
		{Motif: must(samplers.ParseMotif(`a="0"->b-c`)), Edges: true},
	}
	const headerSize, stride = 512, 17
	noticed := 0
	for at := headerSize; at < len(whole); at += stride {
		data := slices.Clone(whole)
		data[at] ^= 0xff
		check(os.WriteFile(path, data, 0o644))
		g, err := mmapgraph.Open(path, mmapgraph.Options{NoVerify: true})
		if err != nil {
			continue
		}
		for _, q := range requests {
			err := samplers.Orbits(t.Context(), g, q, samplers.Options{Threads: 2}, func(*samplers.OrbitRows) error { return nil })
			if errors.Is(err, format.ErrCorrupt) {
				noticed++
			}
		}
		check(g.Close())
	}
	if noticed == 0 {
		t.Error("no run met the damage")
	}
}
