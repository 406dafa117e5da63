package null

import (
	"testing"

	"github.com/gmotif/gmotif/internal/algo/null/switching"
	"github.com/gmotif/gmotif/internal/graphfile/adjacency"
	"github.com/gmotif/gmotif/internal/graphfile/layout"
	"github.com/gmotif/gmotif/internal/testkit/brute"
	"github.com/gmotif/gmotif/internal/testkit/testgraph"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// newImaging returns the writer, the edges and the lists of a file.
func newImaging(t testing.TB, file *testgraph.Graph, wanted layout.Flags) (*imageWriter, []switching.Edge, *adjacency.Graph) {
	lists := must(adjacency.Load(t.Context(), file.Graph, switching.LoadOptions))
	frame, edges, err := switching.Split(file.Graph, lists)
	if err != nil {
		t.Fatal(err)
	}
	return &imageWriter{imagePlan: must(planImages(file.Graph, frame, wanted))}, edges, lists
}

func TestTheImageOfTheRealEdgesIsTheRealGraph(t *testing.T) {
	for seed := range uint64(16) {
		mix := brute.RandomMix(seed)
		mix.Loops = false
		file := testgraph.Build(t, brute.Skewed(seed, 25, mix))
		for _, wanted := range []layout.Flags{0, layout.Directed, file.Flags} {
			w, edges, lists := newImaging(t, file, wanted)
			image := must(w.write(edges, lists))
			if err := image.Verify(t.Context(), nil); err != nil {
				t.Fatalf("seed %d, flags %b: %v", seed, wanted, err)
			}
			if wanted == file.Flags && (image.Edges != file.Edges || image.SetCount() != file.SetCount()) {
				t.Fatalf("seed %d: %d edges and %d sets, want %d and %d", seed, image.Edges, image.SetCount(), file.Edges, file.SetCount())
			}
			for i := range image.SetCount() {
				compareSets(t, image.SetAt(i), file.Set(image.SetAt(i).SetKey), lists)
			}
		}
	}
}

func compareSets(t *testing.T, got, want *layout.Set, lists *adjacency.Graph) {
	if got.Members != want.Members || got.Entries != want.Entries {
		t.Fatalf("the set %+v has %d members and %d entries, want %d and %d", got.SetKey, got.Members, got.Entries, want.Members, want.Entries)
	}
	for i := range got.Members {
		v := got.Member(i)
		for _, w := range lists.List(v) {
			if v != want.Member(i) || got.Kind != layout.Labelled && got.Has(v, w) != want.Has(v, w) {
				t.Fatalf("the set %+v differs at %d and %d", got.SetKey, v, w)
			}
		}
	}
}

func BenchmarkImage(b *testing.B) {
	w, edges, lists := newImaging(b, testgraph.Build(b, brute.RandomGraph(1, 2000, 0.01, brute.Mix{Directed: true})), layout.Directed)
	for b.Loop() {
		must(w.write(edges, lists))
	}
}
