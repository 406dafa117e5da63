package convert_test

import (
	"bytes"
	"errors"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/gmotif/gmotif/convert"
	"github.com/gmotif/gmotif/format"
	"github.com/gmotif/gmotif/internal/graphfile/csr"
	"github.com/gmotif/gmotif/internal/graphfile/export"
	"github.com/gmotif/gmotif/internal/testkit/brute"
)

// exported returns the lines of a graph file's edges and vertex labels, sorted.
func exported(t *testing.T, path string) (edges, labels []string) {
	g, err := csr.Open(path, true)
	if err != nil {
		t.Fatal(err)
	}
	defer g.Close()
	var edgeText, labelText bytes.Buffer
	if err := errors.Join(format.Verify(t.Context(), path), export.Edges(t.Context(), g, &edgeText), export.VertexLabels(t.Context(), g, &labelText)); err != nil {
		t.Fatal(err)
	}
	return slices.Sorted(strings.Lines(edgeText.String())), slices.Sorted(strings.Lines(labelText.String()))
}

// degreesOf counts, by id, the ends of each label, the mutual pairs and the loops.
func degreesOf(edges []string, o convert.Options) map[string]int {
	degrees, arcs := map[string]int{}, map[[2]string]bool{}
	for _, line := range edges {
		fields := append(strings.Fields(line), "")
		from, to, label := fields[0], fields[1], fields[2]
		switch {
		case from == to && !o.Bipartite:
			degrees["loop "+from+" "+label]++
		case o.Directed || o.Bipartite:
			degrees["from "+from+" "+label]++
			degrees["to "+to+" "+label]++
			arcs[[2]string{from, to}] = !o.Bipartite
		default:
			degrees[from+" "+label]++
			degrees[to+" "+label]++
		}
	}
	for arc := range arcs {
		if arcs[[2]string{arc[1], arc[0]}] {
			degrees["mutual "+arc[0]]++
		}
	}
	return degrees
}

func TestShuffleKeepsIDsDegreesAndLabels(t *testing.T) {
	for seed := range uint64(16) {
		mix, dir := brute.RandomMix(seed), t.TempDir()
		g := brute.Skewed(seed, 30, mix)
		write := func(name, text string) string {
			path := filepath.Join(dir, name)
			if err := os.WriteFile(path, []byte(strings.ReplaceAll(text, "1", "é")), 0o666); err != nil {
				t.Fatal(err)
			}
			return path
		}
		o := convert.Options{Directed: mix.Directed, Bipartite: seed%4 == 0, Columns: "1,2", NoHeader: true, Memory: 256 << 20}
		if mix.EdgeLabels > 0 {
			o.EdgeLabel = "3"
		}
		if mix.VertexLabels > 0 {
			o.VertexLabels = write("labels.tsv", "id\tlabel\n"+g.VertexLabelTSV())
		}
		text, real, ofText, ofFile := write("edges.tsv", g.TSV()), filepath.Join(dir, "real"), filepath.Join(dir, "a"), filepath.Join(dir, "b")
		_, err1 := convert.Convert(t.Context(), []string{text}, real, o)
		_, err2 := convert.Shuffle(t.Context(), []string{text}, ofText, convert.ShuffleOptions{Seed: seed}, o)
		_, err3 := convert.Shuffle(t.Context(), []string{real}, ofFile, convert.ShuffleOptions{Seed: seed}, convert.Options{Memory: o.Memory})
		if err := errors.Join(err1, err2, err3); err != nil {
			t.Fatal(err)
		}
		realEdges, realLabels := exported(t, real)
		edges, labels := exported(t, ofFile)
		if !maps.Equal(degreesOf(edges, o), degreesOf(realEdges, o)) || !slices.Equal(labels, realLabels) || slices.Equal(edges, realEdges) {
			t.Errorf("seed %d, %+v: the degrees or the labels have changed, or the edges have not", seed, o)
		}
		if again, _ := exported(t, ofText); !slices.Equal(again, edges) {
			t.Errorf("seed %d: the text and its file give different graphs", seed)
		}
		if left, _ := filepath.Glob(filepath.Join(dir, "gconv-*")); left != nil {
			t.Errorf("%s stayed behind", left)
		}
	}
}
