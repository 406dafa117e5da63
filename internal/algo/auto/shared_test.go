package auto

import (
	"math/big"
	"testing"

	"github.com/gmotif/gmotif/convert"
	"github.com/gmotif/gmotif/internal/graphfile/csr"
	"github.com/gmotif/gmotif/internal/testkit/brute"
	"github.com/gmotif/gmotif/internal/testkit/conformance"
	"github.com/gmotif/gmotif/internal/testkit/testdir"
	"github.com/gmotif/gmotif/internal/testkit/testgraph"
)

func sharedGraph(t testing.TB, name string) *csr.Graph {
	if testing.Short() {
		t.Skip("skipped with -short: the reference graphs are large")
	}
	return testgraph.Convert(t, testdir.Shared(t, "data/graphs/"+name), convert.Options{})
}

func TestPublishedCounts(t *testing.T) {
	graphs := map[string]*csr.Graph{}
	held, runs := 0, 0
	for i, row := range testdir.Expected(t, "motifs.tsv") {
		if row[0] == "product-84M" || row[0] == "product-1B" {
			continue
		}
		if graphs[row[0]] == nil {
			graphs[row[0]] = sharedGraph(t, row[0])
		}
		for column, text := range map[int]string{3: "g6:" + row[2], 4: row[1]} {
			truth, _ := new(big.Int).SetString(row[column], 10)
			result := count(t, graphs[row[0]], conformance.Motif(text), options(uint64(2*i+column), 0.1, true))
			if runs++; holds(result, truth) {
				held++
			} else if result.Exact {
				t.Errorf("%s in %s: exactly %v, want %v", text, row[0], result.Count, truth)
			}
		}
	}
	t.Logf("%d of %d intervals held", held, runs)
	if err := brute.CheckCoverage(held, runs, 0.05); err != nil {
		t.Error(err)
	}
}

func TestZeroAndRareCountsAreExact(t *testing.T) {
	for _, c := range []struct {
		graph, motif string
		want         int64
	}{{"marvel-bimodal-edges.csv", "C5", 0}, {"marvel-bimodal-edges.csv", "K3", 0}, {"p2p-Gnutella25.txt", "K4", 7}} {
		result := count(t, sharedGraph(t, c.graph), conformance.Motif(c.motif), options(1, 0.01, true))
		if !result.Exact || result.Count.Int64() != c.want || result.Attempts > 100_000 {
			t.Errorf("%+v: %+v after %d attempts", c, result.Estimate, result.Attempts)
		}
	}
}

func TestCountsPast64Bits(t *testing.T) {
	g, truth := sharedGraph(t, "musae_git_edges.csv"), new(big.Int)
	for v := range uint32(g.Vertices) {
		truth.Add(truth, new(big.Int).Binomial(int64(g.Degree(v)), 8))
	}
	for _, fallback := range []bool{false, true} {
		result := count(t, g, conformance.Motif("S8"), options(1, 0.01, fallback))
		if truth.BitLen() <= 64 || !holds(result, truth) || result.Exact != fallback {
			t.Errorf("got %+v, want %v", result, truth)
		}
	}
}
