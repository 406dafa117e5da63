package stream

import (
	"context"
	"math"
	"strconv"
	"testing"

	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/driver/confidence"
	"github.com/gmotif/gmotif/internal/motif"
	"github.com/gmotif/gmotif/internal/testkit/conformance"
)

// subject runs the stream with its graph held, or in five passes.
func subject(hold, light bool) conformance.Subject {
	return conformance.Subject{
		Bounded: !hold, Light: light,
		Takes: func(m *motif.Motif, _ bool) bool { return check(m) == nil },
		Count: func(ctx context.Context, in *conformance.Instance, c driver.Config) (confidence.Estimate, error) {
			const narrow = 0.05 // below this Epsilon, the suite requires a run to converge
			for memory := uint64(testMemory); ; {
				r := newRun(sourceOf(in.Graph), in.Motif, c, hold)
				r.memory = memory
				result, err := r.count(ctx)
				if err != nil || result.Converged || c.Epsilon >= narrow {
					return result.Estimate, err
				}
				// The width falls with the root of the attempts.
				last := result.Trace[len(result.Trace)-1]
				excess := math.Log(last.Upper/last.Lower) / (2 * math.Log1p(c.Epsilon))
				memory = uint64(float64(memory) * min(max(excess*excess, 1.5), 16))
			}
		},
		Sample: func(ctx context.Context, in *conformance.Instance, c driver.Config, n int) (copies []uint32, err error) {
			for k := in.Motif.K; len(copies) < n*k && err == nil; c.Key = c.Key.Derive(9) {
				_, err = newRun(sourceOf(in.Graph), in.Motif, c, hold).sample(ctx, uint64(n-len(copies)/k), func(ids [][]byte) error {
					for _, id := range ids {
						v, _ := strconv.Atoi(string(id))
						copies = append(copies, uint32(v))
					}
					return nil
				})
			}
			return copies, err
		},
	}
}

// The slow tests run the whole suite, and on a held graph too.
func TestConformance(t *testing.T) { conformance.Run(t, subject(false, true)) }
