//go:build slow

package query

import (
	"fmt"
	"math/big"
	"reflect"
	"testing"

	"github.com/gmotif/gmotif/convert"
	"github.com/gmotif/gmotif/internal/algo"
	"github.com/gmotif/gmotif/internal/testkit/testdir"
	"github.com/gmotif/gmotif/internal/testkit/testgraph"
)

func TestLargeCensusAgreesWithGtrieScanner(t *testing.T) {
	for _, c := range []struct {
		graph string
		k     int
	}{{"karate", 6}, {"karate", 7}, {"karate", 8}, {"soc-wiki-Vote", 6}} {
		truth := map[string]*big.Int{}
		for _, row := range testdir.Expected(t, fmt.Sprintf("census/%s.k%d.tsv", c.graph, c.k)) {
			const leastGraph6, copies = 0, 3
			truth["g6:"+row[leastGraph6]], _ = new(big.Int).SetString(row[copies], 10)
		}
		g := testgraph.Convert(t, testdir.Shared(t, "data/graphs/"+c.graph+".mtx"), convert.Options{})
		q := CensusQuestion{K: c.k, Undirected: true, Induced: true, MinShare: DefaultMinShare}
		if exact := takeCensus(t, g, q, options(algo.Exact)); !reflect.DeepEqual(countsByName(exact), truth) {
			t.Errorf("%+v: the exact census differs", c)
		}
		checkCensus(t, takeCensus(t, g, q, roughOptions(algo.Weighted)), truth)
	}
}
