package strata

import (
	"context"
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"
	"testing"
	"time"

	"github.com/gmotif/gmotif/internal/algo/exact"
	"github.com/gmotif/gmotif/internal/kernel/rng"
	"github.com/gmotif/gmotif/internal/motif"
	"github.com/gmotif/gmotif/internal/testkit/brute"
	"github.com/gmotif/gmotif/internal/testkit/conformance"
	"github.com/gmotif/gmotif/internal/testkit/generate"
)

func TestConformance(t *testing.T) { conformance.Run(t, subject(true)) }

// checkPartition holds the bounds to the count. Strata that are split to the end are single
// copies, so their bounds add up to it exactly, unless a split loses a copy or repeats one.
func checkPartition(t *testing.T, in *conformance.Instance) {
	copies := float64(len(in.Index.Copies))
	if weight := runRound(t, newSampler(t, in.Pattern, 1, always), 1e-3, true).Weight; math.Abs(weight-copies) > 1e-6 {
		t.Errorf("%v: the strata hold %g copies, want %g", in.Motif, weight, copies)
	}
	if weight := runRound(t, newSampler(t, in.Pattern, 1, never), 1e-9, true).Weight; weight < copies*(1-1e-12) {
		t.Errorf("%v: the bound %g is below the count %g", in.Motif, weight, copies)
	}
}

// randomCases has every kind of motif but joins.
func randomCases(t *testing.T, seeds uint64, check func(*testing.T, *conformance.Instance)) {
	for seed := range seeds {
		mix := brute.RandomMix(seed)
		if seed%16 == 0 && mix.EdgeLabels > 0 {
			mix.EdgeLabels = 5 // more kinds of entry than fit
		}
		g, m := brute.RandomGraph(seed, 9, 0.6+float64(seed%3)/6, mix), brute.RandomMotif(seed, 3+int(seed%4), mix)
		if seed%5 == 1 {
			m = brute.WithAbsentEdges(seed, m, mix)
		}
		if seed%7 == 1 {
			m = brute.WithPins(seed, m, g)
		}
		t.Run(fmt.Sprint(seed), func(t *testing.T) { check(t, conformance.NewInstance(t, g, m)) })
	}
}

func TestSplitsPartitionTheCopies(t *testing.T) {
	randomCases(t, 100, checkPartition)
	g := brute.RandomGraph(2, 10, 0.62, brute.Mix{})
	for _, text := range []string{"K2", "K4", "K3,3", "S4", "induced C5", "C7", cube, "a-b,a-c,b-c,a-d,b-d,c-d,d-e,d-f,e-f,d-g,e-g,f-g"} {
		checkPartition(t, conformance.NewInstance(t, g, conformance.Motif(text)))
	}
}

// eagernesses give rounds that split nothing, some strata, and most of them.
var eagernesses = []float64{never, 1, 30}

// checkRounds tests a round of each kind: the count, and by χ² the copies.
func checkRounds(t *testing.T, in *conformance.Instance, s *Sampler) error {
	copies := float64(len(in.Index.Copies))
	rate := max(12, 6000/copies)
	if d := deviations(runRound(t, s, rate, false), rate, copies); d > 4.5 {
		return fmt.Errorf("the count is off by %.1f standard deviations", d)
	}
	drawn := in.File.Original(runRound(t, s, rate, true).Copies)
	tally, err := in.Index.Tally(slices.Collect(slices.Chunk(drawn, in.Motif.K)))
	if err != nil {
		return err
	}
	return brute.CheckUniform(tally)
}

// stepCases have closing edges, absent edges, leaves that share a table, twins in order,
// several trees, and kinds of entry.
func stepCases(t *testing.T) (all []*conformance.Instance) {
	plain := brute.Skewed(3, 13, brute.Mix{})
	for _, text := range []string{"K2,3", "K4", "induced P4", "bowtie", "a-b,b-c,c-d,d-a,a!-c"} {
		all = append(all, conformance.NewInstance(t, plain, conformance.Motif(text)))
	}
	mixed := brute.RandomGraph(1, 10, 0.9, brute.Mix{Directed: true, EdgeLabels: 2, VertexLabels: 2})
	for _, text := range []string{"a->b,b->c,c->d,d->a", "a:t0-[r0]-b,b-c,c-[r1]->a"} {
		all = append(all, conformance.NewInstance(t, mixed, conformance.Motif(text)))
	}
	return all
}

func TestRoundsAreUnbiased(t *testing.T) {
	for _, in := range stepCases(t) {
		if len(in.Index.Copies) < 5 {
			t.Fatalf("%v has only %d copies", in.Motif, len(in.Index.Copies))
		}
		for _, eagerness := range eagernesses {
			if err := checkRounds(t, in, newSampler(t, in.Pattern, 1, eagerness)); err != nil {
				t.Errorf("%v, with the eagerness %g: %v", in.Motif, eagerness, err)
			}
		}
	}
}

