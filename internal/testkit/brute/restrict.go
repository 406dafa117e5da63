package brute

import (
	"fmt"
	"strconv"

	"github.com/gmotif/gmotif/internal/motif"
)

// The numbers of the random streams that this file draws from.
const forbidStream, pinStream = 40, 41

// WithAbsentEdges returns m with some random forbidden edges, which have the arrows
// and labels that the mix allows. Some share their pair with an edge of m. A join
// is returned as it is.
func WithAbsentEdges(seed uint64, m *motif.Motif, mix Mix) *motif.Motif {
	if m.Join {
		return m
	}
	s := newSource(seed, forbidStream, mix)
	for range 1 + s.IntN(m.K) {
		pair, link := s.Perm(m.K), "!-"
		if mix.EdgeLabels > 0 && s.chance(.4) {
			link += "[" + s.label("r", s.EdgeLabels) + "]-"
		}
		if mix.Directed && s.chance(.5) {
			link += ">"
		}
		text := fmt.Sprintf("%v,%s%s%s", m, m.VertexNames[pair[0]], link, m.VertexNames[pair[1]])
		if next, err := motif.Parse(text, m.Induced); err == nil { // else it contradicts an edge
			m = next
		}
	}
	return m
}

// WithPins returns m with at least one vertex pinned. Mostly the pins are those of
// a random copy in g. Otherwise they are ends of random edges, and may allow no copy.
func WithPins(seed uint64, m *motif.Motif, g Graph) *motif.Motif {
	s := newSource(seed, pinStream, Mix{})
	images := make([]uint32, m.K)
	if copies := Copies(g, m); len(copies) > 0 && s.chance(.8) {
		images = copies[s.IntN(len(copies))]
	} else {
		for v := range images {
			images[v] = g.Edges[s.IntN(len(g.Edges))].From
		}
	}
	for i, v := range s.Perm(m.K) {
		if i > 0 && !s.chance(.25) {
			continue
		}
		pinned, err := m.At(m.VertexNames[v], strconv.Itoa(int(images[v])))
		if err != nil {
			panic(err) // m had pins already
		}
		m = pinned
	}
	return m
}
