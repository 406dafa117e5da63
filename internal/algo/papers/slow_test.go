//go:build slow

package papers_test

import (
	"math"
	"testing"

	"github.com/gmotif/gmotif/internal/algo/papers"
	"github.com/gmotif/gmotif/internal/testkit/conformance"
)

func TestConformanceInFull(t *testing.T) {
	for _, name := range papers.Names() {
		t.Run(name, func(t *testing.T) { conformance.Run(t, subject(name, papers.Options{}, false, false)) })
		t.Run(name+" on a user's oracle", func(t *testing.T) { conformance.Run(t, subject(name, papers.Options{}, true, true)) })
	}
	t.Run("abgpry with unknown edges", func(t *testing.T) {
		conformance.Run(t, subject("abgpry", papers.Options{UnknownEdges: true}, false, false))
	})
}

func TestRateOfEachRareCopy(t *testing.T) { checkRateOfEachCopy(t, cheapWeight, math.Inf(1)) }

// The estimators give values, not copies, so their means are held to ±2%.
func TestEstimatorsAreUnbiased(t *testing.T) {
	c := config
	c.Epsilon = 0.02
	for name, motifs := range map[string][]string{"akk": {"C3", "C5", "S3", "P4", "house"}, "abgpry": {"S3"}, "ber": {"S3", "P4"}} {
		for _, text := range motifs {
			r, err := papers.Count(t.Context(), name, problem(conformance.Core(), text), papers.Options{}, c)
			holds(t, name+" "+text, r.Estimate, err, count(conformance.Core(), text))
		}
	}
}
