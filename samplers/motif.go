package samplers

import (
	"errors"
	"slices"
	"strings"

	"github.com/gmotif/gmotif/internal/motif"
	"github.com/gmotif/gmotif/internal/query"
)

// A Motif is a connected pattern of up to 10 vertices. It never changes, so
// goroutines may share it. The zero Motif is not valid.
type Motif struct{ motif *motif.Motif }

// ParseMotif reads a family (C5, K2,3), a name (house), a census name (G15, 030T),
// an edge list (a-b,b-c or a:Person-[knows]->b) or g6:CODE. Unlike gsample, it never
// reads a file. Its error matches [ErrSyntax].
func ParseMotif(text string) (*Motif, error) { return parseText(parseMotif, text) }

// ParseJoin reads a join of edge labels, such as R(a,b), S(b,c). Its copies are the
// rows of the join, in which two variables may take the same value. Its error
// matches [ErrSyntax].
func ParseJoin(text string) (*Motif, error) { return parseText(motif.ParseJoin, text) }

// ReadMotif is [ParseMotif] on the text of a file, which may also have comments.
func ReadMotif(path string) (*Motif, error) { return parse(parseMotif, "@"+path) }

// ReadJoin is [ParseJoin] on the text of a file, which may also have comments.
func ReadJoin(path string) (*Motif, error) { return parse(motif.ParseJoin, "@"+path) }

func parseMotif(text string) (*motif.Motif, error) { return motif.Parse(text, false) }

// parseText never reads a file, since the text may come from a stranger.
func parseText(grammar func(string) (*motif.Motif, error), text string) (*Motif, error) {
	if strings.HasPrefix(strings.TrimSpace(text), "@") {
		return nil, classified{errors.New("@FILE is for the command line; call ReadMotif or ReadJoin"), ErrSyntax}
	}
	return parse(grammar, text)
}

func parse(grammar func(string) (*motif.Motif, error), text string) (*Motif, error) {
	m, err := grammar(text)
	if _, unread := errors.AsType[*motif.FileError](err); unread {
		return nil, err
	}
	if err != nil {
		return nil, classified{err, ErrSyntax}
	}
	return &Motif{m}, nil
}

// At returns the motif with the vertex of this name pinned to the graph's vertex of this
// id. Its copies are those of m that can be placed so, each once, and a run starts from
// the pin. The id is looked up as by mmapgraph's Find, when the motif meets a graph.
func (m *Motif) At(name, id string) (*Motif, error) {
	pinned, err := m.motif.At(name, id)
	if err != nil {
		return nil, classified{err, ErrOptions}
	}
	return &Motif{pinned}, nil
}

// Subject returns the motif's names and its shape.
func (m *Motif) Subject() Subject { return Subject(query.Describe(m.motif)) }

// An Edge of a motif joins two of its vertices, numbered as in [Motif.Vertices].
type Edge struct {
	From, To int
	Directed bool
	Label    string // "" accepts any label
}

// Edges returns the motif's edges. Two arrows may join one pair.
func (m *Motif) Edges() []Edge {
	edges := make([]Edge, len(m.motif.Edges))
	for i, e := range m.motif.Edges {
		edges[i] = Edge{From: e.From, To: e.To, Directed: e.Directed, Label: e.Label}
	}
	return edges
}

// VertexLabels returns the label that each vertex asks for, or "" if any will do.
func (m *Motif) VertexLabels() []string { return slices.Clone(m.motif.VertexLabels) }

// Vertices returns the names of the motif's vertices, in the order of a [Copy].
func (m *Motif) Vertices() []string { return slices.Clone(m.motif.VertexNames) }

// String returns the motif's edges, or the atoms of a join.
func (m *Motif) String() string { return m.motif.String() }
