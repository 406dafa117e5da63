package brute_test

import (
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/gmotif/gmotif/internal/motif"
	"github.com/gmotif/gmotif/internal/testkit/brute"
)

func parse(t *testing.T, text string, induced bool) *motif.Motif {
	t.Helper()
	m, err := motif.Parse(text, induced)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// labelled has a mutual pair, two labels on one arc, a repeat and a loop.
var labelled = brute.Graph{
	N: 3, Directed: true, VertexLabels: []string{"X", "", "X"},
	Edges: []brute.Edge{{0, 1, "R"}, {1, 0, "R"}, {1, 2, "R"}, {1, 2, "S"}, {1, 2, "S"}, {2, 2, "R"}},
}

func TestCopiesWithArrowsAndLabels(t *testing.T) {
	for _, c := range []struct {
		text    string
		induced bool
		want    [][]uint32
	}{
		{"a-b", true, [][]uint32{{0, 1}, {1, 2}}},
		{"a->b", false, [][]uint32{{0, 1}, {1, 0}, {1, 2}}},
		{"a->b", true, [][]uint32{{1, 2}}},
		{"a<->b", false, [][]uint32{{0, 1}}},
		{"a-[R]-b", true, [][]uint32{{0, 1}}},
		{"a-[S]->b", true, nil},
		{"a-[S]->b,a-[R]-b", true, [][]uint32{{1, 2}}},
		{"a:X-b", false, [][]uint32{{0, 1}, {2, 1}}},
		{"a:X<-b->c:X", false, [][]uint32{{0, 1, 2}}},
	} {
		if got := brute.Copies(labelled, parse(t, c.text, c.induced)); !reflect.DeepEqual(got, c.want) {
			t.Errorf("%s, induced %v: %v, want %v", c.text, c.induced, got, c.want)
		}
	}
}

func TestJoinRows(t *testing.T) {
	undirected := labelled
	undirected.Directed = false
	for text, want := range map[string][2]int{"R(x,x)": {1, 1}, "S(a,b)": {1, 2}, "R(a,b), R(b,a)": {3, 5}, "R(a,c), R(b,c)": {6, 9}} {
		m, err := motif.ParseJoin(text)
		if err != nil {
			t.Fatal(err)
		}
		if got := [2]int{len(brute.Copies(labelled, m)), len(brute.Copies(undirected, m))}; got != want {
			t.Errorf("%s has %v rows with and without direction, want %v", text, got, want)
		}
	}
}

func TestIndex(t *testing.T) {
	x := brute.NewIndex(brute.RandomGraph(1, 4, 1, brute.Mix{}), parse(t, "C4", false))
	counts, err := x.Tally([][]uint32{{0, 1, 2, 3}, {2, 1, 0, 3}, {3, 0, 1, 2}, {3, 1, 2, 0}})
	if err != nil || !slices.Equal(counts, []int{3, 0, 1}) {
		t.Errorf("the copies %v are tallied as %v, %v", x.Copies, counts, err)
	}
	for _, p := range [][]uint32{{0, 1, 2}, {0, 1, 0, 2}, {0, 1, 2, 4}} {
		if _, err := x.Tally([][]uint32{p}); err == nil {
			t.Errorf("%v is taken for a copy", p)
		}
	}
}

func TestTSV(t *testing.T) {
	g := brute.Graph{N: 12, Edges: []brute.Edge{{11, 0, "R"}, {2, 2, ""}}, VertexLabels: labelled.VertexLabels}
	if got := g.TSV() + g.VertexLabelTSV(); got != "11\t0\tR\n2\t2\n0\tX\n2\tX\n" {
		t.Errorf("got %q", got)
	}
}

func TestGeneratorsAreSeededAndUseful(t *testing.T) {
	const runs = 100
	found := 0
	for seed := range uint64(runs) {
		mix := brute.RandomMix(seed)
		mix.Join = seed%4 == 0
		g, m := brute.Skewed(seed, 24, mix), brute.RandomMotif(seed, 2+int(seed%3), mix)
		if !reflect.DeepEqual(g, brute.Skewed(seed, 24, mix)) || !reflect.DeepEqual(m, brute.RandomMotif(seed, m.K, mix)) {
			t.Fatalf("seed %d gives two results", seed)
		}
		found += min(len(brute.Copies(g, m)), 1)
	}
	if found < runs*3/4 {
		t.Errorf("only %d of %d random motifs occur in their graphs", found, runs)
	}
}

func TestUniformMatchesTheChiSquaredDistribution(t *testing.T) {
	for _, c := range []struct {
		counts []int
		want   float64
	}{
		{[]int{60, 40}, 0.0455003},        // two standard deviations
		{[]int{20, 10, 0}, math.Exp(-10)}, // with 2 degrees of freedom, p = exp(-χ²/2)
		{[]int{15, 5, 10, 10}, 0.1717971}, // χ² = 5 with 3
		{[]int{7, 7, 7}, 1}, {[]int{9}, 1},
	} {
		if got := brute.Uniform(c.counts); math.Abs(got/c.want-1) > 1e-5 {
			t.Errorf("Uniform(%v) = %v, want %v", c.counts, got, c.want)
		}
	}
}

func TestCheckUniformCatchesBias(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	draw := func(n int, bias float64) []int {
		counts := make([]int, 2000)
		for range n {
			counts[int(math.Pow(random.Float64(), bias)*2000)]++
		}
		return counts
	}
	if err := brute.CheckUniform(draw(100_000, 1)); err != nil {
		t.Error(err)
	}
	if brute.CheckUniform(draw(100_000, 1.1)) == nil || brute.CheckUniform(draw(100, 1)) == nil {
		t.Error("a biased or tiny sample passes")
	}
}

func TestCheckCoverage(t *testing.T) {
	// Of 100 runs at 5%, 15 or more miss with a chance of 1.4e-4, and 16 with 3.7e-5.
	for held, passes := range map[int]bool{100: true, 85: true, 84: false, 0: false} {
		if err := brute.CheckCoverage(held, 100, .05); (err == nil) != passes {
			t.Errorf("%d of 100: %v", held, err)
		}
	}
}
