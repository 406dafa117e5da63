package switching_test

import (
	"maps"
	"slices"
	"testing"

	"github.com/gmotif/gmotif/convert"
	"github.com/gmotif/gmotif/internal/algo/null/switching"
	"github.com/gmotif/gmotif/internal/kernel/rng"
	"github.com/gmotif/gmotif/internal/testkit/brute"
)

var (
	undirected = convert.Options{}
	directed   = convert.Options{Directed: true}
	bipartite  = convert.Options{Bipartite: true}
)

// checkUniform draws graphs, and tests by χ² that all which the null model allows
// come equally often. It fails the test if another comes, or
// if the model does not allow the wanted number of graphs.
func checkUniform(t *testing.T, n network, null string, want, draws int, draw func(i int) []switching.Edge) error {
	t.Helper()
	counts, census := map[string]int{}, n.triads(n.matrix(n.edges))
	n.eachGraph(func(m matrix) {
		if null == switching.Degrees || n.triads(m) == census {
			counts[m.key()] = 0
		}
	})
	if len(counts) != want {
		t.Fatalf("there are %d graphs, want %d", len(counts), want)
	}
	for i := range draws {
		edges := draw(i)
		key := n.matrix(edges).key()
		if _, allowed := counts[key]; !allowed {
			t.Fatalf("the graph %v is outside the null model", edges)
		}
		counts[key]++
	}
	return brute.CheckUniform(slices.Collect(maps.Values(counts)))
}

type smallCase struct {
	name, edges string
	options     convert.Options
	graphs      int
}

// Few switches are refused in some graphs of these sequences, and many in others.
var unevenCases = []smallCase{
	{"undirected", "ab ac ad ae bc bd fg", undirected, 34},
	{"bipartite", "ay bx by cz", bipartite, 5},
	{"directed", "ab ac ad bc cd de ef", directed, 36},
}

const unevenDraws = 4000

func TestEveryGraphIsEquallyLikely(t *testing.T) {
	for _, c := range []smallCase{
		{"two triangles or a hexagon", "ab bc ca de ef fd", undirected, 70},
		{"a directed triangle", "ab bc ca", directed, 2},
		{"a directed triangle under a source", "ab bc ca da db dc", directed, 2},
		{"a directed square, which blocks every switch", "ab bc cd da", directed, 6},
		{"a regular tournament", "ab bc cd de ea ac bd ce da eb", directed, 24},
		{"mutual pairs", "ab ba cd dc ac ce eb df", directed, 22},
		{"three labels that block every switch", "abr cdr acs bds adt bct", undirected, 6},
		{"edges with two labels", "abr abs cdr cds acr ber efr dfs aes", undirected, 25},
		{"mutual pairs with a label each way", "abr bas cdr dcs efr fes acr ber", directed, 8},
	} {
		t.Run(c.name, func(t *testing.T) {
			n := parse(t, c.edges, c.options)
			model, chain := n.model(t, switching.Options{Null: switching.Degrees, Seed: 1})
			if err := checkUniform(t, n, switching.Degrees, c.graphs, 15*c.graphs, func(i int) []switching.Edge { return draw(t, model, chain, i) }); err != nil {
				t.Error(err)
			}
		})
	}
}

// walkBy returns a draw that makes 60 or 61 steps from the real graph. The coin
// keeps a period of 2 from passing for a bias.
func walkBy(n network, c *switching.Chain, step func()) func(i int) []switching.Edge {
	return func(i int) []switching.Edge {
		c.Start(n.edges, rng.NewKey(1).Stream(uint64(i)))
		for range 60 + i%2 {
			step()
		}
		return c.Edges
	}
}

func TestOnlyRetryingRefusedSwitchesFailsTheTest(t *testing.T) {
	for _, c := range unevenCases {
		n := parse(t, c.edges, c.options)
		model, chain := n.model(t, switching.Options{Null: switching.Degrees, Seed: 1, Switches: 20})
		if err := checkUniform(t, n, switching.Degrees, c.graphs, unevenDraws, func(i int) []switching.Edge { return draw(t, model, chain, i) }); err != nil {
			t.Errorf("%s: %v", c.name, err)
		}
		retry := func() {
			for !chain.TrySwitch() {
			}
		}
		if checkUniform(t, n, switching.Degrees, c.graphs, unevenDraws, walkBy(n, chain, retry)) == nil {
			t.Errorf("%s: the biased chain passed", c.name)
		}
	}
}

func TestATriangleNeedsTheReversal(t *testing.T) {
	n := parse(t, "ab bc ca da db dc", directed)
	chain := switching.NewChain(n.Frame, false)
	if checkUniform(t, n, switching.Degrees, 2, 200, walkBy(n, chain, func() { chain.TrySwitch() })) == nil {
		t.Error("switches alone passed")
	}
	if err := checkUniform(t, n, switching.Degrees, 2, 200, walkBy(n, chain, chain.TryReversals)); err != nil {
		t.Error(err)
	}
}

// A reversal follows edges, so its proposal depends on the graph.
func TestReversalsAreUniformWithUnequalDegrees(t *testing.T) {
	n := parse(t, "ab bc cd de ea ac be", directed)
	chain := switching.NewChain(n.Frame, false)
	step := func() {
		for range 4 {
			chain.TryReversals()
		}
		chain.TrySwitch()
	}
	if err := checkUniform(t, n, switching.Degrees, 24, 2400, walkBy(n, chain, step)); err != nil {
		t.Error(err)
	}
}

var triadCases = []smallCase{
	{"one triangle", "ab bc ca ad be de cf", undirected, 18},
	{"two triangles, and never a hexagon", "ab bc ca de ef fd", undirected, 10},
	{"a feed-forward loop", "ab bc ac ad de ef fg", directed, 24},
	{"mutual pairs", "ab ba bc ac cd dc de ef fa", directed, 4},
}

func TestEveryGraphWithTheTriadsIsEquallyLikely(t *testing.T) {
	for _, c := range triadCases {
		t.Run(c.name, func(t *testing.T) {
			n := parse(t, c.edges, c.options)
			model, chain := n.model(t, switching.Options{Null: switching.Triads, Seed: 1, Switches: 60})
			if err := checkUniform(t, n, switching.Triads, c.graphs, 20*c.graphs, func(i int) []switching.Edge { return draw(t, model, chain, i) }); err != nil {
				t.Error(err)
			}
		})
	}
}

// To wander off and stop at the first graph with the right census, as annealing
// does, favours the graphs that are easy to come back to.
func TestStoppingAtTheFirstReturnFailsTheTest(t *testing.T) {
	c := triadCases[0]
	n := parse(t, c.edges, c.options)
	model, chain := n.model(t, switching.Options{Null: switching.Triads, Seed: 1, Switches: 10})
	if err := checkUniform(t, n, switching.Triads, c.graphs, unevenDraws, func(i int) []switching.Edge { return draw(t, model, chain, i) }); err != nil {
		t.Error(err)
	}
	anneal := func(i int) []switching.Edge {
		chain.Start(n.edges, rng.NewKey(1).Stream(uint64(i)))
		chain.WanderAndReturn(100)
		return chain.Edges
	}
	if checkUniform(t, n, switching.Triads, c.graphs, unevenDraws, anneal) == nil {
		t.Error("the biased chain passed")
	}
}
