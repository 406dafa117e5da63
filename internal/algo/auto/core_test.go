//go:build slow

package auto

import (
	"math/big"
	"testing"

	"github.com/gmotif/gmotif/internal/testkit/conformance"
	"github.com/gmotif/gmotif/internal/testkit/generate"
)

func TestHiddenCoreIsFound(t *testing.T) {
	if testing.Short() {
		t.Skip("skipped with -short: the graph has two million edges")
	}
	g, truth := build(t, generate.Cycles(400_000, 5, 25)), big.NewInt(1_037_560)
	held := 0
	for seed := range uint64(100) {
		if holds(count(t, g, conformance.Motif("C5"), options(seed, 0.05, false)), truth) {
			held++
		}
	}
	if t.Logf("%d of 100 intervals held", held); held < 95 {
		t.Fail()
	}
}
