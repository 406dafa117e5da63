package formula

import (
	"errors"
	"fmt"
	"maps"
	"math/big"
	"reflect"
	"slices"
	"testing"

	"github.com/gmotif/gmotif/internal/motif"
	"github.com/gmotif/gmotif/internal/testkit/brute"
	"github.com/gmotif/gmotif/internal/testkit/testgraph"
)

// signature is the same for two motifs exactly if they are isomorphic.
func signature(m *motif.Motif) string {
	var texts []string
	for _, order := range permutations(m.K) {
		edges, labels := slices.Clone(m.Edges), make([]string, m.K)
		for i, e := range edges {
			edges[i].From, edges[i].To = order[e.From], order[e.To]
		}
		for v, label := range m.VertexLabels {
			labels[order[v]] = label
		}
		texts = append(texts, fmt.Sprintf("%v %q", motif.New(m.K, edges...).Edges, labels))
	}
	return slices.Min(texts)
}

// spannedMotif returns all that g has between some vertices, as far as r asks for it.
func spannedMotif(g brute.Graph, r Request, vertices []uint32) *motif.Motif {
	var edges []motif.Edge
	for _, e := range g.Edges {
		from, to := slices.Index(vertices, e.From), slices.Index(vertices, e.To)
		if !r.ByLabel {
			e.Label = ""
		}
		if from >= 0 && to >= 0 && from != to {
			edges = append(edges, motif.Edge{From: from, To: to, Directed: r.Directed, Label: e.Label})
		}
	}
	m := motif.New(len(vertices), edges...)
	for i, v := range vertices {
		if r.ByLabel && g.VertexLabels != nil {
			m.VertexLabels[i] = g.VertexLabels[v]
		}
	}
	return m
}

// plainMotifs returns the subsets of the edges of m that have at most one label on
// each edge or arc.
func plainMotifs(m *motif.Motif) (motifs []*motif.Motif) {
	subsets := [][]motif.Edge{nil}
	for _, e := range m.Edges {
		for _, subset := range subsets {
			if !slices.ContainsFunc(subset, func(f motif.Edge) bool { return f.From == e.From && f.To == e.To }) {
				subsets = append(subsets, append(slices.Clone(subset), e))
			}
		}
	}
	for _, subset := range subsets {
		motifs = append(motifs, &motif.Motif{K: m.K, Edges: subset, VertexLabels: m.VertexLabels})
	}
	return motifs
}

// bruteCensus goes through every set of r.K vertices, and returns the copies by signature.
func bruteCensus(g brute.Graph, r Request) map[string]int64 {
	var present []uint32 // a graph file has only the vertices that are on an edge
	for _, e := range g.Edges {
		present = append(present, e.From, e.To)
	}
	slices.Sort(present)
	copies := map[string]int64{}
	var choose func(chosen, rest []uint32)
	choose = func(chosen, rest []uint32) {
		if len(chosen) < r.K {
			for i, v := range rest {
				choose(append(chosen, v), rest[i+1:])
			}
			return
		}
		motifs := []*motif.Motif{spannedMotif(g, r, chosen)}
		if !r.Induced {
			motifs = plainMotifs(motifs[0])
		}
		for _, m := range motifs {
			if r.Disconnected || graphletOf(m) != 0 {
				copies[signature(m)]++
			}
		}
	}
	choose(nil, slices.Compact(present))
	return copies
}

func checkCensus(t *testing.T, g brute.Graph, r Request) []Row {
	t.Helper()
	rows := must(Census(t.Context(), testgraph.Build(t, g).Graph, r, Options{}))
	got := map[string]int64{}
	for _, row := range rows {
		key := signature(row.Motif)
		if got[key] != 0 || row.Motif.Induced != r.Induced || r.ByLabel && row.Count.Sign() == 0 {
			t.Errorf("%+v: the row %s is repeated, empty or of the wrong kind", r, row.Motif.Name)
		}
		if row.Count.Sign() != 0 {
			got[key] = row.Count.Int64()
		}
	}
	if want := bruteCensus(g, r); !maps.Equal(got, want) || len(want) == 0 {
		t.Errorf("%+v: got %d rows and want %d, or their counts differ", r, len(got), len(want))
	}
	return rows
}

