package query

import (
	"errors"
	"math"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/gmotif/gmotif/internal/algo"
	"github.com/gmotif/gmotif/internal/graphfile/layout"
	"github.com/gmotif/gmotif/internal/motif"
	"github.com/gmotif/gmotif/internal/testkit/brute"
	"github.com/gmotif/gmotif/internal/testkit/testgraph"
)

func TestCensusIntervalsHold(t *testing.T) {
	graph := brute.Skewed(1, 30, brute.Mix{})
	g, o := testgraph.Build(t, graph).Graph, options(algo.Weighted)
	motifs, _ := motif.Census(4, false, true)
	var truth []int
	for _, m := range motifs {
		truth = append(truth, len(brute.Copies(graph, m)))
	}
	var held, heldWrong, runs int
	for o.Epsilon = 0.1; o.Seed <= 20; o.Seed++ {
		results, err := Census(t.Context(), g, CensusQuestion{K: 4, Induced: true}, o)
		if err != nil {
			t.Fatal(err)
		}
		for i, r := range results {
			if runs++; holds(r, truth[i]) {
				held++
			}
			if holds(r, truth[i]*5/4) {
				heldWrong++
			}
		}
	}
	if err := brute.CheckCoverage(held, runs, o.Delta); err != nil || brute.CheckCoverage(heldWrong, runs, o.Delta) == nil {
		t.Errorf("of %d intervals, %d hold the count and %d a wrong one: %v", runs, held, heldWrong, err)
	}
}

func TestVerticesFollowThePowerOfTheirDegree(t *testing.T) {
	g := testgraph.Build(t, brute.Skewed(1, 20, brute.Mix{})).Graph
	const n = 200_000
	fits := func(drawn []int, power float64) bool {
		var total, statistic float64
		for v := range drawn {
			total += math.Pow(float64(g.Degree(uint32(v))), power)
		}
		for v, observed := range drawn {
			expected := n * math.Pow(float64(g.Degree(uint32(v))), power) / total
			statistic += (float64(observed) - expected) * (float64(observed) - expected) / expected
		}
		return statistic < 51 // chi-squared with at most 19 degrees of freedom passes that once in 10⁴
	}
	for _, power := range []float64{0, 0.5, 1, 2.5} {
		drawn := make([]int, g.Vertices)
		_, err := Vertices(t.Context(), g, power, options(algo.Auto), n, func(vs []uint32) error {
			for _, v := range vs {
				drawn[v]++
			}
			return nil
		})
		if err != nil || !fits(drawn, power) || fits(drawn, power+0.1) {
			t.Errorf("power %g: %v, %v", power, drawn, err)
		}
	}
}

func TestNothingLeavesAChangedFile(t *testing.T) {
	g, m := testgraph.Build(t, brute.Skewed(1, 40, brute.Mix{})).Graph, parse(t, "C4")
	o := options(algo.Weighted)
	o.Progress = func(Progress) { os.Chtimes(g.Path(), time.Time{}, time.Unix(1, 0)) }
	_, errSample := Sample(t.Context(), g, m, o, 10, func([]uint32) error { return errors.New("a copy left") })
	_, errCount := Count(t.Context(), g, m, o)
	_, errMoment := Moment(t.Context(), g, 2, options(algo.Auto))
	for _, err := range []error{errSample, errCount, errMoment} {
		if !errors.Is(err, layout.ErrCorrupt) {
			t.Errorf("got %v", err)
		}
	}
}

func TestMergeRefusesForeignParts(t *testing.T) {
	g, m := testgraph.Build(t, brute.Skewed(1, 40, brute.Mix{})).Graph, parse(t, "C4")
	for want, change := range map[string]func(*Piece){
		"another release":            func(p *Piece) { p.Release = "v2"; p.Part = *p.Sealed(p.Subject) },
		"another algorithm":          func(p *Piece) { p.Algorithm = "fgp" },
		"another number of attempts": func(p *Piece) { p.Attempts++ },
		"another number of shards":   func(p *Piece) { p.Of++ },
		"another census":             func(p *Piece) { p.Motifs = 6 },
		"another delta":              func(p *Piece) { p.Delta /= 2 },
		"was changed":                func(p *Piece) { p.Epochs[1].Values[1]++ },
		"different plans":            func(p *Piece) { p.Weight++; p.Part = *p.Sealed(p.Subject) },
		"stopped after 256 of":       func(p *Piece) { p.Epochs[2].Attempts = 244; p.Part = *p.Sealed(p.Subject) },
	} {
		var pieces []Piece
		for shard := range 2 {
			o := options(algo.Auto)
			o.Attempts, o.Shard = 1000, Shard{shard, 2}
			r, err := Count(t.Context(), g, m, o)
			if err != nil {
				t.Fatal(err)
			}
			pieces = append(pieces, Piece{"file", r.Subject, *r.Part.Sealed(r.Subject)})
		}
		change(&pieces[1])
		if _, _, err := Merge(pieces); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestMergeTakesThousandsOfMotifs(t *testing.T) {
	g, m := testgraph.Build(t, brute.Skewed(1, 40, brute.Mix{})).Graph, parse(t, "C4")
	o := options(algo.Auto)
	o.Attempts, o.Shard = 100, Shard{0, 1}
	r, err := Count(t.Context(), g, m, o)
	if err != nil {
		t.Fatal(err)
	}
	pieces := make([]Piece, 2000)
	for place := range pieces {
		r.Part.Place, r.Part.Motifs = place, len(pieces)
		pieces[place] = Piece{"file", r.Subject, *r.Part.Sealed(r.Subject)}
	}
	if _, merged, err := Merge(pieces); err != nil || len(merged) != len(pieces) || merged[1999].Count.Cmp(r.Count) != 0 {
		t.Errorf("%d results: %v", len(merged), err)
	}
}
