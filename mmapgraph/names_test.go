package mmapgraph_test

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/gmotif/gmotif/convert"
	"github.com/gmotif/gmotif/format"
	"github.com/gmotif/gmotif/mmapgraph"
)

func fromText(t *testing.T, text string, o convert.Options) *mmapgraph.Graph {
	t.Helper()
	path := filepath.Join(t.TempDir(), "graph.bin")
	o.Stdin, o.NoHeader = strings.NewReader(text), true
	if _, err := convert.Convert(t.Context(), []string{"-"}, path, o); err != nil {
		t.Fatal(err)
	}
	g, err := mmapgraph.Open(path, mmapgraph.Options{})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { g.Close() })
	if info, err := format.Stat(path); err != nil || info != g.Info() {
		t.Errorf("Stat gives %+v, %v, and Info %+v", info, err, g.Info())
	}
	return g
}

func TestFindUndoesID(t *testing.T) {
	for _, text := range []string{"1 2\n2 7\n7 0\n", "1 2\n2 7\n7 x\n07 Zoë\n"} {
		g := fromText(t, text, convert.Options{})
		for v := range uint32(g.Vertices()) {
			id, _ := g.ID(v)
			if found, err := g.Find(id); found != v || err != nil {
				t.Errorf("%q is vertex %d, and Find gives %d, %v", id, v, found, err)
			}
		}
		for _, id := range []string{"", "3", "007", "+1", "X", "1:1", "99999999999999999999999"} {
			if found, err := g.Find(id); found != mmapgraph.None || !errors.Is(err, mmapgraph.ErrNoVertex) {
				t.Errorf("%q gives %d, %v", id, found, err)
			}
		}
	}
}

func TestFindAsksWhichSide(t *testing.T) {
	g := fromText(t, "1 1\n1 2\n1 3\n4 1\n", convert.Options{Bipartite: true})
	if _, err := g.Find("1"); !errors.Is(err, mmapgraph.ErrNoVertex) || !strings.Contains(err.Error(), `"2:1"`) {
		t.Errorf("got %v", err)
	}
	for id, want := range map[string]uint32{"1:1": 3, "2:1": 2, "4": 1, "1:4": 1} {
		v, err := g.Find(id)
		if degree, _ := g.Degree(v); err != nil || degree != want {
			t.Errorf("%q has degree %d, want %d: %v", id, degree, want, err)
		}
	}
}

func TestLabelsAndEdgesComeBack(t *testing.T) {
	table := filepath.Join(t.TempDir(), "labels.tsv")
	if err := os.WriteFile(table, []byte("id\tlabel\na\tgene\n"), 0o666); err != nil {
		t.Fatal(err)
	}
	const edges = "a\tb\tup\nb\tc\tdown\n"
	g := fromText(t, edges, convert.Options{Directed: true, Columns: "1,2", EdgeLabel: "3", VertexLabels: table})
	a, _ := g.Find("a")
	label, errLabel := g.VertexLabel(a)
	edgeLabels, errEdges := g.EdgeLabels()
	vertexLabels, errVertices := g.VertexLabels()
	var exported strings.Builder
	err := errors.Join(errLabel, errEdges, errVertices, g.Export(t.Context(), &exported), g.ExportVertexLabels(t.Context(), &exported), g.Verify(t.Context(), nil))
	slices.Sort(edgeLabels)
	if err != nil || label != "gene" || !slices.Equal(edgeLabels, []string{"down", "up"}) || !slices.Equal(vertexLabels, []string{"gene"}) {
		t.Errorf("%q, %q, %q, %v", label, edgeLabels, vertexLabels, err)
	}
	if got, want := slices.Sorted(strings.Lines(exported.String())), slices.Sorted(strings.Lines(edges+"a\tgene\n")); !slices.Equal(got, want) {
		t.Errorf("exported %q", got)
	}
	if counts := g.DegreeCounts(); !slices.Equal(counts, []mmapgraph.DegreeCount{{Degree: 1, Vertices: 2}, {Degree: 2, Vertices: 1}}) {
		t.Errorf("the degrees are %v", counts)
	}
}