func TestCensusByLabelAgreesWithBruteForce(t *testing.T) {
	for seed, mix := range []brute.Mix{
		{EdgeLabels: 2, Loops: true},
		{VertexLabels: 2},
		{Directed: true, VertexLabels: 1},
		{Directed: true, EdgeLabels: 2, VertexLabels: 2, Loops: true},
	} {
		for _, induced := range []bool{true, false} {
			r := Request{K: 3, Directed: mix.Directed, Induced: induced, ByLabel: true, Disconnected: seed%2 == 1}
			checkCensus(t, brute.Skewed(uint64(seed), 14, mix), r)
			r.K, r.Disconnected = 4, false
			size := 6 // a set of vertices holds hundreds of plain copies
			if induced {
				size = 11
			}
			checkCensus(t, brute.RandomGraph(uint64(seed), size, 0.65, mix), r)
		}
	}
	checkCensus(t, brute.Skewed(1, 12, brute.Mix{Directed: true, EdgeLabels: 3}), Request{K: 4, Induced: true, ByLabel: true})
}

func TestRowsByLabelAreTheCountsOfTheirNames(t *testing.T) {
	for _, r := range []Request{{K: 3}, {K: 3, Directed: true}, {K: 3, Directed: true, Induced: true}, {K: 4, Induced: true}} {
		r.ByLabel = true
		g, severalLabels := brute.RandomGraph(7, 9, 0.7, brute.Mix{Directed: true, EdgeLabels: 2}), false
		for _, row := range checkCensus(t, g, r) {
			m := must(motif.Parse(row.Motif.Name, r.Induced))
			if want := len(brute.Copies(g, m)); row.Count.Cmp(big.NewInt(int64(want))) != 0 {
				t.Errorf("%+v: %s has %v, but %d copies", r, m.Name, row.Count, want)
			}
			for i, e := range m.Edges[1:] {
				severalLabels = severalLabels || e.From == m.Edges[i].From && e.To == m.Edges[i].To
			}
		}
		if severalLabels != r.Induced {
			t.Errorf("%+v: some row has an edge with several labels: %v", r, severalLabels)
		}
	}
}

func TestDisconnectedMotifs(t *testing.T) {
	g := brute.Skewed(3, 20, brute.Mix{Directed: true, Loops: true})
	for r, want := range map[Request][]string{
		{Directed: true, Induced: true}: {"003", "012", "102", "021D"},
		{Directed: true}:                {"a,b,c", "a->b,c", "a<->b,c", "a->b,a->c"},
		{Induced: true}:                 {"a,b,c", "a-b,c", "G1", "G2"},
		{}:                              {"a,b,c", "a-b,c", "wedge", "triangle"},
	} {
		r.K, r.Disconnected = 3, true
		for i, row := range checkCensus(t, g, r)[:len(want)] {
			if row.Motif.Name != want[i] {
				t.Errorf("%+v: row %d is %s, want %s", r, i, row.Motif.Name, want[i])
			}
		}
	}
}

func TestRowsDoNotDependOnThreads(t *testing.T) {
	file := testgraph.Build(t, brute.Skewed(1, 250, brute.Mix{Directed: true, EdgeLabels: 2})).Graph
	for _, r := range []Request{{K: 3, Directed: true, ByLabel: true}, {K: 4, Induced: true, ByLabel: true}} {
		alone, together := must(Census(t.Context(), file, r, Options{Threads: 1})), must(Census(t.Context(), file, r, Options{Threads: 3}))
		if !reflect.DeepEqual(alone, together) {
			t.Errorf("%+v: the rows differ", r)
		}
	}
}

func TestTooManyRowsAreRefused(t *testing.T) {
	// The star has 10¹¹ claws, each with a row of its own.
	star := multipartite(1, 10_000)
	for i := range star.Edges {
		star.Edges[i].Label = fmt.Sprint("r", i)
	}
	file := testgraph.Build(t, star).Graph
	if _, err := Census(t.Context(), file, Request{K: 4, ByLabel: true}, Options{Memory: 16 << 20}); !errors.Is(err, ErrTooManyRows) {
		t.Errorf("got %v", err)
	}
}
