// Package markup reads the formats in which vertices and edges have named
// attributes: GraphML, GEXF, XGMML, GML, JSON and DOT. Each has a function that takes
// UTF-8 text and tells a Sink what it finds. An error is a *source.Fault, or the
// text's, or the Sink's.
package markup

import (
	"github.com/gmotif/gmotif/internal/ingest/reader/limit"
	"github.com/gmotif/gmotif/internal/text/escape"
)

// A Direction is what a file states about an edge.
type Direction int

// The directions.
const (
	Unstated Direction = iota
	Directed
	Undirected
)

// An Attribute is a value of a vertex or an edge.
type Attribute struct {
	Name, Alias string // either one selects it; Alias may be empty
	Value       []byte
}

// A Vertex is a vertex that a file declares.
type Vertex struct {
	Line       int64
	ID         []byte
	Alias      []byte // another id by which edges may name it, or nil
	Attributes []Attribute
}

// An Edge is an edge of a file. If its Direction is Unstated, that of the graph holds.
type Edge struct {
	Line       int64
	Src, Dst   []byte
	Direction  Direction
	Attributes []Attribute
}

// A Sink takes the parts of a graph in the order of the file. What it is passed is
// valid only until it returns.
type Sink interface {
	// Declare lists the attributes, in formats that declare them before the graph.
	Declare(ofEdges, others []string) error
	// Direct gives the direction of the graph. It may come after the edges, or never.
	Direct(Direction) error
	Vertex(Vertex) error
	Edge(Edge) error
	// BadLine returns nil if the line is to be skipped.
	BadLine(line int64, cause error) error
	// Budget is for what the format itself must hold.
	Budget() *limit.Budget
}

// An attributeList collects the attributes of one vertex or edge. A value that is too
// long to be used is cut, and attributes beyond the limit are left out, so one element
// cannot fill the memory.
type attributeList struct {
	list []Attribute
	size int
}

func (l *attributeList) add(name, alias string, value []byte) {
	value = value[:min(len(value), limit.ID+1)]
	l.size += len(name) + len(value)
	if len(l.list) < limit.Columns && l.size <= limit.Token {
		l.list = append(l.list, Attribute{name, alias, value})
	}
}

// addDefaults adds those defaults whose attribute has no value yet.
func (l *attributeList) addDefaults(defaults []Attribute) {
	if len(defaults) == 0 {
		return
	}
	given := map[string]bool{}
	for _, a := range l.list {
		given[a.Name] = true
	}
	for _, a := range defaults {
		if !given[a.Name] {
			l.add(a.Name, a.Alias, a.Value)
		}
	}
}

const secondGraph = "a second graph; give each a file of its own"

func quote(text string) string { return escape.Quote([]byte(text)) }
