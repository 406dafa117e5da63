package papers_test

import (
	"context"
	"testing"

	"github.com/gmotif/gmotif/internal/algo/oracle"
	"github.com/gmotif/gmotif/internal/algo/papers"
	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/driver/confidence"
	"github.com/gmotif/gmotif/internal/motif"
	"github.com/gmotif/gmotif/internal/testkit/conformance"
)

// ownOracle has only the methods of the algorithm's model.
func ownOracle(name string, o oracle.Augmented) oracle.Degrees {
	switch name {
	case "abgpry":
		return struct{ oracle.EdgeSampler }{o}
	case "elrr":
		return struct{ oracle.Standard }{o}
	}
	return o
}

// needsFile reports whether a motif asks for more than an oracle can tell.
func needsFile(m *motif.Motif) bool {
	return m.Join || m.HasDirection() || m.HasEdgeLabels() || m.HasVertexLabels()
}

// subject runs an algorithm on a graph file, or on a user's own oracle.
func subject(name string, o papers.Options, own, light bool) conformance.Subject {
	problem := func(in *conformance.Instance) papers.Problem {
		if own {
			return papers.Problem{Oracle: ownOracle(name, conformance.Oracle(in.Graph)), Motif: in.Motif}
		}
		return papers.Problem{Pattern: in.Pattern}
	}
	return conformance.Subject{
		Light: light,
		Takes: func(m *motif.Motif, sampling bool) bool {
			return papers.Check(name, m, sampling) == nil && !(own && needsFile(m))
		},
		Count: func(ctx context.Context, in *conformance.Instance, c driver.Config) (confidence.Estimate, error) {
			r, err := papers.Count(ctx, name, problem(in), o, c)
			return r.Estimate, err
		},
		Sample: func(ctx context.Context, in *conformance.Instance, c driver.Config, n int) ([]uint32, error) {
			p, err := papers.Prepare(ctx, name, problem(in), o, c, true)
			if err != nil {
				return nil, err
			}
			copies, err := draw(ctx, p, c, n, in.Motif.K)
			if !own {
				copies = in.File.Original(copies)
			}
			return copies, err
		},
	}
}

func draw(ctx context.Context, p papers.Prepared, c driver.Config, n, k int) (copies []uint32, err error) {
	_, err = p.Sample(ctx, c, driver.Order{N: uint64(n), K: k, Emit: func(more []uint32) error {
		copies = append(copies, more...)
		return nil
	}})
	return copies, err
}

// The slow tests run the whole suite, and on a user's oracle too.
func TestConformance(t *testing.T) {
	for _, name := range papers.Names() {
		t.Run(name, func(t *testing.T) { conformance.Run(t, subject(name, papers.Options{}, false, true)) })
	}
}
