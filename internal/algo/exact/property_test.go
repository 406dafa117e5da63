package exact

import (
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/gmotif/gmotif/internal/kernel/rng"
	"github.com/gmotif/gmotif/internal/motif"
	"github.com/gmotif/gmotif/internal/motif/pattern"
	"github.com/gmotif/gmotif/internal/testkit/brute"
	"github.com/gmotif/gmotif/internal/testkit/testgraph"
)

func randomGraph(seed uint64) (brute.Graph, brute.Mix) {
	mix := brute.RandomMix(seed)
	if seed%4 == 3 {
		mix.Join, mix.EdgeLabels, mix.VertexLabels = true, 1+int(seed/4%2), 0
	}
	if seed%3 == 0 {
		return brute.Skewed(seed, 12, mix), mix
	}
	return brute.RandomGraph(seed, 9, 0.25+0.1*float64(seed%7), mix), mix
}

// fan returns a motif of one or two hubs that share their alike neighbours, which
// random motifs seldom are.
func fan(seed uint64, mix brute.Mix) *motif.Motif {
	r := rand.New(rand.NewPCG(seed, 0))
	hubs, leaves := 1+r.IntN(2), 2+r.IntN(2)
	var edges []motif.Edge
	for hub := range hubs {
		e, inward := motif.Edge{Directed: mix.Join || mix.Directed && r.IntN(3) > 0}, r.IntN(2) == 0
		if mix.Join || mix.EdgeLabels > 0 && r.IntN(3) > 0 {
			e.Label = "r0"
		}
		for leaf := range leaves {
			e.From, e.To = hub, hubs+leaf
			if inward {
				e.From, e.To = e.To, e.From
			}
			edges = append(edges, e)
		}
	}
	m := motif.New(hubs+leaves, edges...)
	m.Join = mix.Join
	if mix.VertexLabels > 0 && r.IntN(2) == 0 {
		m.VertexLabels[r.IntN(hubs)] = "t0"
	}
	return m
}

// eachTrial calls check on some motifs in each of so many random graphs. Each
// comes as it is, and with pins, forbidden edges or both.
func eachTrial(t *testing.T, graphs uint64, check func(trial)) {
	for seed := range graphs {
		g, mix := randomGraph(seed)
		file := testgraph.Build(t, g)
		for i := range uint64(16) {
			k := 2 + int(i%6)
			if mix.Join {
				k = 1 + int(i%5)
			}
			m := fan(seed<<8+i, mix)
			if i < 12 {
				m = brute.RandomMotif(seed<<8+i, k, mix)
			}
			restricted := m
			if (seed+i)%3 != 0 {
				restricted = brute.WithAbsentEdges(seed<<8+i, restricted, mix)
			}
			if (seed+i)%3 != 1 {
				restricted = brute.WithPins(seed<<8+i, restricted, g)
			}
			for _, m := range []*motif.Motif{m, restricted} {
				p, err := pattern.Bind(file.Graph, m)
				if !errors.Is(err, pattern.ErrMismatch) {
					check(trial{New(must(p, err)), file, brute.NewIndex(g, m)})
				}
			}
		}
	}
}

func (c trial) checkEveryCount(t *testing.T) {
	want := int64(len(c.index.Copies))
	if got := countOf(t, c.Matcher); got.Int64() != want {
		t.Fatalf("%v (%s): counted %v, want %d", c.Motif, planOf(t, c.Matcher), got, want)
	}
	for _, how := range c.methods(t) {
		total := must(how.count(newRun(t.Context(), c.Graph, Options{Threads: 1})))
		if total != (uint320{uint64(want) * how.divisor()}) {
			t.Fatalf("%v (%s): counted %v/%d, want %d", c.Motif, how.describe(), total, how.divisor(), want)
		}
	}
	if terms := c.supergraphs(); terms != nil {
		if got := must(c.invert(newRun(t.Context(), c.Graph, Options{Threads: 1}), terms)); got.Int64() != want {
			t.Fatalf("%v by inversion: counted %v, want %d", c.Motif, got, want)
		}
	}
}

func TestEveryMethodCountsAsBruteForce(t *testing.T) {
	found := 0
	eachTrial(t, 48, func(c trial) {
		found += min(len(c.index.Copies), 1)
		c.checkEveryCount(t)
	})
	if found < 500 {
		t.Errorf("only %d motifs had copies", found)
	}
}

func TestListHasEveryCopyOnce(t *testing.T) {
	eachTrial(t, 32, func(c trial) {
		flat, cost := listOf(t, c.Matcher, 1)
		if slices.ContainsFunc(c.tally(t, flat), func(n int) bool { return n != 1 }) {
			t.Fatalf("%v: a copy is missing or repeated", c.Motif)
		}
		if again, sameCost := listOf(t, c.Matcher, 3); !slices.Equal(flat, again) || cost != sameCost {
			t.Fatalf("%v: threads changed the list or its cost", c.Motif)
		}
	})
}

// drawBy samples by one method. The bias may spoil the ranks.
func drawBy(t *testing.T, c trial, how method, bias func([]draw)) (flat []uint32) {
	r := newRun(t.Context(), c.Graph, Options{Threads: 1})
	total := must(how.count(r))
	from := counted{biased{how, bias}, total, c.K}
	if err := from.drawAll(r, rng.NewKey(2), uint64(20*len(c.index.Copies)), collect(&flat)); err != nil {
		t.Fatal(err)
	}
	return flat
}

type biased struct {
	method
	bias func([]draw)
}

