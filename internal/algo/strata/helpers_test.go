package strata

import (
	"context"
	"math"
	"testing"

	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/driver/confidence"
	"github.com/gmotif/gmotif/internal/graphfile/csr"
	"github.com/gmotif/gmotif/internal/kernel/rng"
	"github.com/gmotif/gmotif/internal/motif"
	"github.com/gmotif/gmotif/internal/motif/pattern"
	"github.com/gmotif/gmotif/internal/testkit/brute"
	"github.com/gmotif/gmotif/internal/testkit/conformance"
	"github.com/gmotif/gmotif/internal/testkit/generate"
	"github.com/gmotif/gmotif/internal/testkit/testgraph"
)

// The values of Sampler.eagerness with which a round splits no stratum, and every one until
// all roles are placed.
const never, always = 0, 1e30

const (
	cube     = "a-b,b-c,c-d,d-a,e-f,f-g,g-h,h-e,a-e,b-f,c-g,d-h"
	petersen = "a-b,b-c,c-d,d-e,e-a,a-f,b-g,c-h,d-i,e-j,f-h,h-j,j-g,g-i,i-f"
)

func newSampler(t testing.TB, p *pattern.Pattern, threads int, eagerness float64) *Sampler {
	t.Helper()
	s, err := New(t.Context(), p, Options{Threads: threads})
	if err != nil {
		t.Fatal(err)
	}
	s.eagerness = eagerness
	return s
}

func runRound(t testing.TB, s *Sampler, rate float64, sample bool) *driver.Detour {
	t.Helper()
	round, err := s.Round(t.Context(), rng.NewKey(1), rate, sample)
	if err != nil {
		t.Fatal(err)
	}
	return round
}

func build(t testing.TB, g generate.Graph) *csr.Graph {
	source := brute.Graph{N: int(g.Vertices)}
	for u, v := range g.Edges {
		source.Edges = append(source.Edges, brute.Edge{From: uint32(u), To: uint32(v)})
	}
	return testgraph.Build(t, source).Graph
}

func bind(t testing.TB, g *csr.Graph, text string) *pattern.Pattern {
	t.Helper()
	p, err := pattern.Bind(g, conformance.Motif(text))
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// hopeless is a method whose attempts find nothing, so that a run rests on its detours.
type hopeless struct{}

func (hopeless) Weight() float64             { return 1e60 }
func (hopeless) NewWorker() driver.Worker    { return hopeless{} }
func (hopeless) Attempt(*driver.Batch) error { return nil }

// byStrata returns c with detours that make all of a run's attempts.
func byStrata(ctx context.Context, p *pattern.Pattern, c driver.Config, sample bool) (driver.Config, error) {
	s, err := New(ctx, p, Options{Threads: c.Threads})
	c.Detour = func(ctx context.Context, now driver.Progress) (*driver.Detour, error) {
		var rate float64
		if s.rounds > 0 {
			rate = s.NextRate(s.RateFor(now, c.Epsilon), sample)
		}
		return s.Round(ctx, c.Key, rate, sample)
	}
	return c, err
}

func count(ctx context.Context, p *pattern.Pattern, c driver.Config) (confidence.Estimate, error) {
	c, err := byStrata(ctx, p, c, false)
	if err != nil {
		return confidence.Estimate{}, err
	}
	tally, err := driver.Count(ctx, hopeless{}, c)
	return tally.Estimate, err
}

func subject(light bool) conformance.Subject {
	return conformance.Subject{
		Light: light,
		Takes: func(m *motif.Motif, _ bool) bool { return !m.Join },
		Count: func(ctx context.Context, in *conformance.Instance, c driver.Config) (confidence.Estimate, error) {
			return count(ctx, in.Pattern, c)
		},
		Sample: func(ctx context.Context, in *conformance.Instance, c driver.Config, n int) (copies []uint32, err error) {
			if c, err = byStrata(ctx, in.Pattern, c, true); err != nil {
				return nil, err
			}
			_, err = driver.Sample(ctx, hopeless{}, c, driver.Order{N: uint64(n), K: in.Motif.K, Emit: func(more []uint32) error {
				copies = append(copies, more...)
				return nil
			}})
			return in.File.Original(copies), err
		},
	}
}

// deviations returns how many standard deviations a round's estimate is from the count.
func deviations(round *driver.Detour, rate, count float64) float64 {
	total := round.Total()
	return math.Abs(total.Values.Float()-rate*count) / math.Sqrt(max(total.Squares.Float(), 1e-3))
}
