//go:build slow

package formula

import (
	"testing"

	"github.com/gmotif/gmotif/convert"
)

func TestPublishedGraphletsOfLargerGraphs(t *testing.T) {
	for name, o := range map[string]convert.Options{
		"soc-sign-bitcoinotc.csv.gz": {},
		"facebook_combined.txt":      {},
		"email-Enron.txt.gz":         {},
		"musae_git_edges.csv":        {},
		"soc-Slashdot0902.txt.gz":    {},
		"com-dblp.csv.gz":            {},
	} {
		checkPublished(t, name, "motifs.tsv", o, everyMotif(5, false))
	}
}
