package reader

import (
	"bufio"
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/gmotif/gmotif/internal/ingest/reader/pattern"
	"github.com/gmotif/gmotif/internal/ingest/reader/source"
	"github.com/gmotif/gmotif/internal/text/escape"
)

var graphMLRoot = pattern.Lazy(`<(\w+:)?graphml[\s>/]`)

func (in *input) isGraphML() bool {
	return bytes.HasPrefix(bytes.TrimSpace(in.sample.text), []byte("<")) && graphMLRoot().Match(in.sample.text)
}

// A tokenLimiter fails once a single XML token has taken too many bytes.
type tokenLimiter struct {
	*bufio.Reader
	used int
}

func (t *tokenLimiter) ReadByte() (byte, error) {
	if t.used++; t.used > maxToken {
		return 0, errLongToken
	}
	return t.Reader.ReadByte()
}

// A graphMLReader descends through the elements. The edges of nested graphs
// belong to the one graph, as ids are unique in the whole document.
type graphMLReader struct {
	*input
	decoder *xml.Decoder
	limiter tokenLimiter
	depth   int
	graphs  int

	keys         []string // the names of the attributes of edges
	labelKeys    []string // the ids of those that Options.EdgeLabel names
	defaultLabel []byte
}

func (in *input) readGraphML() error {
	r := &graphMLReader{input: in, limiter: tokenLimiter{Reader: bufio.NewReader(in.sample.from(0))}}
	r.decoder = xml.NewDecoder(&r.limiter)
	r.decoder.CharsetReader = func(_ string, text io.Reader) (io.Reader, error) { return text, nil } // decoded already
	_, err := r.readContent(func(root xml.StartElement) error {
		if root.Name.Local != "graphml" {
			return r.faultf(r.line(), "the XML element %s is not graphml; check --format", quote(root.Name.Local))
		}
		return r.readChildren(r.readTop)
	})
	if err == nil && r.graphs == 0 {
		return r.faultf(0, "the GraphML element <graph> is missing")
	}
	return err
}

func (r *graphMLReader) line() int64 {
	line, _ := r.decoder.InputPos()
	return int64(line)
}

// readContent reads to the end of the current element and returns its text,
// trimmed. The visitor must read each child to its end.
func (r *graphMLReader) readContent(visit func(xml.StartElement) error) (text []byte, err error) {
	if r.depth++; r.depth > maxDepth+1 {
		return nil, r.faultf(r.line(), "%v", errDeep)
	}
	for {
		r.limiter.used = 0
		token, err := r.decoder.Token()
		if _, end := token.(xml.EndElement); end || err == io.EOF {
			r.depth--
			return bytes.TrimSpace(text), nil
		} else if err != nil {
			return nil, r.xmlFault(err)
		}
		switch token := token.(type) {
		case xml.CharData:
			if len(text) <= maxID && (len(text) > 0 || len(bytes.TrimSpace(token)) > 0) {
				text = append(text, token...)
			}
		case xml.StartElement:
			if err := visit(token); err != nil {
				return nil, err
			}
		}
	}
}

func (r *graphMLReader) xmlFault(err error) error {
	if _, ok := errors.AsType[*source.Error](err); ok {
		return err
	}
	syntax, ok := errors.AsType[*xml.SyntaxError](err)
	switch {
	case !ok:
		return r.faultf(r.line(), "%s", escape.String(err.Error()))
	case strings.HasPrefix(syntax.Msg, "unexpected EOF"):
		return r.faultf(r.line(), "the file ends inside an XML element; it is cut short")
	}
	return r.faultf(r.line(), "the XML is not well formed (%s); correct it", escape.String(syntax.Msg[:min(len(syntax.Msg), 200)]))
}

func (r *graphMLReader) readChildren(visit func(xml.StartElement) error) error {
	_, err := r.readContent(visit)
	return err
}

func (r *graphMLReader) skip(xml.StartElement) error { return r.readChildren(r.skip) }

func attribute(e xml.StartElement, name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name && a.Name.Space == "" {
			return a.Value
		}
	}
	return ""
}

func (r *graphMLReader) readTop(e xml.StartElement) error {
	switch e.Name.Local {
	case "key":
		return r.readKey(e)
	case "graph":
		if r.graphs++; r.graphs > 1 {
			return r.faultf(r.line(), "a second graph; give each a file of its own")
		}
		if r.EdgeLabel != "" && len(r.labelKeys) == 0 {
			return &UsageError{r.report.Name + ": edges have no attribute " + quote(r.EdgeLabel) + "; they have [" + listNames(r.keys) + "]"}
		}
	}
	return r.readNested(e)
}

func (r *graphMLReader) readKey(e xml.StartElement) error {
	id, name := attribute(e, "id"), attribute(e, "attr.name")
	if r.EdgeLabel == "" || len(r.keys) == maxColumns || !slices.Contains([]string{"", "edge", "all"}, attribute(e, "for")) {
		return r.skip(e)
	}
	if name == "" {
		name = id
	}
	if r.keys = append(r.keys, name); !strings.EqualFold(name, r.EdgeLabel) && id != r.EdgeLabel {
		return r.skip(e)
	}
	r.labelKeys = append(r.labelKeys, id)
	return r.readChildren(func(child xml.StartElement) error {
		text, err := r.readContent(r.skip)
		if child.Name.Local == "default" {
			r.defaultLabel = text
		}
		return err
	})
}

// readNested reads e if it is a graph, and skips it otherwise.
func (r *graphMLReader) readNested(e xml.StartElement) error {
	if e.Name.Local != "graph" {
		return r.skip(e)
	}
	d := map[string]direction{"directed": directed, "undirected": undirected}[attribute(e, "edgedefault")]
	return r.readChildren(func(child xml.StartElement) error {
		switch child.Name.Local {
		case "node":
			return r.readChildren(r.readNested)
		case "edge":
			return r.readEdge(child, d)
		case "hyperedge", "locator":
			if err := r.badLine(r.line(), errors.New("<"+child.Name.Local+"> is not supported")); err != nil {
				return err
			}
		}
		return r.skip(child)
	})
}

func (r *graphMLReader) readEdge(e xml.StartElement, d direction) error {
	switch attribute(e, "directed") {
	case "true", "1":
		d = directed
	case "false", "0":
		d = undirected
	}
	line, label := r.line(), r.defaultLabel
	err := r.readChildren(func(child xml.StartElement) (err error) {
		if child.Name.Local != "data" || !slices.Contains(r.labelKeys, attribute(child, "key")) {
			return r.readNested(child)
		}
		label, err = r.readContent(r.skip)
		return err
	})
	if err != nil {
		return err
	}
	return r.addMarkupEdge(line, []byte(attribute(e, "source")), []byte(attribute(e, "target")), label, d)
}
