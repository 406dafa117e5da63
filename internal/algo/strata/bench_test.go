package strata

import (
	"testing"

	"github.com/gmotif/gmotif/internal/testkit/generate"
)

// BenchmarkRound times rounds that are mostly attempts, and mostly splits. The units of work
// are meant to be nanoseconds, so ns/work should be near 1.
func BenchmarkRound(b *testing.B) {
	g := build(b, generate.RMAT(13, 100_000, 1))
	for name, text := range map[string]string{"K4,4": "K4,4", "K6": "K6", "induced C8": "induced C8", "Petersen": petersen} {
		for kind, eagerness := range map[string]float64{"attempts": never, "splits": 10} {
			b.Run(name+"/"+kind, func(b *testing.B) {
				s := newSampler(b, bind(b, g, text), 1, eagerness)
				rate := 1e6 / runRound(b, s, 0, true).Weight
				var work uint64
				b.ReportAllocs()
				for b.Loop() {
					work += runRound(b, s, rate, false).Work
				}
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(work), "ns/work")
			})
		}
	}
}
