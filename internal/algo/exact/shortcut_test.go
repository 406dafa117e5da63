package exact

import (
	"math"
	"slices"
	"testing"

	"github.com/gmotif/gmotif/internal/kernel/rng"
	"github.com/gmotif/gmotif/internal/testkit/brute"
	"github.com/gmotif/gmotif/internal/testkit/testgraph"
)

// Stores that hold no vertex, some, and all.
var storeSizes = []uint64{0, 40, 1500, storeWords}

func shortcutOf(t *testing.T, m *Matcher, words uint64) *search {
	t.Helper()
	s := m.firstSearch(m.orders())
	if s.takeShortcut(words); s.shortcut == nil {
		t.Fatalf("%v has no shortcut", m.Motif)
	}
	if used := s.store.size + 2*(m.Graph.Vertices-uint64(s.store.first)); used > words {
		t.Fatalf("a store of %d words takes %d", words, used)
	}
	return s
}

func TestShortcutsCountAsBruteForce(t *testing.T) {
	for seed := range uint64(6) {
		g := brute.RandomGraph(seed, 13, 0.3+0.1*float64(seed), brute.Mix{Directed: seed%2 == 0, Loops: true})
		file := testgraph.Build(t, g)
		for _, text := range []string{"K3", "K4", "K5", "K6", "C4"} {
			m, want := bind(file.Graph, parse(text)), uint64(len(brute.NewIndex(g, parse(text)).Copies))
			for _, words := range storeSizes {
				s := shortcutOf(t, m, words)
				if total := must(s.count(newRun(t.Context(), m.Graph, Options{Threads: 2}))); total != (wide{want * s.divisor()}) {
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
		var want wide
		var wantWork uint64
		for _, hubs := range []uint32{0, 70, 200} {
			for _, span := range []uint32{0, 130, tableSpan} {
				s, r := shortcutOf(t, m, storeWords), newRun(t.Context(), g, Options{Threads: 1})
				s.store.hubs.first = max(uint32(g.Vertices)-hubs, s.store.first)
				s.shortcut = func(r reader) shortcut { return &cliques{neighbourhood: newNeighbourhood(r, span)} }
				total := must(s.count(r))
				if want == (wide{}) {
					want = last(walkedEnds(t, s))
				}
				if span == 0 {
					wantWork = r.cost.Work
				}
				if total != want || total == (wide{}) || r.cost.Work != wantWork {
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
		var want []wide
		for _, words := range storeSizes[2:] {
			s := shortcutOf(t, m, words)
			one, three := newRun(t.Context(), file, Options{Threads: 1}), newRun(t.Context(), file, Options{Threads: 3})
			must(s.count(one))
			if must(s.count(three)); want == nil {
				want = walkedEnds(t, s)
			}
			if !slices.Equal(s.ends, want) || last(want) == (wide{}) || one.cost != three.cost {
				t.Errorf("%s with %d words: counted %v, want %v; cost %v and %v", text, words, last(s.ends), last(want), one.cost, three.cost)
			}
		}
	}
}

func walkedEnds(t *testing.T, s *search) (ends []wide) {
	if err := newRun(t.Context(), s.Graph, Options{}).alone(func(m *meter) {
		w, total := s.newWalker(m), wide{}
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

func TestTallySurvivesTheEndOfItsRange(t *testing.T) {
	m := bind(denseGraph(t), parse("C4"))
	s := shortcutOf(t, m, storeWords)
	s.shortcut = func(r reader) shortcut { return &squares{reader: r, base: math.MaxUint32 - 100} }
	total := must(s.count(newRun(t.Context(), m.Graph, Options{Threads: 1})))
	if got, want := total.over(s.divisor()), countOf(t, m); got.Cmp(want) != 0 {
		t.Errorf("counted %v, want %v", got, want)
	}
}

func TestShortcutsDrawAsTheWalker(t *testing.T) {
	g := testgraph.Build(t, brute.RandomGraph(1, 150, 0.15, brute.Mix{})).Graph
	for _, text := range []string{"K3", "K4", "C4"} {
		m, r := bind(g, parse(text)), newRun(t.Context(), g, Options{Threads: 2})
		s := shortcutOf(t, m, storeSizes[2])
		total := must(s.count(r))
		var flats [2][]uint32
		for i := range flats {
			if err := m.drawAll(r, s, &total, rng.NewKey(1), 100, collect(&flats[i])); err != nil {
				t.Fatal(err)
			}
			s.shortcut = nil
		}
		if len(flats[0]) != 100*m.K || !slices.Equal(flats[0], flats[1]) {
			t.Errorf("%s: drew %v, want %v", text, flats[0], flats[1])
		}
	}
}
