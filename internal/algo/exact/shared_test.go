//go:build slow

package exact

import (
	"flag"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/gmotif/gmotif/convert"
	"github.com/gmotif/gmotif/internal/graphfile/csr"
	"github.com/gmotif/gmotif/internal/motif"
	"github.com/gmotif/gmotif/internal/testkit/testdir"
	"github.com/gmotif/gmotif/internal/testkit/testgraph"
)

var censusGraphs = flag.String("graphs", "karate.mtx,soc-wiki-Vote.mtx", "the reference graphs whose census is checked")

func sharedGraph(t testing.TB, name string, o convert.Options) *csr.Graph {
	return testgraph.Convert(t, testdir.Shared(t, "data/graphs/"+name), o)
}

// checkCensus compares a census with one column of the rows for a graph.
func checkCensus(t *testing.T, g *csr.Graph, motifs []*motif.Motif, rows [][]string, name string, column int) {
	t.Helper()
	for i, m := range motifs {
		result := must(bind(g, m).Count(t.Context(), Options{Memory: 1})) // too little for package formula
		row := rows[slices.IndexFunc(rows, func(row []string) bool { return row[0] == name && row[1] == motifs[i].Code })]
		if result.Count.String() != row[column] {
			t.Errorf("%s in %s, column %d: counted %v, want %s", row[1], name, column+1, result.Count, row[column])
		}
	}
}

func TestPublishedCensus(t *testing.T) {
	rows := testdir.Expected(t, "motifs.tsv")
	for name := range strings.SplitSeq(*censusGraphs, ",") {
		t.Run(name, func(t *testing.T) {
			g := sharedGraph(t, name, convert.Options{})
			checkCensus(t, g, []*motif.Motif{parse("G0")}, rows, name, 3)
			for k := 3; k <= 5; k++ {
				checkCensus(t, g, must(motif.Census(k, false, false)), rows, name, 3)
				checkCensus(t, g, must(motif.Census(k, false, true)), rows, name, 4)
			}
		})
	}
}

func TestPublishedInducedCountsOneByOne(t *testing.T) {
	const name = "soc-wiki-Vote.mtx"
	g := sharedGraph(t, name, convert.Options{})
	for _, row := range testdir.Expected(t, "motifs.tsv") {
		if row[0] == name {
			checkCount(t, g, parse(row[1]), row[4])
		}
	}
}

func checkCount(t *testing.T, g *csr.Graph, m *motif.Motif, want string) {
	t.Helper()
	if got := countOf(t, bind(g, m)); got.String() != want {
		t.Errorf("%s: counted %v, want %s", m.Name, got, want)
	}
}

func TestPublishedTriads(t *testing.T) {
	rows := testdir.Expected(t, "triads.tsv")
	for i := 0; i < len(rows); i += 13 {
		g := sharedGraph(t, rows[i][0], convert.Options{Directed: true})
		checkCensus(t, g, must(motif.Census(3, true, true)), rows, rows[i][0], 2)
	}
}

func TestPublishedJoins(t *testing.T) {
	g := sharedGraph(t, "FB15k-237-train.tsv.gz", convert.Options{Directed: true, Columns: "1,3", EdgeLabel: "2"})
	for _, row := range testdir.Expected(t, "joins.tsv") {
		checkCount(t, g, must(motif.ParseJoin(row[0])), row[1])
	}
}

func TestColiMotifs(t *testing.T) {
	g := sharedGraph(t, "coliInterNoAutoRegVec.txt", convert.Options{Directed: true, Columns: "2,1"})
	checkCount(t, g, parse("ffl"), "40")
	checkCount(t, g, parse("bifan"), "247")
	checkCount(t, g, must(motif.Parse("bifan", true)), "203")
}

func TestRareAndAbsentMotifsTakeLittleWork(t *testing.T) {
	for name, counts := range map[string]map[string]int64{
		"p2p-Gnutella25.txt":       {"K4": 7, "K6": 0, "a-b,a-c,a-d,a-e,a-f,b-c,b-d,b-g,b-h,c-e,c-g,c-h,d-e,d-f,d-h,e-f,e-g,f-g,f-h,g-h": 0},
		"marvel-bimodal-edges.csv": {"C5": 0, "C7": 0, "C9": 0},
	} {
		g := sharedGraph(t, name, convert.Options{})
		for text, want := range counts {
			if got, err := bind(g, parse(text)).Count(t.Context(), Options{Budget: 100e6}); err != nil || got.Count.Int64() != want {
				t.Errorf("%s in %s: got %v, %v; want %d", text, name, got.Count, err, want)
			}
		}
	}
}

func TestLargeStarsByFormula(t *testing.T) {
	g, want := sharedGraph(t, "musae_git_edges.csv", convert.Options{}), new(big.Int)
	for v := range uint32(g.Vertices) {
		want.Add(want, new(big.Int).Binomial(int64(g.Degree(v)), 8))
	}
	if got, ok, err := bind(g, parse("S8")).Formula(); !ok || err != nil || got.Cmp(want) != 0 || want.IsUint64() {
		t.Errorf("got %v, %v, %v; want %v", got, ok, err, want)
	}
}
