package markup

import (
	"bytes"
	"html"
	"io"
	"slices"
	"strings"

	"github.com/gmotif/gmotif/internal/ingest/reader/cell"
	"github.com/gmotif/gmotif/internal/ingest/reader/limit"
	"github.com/gmotif/gmotif/internal/ingest/reader/pattern"
	"github.com/gmotif/gmotif/internal/ingest/reader/source"
)

// A gmlKind is a kind of token.
type gmlKind int

const (
	gmlEnd gmlKind = iota
	gmlOpen
	gmlClose
	gmlWord
	gmlString
)

// A gmlReader follows the nesting of GML, which is a list of keys and values. A value
// is a number, a string, or a list in brackets. The edges are the lists "edge" in the
// list "graph".
type gmlReader struct {
	scanner
	sink     Sink
	graphs   int
	directed bool // the key "directed" has been read
}

// ReadGML reads GML.
func ReadGML(text io.Reader, sink Sink) error {
	r := &gmlReader{scanner: newScanner(text), sink: sink}
	switch err := r.readList(0, r.readTop); {
	case err != nil || r.directed:
		return err
	case r.graphs == 0:
		return source.Faultf(0, `the GML list "graph [" is missing; check --format`)
	}
	return sink.Direct(Undirected)
}

func (r *gmlReader) next() gmlKind {
	r.token = r.token[:0]
	for {
		switch c, ok := r.readByte(); {
		case !ok:
			return gmlEnd
		case c == '#':
			r.skipLine()
		case c == '[':
			return gmlOpen
		case c == ']':
			return gmlClose
		case c == '"':
			return r.scanString()
		case !cell.IsBlank(c) && c != '\n' && c != '\r':
			return r.scanWord(c)
		}
	}
}

func (r *gmlReader) scanString() gmlKind {
	for {
		c, ok := r.readByte()
		if !ok {
			return gmlEnd
		}
		if c == '"' {
			return gmlString
		}
		r.keep(c)
	}
}

func (r *gmlReader) scanWord(c byte) gmlKind {
	for ok := true; ok; c, ok = r.readByte() {
		r.keep(c)
		if next := r.peek(); next <= ' ' || next == '[' || next == ']' || next == '"' {
			break
		}
	}
	return gmlWord
}

var gmlEntity = pattern.Lazy(`&#?\w+;`)

// value returns a copy of the token, with entities such as &quot; and &#233; replaced.
func (r *gmlReader) value() []byte {
	if bytes.IndexByte(r.token, '&') < 0 {
		return slices.Clone(r.token)
	}
	return gmlEntity().ReplaceAllFunc(r.token, func(entity []byte) []byte { return []byte(html.UnescapeString(string(entity))) })
}

// A gmlVisitor is told of a key and of the first token of its value. For a list
// it must call readList.
type gmlVisitor func(key string, kind gmlKind, depth int) error

// readList reads the pairs of a list up to its end. Depth 0 is the file.
func (r *gmlReader) readList(depth int, visit gmlVisitor) error {
	if depth > limit.Depth {
		return source.Faultf(r.line, "%v", limit.ErrDepth)
	}
	for {
		kind := r.next()
		if depth > 0 && kind == gmlClose || depth == 0 && kind == gmlEnd && r.err == io.EOF && len(r.token) == 0 {
			return nil
		}
		if kind != gmlWord || cell.IsNumeric(r.token) {
			return r.unexpected(kind, "a key")
		}
		key := string(r.token)
		kind = r.next()
		if kind == gmlEnd || kind == gmlClose {
			return r.unexpected(kind, "a value for "+quote(key))
		}
		if err := visit(key, kind, depth); err != nil {
			return err
		}
	}
}

func (r *gmlReader) unexpected(kind gmlKind, wanted string) error {
	if kind == gmlEnd || r.err != nil && r.err != io.EOF {
		return r.ended("a list or a string")
	}
	if kind == gmlOpen || kind == gmlClose {
		r.token = append(r.token, r.last)
	}
	return source.Faultf(r.line, "expected %s but found %s; correct the GML", wanted, quote(string(r.token)))
}

func (r *gmlReader) skip(_ string, kind gmlKind, depth int) error {
	if kind != gmlOpen {
		return nil
	}
	return r.readList(depth+1, r.skip)
}

func (r *gmlReader) readTop(key string, kind gmlKind, depth int) error {
	if !strings.EqualFold(key, "graph") || kind != gmlOpen {
		return r.skip(key, kind, depth)
	}
	r.graphs++
	if r.graphs > 1 {
		return source.Faultf(r.line, secondGraph)
	}
	return r.readList(depth+1, r.readGraph)
}

func (r *gmlReader) readGraph(key string, kind gmlKind, depth int) error {
	key = strings.ToLower(key)
	if key == "directed" && kind != gmlOpen && !r.directed {
		r.directed = true
		return r.sink.Direct(directionOf(string(r.token), Undirected))
	}
	if kind != gmlOpen || key != "edge" && key != "node" {
		return r.skip(key, kind, depth)
	}
	line := r.line
	var attributes attributeList
	err := r.readList(depth+1, func(key string, kind gmlKind, depth int) error {
		if kind != gmlOpen {
			attributes.add(key, "", r.value())
		}
		return r.skip(key, kind, depth)
	})
	list := attributes.list
	switch {
	case err != nil:
		return err
	case key == "node":
		return r.sink.Vertex(Vertex{Line: line, ID: valueOf(list, "id"), Attributes: list})
	}
	return r.sink.Edge(Edge{line, valueOf(list, "source"), valueOf(list, "target"), directionOf(string(valueOf(list, "directed")), Unstated), list})
}

// valueOf returns the first attribute with exactly the name, or else the first with
// the name in another case. So a user's attribute "Source" does not hide the source.
func valueOf(attributes []Attribute, name string) []byte {
	i := slices.IndexFunc(attributes, func(a Attribute) bool { return a.Name == name })
	if i < 0 {
		i = slices.IndexFunc(attributes, func(a Attribute) bool { return strings.EqualFold(a.Name, name) })
	}
	if i < 0 {
		return nil
	}
	return attributes[i].Value
}
