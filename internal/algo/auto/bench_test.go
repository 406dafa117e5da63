package auto

import (
	"testing"

	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/driver/confidence"
	"github.com/gmotif/gmotif/internal/kernel/rng"
	"github.com/gmotif/gmotif/internal/testkit/conformance"
	"github.com/gmotif/gmotif/internal/testkit/generate"
)

var benchMotifs = []string{"K3", "K4", "C4", "C5", "house"}

// BenchmarkAttempt times one attempt of the plan that a count would choose.
func BenchmarkAttempt(b *testing.B) {
	g := build(b, generate.RMAT(16, 1<<20, 1))
	for _, name := range benchMotifs {
		method, err := fixedPlan(b.Context(), bind(b, g, conformance.Motif(name)), confidence.Goal{Epsilon: 0.01, Delta: 0.05, Attempts: 1 << 18}, 1)
		if err != nil {
			b.Fatal(err)
		}
		worker := method.NewWorker()
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for done := 0; done < b.N; done += 1024 {
				batch := driver.Batch{Key: rng.NewKey(1), First: uint64(done), N: min(1024, b.N-done)}
				if err := worker.Attempt(&batch); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

// BenchmarkCount times a whole count to ±1%, with its planning.
func BenchmarkCount(b *testing.B) {
	g := build(b, generate.RMAT(16, 1<<20, 1))
	for _, name := range benchMotifs {
		b.Run(name, func(b *testing.B) {
			for seed := uint64(0); b.Loop(); seed++ {
				count(b, g, conformance.Motif(name), options(seed, 0.01, true))
			}
		})
	}
}