func TestRoundsFailWhenBiased(t *testing.T) {
	in := stepCases(t)[0]
	for name, bias := range map[string]func(*Sampler){
		"a bound is a tenth too low": func(s *Sampler) { s.eagerness, s.shapes.of(0).symmetries = never, 1.1*s.shapes.of(0).symmetries },
		"a candidate is lost":        func(s *Sampler) { s.roles[len(s.roles)-3] = 0 },
		"an edge is not seen":        func(s *Sampler) { s.eagerness = never; clear(s.hubEdges[:len(s.hubEdges)-4*hubs/64]) },
		"parts overlap": func(s *Sampler) {
			s.eagerness = always
			for placed := range s.Vertices {
				s.shapes.of(placed) // the symmetries follow from the true orbits
			}
			for x := range s.K {
				s.shapes.of(0).orbit[x] = motif.Only(x)
			}
		},
	} {
		s := newSampler(t, in.Pattern, 1, 1)
		bias(s)
		if checkRounds(t, in, s) == nil {
			t.Errorf("it went unseen that %s", name)
		}
	}
}

// The graph has far more edges than a round has attempts, vertices outside the matrix of
// hubs, and lists too long for one roleCounts.
func TestLargeGraphAgreesWithTheMatcher(t *testing.T) {
	g := build(t, generate.RMAT(15, 110_000, 1))
	if g.Vertices <= hubs || g.MaxDegree() <= maxCount {
		t.Fatalf("the graph has %d vertices, and degrees up to %d", g.Vertices, g.MaxDegree())
	}
	for _, text := range []string{"K4", "induced C4"} {
		p := bind(t, g, text)
		matched, err := exact.New(p).Count(t.Context(), exact.Options{Threads: 1})
		if err != nil {
			t.Fatal(err)
		}
		copies, _ := matched.Count.Float64()
		rate := 300 / copies
		round := runRound(t, newSampler(t, p, 2, 30), rate, false)
		if d := deviations(round, rate, copies); d > 4 || deviations(round, rate, 1.3*copies) < 4 {
			t.Errorf("%s: the estimate %g is %.1f standard deviations from %g", text, round.Total().Values.Float()/rate, d, copies)
		}
	}
}

func TestThreadsChangeNothing(t *testing.T) {
	p := bind(t, build(t, generate.RMAT(8, 1500, 1)), "induced C6")
	for _, sample := range []bool{false, true} {
		one, many := runRound(t, newSampler(t, p, 1, 1), 2e-3, sample), runRound(t, newSampler(t, p, 8, 1), 2e-3, sample)
		if one.Total().Values.Float() == 0 || !reflect.DeepEqual(one, many) {
			t.Errorf("one thread gives %+v, and eight give %+v", one, many)
		}
	}
}

func TestSplitsLowerTheWeight(t *testing.T) {
	p := bind(t, build(t, generate.RMAT(8, 1500, 1)), petersen)
	whole := runRound(t, newSampler(t, p, 1, never), 0, true).Weight
	if split := runRound(t, newSampler(t, p, 1, 1), 3e5/whole, true).Weight; split > whole/3 {
		t.Errorf("the weight fell only from %g to %g", whole, split)
	}
}

func TestCancelledRoundIsLost(t *testing.T) {
	s := newSampler(t, bind(t, build(t, generate.RMAT(8, 1500, 1)), petersen), 2, 1)
	ctx, cancel := context.WithTimeout(t.Context(), 20*time.Millisecond)
	defer cancel()
	if round, err := s.Round(ctx, rng.NewKey(1), 1, false); round != nil || !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("got %+v, %v", round, err)
	}
}

func TestRefusals(t *testing.T) {
	p := bind(t, build(t, generate.RMAT(8, 1500, 1)), "C5")
	first, further := bytesNeeded(p)
	if Refusal(p, Options{Memory: first}) != "" || Refusal(p, Options{Memory: first - 1}) == "" {
		t.Error("the memory is not kept to")
	}
	if threads := threadsWithin(p, Options{Threads: 8, Memory: first + 2*further}); threads != 3 {
		t.Errorf("there is memory for 3 threads, and %d are used", threads)
	}
}

func TestRoleCountsSaturate(t *testing.T) {
	var a, least roleCounts
	a.set(0, maxCount)
	a.set(1, 3)
	a.set(maxRoles-1, maxCount-1)
	least.set(1, 6)
	if sum := a.plus(a); sum.of(0) != maxCount || sum.of(1) != 6 || sum.of(2) != 0 || sum.of(maxRoles-1) != maxCount || !sum.covers(least) || a.covers(least) {
		t.Errorf("got %x", sum)
	}
}

func TestRoundsGrowWhenNothingMoreIsPredicted(t *testing.T) {
	s := newSampler(t, bind(t, build(t, generate.Cycles(15, 5, 0)), "C5"), 1, 1)
	runRound(t, s, 1, false)
	for range 20 {
		runRound(t, s, s.NextRate(0, false), false)
	}
	if s.totalRate < 10 {
		t.Errorf("the rates add up to only %g", s.totalRate)
	}
}
