package papers

import (
	"github.com/gmotif/gmotif/internal/algo/oracle"
	"github.com/gmotif/gmotif/internal/algo/papers/abgpry"
	"github.com/gmotif/gmotif/internal/graphfile/layout"
	"github.com/gmotif/gmotif/internal/motif"
)

// A starShape is a motif whose count follows from the degrees of its centre.
type starShape struct {
	*motif.Motif
	centre int
	leaves []int
	alike  bool // all edges have one label and direction
}

// starShapeOf returns nil if degrees do not tell the count of m.
func starShapeOf(m *motif.Motif) *starShape {
	if m.Induced && (m.K > 2 || m.HasDirection() || m.HasEdgeLabels()) || m.HasVertexLabels() || len(m.Edges) != m.K-1 {
		return nil
	}
	s := &starShape{Motif: m, alike: true}
	for s.centre < m.K && m.Adjacent(s.centre).Size() < m.K-1 {
		s.centre++
	}
	if s.centre == m.K {
		return nil
	}
	first := m.Edges[0]
	for _, e := range m.Edges {
		s.leaves = append(s.leaves, e.From+e.To-s.centre)
		s.alike = s.alike && e.Label == first.Label && e.Directed == first.Directed &&
			(!e.Directed || (e.From == s.centre) == (first.From == s.centre))
	}
	twoPath := m.K == 3 && first.Directed && m.Edges[1].Directed && first.Label == m.Edges[1].Label
	if s.alike || m.Join || twoPath {
		return s
	}
	return nil
}

// sum returns the count of the motif as a sum over the vertices.
func (s *starShape) sum(p Problem, o Options) (abgpry.Sum, error) {
	relations, err := s.relations(p, o)
	switch {
	case err != nil:
		return abgpry.Sum{}, err
	case s.Join && s.alike:
		return abgpry.Moment(relations[0], len(s.leaves)), nil
	case s.Join:
		return abgpry.Product(relations), nil
	case s.alike:
		return abgpry.Stars(relations[0], len(s.leaves), float64(s.AutomorphismCount())), nil
	}
	return abgpry.TwoPaths(relations[0], relations[1], relations[2]), nil
}

// relations returns the relation of each leaf. For a two-path it adds their union.
func (s *starShape) relations(p Problem, o Options) ([]abgpry.Relation, error) {
	if p.Pattern == nil || oracle.JudgeOf(p.Pattern) == nil {
		_, graph, _ := p.open()
		r, err := relationOf(graph, o)
		return []abgpry.Relation{r}, err
	}
	g := p.Pattern.Graph
	var sets []*layout.Set
	for _, leaf := range s.leaves {
		sets = append(sets, p.Pattern.Links[s.centre][leaf].Require[0])
	}
	if !s.alike && !s.Join {
		union := layout.SetKey{Label: sets[0].Label, Kind: layout.Either}
		if err := g.Guard(func() { sets = append(sets, g.Set(union)) }); err != nil {
			return nil, err
		}
	}
	var relations []abgpry.Relation
	for _, set := range sets {
		layer, err := oracle.NewLayer(g, set, s.Join)
		if err != nil {
			return nil, err
		}
		r := abgpry.Relation{EdgeSampler: layer}
		if !o.UnknownEdges {
			r.Ordered, r.Known = layer.Entries(), true
		}
		relations = append(relations, r)
	}
	return relations, nil
}

// relationOf returns a whole graph. Its size is known if the oracle tells it.
func relationOf(graph oracle.Degrees, o Options) (r abgpry.Relation, err error) {
	sampler, ok := graph.(oracle.EdgeSampler)
	if !ok {
		return r, unsupported("this needs an oracle with RandomEdges; elrr counts stars without")
	}
	r.EdgeSampler = sampler
	if sized, ok := graph.(oracle.Sized); ok && !o.UnknownEdges {
		r.Ordered, r.Known = 2*sized.Edges(), true
	}
	return r, nil
}
