package ber

import (
	"fmt"
	"slices"

	"github.com/gmotif/gmotif/internal/algo/oracle"
	"github.com/gmotif/gmotif/internal/algo/papers/lane"
	"github.com/gmotif/gmotif/internal/motif"
)

// groupRepeats joins pieces into a sub-motif wherever that occurs twice, so that
// Sample-H draws each occurrence by a call of its own, and does not throw one away
// because the other has failed. Ten vertices make at most five pieces, so a repeat
// is two pairs of them. The pairs with the most edges between their pieces win.
// The paper sketches this at the end of Section 3.1.
func groupRepeats(o oracle.Augmented, m *motif.Motif, pieces []component) []component {
	type pair struct {
		component
		members uint
		bridges int
	}
	var pairs []pair
	var best [2]pair
	for j, q := range pieces {
		for i, p := range pieces[:j] {
			c, bridges := subMotif(o, m, p, q)
			next := pair{c, 1<<i | 1<<j, bridges}
			for _, other := range pairs {
				if other.shape == c.shape && other.members&next.members == 0 && bridges > best[0].bridges {
					best = [2]pair{other, next}
				}
			}
			pairs = append(pairs, next)
		}
	}
	if best[0].bridges == 0 {
		return pieces
	}
	components := []component{best[0].component, best[1].component}
	for i, p := range pieces {
		if (best[0].members|best[1].members)>>i&1 == 0 {
			components = append(components, p)
		}
	}
	return components
}

// subMotif returns two pieces with the motif's edges between them, and the number
// of those. A chord within a piece is left to the test of the whole motif.
func subMotif(o oracle.Augmented, m *motif.Motif, p, q component) (component, int) {
	slots, parts := slices.Concat(p.slots, q.slots), []component{p, q}
	edges := slices.Concat(p.edges(0), q.edges(len(p.slots)))
	var bridges [][2]int
	for i, u := range p.slots {
		for j, v := range q.slots {
			if m.Adjacent(u)>>v&1 == 1 {
				bridges = append(bridges, [2]int{u, v})
				edges = append(edges, motif.Edge{From: i, To: len(p.slots) + j})
			}
		}
	}
	if len(bridges) == 0 {
		return component{}, 0
	}
	method := sampleH(o, parts, func(b *lane.Batch, live []*lane.Lane) []*lane.Lane {
		live = lane.Distinct(live, slots)
		for _, e := range bridges {
			live = b.Joined(o, live, e[0], e[1])
		}
		return live
	})
	shape := fmt.Sprint(p.shape, "+", q.shape, " ", motif.New(len(slots), edges...).Graph6())
	return component{method, slots, shape, parts}, len(bridges)
}

// edges returns the edges of a cycle or star, with its vertices numbered from first.
func (c component) edges(first int) (edges []motif.Edge) {
	last := first + len(c.slots) - 1
	for v := first + 1; v <= last; v++ {
		if c.shape[0] == 'S' || v == last {
			edges = append(edges, motif.Edge{From: first, To: v})
		}
		if c.shape[0] == 'C' {
			edges = append(edges, motif.Edge{From: v - 1, To: v})
		}
	}
	return edges
}
