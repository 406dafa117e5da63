package markup

import (
	"encoding/json"
	"errors"
	"io"
	"slices"
	"strconv"

	"github.com/gmotif/gmotif/internal/ingest/reader/limit"
	"github.com/gmotif/gmotif/internal/ingest/reader/source"
	"github.com/gmotif/gmotif/internal/text/escape"
)

// A jsonReader reads the JSON forms of a graph. They all have a list of edges, under
// the key "links" or "edges" (NetworkX, D3, sigma, JGF, NDEx), or as a list of elements
// that mixes them with the vertices (Cytoscape.js). The lists are read one item at a time.
type jsonReader struct {
	decoder *json.Decoder
	text    *jsonText
	sink    Sink
	depth   int

	vertices int64  // so far
	edges    int64  // so far
	onlyBits bool   // each of them was a list of zeros and ones
	edgeKey  string // under which edges were found
	found    bool   // there is a list of edges, though it may be empty
	directed bool   // the direction of the graph has been told
}

// ReadJSON reads node-link and Cytoscape JSON, and a plain list of edges.
func ReadJSON(text io.Reader, sink Sink) error {
	r := &jsonReader{text: &jsonText{r: text}, sink: sink}
	r.decoder = json.NewDecoder(r.text)
	r.decoder.UseNumber()
	if err := r.readValue("", r.readGraphKey, r.readMixedItem); err != nil {
		return err
	}
	line := r.line()
	if _, err := r.token(); err == nil {
		return source.Faultf(line, "more JSON follows the first value, as in JSON Lines; save the edges as one list, or as CSV")
	} else if r.text.err != io.EOF || r.decoder.More() {
		return err
	}
	if !r.found {
		return source.Faultf(0, `this JSON has no list of "links" or "edges" with a "source" and a "target"; `+
			"save the graph with NetworkX's node_link_data, or as CSV")
	}
	return r.direct(Unstated)
}

func (r *jsonReader) direct(d Direction) error {
	if r.directed {
		return nil
	}
	r.directed = true
	return r.sink.Direct(d)
}

func (r *jsonReader) line() int64 { return r.text.lineAt(r.decoder.InputOffset()) }

func (r *jsonReader) token() (json.Token, error) {
	r.line() // lets the text forget what is behind
	token, err := r.decoder.Token()
	return token, r.fault(err)
}

func (r *jsonReader) fault(err error) error {
	_, fromSource := errors.AsType[*source.Error](err)
	switch {
	case err == nil || fromSource:
		return err
	case err == limit.ErrToken:
		return source.Faultf(r.line(), "%v", err)
	case err == io.EOF || err == io.ErrUnexpectedEOF:
		return source.Faultf(r.line(), "the file ends inside a JSON value; it is cut short")
	}
	return source.Faultf(r.line(), "the JSON is not well formed (%s); correct it", escape.String(err.Error()))
}

// readValue reads the value of a key. It calls member for each key if that is an
// object, and item for each item if it is a list. Both must read one value.
func (r *jsonReader) readValue(key string, member, item func(key string) error) error {
	opening, err := r.token()
	if _, nested := opening.(json.Delim); err != nil || !nested {
		return err
	}
	r.depth++
	if r.depth > limit.Depth {
		return source.Faultf(r.line(), "%v", limit.ErrDepth)
	}
	for err == nil && r.decoder.More() {
		if opening == json.Delim('[') {
			err = item(key)
			continue
		}
		var name json.Token
		if name, err = r.token(); err == nil {
			text, _ := name.(string)
			err = member(text)
		}
	}
	if err != nil {
		return err
	}
	r.depth--
	_, err = r.token()
	return err
}

func (r *jsonReader) skip(string) error { return r.readValue("", r.skip, r.skip) }

// readGraphKey reads a member of the object that is the graph.
func (r *jsonReader) readGraphKey(key string) error {
	switch key {
	case "graph", "elements", "options":
		return r.readValue(key, r.readGraphKey, r.readMixedItem)
	case "nodes", "vertices": // a list, or an object by id
		return r.readValue("", r.readVertex, r.readVertex)
	case "links", "edges":
		return r.readEdges(key)
	case "directed", "type":
		item, err := r.readItem()
		d := directionOf(string(item.scalar), Unstated)
		if key == "type" {
			d = gexfDirection(string(item.scalar))
		}
		if err != nil || d == Unstated {
			return err
		}
		return r.direct(d)
	}
	return r.skip(key)
}

func (r *jsonReader) readEdges(key string) error {
	readEdge := func(string) error {
		if r.edgeKey != "" && r.edgeKey != key {
			return source.Faultf(r.line(), `there are both "links" and "edges"; remove the list that is not the graph`)
		}
		r.edgeKey = key
		item, err := r.readItem()
		if err != nil {
			return err
		}
		return r.addEdge(item)
	}
	err := r.readValue(key, readEdge, readEdge)
	r.found = r.found || r.text.byteBefore(r.decoder.InputOffset()) == ']'
	return err
}

func (r *jsonReader) readVertex(key string) error {
	item, err := r.readItem()
	if err != nil {
		return err
	}
	return r.addVertex(item, key)
}

// readMixedItem reads an item of a list that may hold vertices, edges, or the parts of
// a network from NDEx, each an object with one list in it.
func (r *jsonReader) readMixedItem(key string) error {
	item := jsonItem{line: r.line()}
	member := func(name string) error {
		if key == "" && (name == "nodes" || name == "edges") {
			return r.readGraphKey(name)
		}
		return r.readMember(&item, name)
	}
	element := func(string) error { return r.readElement(&item) }
	if err := r.readValue("", member, element); err != nil {
		return err
	}
	src, dst := item.ends()
	switch {
	case key == "graph": // NetworkX 1 lists the attributes of the graph as pairs
		return nil
	case src != nil || dst != nil || len(item.elements) > 0 || string(item.get("group")) == "edges":
		return r.addEdge(item)
	case key == "elements":
		return r.addVertex(item, "")
	}
	return nil
}

func (r *jsonReader) addVertex(item jsonItem, key string) error {
	place := strconv.AppendInt(nil, r.vertices, 10)
	r.vertices++
	v := Vertex{Line: item.line, ID: item.id(), Attributes: item.attributes.list}
	switch {
	case key != "":
		v.ID = []byte(key)
	case v.ID == nil: // D3 names a vertex by its place in the list, or else by its name
		v.ID, v.Alias = place, item.get("name")
	case len(v.ID) > 0 && v.ID[0]-'0' > 9:
		v.Alias = place
	}
	return r.sink.Vertex(v)
}

func (r *jsonReader) addEdge(item jsonItem) error {
	r.found = true
	// An edge has two ends, and at most a key and a weight. Nor do edges start with a square of bits.
	isBit := func(value []byte) bool { return string(value) == "0" || string(value) == "1" }
	isBits := len(item.elements) > 2 && !slices.ContainsFunc(item.elements, func(value []byte) bool { return !isBit(value) })
	r.onlyBits = isBits && (r.onlyBits || r.edges == 0)
	r.edges++
	if len(item.elements) > 4 || r.onlyBits && r.edges == int64(len(item.elements)) {
		return source.Faultf(item.line, "an edge is a list of %d values, like a row of a matrix; save a matrix as CSV", len(item.elements))
	}
	src, dst := item.ends()
	d := directionOf(string(item.get("directed")), Unstated)
	if string(item.get("undirected")) == "true" {
		d = Undirected
	}
	return r.sink.Edge(Edge{item.line, src, dst, d, item.attributes.list})
}
