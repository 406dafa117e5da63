package exact_test

import (
	"context"
	"testing"

	"github.com/gmotif/gmotif/internal/algo/exact"
	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/driver/confidence"
	"github.com/gmotif/gmotif/internal/testkit/conformance"
)

func TestConformance(t *testing.T) {
	conformance.Run(t, conformance.Subject{
		Count: func(ctx context.Context, in *conformance.Instance, c driver.Config) (confidence.Estimate, error) {
			found, err := exact.New(in.Pattern).Count(ctx, exact.Options{Threads: c.Threads})
			return driver.Exactly(found.Count, found.Cost).Estimate, err
		},
		Sample: func(ctx context.Context, in *conformance.Instance, c driver.Config, n int) (copies []uint32, err error) {
			_, err = exact.New(in.Pattern).Sample(ctx, exact.Options{Threads: c.Threads}, c.Key, uint64(n), func(more []uint32) error {
				copies = append(copies, more...)
				return nil
			})
			return in.File.Original(copies), err
		},
	})
}
