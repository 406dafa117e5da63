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

// ErrMismatch is matched by the error for a motif that asks for a direction, a
// label or a vertex that the graph does not have.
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
	err := b.findPins()
	if err != nil {
		return nil, err
	}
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

// An unknownPin is the error of csr.Graph.Find. It also matches ErrMismatch.
type unknownPin struct{ error }

func (e unknownPin) Unwrap() []error { return []error{e.error, ErrMismatch} }

func (p *Pattern) findPins() error {
	for _, pin := range p.Motif.Pins {
		v, err := p.Graph.Find(pin.ID)
		if errors.Is(err, csr.ErrNoVertex) {
			return unknownPin{fmt.Errorf("cannot pin %s: %w", p.Motif.VertexNames[pin.Vertex], err)}
		}
		if err != nil {
			return err
		}
		p.Pinned |= motif.Only(pin.Vertex)
		p.PinnedAt[pin.Vertex] = v
	}
	return nil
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
	for _, e := range slices.Concat(b.Motif.Edges, b.Motif.Absent) {
		if _, known := b.edgeLabels[e.Label]; !known {
			if b.edgeLabels[e.Label], err = findLabel("edge", e.Label, g.EdgeLabelCount, g.EdgeLabelName); err != nil {
				return err
			}
		}
	}
	for _, e := range b.Motif.Edges {
		b.require(e)
	}
	for i := range b.Motif.K {
		for j := range b.Motif.K {
			slices.SortStableFunc(b.Links[i][j].Require, func(s, t *layout.Set) int { return cmp.Compare(s.Entries, t.Entries) })
			if b.Motif.Induced && i != j {
				b.induce(i, j)
			}
		}
	}
	for _, e := range b.Motif.Forbidden() {
		b.forbid(e)
	}
	return nil
}

// findLabel treats an unknown label as an error, since a count of zero would
// hide a typing mistake.
func findLabel(what, name string, count uint32, nameOf func(layout.Label) []byte) (layout.Label, error) {
	var names []string
	for i := range layout.Label(count) {
		names = append(names, string(nameOf(i+1)))
		if names[i] == name {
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

// layers returns the layers that hold such an edge as e, seen from e.From and from e.To.
func (b *binder) layers(e motif.Edge) (forward, backward *layout.Set) {
	label := b.edgeLabels[e.Label]
	if e.Directed {
		return b.set(label, layout.Out), b.set(label, layout.In)
	}
	return b.set(label, layout.Either), b.set(label, layout.Either)
}

func (b *binder) forbid(e motif.Edge) {
	forward, backward := b.layers(e)
	b.Links[e.From][e.To].Forbid = append(b.Links[e.From][e.To].Forbid, forward)
	b.Links[e.To][e.From].Forbid = append(b.Links[e.To][e.From].Forbid, backward)
}

func (b *binder) require(e motif.Edge) {
	forward, backward := b.layers(e)
	b.Links[e.From][e.To].Require = append(b.Links[e.From][e.To].Require, forward)
	if e.From != e.To {
		b.Links[e.To][e.From].Require = append(b.Links[e.To][e.From].Require, backward)
	}
}

// induce rules out the edges from i to j that no edge of the motif accepts.
func (b *binder) induce(i, j int) {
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
