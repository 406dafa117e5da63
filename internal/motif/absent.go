package motif

import "slices"

// normaliseAbsent returns the edges as Motif.Absent keeps them. Where both arcs
// of a pair are absent, that is one absent edge without a direction.
func normaliseAbsent(edges []Edge) []Edge {
	if len(edges) == 0 {
		return nil
	}
	merged := slices.Clone(edges)
	for i, e := range edges {
		if e.Directed && slices.ContainsFunc(edges, e.reversed().implies) {
			merged[i].Directed = false
		}
	}
	distinct := sortedEdges(merged)
	return slices.DeleteFunc(slices.Clone(distinct), func(e Edge) bool {
		return slices.ContainsFunc(distinct, func(f Edge) bool { return f != e && e.implies(f) })
	})
}

// overlaps reports whether one edge of a graph could satisfy both e and f.
func (e Edge) overlaps(f Edge) bool {
	along := e.From == f.From && e.To == f.To
	against := e.From == f.To && e.To == f.From
	labelsAgree := e.Label == "" || f.Label == "" || e.Label == f.Label
	return labelsAgree && (along || against && !(e.Directed && f.Directed))
}

// Forbidden returns the edges of Absent that Induced does not rule out already.
// Only these bear on the motif's symmetry, so that writing out an edge that an
// induced motif lacks anyway does not change its count.
func (m *Motif) Forbidden() []Edge {
	return slices.DeleteFunc(slices.Clone(m.Absent), func(absent Edge) bool {
		return m.Induced && !slices.ContainsFunc(m.Edges, absent.overlaps)
	})
}

// contradiction returns an edge that the motif both asks for and forbids, if there is one.
func (m *Motif) contradiction() (Edge, bool) {
	for _, e := range m.Edges {
		if slices.ContainsFunc(m.Absent, e.implies) {
			return e, true
		}
	}
	return Edge{}, false
}
