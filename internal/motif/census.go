package motif

import (
	"fmt"
	"math"
	"slices"
)

// Census returns every connected motif on k vertices, once for each shape: the
// graphlets in the order of their numbers, the 13 triads, or the 199 directed
// motifs on 4 vertices in the order of their underlying graphlets.
// Parse(m.Name, induced) gives each of them again.
func Census(k int, directed, induced bool) ([]*Motif, error) {
	var motifs []*Motif
	switch {
	case !directed && k >= 3 && k <= 5:
		motifs = graphletsOn(k)
	case !directed:
		return nil, fmt.Errorf("a census has 3, 4 or 5 vertices, not %d", k)
	case k == 3:
		for _, t := range triads {
			m := builtIn(t.text, t.name, t.title)
			m.Name = m.String()
			motifs = append(motifs, m)
		}
	case k == 4:
		for _, g := range graphletsOn(k) {
			motifs = append(motifs, orientations(g)...)
		}
	default:
		return nil, fmt.Errorf("a directed census has 3 or 4 vertices, not %d", k)
	}
	for _, m := range motifs {
		m.Induced = induced
		if induced && m.Code != "" {
			m.Name = m.Code
		}
	}
	return motifs, nil
}

func graphletsOn(k int) (motifs []*Motif) {
	for number, g := range graphlets {
		if int(g.graph6[0]-graph6Zero) == k {
			motifs = append(motifs, builtIn(graphletText(number), fmt.Sprint("G", number), g.title))
		}
	}
	return motifs
}

// knownOrientations have titles of their own. Their vertices are in the order
// of the underlying graphlet.
var knownOrientations = []struct{ title, text string }{
	{"directed 4-path", "a->b->c->d"},
	{"out-star", "a->b,a->c,a->d"},
	{"in-star", "a<-b,a<-c,a<-d"},
	{"directed 4-cycle", "a->b->c->d->a"},
	{"bi-fan", "a->b<-c->d<-a"},
	{"bi-parallel", "a->b->c<-d<-a"},
}

// orientations returns the distinct ways to turn each edge of a plain motif
// into ->, <- or <->, those with the fewest arrows first.
func orientations(plain *Motif) []*Motif {
	automorphisms, _ := plain.Automorphisms(math.MaxInt)
	titles := map[uint64]string{}
	for _, known := range knownOrientations {
		titles[leastArcs(builtIn(known.text, "", "").Edges, automorphisms)] = known.title
	}
	var motifs []*Motif
	seen := map[uint64]bool{}
	for _, arcs := range orient(plain.Edges) {
		if key := leastArcs(arcs, automorphisms); !seen[key] {
			seen[key] = true
			m := New(plain.K, arcs...)
			m.Title = titles[key]
			motifs = append(motifs, m)
		}
	}
	slices.SortStableFunc(motifs, func(a, b *Motif) int { return len(a.Edges) - len(b.Edges) })
	for i, m := range motifs {
		if m.Title == "" {
			m.Title = fmt.Sprintf("%s, orientation %d", plain.Title, i+1)
		}
	}
	return motifs
}

// orient returns all 3^len(edges) lists of arcs over the edges.
func orient(edges []Edge) [][]Edge {
	lists := [][]Edge{nil}
	for _, e := range edges {
		e.Directed = true
		var longer [][]Edge
		for _, arcs := range lists {
			for _, choice := range [][]Edge{{e}, {e.reversed()}, {e, e.reversed()}} {
				longer = append(longer, slices.Concat(arcs, choice))
			}
		}
		lists = longer
	}
	return lists
}

// leastArcs returns the least adjacency matrix, of up to 8 vertices, that the
// arcs have under the permutations.
func leastArcs(arcs []Edge, permutations []permutation) uint64 {
	least := uint64(math.MaxUint64)
	for _, p := range permutations {
		var matrix uint64
		for _, e := range arcs {
			matrix |= 1 << (8*p[e.From] + p[e.To])
		}
		least = min(least, matrix)
	}
	return least
}
