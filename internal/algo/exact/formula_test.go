package exact

import (
	"testing"

	"github.com/gmotif/gmotif/internal/testkit/brute"
	"github.com/gmotif/gmotif/internal/testkit/testgraph"
)

func TestFormulasTakeOverWhereTheyAreCheaperAndFit(t *testing.T) {
	g := testgraph.Build(t, brute.RandomGraph(1, 120, 0.3, brute.Mix{})).Graph
	for _, text := range []string{"G9", "G15"} {
		m := bind(g, parse(text))
		byFormula, bySearch := must(m.Count(t.Context(), Options{})), must(m.Count(t.Context(), Options{Memory: 1}))
		if byFormula.Count.Cmp(bySearch.Count) != 0 || byFormula.Work >= bySearch.Work {
			t.Errorf("%s: %+v by formula, and %+v without the memory for it", text, byFormula, bySearch)
		}
		for memory, want := range map[uint64]bool{0: true, 1: false} {
			if _, got, err := m.PredictCountWork(t.Context(), memory); got != want || err != nil {
				t.Errorf("%s with a memory of %d: by formula %v, %v", text, memory, got, err)
			}
		}
	}
}

func TestPathsInALargeStarTakeLittleWork(t *testing.T) {
	const leaves = 20_000
	star := brute.Graph{N: leaves + 1}
	for leaf := range uint32(leaves) {
		star.Edges = append(star.Edges, brute.Edge{From: leaves, To: leaf})
	}
	m := bind(testgraph.Build(t, star).Graph, parse("G9"))
	if got, err := m.Count(t.Context(), Options{Budget: 5000 * leaves}); err != nil || got.Count.Sign() != 0 {
		t.Errorf("got %v, %v", got.Count, err)
	}
}
