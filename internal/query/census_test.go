package query

import (
	"cmp"
	"context"
	"errors"
	"math/big"
	"reflect"
	"testing"

	"github.com/gmotif/gmotif/internal/algo"
	"github.com/gmotif/gmotif/internal/graphfile/csr"
	"github.com/gmotif/gmotif/internal/testkit/brute"
	"github.com/gmotif/gmotif/internal/testkit/generate"
	"github.com/gmotif/gmotif/internal/testkit/testgraph"
)

func takeCensus(t *testing.T, g *csr.Graph, q CensusQuestion, o Options) []Result {
	t.Helper()
	rows, err := Census(t.Context(), g, q, o)
	if err != nil {
		t.Fatal(err)
	}
	return rows
}

// checkCensus holds the rows of a census against the true counts, by their motifs' names.
// The delta of the census must be so small that no interval misses.
func checkCensus(t *testing.T, rows []Result, truth map[string]*big.Int) {
	t.Helper()
	summary, total, listed := rows[0].Census, new(big.Float), map[string]bool{}
	for _, n := range truth {
		total.Add(total, new(big.Float).SetInt(n))
	}
	common, _ := total.Mul(total, big.NewFloat(summary.MinShare)).Int(nil)
	for _, r := range rows {
		listed[r.Motif] = true
		n := cmp.Or(truth[r.Motif], new(big.Int))
		if r.Lower.Cmp(n) > 0 || r.Upper.Cmp(n) < 0 || summary.Finished && !r.Converged && n.Cmp(common) >= 0 {
			t.Errorf("%s has %v copies, and the row %+v", r.Motif, n, r.Estimate)
		}
	}
	for name, n := range truth {
		if !listed[name] && (summary.NotFound == nil || n.Cmp(summary.NotFound) > 0) {
			t.Errorf("%s has %v copies and no row, which should mean at most %v", name, n, summary.NotFound)
		}
	}
}

func countsByName(rows []Result) map[string]*big.Int {
	counts := map[string]*big.Int{}
	for _, r := range rows {
		counts[r.Motif] = r.Count
	}
	return counts
}

// roughOptions make a census quick, and all its intervals hold.
func roughOptions(algorithm string) Options {
	return Options{Algorithm: algorithm, Epsilon: 0.3, Delta: 1e-7, Seed: 1}
}

func TestLargeCensusBoundsWhatItDoesNotFind(t *testing.T) {
	g := testgraph.Build(t, brute.Skewed(1, 30, brute.Mix{Directed: true})).Graph
	for _, q := range []CensusQuestion{{K: 5, Induced: true}, {K: 7, Undirected: true, Induced: true}, {K: 6, Undirected: true}} {
		q.MinShare = 0.02
		exact := takeCensus(t, g, q, roughOptions(algo.Exact))
		for _, r := range []Result{exact[0], exact[len(exact)/2], exact[len(exact)-1]} {
			if want, err := Count(t.Context(), g, r.Matched, options(algo.Exact)); err != nil || !r.Exact || r.Count.Cmp(want.Count) != 0 {
				t.Errorf("%s has %v copies (%v), and the row %+v", r.Motif, want.Count, err, r.Estimate)
			}
		}
		rows := takeCensus(t, g, q, roughOptions(algo.Weighted))
		checkCensus(t, rows, countsByName(exact))
		if s := rows[0].Census; !s.Finished || q.K == 7 && (len(rows) >= len(exact) || s.NotFound.Sign() == 0) {
			t.Errorf("%+v found %d of %d motifs: %+v", q, len(rows), len(exact), s)
		}
		if rows := takeCensus(t, g, q, options(algo.Auto)); !rows[0].Exact || !reflect.DeepEqual(countsByName(rows), countsByName(exact)) {
			t.Errorf("%+v is not enumerated on a tiny graph", q)
		}
	}
}

// With too little memory for the formula, shared attempts serve the common motifs, and the
// rare and the absent ones are counted alone.
func TestMixedCensusSettlesEveryMotif(t *testing.T) {
	graph := brute.Graph{N: 3000}
	for u, v := range generate.Planted(uint64(graph.N), 4, 4, 1).Edges {
		graph.Edges = append(graph.Edges, brute.Edge{From: uint32(u), To: uint32(v)})
	}
	g, q := testgraph.Build(t, graph).Graph, CensusQuestion{K: 5, Induced: true, MinShare: DefaultMinShare}
	o := roughOptions(algo.Auto)
	o.Memory = 1 << 16
	rows := takeCensus(t, g, q, o)
	checkCensus(t, rows, countsByName(takeCensus(t, g, q, roughOptions(algo.Exact))))
	var estimated, absent int
	for _, r := range rows {
		if !r.Converged {
			t.Errorf("%s has not converged: %+v", r.Motif, r.Estimate)
		}
		if !r.Exact {
			estimated++
		} else if r.Count.Sign() == 0 {
			absent++
		}
	}
	if len(rows) != 21 || estimated < 3 || absent == 0 || !rows[0].Census.Finished {
		t.Errorf("of %d rows, %d are estimates and %d have no copy: %+v", len(rows), estimated, absent, rows[0].Census)
	}
	o.Threads = 5
	if again := takeCensus(t, g, q, o); !reflect.DeepEqual(countsByName(again), countsByName(rows)) {
		t.Error("the threads change the counts")
	}
}

func TestSharedCensusOnACluster(t *testing.T) {
	g := testgraph.Build(t, brute.Skewed(2, 40, brute.Mix{})).Graph
	q, o := CensusQuestion{K: 4, Shared: true, Induced: true, MinShare: 0.01}, roughOptions(algo.Auto)
	truth := countsByName(takeCensus(t, g, CensusQuestion{K: 4, Induced: true}, roughOptions(algo.Exact)))
	rows := takeCensus(t, g, q, on(&local{tasks: 3}, o))
	checkCensus(t, rows, truth)
	if !rows[0].Census.Finished || rows[0].Exact {
		t.Errorf("the census ends as %+v", rows[0].Census)
	}

	o.Attempts = 9001
	cluster := &local{tasks: 3}
	if got, want := takeCensus(t, g, q, on(cluster, o)), takeCensus(t, g, q, o); !reflect.DeepEqual(got, want) || cluster.rounds != 1 {
		t.Errorf("in %d rounds, the cluster gives %+v\nand one machine %+v", cluster.rounds, got[0], want[0])
	}
	rows, err := Census(t.Context(), g, q, on(&local{tasks: 3, slow: 1}, o))
	if !errors.Is(err, context.DeadlineExceeded) || rows[0].Attempts != o.Attempts/3 {
		t.Fatalf("with a slow task, the census ends with %v", err)
	}
	checkCensus(t, rows, truth)
}

func TestCutCensusStillBoundsEveryMotif(t *testing.T) {
	g := testgraph.Build(t, brute.Skewed(2, 30, brute.Mix{})).Graph
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	for _, k := range []int{5, 6} {
		q := CensusQuestion{K: k, Induced: true}
		truth := countsByName(takeCensus(t, g, q, options(algo.Exact)))
		for _, algorithm := range []string{algo.Auto, algo.Weighted, algo.Exact} {
			rows, err := Census(ended, g, q, options(algorithm))
			if !errors.Is(err, context.Canceled) || len(rows) == 0 || rows[0].Census.Finished {
				t.Fatalf("%s on %d vertices ends with %d rows and %v", algorithm, k, len(rows), err)
			}
			checkCensus(t, rows, truth)
		}
	}
}