func (b biased) draw(r *run, draws []draw) error {
	b.bias(draws)
	return b.method.draw(r, draws)
}

func TestEveryMethodDrawsUniformly(t *testing.T) {
	eachTrial(t, 24, func(c trial) {
		if n := len(c.index.Copies); n < 2 || n > 200 {
			return
		}
		methods := c.methods(t)
		for _, how := range methods[:min(len(methods), 4)] {
			if err := brute.CheckUniform(c.tally(t, drawBy(t, c, how, func([]draw) {}))); err != nil {
				t.Errorf("%v (%s): %v", c.Motif, how.describe(), err)
			}
		}
		if one := sampleOf(t, c.Matcher, 1, 100); len(one) != 100*c.K || !slices.Equal(one, sampleOf(t, c.Matcher, 3, 100)) {
			t.Fatalf("%v: threads changed the sample", c.Motif)
		}
	})
}

func skewedTrial(t *testing.T, text string) trial {
	g, m := brute.Skewed(1, 14, brute.Mix{}), parse(text)
	file := testgraph.Build(t, g)
	return trial{bind(file.Graph, m), file, brute.NewIndex(g, m)}
}

func TestBiasedDrawsAreCaught(t *testing.T) {
	for _, text := range []string{"S2", "C4", "bull", `a="1"-b,b-c,c-d,d-e`, "a-b,b-c,c-d,a!-c"} {
		c := skewedTrial(t, text)
		flat := drawBy(t, c, c.methods(t)[0], func(draws []draw) {
			for i := range draws {
				draws[i].rank[0] -= draws[i].rank[0] / 8
			}
		})
		if brute.CheckUniform(c.tally(t, flat)) == nil {
			t.Errorf("%s: draws that miss the last eighth passed as uniform", text)
		}
	}
}

func TestSuccessiveDrawsAreIndependent(t *testing.T) {
	c := skewedTrial(t, "K3")
	n := len(c.index.Copies)
	pairs := make([]int, n*n)
	for pair := range slices.Chunk(sampleOf(t, c.Matcher, 2, 20*n*n), 2*c.K) {
		first, _ := c.index.Find(c.graph.Original(pair[:c.K]))
		second, _ := c.index.Find(c.graph.Original(pair[c.K:]))
		pairs[first*n+second]++
	}
	if err := brute.CheckUniform(pairs); err != nil {
		t.Error(err)
	}
}

func TestNamesAndOrderOfLinesChangeNothing(t *testing.T) {
	for seed := range uint64(12) {
		_, mix := randomGraph(seed)
		g, r := brute.Skewed(seed, 40, mix), rand.New(rand.NewPCG(seed, 1))
		names, other := r.Perm(g.N), brute.Graph{N: g.N, Directed: g.Directed, VertexLabels: slices.Clone(g.VertexLabels)}
		for v, label := range g.VertexLabels {
			other.VertexLabels[names[v]] = label
		}
		for _, i := range r.Perm(len(g.Edges)) {
			e := g.Edges[i]
			other.Edges = append(other.Edges, brute.Edge{From: uint32(names[e.From]), To: uint32(names[e.To]), Label: e.Label})
		}
		a, b := testgraph.Build(t, g), testgraph.Build(t, other)
		for i := range 8 {
			m := brute.RandomMotif(seed<<8+uint64(i), 3+i%4, mix)
			if x, y := countOf(t, bind(a.Graph, m)), countOf(t, bind(b.Graph, m)); x.Cmp(y) != 0 {
				t.Errorf("%v: %v copies became %v", m, x, y)
			}
		}
	}
}

// Lists of a few hundred entries are searched in place, and rare labels are
// taken from their own sets.
func TestHubsAndRareLabels(t *testing.T) {
	for seed := range uint64(4) {
		mix := brute.Mix{Directed: seed%2 == 0, Induced: seed >= 2, EdgeLabels: 1, Loops: true}
		g := brute.RandomGraph(seed, 400, 0.006, mix)
		g.VertexLabels = make([]string, g.N)
		for v := range uint32(g.N) {
			if v%5 != 0 {
				g.Edges = append(g.Edges, brute.Edge{From: v, To: 1, Label: "r0"})
			}
			if v%50 == 2 {
				g.VertexLabels[v] = "t0"
			}
		}
		file := testgraph.Build(t, g)
		for _, text := range []string{"K3", "diamond", "a-b,b-c,c-a,c-d:t0", "a:t0-b,b-c:t0,c-[r0]-d", "a:t0-b,b-c,c-d,d-a"} {
			m := must(motif.Parse(text, mix.Induced))
			c := trial{bind(file.Graph, m), file, brute.NewIndex(g, m)}
			c.checkEveryCount(t)
		}
	}
}

func TestLargeMotifs(t *testing.T) {
	for seed := range uint64(9) {
		g := brute.RandomGraph(seed, 11, 0.42, brute.Mix{})
		file := testgraph.Build(t, g)
		m := brute.RandomMotif(seed, 8+int(seed%3), brute.Mix{})
		trial{bind(file.Graph, m), file, brute.NewIndex(g, m)}.checkEveryCount(t)
	}
	g := brute.RandomGraph(1, 11, 0.45, brute.Mix{})
	file := testgraph.Build(t, g)
	for _, text := range []string{"a-b,b-c,c-d,d-e,e-a,a-f,b-g,c-h,d-i,e-j", "a-b,b-c,a-d,a-e,b-f,b-g,c-h,c-i", "C9"} {
		trial{bind(file.Graph, parse(text)), file, brute.NewIndex(g, parse(text))}.checkEveryCount(t)
	}
}
