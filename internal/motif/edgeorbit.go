package motif

import "slices"

// EdgeOrbit returns the positions in m.Edges, ascending, of the edges to which the
// automorphisms send edge i. That edge is reversible if it has no arrow and some
// automorphism exchanges its ends.
func (m *Motif) EdgeOrbit(i int) (orbit []int, reversible bool) {
	generators := slices.Concat(m.group().moves...)
	images := []Edge{m.Edges[i]} // with the image of From first, also without an arrow
	for next := 0; next < len(images); next++ {
		for _, p := range generators {
			image := images[next]
			image.From, image.To = int(p[image.From]), int(p[image.To])
			if !slices.Contains(images, image) {
				images = append(images, image)
			}
		}
	}
	for j, e := range m.Edges {
		if slices.Contains(images, e) || !e.Directed && slices.Contains(images, e.reversed()) {
			orbit = append(orbit, j)
		}
	}
	return orbit, !m.Edges[i].Directed && slices.Contains(images, m.Edges[i].reversed())
}

// EdgeName returns edge i as an edge list writes it, but without the labels and
// pins of its ends.
func (m *Motif) EdgeName(i int) string {
	e, w := m.Edges[i], writer{m: m, next: m.K}
	if e.Directed {
		return w.edge(e, "-", ">")
	}
	return w.edge(e, "-", "")
}
