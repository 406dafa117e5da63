//go:build slow

package samplers_test

import (
	"testing"

	"github.com/gmotif/gmotif/convert"
	"github.com/gmotif/gmotif/internal/testkit/brute"
	"github.com/gmotif/gmotif/samplers"
)

func TestMeansAgreeWithOtherPrograms(t *testing.T) {
	collaborations := openReference(t, "ca-GrQc.txt", convert.Options{})
	checkReference(t, "ca-GrQc.tsv", significance(t, collaborations, question{K: 4}, samplers.Options{}))
	emails := openReference(t, "email-Eu-core.txt.gz", convert.Options{Directed: true})
	checkReference(t, "email-Eu-core.tsv", significance(t, emails, question{K: 3}, samplers.Options{}))
}

func TestPValuesHoldInManyRandomGraphs(t *testing.T) {
	undirected, directed := independentEdges(t, 500, brute.Mix{}), independentEdges(t, 500, brute.Mix{Directed: true})
	for _, err := range []error{
		falseAlarms(t, undirected, question{K: 4, Random: 99}),
		falseAlarms(t, undirected, question{K: 4, Random: 99, Switches: 1}),
		falseAlarms(t, directed, question{K: 3, Random: 99}),
		falseAlarms(t, undirected[:200], question{K: 4, Random: 19, Null: "triads"}),
	} {
		if err != nil {
			t.Error(err)
		}
	}
}
