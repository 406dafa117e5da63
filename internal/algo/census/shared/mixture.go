package shared

import (
	"math"
	"slices"

	"github.com/gmotif/gmotif/internal/algo/census/trees"
)

// evenShare of every round is spread over all trees. It serves the motifs that are
// exempt from Epsilon, and gives every motif a rate above 0.
const evenShare = 0.125

// mixtureOf rounds chances, which need not add up to 1, to a mixture with the even share.
func (l *Ledger) mixtureOf(chances []float64) trees.Mixture {
	var possible, sum float64
	for tree, weight := range l.weights {
		if weight > 0 {
			possible, sum = possible+1, sum+chances[tree]
		}
	}
	m, left := make(trees.Mixture, len(chances)), trees.MixtureParts
	for tree, weight := range l.weights {
		if weight > 0 {
			m[tree] = int(trees.MixtureParts * (evenShare/possible + (1-evenShare)*chances[tree]/sum))
			left -= m[tree]
		}
	}
	m[slices.Index(m, slices.Max(m))] += left
	return m
}

// Opening returns the mixture for attempts that can learn nothing from earlier ones. Half
// goes to the trees by their bounds on their copies, which suits the common motifs, and
// half evenly, which suits the rare ones. Some tree must have a weight above 0.
func (l *Ledger) Opening() trees.Mixture {
	chances := make([]float64, len(l.weights))
	var sum float64
	for tree, automorphisms := range l.Catalog.TreeAutomorphisms() {
		chances[tree] = l.weights[tree] / float64(automorphisms)
		sum += chances[tree]
	}
	for tree := range chances {
		chances[tree] += sum / float64(len(chances))
	}
	return l.mixtureOf(chances)
}

const (
	// farOff, times the attempts so far, is the most that a need counts for. Otherwise a
	// motif that is out of reach would take every attempt from the others.
	farOff = 64
	// balanceSteps brings the longest need within a few percent of where it would end.
	balanceSteps = 12
)

// balance returns a mixture that meets all needs soon, and predicts the attempts for that.
//
// Under the chances p, a need takes t = exposure / rate attempts. The mixture minimises
// Σ t², which stands in for the largest t and is smooth. Each step multiplies the chance of
// a tree by a root of its pull: how fast that sum falls as the chance rises.
func (l *Ledger) balance(needs []need) (m trees.Mixture, remaining float64) {
	chances, pull := chancesOf(l.Opening()), make([]float64, len(l.weights))
	limit := farOff * float64(max(l.attempts, 1))
	for range balanceSteps {
		clear(pull)
		for _, n := range needs {
			rates := l.rates[n.shape]
			rate := dot(chances, rates)
			t := n.exposure * min(1, limit/n.attempts) / rate
			for tree, r := range rates {
				pull[tree] += t * t * r / rate
			}
		}
		var sum float64
		for tree := range chances {
			chances[tree] *= math.Cbrt(pull[tree])
			sum += chances[tree]
		}
		for tree := range chances {
			chances[tree] /= sum
		}
	}
	m = l.mixtureOf(chances)
	chances = chancesOf(m)
	for _, n := range needs {
		remaining = max(remaining, n.exposure/dot(chances, l.rates[n.shape]))
	}
	return m, remaining
}
