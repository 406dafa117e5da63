package strata

import (
	"slices"

	"github.com/gmotif/gmotif/internal/motif"
	"github.com/gmotif/gmotif/internal/motif/pattern"
)

// Adjacent roles are twins if to exchange them, and nothing else, is an automorphism. The
// first of a clique of twins can be asked to have the lowest image. Vertices ascend by
// degree, and even a hub has few neighbours above it. So a star from that role gives a far
// lower bound than any tree that can go back and forth between hubs and their neighbours.

// leastTwins is the smallest clique that is treated so. A pair gains too little to be worth
// forcing its edge into every forest.
const leastTwins = 3

// A twinOrder says which images must be above which.
type twinOrder struct {
	// above[x] holds the roles whose images must be above that of x, and below[x] the reverse.
	above, below [maxRoles]roleSet
	// symmetric is the motif with labels that leave it only the automorphisms which keep
	// that order.
	symmetric *motif.Motif
}

func orderTwins(p *pattern.Pattern) (o twinOrder) {
	labelled := *p.Motif
	labelled.VertexLabels = slices.Clone(labelled.VertexLabels)
	o.symmetric = &labelled
	for x := range p.K {
		var twins roleSet
		for y := range p.Adjacent[x].All() {
			pair := motif.Only(x) | motif.Only(y)
			if p.Adjacent[x]|pair == p.Adjacent[y]|pair && p.Motif.Orbit(x, p.Vertices&^pair).Has(y) {
				twins |= motif.Only(y)
			}
		}
		prefix := "any:"
		if twins.Size()+1 >= leastTwins && x < twins.First() {
			prefix, o.above[x] = "lowest:", twins
			for y := range twins.All() {
				o.below[y] = motif.Only(x)
			}
		}
		labelled.VertexLabels[x] = prefix + labelled.VertexLabels[x]
	}
	return o
}

func (o *twinOrder) isEmpty() bool { return o.above == [maxRoles]roleSet{} }
