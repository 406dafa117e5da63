package orbits

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"reflect"
	"testing"

	"github.com/gmotif/gmotif/internal/kernel/wide"
	"github.com/gmotif/gmotif/internal/testkit/brute"
	"github.com/gmotif/gmotif/internal/testkit/testgraph"
)

func TestGraphletOrbitsEqualBruteForce(t *testing.T) {
	used := map[string]bool{}
	for seed, graph := range []brute.Graph{
		brute.RandomGraph(1, 16, 0.25, brute.Mix{}),
		brute.RandomGraph(2, 14, 0.5, brute.Mix{Loops: true}),
		brute.RandomGraph(3, 12, 0.8, brute.Mix{Directed: true, EdgeLabels: 2}),
		brute.Skewed(4, 20, brute.Mix{}),
		star(1),
	} {
		g, copies := testgraph.Build(t, graph), newCopyCache(graph)
		for k := MinK; k <= MaxK; k++ {
			for _, ofEdges := range []bool{false, true} {
				table := OfGraphlets(g.Graph, k, ofEdges)
				rows := collect(t, g, table, 1+seed%2, byFormula)
				if want := map[bool]uint64{false: g.Vertices, true: g.Pairs}[ofEdges]; uint64(len(rows)) != want {
					t.Errorf("%d rows, want %d", len(rows), want)
				}
				for _, name := range copies.check(t, table, rows) {
					used[name] = true
				}
			}
		}
	}
	if len(used) != vertexOrbits+edgeOrbits {
		t.Errorf("the graphs have copies in only %d orbits", len(used))
	}
}

// The links in this graph have several words to a row, and its rows make several
// tasks. That is too much for brute force, so the matcher is the judge.
func TestDenseGraphletsEqualTheMatcherAroundHubs(t *testing.T) {
	graph := brute.RandomGraph(5, 200, 0.06, brute.Mix{})
	for hub := range uint32(4) {
		for v := hub + 1; v < 200; v += 1 + hub/2 {
			graph.Edges = append(graph.Edges, brute.Edge{From: hub, To: v})
		}
	}
	g := testgraph.Build(t, graph)
	for _, name := range []string{"G15", "G20", "G25", "G27", "G28", "G29"} {
		for _, ofEdges := range []bool{false, true} {
			table := motifTable(t, g, parse(t, name, true), ofEdges)
			got, want := collect(t, g, table, 3, byFormula), collect(t, g, table, 2, byMatching)
			if fmt.Sprint(got) != fmt.Sprint(want) {
				t.Errorf("%s, edges %v: the tables differ", name, ofEdges)
			}
		}
	}
}

func TestStarsPassSixtyFourBits(t *testing.T) {
	const leaves, starLeaf, starCentre = 150_000, 22, 23
	g := testgraph.Build(t, star(leaves))
	first := true
	err := OfGraphlets(g.Graph, 5, false).Write(t.Context(), Options{}, func(rows *Rows) error {
		if first {
			if want := new(big.Int).Binomial(leaves, 4); want.IsUint64() || rows.Big(starCentre).Cmp(want) != 0 {
				t.Errorf("the centre has %v stars, want %v", rows.Big(starCentre), want)
			}
		}
		first = false
		last := rows.Big(len(rows.Counts) - vertexOrbits + starLeaf)
		if want := new(big.Int).Binomial(leaves-1, 3); last.Cmp(want) != 0 {
			return fmt.Errorf("a leaf has %v stars, want %v", last, want)
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
}

func TestSplitColumnsHoldWideSums(t *testing.T) {
	var want wide.Uint128
	columns := make([]uint64, 2)
	for i := range uint64(1000) {
		term := wide.Product(1<<55-i, 1<<30-1)
		low, high := split(term)
		columns[0], columns[1], want = columns[0]+low, columns[1]+high, want.Add(term)
	}
	if got := joined(columns); got != want {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestTallyAddsUpSharedAndCopiedRows(t *testing.T) {
	const rows, width, threads = 10, 2, 3
	sums := newTally[uint64](rows, width, threads, 4*width)
	for thread := range threads {
		for row := range uint32(rows) {
			sums.writer(thread).add(row, 1, 1)
			sums.writer(thread).add(row, 0, uint64(row), 10)
		}
	}
	sums.gather()
	for row := range uint32(rows) {
		if want := []uint64{threads * uint64(row), threads * 11}; !reflect.DeepEqual(sums.row(row), want) {
			t.Errorf("row %d is %v, want %v", row, sums.row(row), want)
		}
	}
}

func TestARunEndsAtItsFirstError(t *testing.T) {
	table := OfGraphlets(testgraph.Build(t, brute.RandomGraph(1, 200, 0.1, brute.Mix{})).Graph, 5, true)
	full, calls := errors.New("disk full"), 0
	err := table.Write(t.Context(), Options{Threads: 3}, func(*Rows) error {
		calls++
		return full
	})
	if err != full || calls != 1 {
		t.Errorf("got %v after %d calls", err, calls)
	}
	for _, phase := range []string{countingPhase, writingPhase} {
		ctx, cancel := context.WithCancel(t.Context())
		err = table.Write(ctx, Options{Threads: 3, Progress: func(now string, _ float64) {
			if now == phase {
				cancel()
			}
		}}, discard)
		cancel()
		if !errors.Is(err, context.Canceled) {
			t.Errorf("cancelled while %s: got %v", phase, err)
		}
	}
	if err := table.Write(t.Context(), Options{Memory: 1000}, discard); !errors.Is(err, ErrTooLarge) {
		t.Errorf("with too little memory: got %v", err)
	}
}

func BenchmarkGraphlets(b *testing.B) {
	g := testgraph.Build(b, brute.Skewed(1, 600, brute.Mix{}))
	for k := MinK; k <= MaxK; k++ {
		for _, ofEdges := range []bool{false, true} {
			b.Run(fmt.Sprintf("k=%d/edges=%v", k, ofEdges), func(b *testing.B) {
				for b.Loop() {
					if err := OfGraphlets(g.Graph, k, ofEdges).Write(b.Context(), Options{Threads: 1}, discard); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
