package orbits

import (
	"math/big"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/gmotif/gmotif/convert"
	"github.com/gmotif/gmotif/internal/graphfile/csr"
	"github.com/gmotif/gmotif/internal/kernel/wide"
	"github.com/gmotif/gmotif/internal/testkit/testdir"
	"github.com/gmotif/gmotif/internal/testkit/testgraph"
)

func sharedGraph(t *testing.T, name string) *csr.Graph {
	return testgraph.Convert(t, testdir.Shared(t, "data/graphs/"+name), convert.Options{})
}

func TestEveryCellEqualsORCA(t *testing.T) {
	for _, name := range []string{"karate", "soc-wiki-Vote"} {
		g := sharedGraph(t, name+".mtx")
		for ofEdges, ending := range map[bool]string{false: ".node-orbits.tsv", true: ".edge-orbits.tsv"} {
			for k := MinK; k <= MaxK; k++ {
				checkCells(t, g, OfGraphlets(g, k, ofEdges), testdir.Expected(t, "orbits/"+name+ending))
			}
		}
	}
}

// checkCells compares a table with the first columns of the expected rows.
func checkCells(t *testing.T, g *csr.Graph, table *Table, want [][]string) {
	ends, columns := 1+oneIf(table.OfEdges), len(table.Columns)
	var got [][]string
	err := table.Write(t.Context(), Options{Threads: 2}, func(rows *Rows) error {
		return g.Guard(func() {
			for i := range len(rows.Vertices) / ends {
				var row []string
				for _, v := range rows.Vertices[i*ends:][:ends] {
					row = append(row, string(g.AppendID(nil, v)))
				}
				for _, count := range rows.Counts[i*columns:][:columns] {
					row = append(row, strconv.FormatUint(count, 10))
				}
				got = append(got, row)
			}
		})
	})
	if err != nil || len(got) != len(want) {
		t.Fatalf("%d rows of %d: %v", len(got), len(want), err)
	}
	for i := range got {
		if !slices.Equal(got[i], want[i][:ends+columns]) {
			t.Fatalf("got  %s\nwant %s", strings.Join(got[i], " "), strings.Join(want[i], " "))
		}
	}
}

// checkColumnSums holds each column against the published count of its graphlet.
func checkColumnSums(t *testing.T, g *csr.Graph, name string, k int, ofEdges bool) {
	table := OfGraphlets(g, k, ofEdges)
	sums := make([]wide.Uint128, len(table.Columns))
	err := table.Write(t.Context(), Options{Threads: 2}, func(rows *Rows) error {
		for row := range slices.Chunk(rows.Counts, len(sums)) {
			for i, count := range row {
				sums[i].AddWord(count)
			}
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	census := testdir.Expected(t, "motifs.tsv")
	for i, column := range table.Columns {
		row := census[slices.IndexFunc(census, func(row []string) bool { return row[0] == name && row[1] == column.Motif.Code })]
		want, _ := new(big.Int).SetString(row[4], 10)
		if want.Mul(want, big.NewInt(int64(len(column.Members)))); sums[i].Big().Cmp(want) != 0 {
			t.Errorf("%s in %s adds up to %v, want %v", column.Name, name, sums[i], want)
		}
	}
}

// This graph has more vertices and edges than the threads copy of a tally.
func TestColumnsAddUpToTheCensus(t *testing.T) {
	const name = "ca-HepTh.txt.gz"
	g := sharedGraph(t, name)
	checkColumnSums(t, g, name, 5, false)
	checkColumnSums(t, g, name, 5, true)
}
