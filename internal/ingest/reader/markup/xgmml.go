package markup

import (
	"cmp"
	"io"

	"github.com/gmotif/gmotif/internal/ingest/reader/xmlwalk"
)

// An xgmmlReader reads Cytoscape's XML. A group of vertices is a graph inside an
// attribute, and its edges belong to the one graph.
type xgmmlReader struct{ xmlReader }

// ReadXGMML reads XGMML.
func ReadXGMML(text io.Reader, sink Sink) error {
	r := &xgmmlReader{newXMLReader(text, sink)}
	return r.readRoot("graph", func(root xmlwalk.Element) error {
		if err := cmp.Or(r.startGraph(), sink.Direct(directionOf(root.Get("directed"), Undirected))); err != nil {
			return err
		}
		return r.Children(r.readPart)
	})
}

func (r *xgmmlReader) readPart(e xmlwalk.Element) error {
	line := r.Line()
	switch {
	case e.Is("graph") || e.Is("att"):
		return r.Children(r.readPart)
	case !e.Is("node") && !e.Is("edge") || e.GetForeign("href") != "": // a link to one that stands elsewhere
		return r.Skip(e)
	}
	var attributes attributeList
	err := r.Children(func(child xmlwalk.Element) error {
		if child.Is("att") && child.Get("name") != "" {
			attributes.add(child.Get("name"), "", []byte(child.Get("value")))
		}
		return r.readPart(child)
	})
	attributes.addOwn(e)
	switch {
	case err != nil:
		return err
	case e.Is("node"):
		return r.sink.Vertex(Vertex{Line: line, ID: []byte(cmp.Or(e.Get("id"), e.Get("label"))), Attributes: attributes.list})
	}
	return r.sink.Edge(edgeOf(line, e, directionOf(e.GetForeign("directed"), Unstated), attributes))
}
