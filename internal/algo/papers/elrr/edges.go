package elrr

import (
	"context"
	"math"
	"slices"

	"github.com/gmotif/gmotif/internal/algo/oracle"
	"github.com/gmotif/gmotif/internal/algo/papers/lane"
)

const (
	// guessStep divides the guess of m each time. It doubles the draws.
	guessStep = 4
	// drawsFactor·n/√m draws have a relative variance of at most √2/drawsFactor.
	drawsFactor = 16
	// fewEdges bounds the ordered edges of a graph that bears out no guess.
	fewEdges = 2 * guessStep
)

// estimateEdges stands for the algorithm of Theorem 4.
// It returns a number that is likely between the number of ordered edges and twice that.
// It sets the first guess and judges the structure; no interval rests on it.
//
// A uniform vertex u scores d(u) if a uniform neighbour follows it in degree order.
// Each edge adds 1/n to the mean, and no vertex has more than √(2m) neighbours that
// follow it, so O(n/√m) draws suffice. The guess of m falls until the median of
// three runs bears it out.
func estimateEdges(ctx context.Context, prep *lane.Preparation, o oracle.Standard) (float64, error) {
	n := float64(o.Vertices())
	score := &lane.Method{Vertices: o.Vertices(), Attempt: func(b *lane.Batch, live []*lane.Lane) []*lane.Lane {
		b.Vertex(live, 0)
		live = lane.Keep(b.Degree(o, live, 0), func(l *lane.Lane) bool { return l.D[0] > 0 })
		return lane.Keep(b.Degree(o, b.AnyNeighbor(o, live, 0, 1), 1), func(l *lane.Lane) bool {
			l.Value = float64(l.D[0]) / n
			return l.Precedes(0, 1)
		})
	}}
	for guess := n * n / 2; guess >= 1; guess /= guessStep {
		draws := math.Ceil(drawsFactor * n / math.Sqrt(guess))
		var runs [3]float64
		for i := range runs {
			out, err := prep.Run(ctx, score, uint64(draws), false)
			if err != nil {
				return 0, err
			}
			runs[i] = out.Values.Float() / draws * n * n
		}
		slices.Sort(runs[:])
		if median := runs[1]; median >= guess {
			return 2 * median * math.Sqrt2, nil // √2 is the middle of the range from 1 to 2
		}
	}
	return fewEdges, nil
}
