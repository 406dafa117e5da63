package pattern

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/gmotif/gmotif/internal/graphfile/csr"
	"github.com/gmotif/gmotif/internal/graphfile/layout"
	"github.com/gmotif/gmotif/internal/motif"
	"github.com/gmotif/gmotif/internal/text/suggest"
)

// ErrMismatch is matched by the error for a motif that asks for a direction or a
// label that the graph does not have.
var ErrMismatch = errors.New("the motif does not suit the graph")

type binder struct {
	*Pattern
	sets       map[layout.SetKey]*layout.Set
	edgeLabels map[string]layout.Label
}

// Bind finds the layers of g that m refers to.
func Bind(g *csr.Graph, m *motif.Motif) (*Pattern, error) {
	if m.Join && g.Flags&layout.Directed == 0 {
		m = m.Undirected()
	}
	if err := checkFeatures(g.Flags, m); err != nil {
		return nil, err
	}
	b := binder{newPattern(g, m), map[layout.SetKey]*layout.Set{}, map[string]layout.Label{"": layout.NoLabel}}
	var err error
	if damage := g.Guard(func() { err = b.bind() }); damage != nil {
		return nil, damage
	}
	return b.Pattern, err
}

// newPattern fills in the fields that follow from the motif alone.
func newPattern(g *csr.Graph, m *motif.Motif) *Pattern {
	p := &Pattern{Graph: g, Motif: m, K: m.K, Vertices: motif.FirstVertices(m.K)}
	for i := range m.K {
		p.Adjacent[i] = m.Adjacent(i)
	}
	p.Coreness = p.coreness()
	return p
}

func checkFeatures(flags layout.Flags, m *motif.Motif) error {
	var problem string
	switch {
	case m.HasEdgeLabels() && flags&layout.EdgeLabels == 0:
		problem = "it has edge labels and the graph has none; convert with gconv --edge-label COL or --label-by-file"
	case m.HasVertexLabels() && flags&layout.VertexLabels == 0:
		problem = "it has vertex labels and the graph has none; convert with gconv --vertex-labels FILE"
	case m.HasDirection() && flags&layout.Directed == 0:
		problem = "it has arrows and the graph is undirected; convert with gconv --directed"
	default:
		return nil
	}
	return fmt.Errorf("%w: %s", ErrMismatch, problem)
}

func (b *binder) set(label layout.Label, kind layout.Kind) *layout.Set {
	key := layout.SetKey{Label: label, Kind: kind}
	if b.sets[key] == nil {
		b.sets[key] = b.Graph.Set(key)
	}
	return b.sets[key]
}

func (b *binder) bind() (err error) {
	g := b.Graph
	b.Plain = b.set(layout.NoLabel, layout.Either)
	for i, name := range b.Motif.VertexLabels {
		if name == "" {
			continue
		}
		label, err := findLabel("vertex", name, g.VertexLabelCount, g.VertexLabelName)
		if err != nil {
			return err
		}
		b.Domains[i] = b.set(label, layout.Labelled)
	}
	for _, e := range b.Motif.Edges {
		if _, known := b.edgeLabels[e.Label]; !known {
			if b.edgeLabels[e.Label], err = findLabel("edge", e.Label, g.EdgeLabelCount, g.EdgeLabelName); err != nil {
				return err
			}
		}
		b.require(e)
	}
	for i := range b.Motif.K {
		for j := range b.Motif.K {
			slices.SortStableFunc(b.Links[i][j].Require, func(s, t *layout.Set) int { return cmp.Compare(s.Entries, t.Entries) })
			if b.Motif.Induced && i != j {
				b.forbid(i, j)
			}
		}
	}
	return nil
}

// findLabel treats an unknown label as an error, since a count of zero would
// hide a typing mistake.
func findLabel(what, name string, count uint32, nameOf func(layout.Label) []byte) (layout.Label, error) {
	var names []string
	for i := range layout.Label(count) {
		if names = append(names, string(nameOf(i+1))); names[i] == name {
			return i + 1, nil
		}
	}
	hint := ""
	if near := suggest.Suggest(name, names); near != "" {
		hint = fmt.Sprintf("; did you mean %q?", near)
	} else if count > 0 {
		hint = "; the graph has " + listLabels(names)
	}
	return 0, fmt.Errorf("%w: no %s has the label %q%s", ErrMismatch, what, name, hint)
}

func listLabels(names []string) string {
	const shown = 5
	var quoted []string
	for _, name := range names[:min(len(names), shown)] {
		quoted = append(quoted, fmt.Sprintf("%.60q", name))
	}
	if len(names) > shown {
		quoted = append(quoted, fmt.Sprintf("and %d more", len(names)-shown))
	}
	return strings.Join(quoted, ", ")
}

func (b *binder) require(e motif.Edge) {
	label, forward, backward := b.edgeLabels[e.Label], layout.Either, layout.Either
	if e.Directed {
		forward, backward = layout.Out, layout.In
	}
	b.Links[e.From][e.To].Require = append(b.Links[e.From][e.To].Require, b.set(label, forward))
	if e.From != e.To {
		b.Links[e.To][e.From].Require = append(b.Links[e.To][e.From].Require, b.set(label, backward))
	}
}

// forbid rules out the edges from i to j that no edge of the motif accepts.
func (b *binder) forbid(i, j int) {
	var accepted []layout.Label
	for _, e := range b.Motif.Edges {
		if e.From == i && e.To == j || e.From == j && e.To == i && !e.Directed {
			accepted = append(accepted, b.edgeLabels[e.Label])
		}
	}
	switch {
	case len(b.Links[i][j].Require) == 0:
		b.Links[i][j].Forbid = []*layout.Set{b.Plain}
	case len(accepted) == 0:
		b.Links[i][j].Forbid = append(b.Links[i][j].Forbid, b.set(layout.NoLabel, layout.Out))
		b.Links[j][i].Forbid = append(b.Links[j][i].Forbid, b.set(layout.NoLabel, layout.In))
	case slices.Contains(accepted, layout.NoLabel):
	case b.Graph.Flags&layout.Directed != 0:
		b.allowOnly(i, j, layout.Out, accepted)
	case i < j:
		b.allowOnly(i, j, layout.Either, accepted)
	}
}

func (b *binder) allowOnly(i, j int, kind layout.Kind, labels []layout.Label) {
	b.several = b.set(layout.NoLabel, layout.Several)
	e := exclusive{from: i, to: j, edges: b.set(layout.NoLabel, kind)}
	for n := range layout.Label(b.Graph.EdgeLabelCount) {
		if slices.Contains(labels, n+1) {
			e.allowed = append(e.allowed, b.set(n+1, kind))
		} else if b.several.Entries > 0 {
			e.others = append(e.others, b.set(n+1, kind))
		}
	}
	b.exclusive = append(b.exclusive, e)
}
