package exact

import (
	"math"
	"slices"
	"testing"

	"github.com/gmotif/gmotif/internal/kernel/rng"
	"github.com/gmotif/gmotif/internal/testkit/brute"
	"github.com/gmotif/gmotif/internal/testkit/testgraph"
)

// Caches that hold no vertex, some, and all.
var cacheSizes = []uint64{0, 40, 1500, cacheWords}

func shortcutOf(t *testing.T, m *Matcher, words uint64) *search {
	t.Helper()
	s := m.firstSearch(m.orders())
	if s.shortcut == nil {
		t.Fatalf("%v has no shortcut", m.Motif)
	}
	s.limitCache(max(2*wordBytes*words, 1))
	if used := s.cache.size + 2*(m.Graph.Vertices-uint64(s.cache.first)); used > words {
		t.Fatalf("a cache of %d words takes %d", words, used)
	}
	return s
}

func TestShortcutsCountAsBruteForce(t *testing.T) {
	for seed := range uint64(6) {
		g := brute.RandomGraph(seed, 13, 0.3+0.1*float64(seed), brute.Mix{Directed: seed%2 == 0, Loops: true})
		file := testgraph.Build(t, g)
		for _, text := range []string{"K3", "K4", "K5", "K6", "C4"} {
			m, want := bind(file.Graph, parse(text)), uint64(len(brute.NewIndex(g, parse(text)).Copies))
			for _, words := range cacheSizes {
				s := shortcutOf(t, m, words)
				if total := must(s.count(newRun(t.Context(), m.Graph, Options{Threads: 2}))); total != (uint320{want * s.divisor()}) {
					t.Errorf("%s with %d words: counted %v/%d, want %d", text, words, total, s.divisor(), want)
				}
			}
		}
	}
}

// The tables cover none of the vertices, some, and all.
func TestEveryWayToFindARowAgrees(t *testing.T) {
	g := testgraph.Build(t, brute.Skewed(1, 250, brute.Mix{})).Graph
	for _, text := range []string{"K3", "K4"} {
		m := bind(g, parse(text))
		var want uint320
		var wantWork uint64
		for _, hubs := range []uint32{0, 70, 200} {
			for _, span := range []uint32{0, 130, tableSpan} {
				s, r := shortcutOf(t, m, cacheWords), newRun(t.Context(), g, Options{Threads: 1})
				s.cache.hubs.first = max(uint32(g.Vertices)-hubs, s.cache.first)
				s.shortcut = func(r listReader) shortcut { return &cliques{neighbourhood: newNeighbourhood(r, span)} }
				total := must(s.count(r))
				if want == (uint320{}) {
					want = last(walkedEnds(t, s))
				}
				if span == 0 {
					wantWork = r.cost.Work
				}
				if total != want || total == (uint320{}) || r.cost.Work != wantWork {
					t.Errorf("%s with %d hubs and a span of %d: counted %v with the work %d, want %v and %d", text, hubs, span, total, r.cost.Work, want, wantWork)
				}
			}
		}
	}
}

// Draws rely on equal totals for each task. The rows here have up to three words.
func TestShortcutsMatchTheWalkerInEachTask(t *testing.T) {
	g := completeBipartite(140, 150)
	g.Edges = append(g.Edges, brute.RandomGraph(1, g.N, 0.03, brute.Mix{}).Edges...)
	file := testgraph.Build(t, g).Graph
	for _, text := range []string{"K3", "K4", "K5", "C4"} {
		m := bind(file, parse(text))
		var want []uint320
		for _, words := range cacheSizes[2:] {
			s := shortcutOf(t, m, words)
			one, three := newRun(t.Context(), file, Options{Threads: 1}), newRun(t.Context(), file, Options{Threads: 3})
			must(s.count(one))
			must(s.count(three))
			if want == nil {
				want = walkedEnds(t, s)
			}
			if !slices.Equal(s.ends, want) || last(want) == (uint320{}) || one.cost != three.cost {
				t.Errorf("%s with %d words: counted %v, want %v; cost %v and %v", text, words, last(s.ends), last(want), one.cost, three.cost)
			}
		}
	}
}

func walkedEnds(t *testing.T, s *search) (ends []uint320) {
	if err := newRun(t.Context(), s.Graph, Options{}).alone(func(m *meter) {
		w, total := s.newWalker(m), uint320{}
		for _, task := range s.tasks {
			w.walk(task)
			total.add(&w.total)
			ends = append(ends, total)
		}
	}); err != nil {
		t.Fatal(err)
	}
	return ends
}

func TestWedgeCountsSurviveTheEndOfTheirRange(t *testing.T) {
	m := bind(denseGraph(t), parse("C4"))
	s := shortcutOf(t, m, cacheWords)
	s.shortcut = func(r listReader) shortcut { return &fourCycles{listReader: r, base: math.MaxUint32 - 100} }
	total := must(s.count(newRun(t.Context(), m.Graph, Options{Threads: 1})))
	if got, want := total.dividedBy(s.divisor()), countOf(t, m); got.Cmp(want) != 0 {
		t.Errorf("counted %v, want %v", got, want)
	}
}

func TestShortcutsDrawAsTheWalker(t *testing.T) {
	g := testgraph.Build(t, brute.RandomGraph(1, 150, 0.15, brute.Mix{})).Graph
	for _, text := range []string{"K3", "K4", "C4"} {
		m, r := bind(g, parse(text)), newRun(t.Context(), g, Options{Threads: 2})
		s := shortcutOf(t, m, cacheSizes[2])
		total := must(s.count(r))
		var flats [2][]uint32
		for i := range flats {
			if err := (&counted{s, total, m.K}).drawAll(r, rng.NewKey(1), 100, collect(&flats[i])); err != nil {
				t.Fatal(err)
			}
			s.shortcut = nil
		}
		if len(flats[0]) != 100*m.K || !slices.Equal(flats[0], flats[1]) {
			t.Errorf("%s: drew %v, want %v", text, flats[0], flats[1])
		}
	}
}
