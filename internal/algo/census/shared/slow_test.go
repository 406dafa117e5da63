//go:build slow

package shared

import (
	"testing"

	"github.com/gmotif/gmotif/internal/testkit/brute"
)

func TestEveryMotifOfALargeCensusIsCovered(t *testing.T) {
	six, eight := newFixture(t, withCore(3000, 16, false), 6), newFixture(t, withCore(300, 13, false), 8)
	directed := newFixture(t, withCore(1000, 14, true), 5)
	for _, c := range []coverage{
		{six, "tables", true, 40, 4}, {six, "stairs", true, 20, 4}, {six, "tables", false, 20, 4},
		{eight, "tables", true, 10, 5}, {directed, "tables", true, 12, 5},
	} {
		c.check(t)
	}
}

func TestEachTreeOn8VerticesIsUnbiased(t *testing.T) {
	f := newFixture(t, brute.Skewed(1, 20, brute.Mix{}), 8)
	for guide := range guides {
		checkEachTree(t, f, guide, 100000)
	}
}
