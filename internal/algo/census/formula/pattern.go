package formula

import (
	"slices"
	"strings"

	"github.com/gmotif/gmotif/internal/graphfile/layout"
	"github.com/gmotif/gmotif/internal/motif"
)

// A pattern is a motif of 3 or 4 vertices, in the numbers of a palette.
type pattern struct {
	links  [6]uint32 // by pairIndex, from the lower vertex of the pair to the higher
	labels [4]layout.Label
}

// pairEnds is the inverse of pairIndex.
var pairEnds = [6][2]int{{0, 1}, {0, 2}, {1, 2}, {0, 3}, {1, 3}, {2, 3}}

// mask returns the pairs that have a link.
func (h *pattern) mask() (mask edgeMask) {
	for pair, link := range h.links {
		if link != 0 {
			mask |= 1 << pair
		}
	}
	return mask
}

// restricted returns h with only some of its links.
func (h pattern) restricted(mask edgeMask) pattern {
	for pair := range h.links {
		if mask>>pair&1 == 0 {
			h.links[pair] = 0
		}
	}
	return h
}

// patternOfColoring leaves a vertex that is on no edge without a label.
func (p *palette) patternOfColoring(c coloring) (h pattern) {
	for pair, ends := range pairEnds {
		if number := c.color(pair); number != 0 {
			color := p.colors[number]
			h.links[pair], h.labels[ends[0]], h.labels[ends[1]] = color.link, color.ends[0], color.ends[1]
		}
	}
	return h
}

// shapeOf returns the pattern of m without its labels.
func (p *palette) shapeOf(m *motif.Motif) (h pattern) {
	for pair, ends := range pairEnds {
		var edges []motif.Edge
		for _, e := range m.Edges {
			unlabelled := motif.Edge{From: slices.Index(ends[:], e.From), To: slices.Index(ends[:], e.To), Directed: e.Directed}
			if unlabelled.From >= 0 && unlabelled.To >= 0 && !slices.Contains(edges, unlabelled) {
				edges = append(edges, unlabelled)
			}
		}
		h.links[pair] = p.number(edges)
	}
	return h
}

// motifOf returns h as a motif on so many vertices.
func (p *palette) motifOf(h pattern, vertices int) *motif.Motif {
	var edges []motif.Edge
	for pair, link := range h.links {
		for _, e := range p.links[link].edges {
			e.From, e.To = pairEnds[pair][e.From], pairEnds[pair][e.To]
			edges = append(edges, e)
		}
	}
	m := motif.New(vertices, edges...)
	for v := range vertices {
		m.VertexLabels[v] = p.vertexLabels[h.labels[v]]
	}
	if h.labels != (pattern{}).labels || graphletOf(m) == 0 {
		m.Name = spell(m) // New has spelled any other, which takes most of the time of a row
	}
	return m
}

// spell returns m as an edge list, which ends with the vertices that are on no edge.
// Those must be the last ones.
func spell(m *motif.Motif) string {
	var items []string
	if len(m.Edges) > 0 {
		items = append(items, m.String())
	}
	for v := range m.K {
		if m.Adjacent(v) == 0 {
			items = append(items, m.VertexText(v))
		}
	}
	return strings.Join(items, ",")
}

// canonical returns the greatest pattern that some order of the vertices makes of h.
// Two patterns are isomorphic exactly if theirs are the same.
func (p *palette) canonical(h pattern, orders [][]int) pattern {
	greatest := h
	for _, order := range orders[1:] {
		var image pattern
		for v, source := range order {
			image.labels[v] = h.labels[source]
		}
		for pair, ends := range pairEnds[:pairCount(len(order))] {
			u, v := order[ends[0]], order[ends[1]]
			image.links[pair] = h.links[pairIndex(u, v)]
			if u > v {
				image.links[pair] = p.links[image.links[pair]].reversed
			}
		}
		byLinks := slices.Compare(image.links[:], greatest.links[:])
		if byLinks > 0 || byLinks == 0 && slices.Compare(image.labels[:], greatest.labels[:]) > 0 {
			greatest = image
		}
	}
	return greatest
}
