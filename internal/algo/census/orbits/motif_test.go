package orbits

import (
	"cmp"
	"errors"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/gmotif/gmotif/internal/motif/pattern"
	"github.com/gmotif/gmotif/internal/testkit/brute"
	"github.com/gmotif/gmotif/internal/testkit/testgraph"
)

func TestRandomMotifsEqualBruteForce(t *testing.T) {
	withCopies := 0
	for seed := range uint64(20) {
		mix := brute.RandomMix(seed)
		graph := brute.RandomGraph(seed, 11, 0.5, mix)
		g, copies := testgraph.Build(t, graph), newCopyCache(graph)
		for k := 2; k <= 6; k++ {
			m := brute.RandomMotif(10*seed+uint64(k), k, mix)
			p, err := pattern.Bind(g.Graph, m)
			if errors.Is(err, pattern.ErrMismatch) {
				continue // the graph lacks a label
			}
			for _, ofEdges := range []bool{false, true} {
				table := OfMotif(p, ofEdges)
				withCopies += min(1, len(copies.check(t, table, collect(t, g, table, 2, (*run).writeMotif))))
			}
		}
	}
	if withCopies < 100 {
		t.Errorf("only %d tables have a copy", withCopies)
	}
}

func TestEachGraphletByBothMethods(t *testing.T) {
	graph := brute.RandomGraph(7, 10, 0.6, brute.Mix{})
	g, copies := testgraph.Build(t, graph), newCopyCache(graph)
	vertices, _ := allOrbits()
	for i, o := range vertices[1:] {
		if o.graphlet == vertices[i].graphlet {
			continue
		}
		for _, induced := range []bool{false, true} {
			m := parse(t, o.graphlet.String(), induced)
			for _, ofEdges := range []bool{false, true} {
				table := motifTable(t, g, m, ofEdges)
				copies.check(t, table, collect(t, g, table, 1, byFormula))
				copies.check(t, table, collect(t, g, table, 1, byMatching))
			}
		}
	}
}

func TestPinnedMotifsEqualBruteForce(t *testing.T) {
	graph := brute.RandomGraph(8, 12, 0.6, brute.Mix{Directed: true})
	g, copies := testgraph.Build(t, graph), newCopyCache(graph)
	for _, text := range []string{`a="3"-b-c-a`, `a->b="5"->c,a->d`, `a="1"-b-c="2"-d-a,b!-d`} {
		for _, ofEdges := range []bool{false, true} {
			table := motifTable(t, g, parse(t, text, false), ofEdges)
			if used := copies.check(t, table, collect(t, g, table, 2, (*run).writeMotif)); len(used) == 0 {
				t.Errorf("%s has no copy", text)
			}
		}
	}
}

func TestOneStarPassesOneHundredAndTwentyEightBits(t *testing.T) {
	const leaves = 100_000
	var centre *big.Int
	err := motifTable(t, testgraph.Build(t, star(leaves)), parse(t, "S9", false), false).Write(t.Context(), Options{}, func(rows *Rows) error {
		centre = cmp.Or(centre, rows.Big(0))
		return nil
	})
	if want := new(big.Int).Binomial(leaves, 9); err != nil || want.BitLen() <= 128 || centre.Cmp(want) != 0 {
		t.Errorf("the centre has %v stars, want %v: %v", centre, want, err)
	}
}

func TestColumnsAreNamedByTheirFirstMember(t *testing.T) {
	for _, c := range []struct{ motif, vertices, edges string }{
		{"K10", "a", "a-b"},
		{"hub-x,hub-y,x-y,hub-tail", "hub x tail", "hub-x hub-tail x-y"},
		{"bifan", "a c", "a->c"},
		{"a<->b", "a", "a->b"},
		{"a:P-[x]-b,b-[y]->c", "a b c", "a-[x]-b b-[y]->c"},
		{"a-b-c-d,a!-c", "a b c d", "a-b b-c c-d"},
	} {
		for ofEdges, want := range map[bool]string{false: c.vertices, true: c.edges} {
			var names []string
			for _, column := range MotifColumns(parse(t, c.motif, false), ofEdges) {
				names = append(names, column.Name)
			}
			if !slices.Equal(names, strings.Fields(want)) {
				t.Errorf("%s has the columns %v, want %s", c.motif, names, want)
			}
		}
	}
}
