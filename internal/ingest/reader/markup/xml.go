package markup

import (
	"cmp"
	"io"

	"github.com/gmotif/gmotif/internal/ingest/reader/limit"
	"github.com/gmotif/gmotif/internal/ingest/reader/source"
	"github.com/gmotif/gmotif/internal/ingest/reader/xmlwalk"
)

// An xmlReader is what the readers of the XML formats share.
type xmlReader struct {
	*xmlwalk.Walker
	sink   Sink
	graphs int
}

func newXMLReader(text io.Reader, sink Sink) xmlReader {
	return xmlReader{Walker: xmlwalk.New(text), sink: sink}
}

// readRoot passes the root element to read, if it has the expected name.
func (r *xmlReader) readRoot(name string, read xmlwalk.Visitor) error {
	err := r.Children(func(root xmlwalk.Element) error {
		if !root.Is(name) {
			return source.Faultf(r.Line(), "the XML element %s is not %s; check --format", quote(root.Name.Local), name)
		}
		return read(root)
	})
	if err == nil && r.graphs == 0 {
		return source.Faultf(0, "the element <graph> is missing")
	}
	return err
}

func (r *xmlReader) startGraph() error {
	r.graphs++
	if r.graphs > 1 {
		return source.Faultf(r.Line(), secondGraph)
	}
	return nil
}

// A keyTable holds the attributes that a file declares.
type keyTable struct {
	names    map[string]string // by id
	declared []string
	defaults attributeList
}

// read reads the declaration of an attribute, whose child may give its default.
func (t *keyTable) read(r *xmlReader, id, name string) error {
	if err := r.sink.Budget().Take(int64(limit.EntryBytes+len(id)+len(name)), "the declared attributes"); err != nil {
		return source.Faultf(r.Line(), "%v", err)
	}
	if t.names == nil {
		t.names = map[string]string{}
	}
	name = cmp.Or(name, id)
	t.names[id], t.declared = name, append(t.declared, name)
	return r.Children(func(child xmlwalk.Element) error {
		text, err := r.Text()
		if child.Is("default") {
			t.defaults.add(name, id, text)
		}
		return err
	})
}

func (t *keyTable) ids() (ids []string) {
	for id := range t.names {
		ids = append(ids, id)
	}
	return ids
}

// addOwn adds the XML attributes of a tag, such as weight and label.
func (l *attributeList) addOwn(e xmlwalk.Element) {
	for _, a := range e.Attr {
		if a.Name.Space == "" {
			l.add(a.Name.Local, "", []byte(a.Value))
		}
	}
}

func edgeOf(line int64, e xmlwalk.Element, d Direction, attributes attributeList) Edge {
	return Edge{line, []byte(e.Get("source")), []byte(e.Get("target")), d, attributes.list}
}

// directionOf reads a truth value that says whether an edge is directed.
func directionOf(directed string, otherwise Direction) Direction {
	switch directed {
	case "true", "True", "TRUE", "1":
		return Directed
	case "false", "False", "FALSE", "0":
		return Undirected
	}
	return otherwise
}
