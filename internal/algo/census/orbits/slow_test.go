//go:build slow

package orbits

import (
	"strings"
	"testing"

	"github.com/gmotif/gmotif/internal/testkit/testdir"
)

func TestColumnsAddUpOnEveryRealGraph(t *testing.T) {
	for _, row := range testdir.Expected(t, "motifs.tsv") {
		if name := row[0]; row[1] == "G0" && !strings.HasPrefix(name, "product") {
			t.Run(name, func(t *testing.T) {
				g := sharedGraph(t, name)
				checkColumnSums(t, g, name, 4, false)
				checkColumnSums(t, g, name, 5, false)
				checkColumnSums(t, g, name, 4, true)
				// The two largest graphs would take half of the time of this test.
				if g.Pairs < 500_000 {
					checkColumnSums(t, g, name, 5, true)
				}
			})
		}
	}
}
