package conformance

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/gmotif/gmotif/internal/driver/confidence"
	"github.com/gmotif/gmotif/internal/kernel/rng"
	"github.com/gmotif/gmotif/internal/testkit/brute"
)

// bias is the least relative error, of a count or of a copy's chance, that the suite is
// sure to catch.
const bias = 0.05

// narrowGoal gives an interval whose ends are less than a factor 1 + bias apart, since
// 1.024² < 1.05. If it holds the count, that of a biased twin cannot.
var narrowGoal = confidence.Goal{Epsilon: 0.024, Delta: 1e-3}

const (
	// biasDraws is enough copies to show the bias at a vertex that is in a fifth of them
	// as 0.05·√(150,000·0.2·0.8), or nearly 8, standard deviations.
	biasDraws = 150_000
	// maxDeviations is passed by chance at one vertex in 150,000.
	maxDeviations = 4.5
)

// A biasCase has hundreds of copies, so that the bias is not lost in rounding, and they
// are common, so that a narrow interval is cheap.
type biasCase struct {
	testCase
	// dear cases are left out of a light run.
	dear bool
}

func biasCases() (all []biasCase) {
	add := func(name string, g brute.Graph, dear bool, motifs ...string) {
		for _, text := range motifs {
			all = append(all, biasCase{testCase{name + "/" + text, g, Motif(text)}, dear})
		}
	}
	add("plain", cliqueWithLeaves(), false, "C3", "wedge")
	add("plain", cliqueWithLeaves(), true, "C5", "paw", "induced wedge")
	dense := brute.RandomGraph(1, 16, 1, brute.Mix{Directed: true, EdgeLabels: 2, VertexLabels: 2, Loops: true})
	add("directed", dense, false, "a->b,b->c")
	add("directed", dense, true, "ffl")
	add("labelled", dense, false, "a-[r0]-b,a-[r0]-c")
	add("labelled", dense, true, "a:t0-[r0]-b,b-c,c-a")
	add("join", dense, false, "r0(a,b), r0(a,c)")
	add("join", dense, true, "r0(a,b), r1(b,c), r0(c,a)")
	return all
}

// cliqueWithLeaves returns a graph with 228 ordered edges, whose root rounds up to 16. It
// is a clique on 12 vertices, of which 8 have the degree 17, and so are high.
func cliqueWithLeaves() brute.Graph {
	const size, hubs, leaves = 12, 8, 6
	g := clique(size)
	for i := range uint32(hubs * leaves) {
		g.Edges = append(g.Edges, edges(i%hubs, uint32(g.N))...)
		g.N++
	}
	return g
}

// narrowCount holds a narrow interval to the count. Its twins are the same algorithm
// with a weight that is wrong by the bias, either way, which scales the interval.
func (s Subject) narrowCount(t *testing.T, in *Instance) {
	e := s.counts(t, in, narrowGoal, 1)[0]
	if !e.Converged {
		t.Fatalf("%v is too wide to show a bias", e)
	}
	if err := checkHolds(e, in); err != nil {
		t.Fatal(err)
	}
	for _, factor := range []float64{1 + bias, 1 - bias} {
		lower, _ := e.Lower.Float64()
		upper, _ := e.Upper.Float64()
		twin := confidence.Point{Count: lower * factor, Lower: lower * factor, Upper: upper * factor}.Round(narrowGoal.Epsilon)
		if checkHolds(twin, in) == nil {
			t.Errorf("the check passes a count that is %g times the right one", factor)
		}
	}
}

// manyDraws holds each vertex to its share of the copies drawn. Its twin is the same
// sampler, but for losing the bias of the copies at one vertex.
func (s Subject) manyDraws(t *testing.T, in *Instance) {
	counts, err := in.Index.Tally(s.draws(t, in, 1, biasDraws))
	if err == nil {
		err = errors.Join(brute.CheckUniform(counts), checkVertexShares(counts, in))
	}
	if err != nil {
		t.Fatal(err)
	}
	copiesAt := atVertices(slices.Repeat([]int{1}, len(counts)), in)
	busiest := uint32(slices.Index(copiesAt, slices.Max(copiesAt)))
	random := rng.NewKey(1).Stream(0)
	for i, placement := range in.Index.Copies {
		if slices.Contains(placement, busiest) {
			for range counts[i] {
				if random.Float() < bias {
					counts[i]--
				}
			}
		}
	}
	if checkVertexShares(counts, in) == nil {
		t.Errorf("the check passes a sampler that loses %g of the copies at one vertex", bias)
	}
}

// atVertices adds up, for each vertex, the counts of the copies that hold it.
func atVertices(counts []int, in *Instance) []float64 {
	sums := make([]float64, in.Graph.N)
	for i, placement := range in.Index.Copies {
		for j, v := range placement {
			if !slices.Contains(placement[:j], v) {
				sums[v] += float64(counts[i])
			}
		}
	}
	return sums
}

// checkVertexShares is sharper than χ² over the copies against a bias that many share.
func checkVertexShares(counts []int, in *Instance) error {
	var draws float64
	for _, count := range counts {
		draws += float64(count)
	}
	copiesAt := atVertices(slices.Repeat([]int{1}, len(counts)), in)
	for v, got := range atVertices(counts, in) {
		share := copiesAt[v] / float64(len(counts))
		if math.Abs(got-draws*share) > maxDeviations*math.Sqrt(draws*share*(1-share)) {
			return fmt.Errorf("vertex %d is in %.0f of the copies drawn, and should be in %.0f", v, got, draws*share)
		}
	}
	return nil
}

// biases runs the checks that catch the bias. A light run draws copies in one case only.
func (s Subject) biases(t *testing.T) {
	drawn := false
	for _, c := range biasCases() {
		if !s.takes(c.motif, false) || c.dear && s.light() {
			continue
		}
		t.Run(c.name, func(t *testing.T) {
			in := NewInstance(t, c.graph, c.motif)
			s.narrowCount(t, in)
			if s.takes(c.motif, true) && !c.dear && !(drawn && s.light()) {
				drawn = true
				s.manyDraws(t, in)
			}
		})
	}
}
