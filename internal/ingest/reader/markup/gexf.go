package markup

import (
	"cmp"
	"io"

	"github.com/gmotif/gmotif/internal/ingest/reader/xmlwalk"
)

// A gexfReader reads Gephi's format. Of a dynamic graph it takes every edge that ever
// exists.
type gexfReader struct {
	xmlReader
	edgeKeys, nodeKeys keyTable
}

// ReadGEXF reads GEXF.
func ReadGEXF(text io.Reader, sink Sink) error {
	r := &gexfReader{xmlReader: newXMLReader(text, sink)}
	return r.readRoot("gexf", func(xmlwalk.Element) error {
		return r.Children(func(e xmlwalk.Element) error {
			if !e.Is("graph") {
				return r.Skip(e)
			}
			if err := cmp.Or(r.startGraph(), sink.Direct(cmp.Or(gexfDirection(e.Get("defaultedgetype")), Undirected))); err != nil {
				return err
			}
			return r.Children(r.readPart)
		})
	})
}

func gexfDirection(edgeType string) Direction {
	return map[string]Direction{"directed": Directed, "undirected": Undirected, "mutual": Undirected}[edgeType]
}

// readPart reads a child of the graph, or of a vertex that holds others.
func (r *gexfReader) readPart(e xmlwalk.Element) error {
	line := r.Line()
	switch e.Name.Local {
	case "attributes":
		keys := &r.nodeKeys
		if e.Get("class") == "edge" {
			keys = &r.edgeKeys
		}
		return r.Children(func(key xmlwalk.Element) error { return keys.read(&r.xmlReader, key.Get("id"), key.Get("title")) })
	case "nodes", "edges":
		return r.Children(r.readPart)
	case "node":
		attributes, err := r.readValues(e, &r.nodeKeys)
		if err != nil {
			return err
		}
		return r.sink.Vertex(Vertex{Line: line, ID: []byte(e.Get("id")), Attributes: attributes.list})
	case "edge":
		attributes, err := r.readValues(e, &r.edgeKeys)
		if err != nil {
			return err
		}
		attributes.addDefaults([]Attribute{{Name: "weight", Value: []byte("1")}}) // Gephi leaves that out
		return r.sink.Edge(edgeOf(line, e, gexfDirection(e.Get("type")), attributes))
	}
	return r.Skip(e)
}

// readValues puts the declared attributes first, so that one called "type" is not
// hidden by the type of the edge's direction.
func (r *gexfReader) readValues(e xmlwalk.Element, keys *keyTable) (attributes attributeList, err error) {
	err = r.Children(func(child xmlwalk.Element) error {
		if !child.Is("attvalues") {
			return r.readPart(child)
		}
		return r.Children(func(value xmlwalk.Element) error {
			key := cmp.Or(value.Get("for"), value.Get("id"))
			attributes.add(cmp.Or(keys.names[key], key), key, []byte(value.Get("value")))
			return r.Skip(value)
		})
	})
	attributes.addDefaults(keys.defaults.list)
	attributes.addOwn(e)
	return attributes, err
}
