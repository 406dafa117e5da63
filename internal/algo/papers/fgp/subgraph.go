// Package fgp is the sampler of Hendrik Fichtenberger, Mingze Gao and Pan Peng,
// "Sampling Arbitrary Subgraphs Exactly Uniformly in Sublinear Time" (2020). It follows
// the authors' slides, which number no lemma. M is the number of ordered edges.
package fgp

import (
	"github.com/gmotif/gmotif/internal/algo/oracle"
	"github.com/gmotif/gmotif/internal/algo/papers/lane"
	"github.com/gmotif/gmotif/internal/motif"
)

// SampleSubgraph is the algorithm of the main theorem. It tries once for each piece of
// the motif, and tests the other edges.
//
// A given placement has chance 1/ΠW over the pieces, which is Θ(m^-ρ), and a given
// copy |Aut(H)| times that. The count is W times the rate of success.
func SampleSubgraph(o oracle.Augmented, t lane.Target) *lane.Method {
	d := motif.Decompose(t.Motif)
	var pieces []*lane.Method
	for _, c := range d.Cycles {
		pieces = append(pieces, SampleOddCycle(o, c))
	}
	for _, s := range d.Stars {
		pieces = append(pieces, SampleStar(o, s))
	}
	return lane.Compose(o, t, pieces, lane.NewMatcher(t, d))
}
