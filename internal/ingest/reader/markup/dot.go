package markup

import (
	"io"
	"slices"

	"github.com/gmotif/gmotif/internal/ingest/reader/limit"
	"github.com/gmotif/gmotif/internal/ingest/reader/source"
)

// A dotReader reads the language of Graphviz. An end of an edge is a vertex, with or
// without a port, or a subgraph, which stands for all the vertices in it.
type dotReader struct {
	dotScanner
	sink     Sink
	operator string // of the edges: -> in a digraph, and -- otherwise

	// mentions lists the vertices in the statement at the top level, in order and with
	// repeats, so that each end is a range of it.
	mentions    []string
	mentionSize int64
	subgraphs   map[string]bool // the names so far
}

// ReadDOT reads DOT.
func ReadDOT(text io.Reader, sink Sink) error {
	r := &dotReader{dotScanner: dotScanner{scanner: newScanner(text)}, sink: sink, operator: "--", subgraphs: map[string]bool{}}
	r.advance()
	if r.isKeyword("strict") {
		r.advance()
	}
	direction := Undirected
	if r.isKeyword("digraph") {
		direction, r.operator = Directed, "->"
	} else if !r.isKeyword("graph") {
		return r.unexpected(`"graph" or "digraph"`)
	}
	r.advance()
	if r.isID() {
		r.advance()
	}
	if err := sink.Direct(direction); err != nil {
		return err
	}
	if err := r.readBlock(0, nil); err != nil {
		return err
	}
	r.accept(';')
	switch {
	case r.isKeyword("graph") || r.isKeyword("digraph") || r.isKeyword("strict"):
		return source.Faultf(r.line, secondGraph)
	case r.kind != dotEnd:
		return r.unexpected("the end of the file")
	}
	return nil
}

func (r *dotReader) unexpected(wanted string) error {
	if r.kind == dotEnd || r.kind == dotBroken {
		return r.ended("the graph")
	}
	return source.Faultf(r.line, "expected %s but found %s; correct the DOT", wanted, quote(string(r.token)))
}

// readBlock reads statements in braces, under the given defaults for edges.
func (r *dotReader) readBlock(depth int, defaults []Attribute) error {
	if depth > limit.Depth {
		return source.Faultf(r.line, "%v", limit.ErrDepth)
	}
	if !r.accept('{') {
		return r.unexpected(`"{"`)
	}
	for !r.accept('}') {
		var err error
		switch {
		case r.accept(';') || r.accept(','):
		case r.isKeyword("edge"):
			r.advance()
			defaults, err = r.readAttributes(defaults)
		case r.isKeyword("node") || r.isKeyword("graph"):
			r.advance()
			_, err = r.readAttributes(nil)
		default:
			err = r.readStatement(depth, defaults)
		}
		if err != nil {
			return err
		}
		if depth == 0 {
			_ = r.sink.Budget().Take(-r.mentionSize, "") // giving back cannot fail
			r.mentions, r.mentionSize = r.mentions[:0], 0
		}
	}
	return nil
}

// readStatement reads a setting, a vertex, a subgraph, or a chain of edges.
func (r *dotReader) readStatement(depth int, defaults []Attribute) error {
	line, isSubgraph := r.line, !r.isID() || r.isKeyword("subgraph")
	bounds := []int{len(r.mentions)}
	reopens := false
	for more := true; more; more = r.accept(dotEdge) {
		reopened, err := r.readEnd(depth, defaults)
		if err != nil {
			return err
		}
		bounds, reopens = append(bounds, len(r.mentions)), reopens || reopened
		if r.kind == dotEdge && string(r.token) != r.operator {
			return r.unexpected(quote(r.operator))
		}
	}
	if len(bounds) == 2 && !isSubgraph && r.accept('=') { // a setting, such as rankdir=LR
		r.mentions = r.mentions[:bounds[0]]
		_, err := r.readID()
		return err
	}
	if len(bounds) > 2 {
		if reopens {
			return source.Faultf(line, "an edge ends at a subgraph that was begun earlier; list its vertices at the edge")
		}
		return r.readEdges(line, bounds, defaults)
	}
	attributes, err := r.readAttributes(nil)
	for i := bounds[0]; i < bounds[1] && err == nil && !isSubgraph; i++ {
		err = r.sink.Vertex(Vertex{Line: line, ID: []byte(r.mentions[i]), Attributes: attributes})
	}
	return err
}

// readEdges reads the attributes of a chain, and joins each of its ends to the next.
func (r *dotReader) readEdges(line int64, bounds []int, defaults []Attribute) error {
	attributes, err := r.readAttributes(defaults)
	if err != nil {
		return err
	}
	for i := 2; i < len(bounds); i++ {
		targets := distinct(r.mentions[bounds[i-1]:bounds[i]])
		for _, src := range distinct(r.mentions[bounds[i-2]:bounds[i-1]]) {
			for _, dst := range targets {
				if err := r.sink.Edge(Edge{line, []byte(src), []byte(dst), Unstated, attributes}); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

func distinct(ids []string) []string {
	if len(ids) == 1 {
		return ids
	}
	return slices.Compact(slices.Sorted(slices.Values(ids)))
}

// readEnd adds the vertices of one end to the mentions. It reports whether the end is
// a subgraph with a name that has been used before.
func (r *dotReader) readEnd(depth int, defaults []Attribute) (reopened bool, _ error) {
	if r.isKeyword("subgraph") {
		r.advance()
		if r.isID() {
			name := string(r.token)
			reopened, r.subgraphs[name] = r.subgraphs[name], true
			if err := r.sink.Budget().Take(int64(limit.EntryBytes+len(name)), "the names of subgraphs"); err != nil {
				return false, source.Faultf(r.line, "%v", err)
			}
			r.advance()
		}
		return reopened, r.readBlock(depth+1, defaults)
	}
	if r.kind == '{' {
		return false, r.readBlock(depth+1, defaults)
	}
	for more := true; more; more = r.accept(',') && r.isID() {
		id, err := r.readID()
		for err == nil && r.accept(':') { // a port
			_, err = r.readID()
		}
		if err != nil {
			return false, err
		}
		size := int64(limit.EntryBytes + len(id))
		r.mentions, r.mentionSize = append(r.mentions, string(id)), r.mentionSize+size
		if err := r.sink.Budget().Take(size, "the vertices of a subgraph"); err != nil {
			return false, source.Faultf(r.line, "%v", err)
		}
	}
	return false, nil
}

// readID reads a name, or strings that are joined by +.
func (r *dotReader) readID() (id []byte, _ error) {
	for more := true; more; more = r.accept('+') {
		if !r.isID() {
			return nil, r.unexpected("a name")
		}
		id = append(id, r.token...)
		if len(id) > limit.Token {
			return nil, source.Faultf(r.line, "%v", limit.ErrToken)
		}
		r.advance()
	}
	return id, nil
}

// readAttributes reads any number of lists in brackets, and adds the defaults.
func (r *dotReader) readAttributes(defaults []Attribute) ([]Attribute, error) {
	var attributes attributeList
	for r.accept('[') {
		for !r.accept(']') {
			if r.accept(',') || r.accept(';') {
				continue
			}
			name, err := r.readID()
			value := []byte("true")
			if err == nil && r.accept('=') {
				value, err = r.readID()
			}
			if err != nil {
				return nil, err
			}
			attributes.add(string(name), "", value)
		}
	}
	slices.Reverse(attributes.list) // the last value of a name counts
	attributes.addDefaults(defaults)
	return attributes.list, nil
}
