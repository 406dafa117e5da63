package auto

import (
	"errors"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/motif/pattern"
	"github.com/gmotif/gmotif/internal/testkit/brute"
	"github.com/gmotif/gmotif/internal/testkit/conformance"
	"github.com/gmotif/gmotif/internal/testkit/testgraph"
)

const cliqueSize = 40

// ringsBesideClique returns a pattern whose plans are loose: induced 8-cycles, in a graph with
// so many of them and a clique, which has none but nearly all of the weight.
func ringsBesideClique(t *testing.T, rings uint32) (*pattern.Pattern, *testgraph.Graph) {
	const clique, length = cliqueSize, 8
	g := brute.RandomGraph(1, clique, 1, brute.Mix{})
	for v := range rings * length {
		g.Edges = append(g.Edges, brute.Edge{From: clique + v, To: clique + v/length*length + (v+1)%length})
	}
	g.N += int(rings) * length
	file := testgraph.Build(t, g)
	return bind(t, file.Graph, conformance.Motif("induced C8")), file
}

func TestLoosePlanTurnsToStrata(t *testing.T) {
	const rings = 50
	p, _ := ringsBesideClique(t, rings)
	var results []driver.Result
	for _, threads := range []int{1, 4} {
		o := options(1, 0.05, false)
		o.Threads = threads
		result, err := Count(t.Context(), p, o)
		if err != nil || !result.Converged || result.Lower.Int64() > rings || result.Upper.Int64() < rings || result.Work > 1e9 {
			t.Fatalf("got %+v, %v after the work %d", result.Estimate, err, result.Work)
		}
		results = append(results, result)
	}
	if !reflect.DeepEqual(results[0], results[1]) {
		t.Errorf("one thread gives %+v, and four give %+v", results[0], results[1])
	}
}

func TestStrataDrawUniformCopies(t *testing.T) {
	const rings = 50
	p, file := ringsBesideClique(t, rings)
	copies, _, err := sample(t.Context(), p, options(1, 0.05, false), 40*rings)
	if err != nil {
		t.Fatal(err)
	}
	tally := make([]int, rings)
	for ring := range slices.Chunk(file.Original(copies), p.K) {
		tally[(ring[0]-cliqueSize)/uint32(p.K)]++
	}
	if err := brute.CheckUniform(tally); err != nil {
		t.Error(err)
	}
}

func TestStrataProveThatThereIsNoCopy(t *testing.T) {
	p, _ := ringsBesideClique(t, 0)
	if result, err := Count(t.Context(), p, options(1, 0.05, false)); err != nil || !result.Exact || result.Upper.Sign() != 0 {
		t.Errorf("got %+v, %v", result, err)
	}
	if _, _, err := sample(t.Context(), p, options(1, 0.05, false), 1); !errors.Is(err, driver.ErrNoCopies) {
		t.Errorf("sampling gave %v", err)
	}
}

func TestExplainTellsOfStrata(t *testing.T) {
	p, _ := ringsBesideClique(t, 50)
	o := options(1, 0.05, false)
	if text, count, err := Explain(t.Context(), p, o); err != nil || !strings.Contains(text, "turns to strata") || count < 20 || count > 100 {
		t.Errorf("got %g, %v and\n%s", count, err, text)
	}
	o.Memory = 1
	if text, _, err := Explain(t.Context(), p, o); err != nil || !strings.Contains(text, "--memory") {
		t.Errorf("got %v and\n%s", err, text)
	}
}
