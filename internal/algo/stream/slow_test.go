//go:build slow

package stream

import (
	"testing"

	"github.com/gmotif/gmotif/internal/driver/confidence"
	"github.com/gmotif/gmotif/internal/testkit/conformance"
)

func TestCyclesInTheCompleteGraph(t *testing.T) {
	complete := clique{size: 1000}
	for _, length := range []int{5, 7} {
		complete.checkIntervals(t, length, 12<<20, 5, confidence.Goal{Epsilon: 0.1, Delta: 0.05})
		complete.checkSamples(t, length, 12<<20, 8000)
	}
}

func TestConformanceInFull(t *testing.T) {
	bothWays(t, func(t *testing.T, hold bool) { conformance.Run(t, subject(hold, hold)) })
}
