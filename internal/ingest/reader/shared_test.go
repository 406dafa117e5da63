package reader

import (
	"context"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/gmotif/gmotif/internal/testkit/testdir"
)

// distinctEdges reads a file with no options and returns its undirected edges
// without loops, sorted, each as two 32-bit numbers with the lower one first.
func distinctEdges(t *testing.T, path string) (edges []uint64) {
	type vertex struct {
		number ID
		text   string
		side   bool
	}
	numbers := map[vertex]uint64{}
	number := func(b *Batch, id ID, side bool) uint64 {
		v := vertex{number: id, side: side}
		if !id.IsNumber() {
			v = vertex{text: string(b.Bytes(id)), side: side}
		} else if id < 1<<31 && !side {
			return uint64(id)
		}
		if numbers[v] == 0 {
			numbers[v] = 1<<31 + uint64(len(numbers))
		}
		return numbers[v]
	}
	_, err := Read(context.Background(), []string{path}, Options{}, func(b *Batch) error {
		for i := range b.Src {
			if u, v := number(b, b.Src[i], false), number(b, b.Dst[i], b.Bipartite); u != v {
				edges = append(edges, min(u, v)<<32|max(u, v))
			}
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	slices.Sort(edges)
	return slices.Compact(edges)
}

func countTriangles(edges []uint64) (n int) {
	for i, a := range edges {
		for _, b := range edges[i+1:] {
			if b>>32 != a>>32 {
				break
			}
			if _, closed := slices.BinarySearch(edges, a<<32|b&(1<<32-1)); closed {
				n++
			}
		}
	}
	return n
}

func expectedRows(t *testing.T, name string) (rows [][]string) {
	text, err := os.ReadFile(testdir.Shared(t, "data/expected/"+name))
	if err != nil {
		t.Fatal(err)
	}
	for _, line := range strings.Split(strings.TrimSpace(string(text)), "\n")[1:] {
		rows = append(rows, strings.Split(line, "\t"))
	}
	return rows
}

func TestRealFormats(t *testing.T) {
	for _, row := range expectedRows(t, "formats.tsv") {
		t.Run(row[0], func(t *testing.T) {
			edges := distinctEdges(t, testdir.Shared(t, "data/"+row[0]))
			if got := []string{strconv.Itoa(len(edges)), strconv.Itoa(countTriangles(edges))}; !slices.Equal(got, row[1:]) {
				t.Errorf("edges and triangles %v, want %v", got, row[1:])
			}
		})
	}
}

func TestRealGraphs(t *testing.T) {
	for _, row := range expectedRows(t, "motifs.tsv") {
		if row[1] != "G0" || strings.HasPrefix(row[0], "product-") {
			continue
		}
		t.Run(row[0], func(t *testing.T) {
			if got := len(distinctEdges(t, testdir.Shared(t, "data/graphs/"+row[0]))); strconv.Itoa(got) != row[3] {
				t.Errorf("%d edges, want %s", got, row[3])
			}
		})
	}
}

func TestRealFilesWithExtraColumns(t *testing.T) {
	for name, explicit := range map[string]Options{
		"FB15k-237-train.tsv.gz":    {Source: "1", Target: "3", Header: HeaderNo},
		"coliInterNoAutoRegVec.txt": {Source: "1", Target: "2", Header: HeaderNo},
	} {
		path := []string{testdir.Shared(t, "data/graphs/"+name)}
		got, _, err := readAll(path, Options{})
		want, _, wantErr := readAll(path, explicit)
		if err != nil || wantErr != nil || len(got) == 0 || !slices.Equal(got, want) {
			t.Errorf("%s: %d edges (%v) with no options, %d (%v) with columns", name, len(got), err, len(want), wantErr)
		}
	}
}
