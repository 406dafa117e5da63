package markup

import (
	"cmp"
	"errors"
	"io"
	"slices"

	"github.com/gmotif/gmotif/internal/ingest/reader/xmlwalk"
)

// A graphMLReader takes the edges of nested graphs for those of the one graph, as ids
// are unique in the whole document. Writers are careless about what a key is "for", so
// that decides only where its default applies.
type graphMLReader struct {
	xmlReader
	edgeKeys, nodeKeys keyTable
}

// ReadGraphML reads GraphML.
func ReadGraphML(text io.Reader, sink Sink) error {
	r := &graphMLReader{xmlReader: newXMLReader(text, sink)}
	return r.readRoot("graphml", func(xmlwalk.Element) error { return r.Children(r.readTop) })
}

func (r *graphMLReader) readTop(e xmlwalk.Element) error {
	switch {
	case e.Is("key") && slices.Contains([]string{"", "edge", "all"}, e.Get("for")):
		return r.edgeKeys.read(&r.xmlReader, e.Get("id"), e.Get("attr.name"))
	case e.Is("key"): // yEd keeps the labels of vertices in a key that has no name
		name := e.Get("attr.name")
		if e.Get("yfiles.type") == "nodegraphics" {
			name = cmp.Or(name, "label")
		}
		return r.nodeKeys.read(&r.xmlReader, e.Get("id"), name)
	case e.Is("graph"):
		others := slices.Concat(r.nodeKeys.declared, r.nodeKeys.ids(), r.edgeKeys.ids())
		if err := cmp.Or(r.startGraph(), r.sink.Declare(r.edgeKeys.declared, others), r.sink.Direct(Unstated)); err != nil {
			return err
		}
	}
	return r.readNested(e)
}

// readNested reads e if it is a graph, and skips it otherwise.
func (r *graphMLReader) readNested(e xmlwalk.Element) error {
	if !e.Is("graph") {
		return r.Skip(e)
	}
	d := map[string]Direction{"directed": Directed, "undirected": Undirected}[e.Get("edgedefault")]
	return r.Children(func(child xmlwalk.Element) error {
		line := r.Line()
		switch child.Name.Local {
		case "node":
			attributes, err := r.readData(&r.nodeKeys, &r.edgeKeys)
			if err != nil {
				return err
			}
			return r.sink.Vertex(Vertex{Line: line, ID: []byte(child.Get("id")), Attributes: attributes.list})
		case "edge":
			attributes, err := r.readData(&r.edgeKeys, &r.nodeKeys)
			if err != nil {
				return err
			}
			return r.sink.Edge(edgeOf(line, child, directionOf(child.Get("directed"), d), attributes))
		case "hyperedge", "locator":
			if err := r.sink.BadLine(line, errors.New("<"+child.Name.Local+"> is not supported")); err != nil {
				return err
			}
		}
		return r.Skip(child)
	})
}

func (r *graphMLReader) readData(own, other *keyTable) (attributes attributeList, err error) {
	err = r.Children(func(child xmlwalk.Element) error {
		if !child.Is("data") {
			return r.readNested(child)
		}
		key := child.Get("key")
		text, err := r.Text()
		attributes.add(cmp.Or(own.names[key], other.names[key], key), key, text)
		return err
	})
	attributes.addDefaults(own.defaults.list)
	return attributes, err
}
