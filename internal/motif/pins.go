package motif

import (
	"fmt"
	"slices"
	"strings"
)

// A Pin fixes the image of one vertex of a motif.
//
// The copies of a pinned motif are those copies of the motif without pins that
// have a placement which obeys every pin. Each counts once. So a triangle with a
// pinned at x has one copy for each triangle through x, and the path a-b,b-c with
// a pinned at x has one for each path that ends at x, and none for a path whose
// middle is x.
//
// Two placements of one copy that both obey the pins differ by an automorphism
// that fixes each pinned vertex. So the pinned motif has just those automorphisms,
// as if each pinned vertex had a label of its own.
type Pin struct {
	Vertex int    // of the motif
	ID     string // of the graph's vertex, as it was written in the input
}

// At returns m with the vertex of this name pinned to the graph's vertex with this id.
func (m *Motif) At(name, id string) (*Motif, error) {
	v := slices.Index(m.VertexNames, name)
	if v < 0 {
		return nil, fmt.Errorf("the motif has no vertex %s; its vertices are %s", excerpt(name), strings.Join(m.VertexNames, ", "))
	}
	pinned := *m
	if err := pinned.pin(v, id); err != nil {
		return nil, err
	}
	return &pinned, nil
}

// pin replaces m.Pins by a new slice, since other motifs may share the old one.
func (m *Motif) pin(v int, id string) error {
	old, isPinned := m.pinOf(v)
	switch {
	case id == "":
		return fmt.Errorf("the id for the vertex %s is empty", excerpt(m.VertexNames[v]))
	case isPinned && old != id:
		return fmt.Errorf("the vertex %s is pinned to both %s and %s", excerpt(m.VertexNames[v]), excerpt(old), excerpt(id))
	case !isPinned:
		m.Pins = append(slices.Clone(m.Pins), Pin{v, id})
		slices.SortFunc(m.Pins, func(a, b Pin) int { return a.Vertex - b.Vertex })
	}
	return nil
}

func (m *Motif) pinOf(v int) (id string, ok bool) {
	for _, pin := range m.Pins {
		if pin.Vertex == v {
			return pin.ID, true
		}
	}
	return "", false
}

// Restriction names, for a message, a pin or a forbidden edge of m. It returns ""
// if there is neither. An algorithm that cannot honour them must refuse the motif.
func (m *Motif) Restriction() string {
	switch {
	case len(m.Pins) > 0:
		return "a pinned vertex (--at)"
	case len(m.Forbidden()) > 0:
		return "a forbidden edge (!-)"
	}
	return ""
}
