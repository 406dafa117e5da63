package weighted

import (
	"slices"
	"strconv"
	"testing"

	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/kernel/rng"
	"github.com/gmotif/gmotif/internal/motif"
	"github.com/gmotif/gmotif/internal/testkit/brute"
	"github.com/gmotif/gmotif/internal/testkit/testgraph"
)

// pin pins the motif's first vertices at the given ids.
func pin(t *testing.T, m *motif.Motif, ids ...int) *motif.Motif {
	t.Helper()
	for v, id := range ids {
		var err error
		if m, err = m.At(m.VertexNames[v], strconv.Itoa(id)); err != nil {
			t.Fatal(err)
		}
	}
	return m
}

// checkSamples tests by χ² that a plan's samples are uniform, with about perCopy of each copy.
func checkSamples(t *testing.T, g *testgraph.Graph, index *brute.Index, plan *Plan, perCopy float64) error {
	out, err := driver.NewPool(plan, 1).Run(t.Context(), driver.Span{Key: rng.NewKey(5), N: uint64(perCopy * plan.weight), Sample: true})
	if err != nil {
		return err
	}
	var placements [][]uint32
	for placement := range slices.Chunk(out.Copies, plan.K) {
		placements = append(placements, g.Original(placement))
	}
	counts, err := index.Tally(placements)
	if err != nil {
		return err
	}
	return brute.CheckUniform(counts)
}

func TestRestrictedSamplesAreUniform(t *testing.T) {
	source := brute.RandomGraph(4, 10, 0.65, brute.Mix{})
	g := testgraph.Build(t, source)
	for _, m := range []*motif.Motif{
		pin(t, parse(t, "C5", false), 0),
		pin(t, parse(t, "house", false), 5),
		pin(t, parse(t, "a-c,c-d,d-b,c-e", false), 1, 6),
		pin(t, parse(t, "a-b,b-c,c-d,d-a,a!-c", false), 2),
		parse(t, "a-b,b-c,c-d,d-a,a!-c", false),
	} {
		index := brute.NewIndex(source, m)
		if len(index.Copies) < 10 {
			t.Fatalf("%v has only %d copies", m, len(index.Copies))
		}
		for _, plan := range allPlans(t, bind(t, g.Graph, m), 1) {
			if err := checkSamples(t, g, index, plan, 40); err != nil {
				t.Errorf("%v: %v\n%v", m, err, plan)
			}
		}
	}
}

func TestPinnedSamplesCheckFailsWhenBiased(t *testing.T) {
	source, m := brute.RandomGraph(4, 10, 0.65, brute.Mix{}), pin(t, parse(t, "P4", false), 0)
	g := testgraph.Build(t, source)
	plan := allPlans(t, bind(t, g.Graph, m), 1)[0]
	// The last vertex is no longer weighed by its parent's degree.
	last := &plan.trees[0].steps[len(plan.trees[0].steps)-1].children[0]
	last.boundedByDegree, last.byClass = false, []float64{float64(g.MaxDegree())}
	if checkSamples(t, g, brute.NewIndex(source, m), plan, 150) == nil {
		t.Error("the bias went unseen")
	}
}

func TestPinnedCountReadsOnlyThePinsSurroundings(t *testing.T) {
	// A long ring, in which each vertex is joined to the next three.
	source := brute.Graph{N: 60_000}
	for v := range uint32(source.N) {
		for gap := range uint32(3) {
			source.Edges = append(source.Edges, brute.Edge{From: v, To: (v + gap + 1) % uint32(source.N)})
		}
	}
	g := testgraph.Build(t, source)
	p := bind(t, g.Graph, pin(t, parse(t, "C5", false), 777))
	before := g.Touched()
	planner, err := NewPlanner(p, Task{Goal: goal(0.02), Threads: 1})
	if err != nil {
		t.Fatal(err)
	}
	plan, err := planner.Choose(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	tally, err := driver.Count(t.Context(), plan, driver.Config{Goal: goal(0.02), Key: rng.NewKey(1), Review: review(planner)})
	if err != nil || !tally.Converged || tally.Count.Sign() == 0 {
		t.Fatalf("%+v, %v", tally.Estimate, err)
	}
	if read := g.Touched() - before; read > g.Size/10 {
		t.Errorf("read %d of %d bytes", read, g.Size)
	}
}
