// Package xmlwalk descends through the elements of an XML document, within limits
// on their size and nesting.
package xmlwalk

import (
	"bufio"
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"strings"

	"github.com/gmotif/gmotif/internal/ingest/reader/limit"
	"github.com/gmotif/gmotif/internal/ingest/reader/source"
	"github.com/gmotif/gmotif/internal/text/escape"
)

// An Element is the start tag of an element.
type Element xml.StartElement

// Is reports whether the element has the name, in whatever namespace.
func (e Element) Is(name string) bool { return e.Name.Local == name }

// Get returns an attribute that has no namespace, or "".
func (e Element) Get(name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name && a.Name.Space == "" {
			return a.Value
		}
	}
	return ""
}

// GetForeign returns an attribute that has a namespace, or "".
func (e Element) GetForeign(name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name && a.Name.Space != "" {
			return a.Value
		}
	}
	return ""
}

// A Visitor is told of a child, and must read it to its end with Children, Text or Skip.
type Visitor func(Element) error

// A Walker is a position in a document. Its errors are a *source.Fault, or the
// reader's, or a Visitor's.
type Walker struct {
	decoder *xml.Decoder
	limiter tokenLimiter
	depth   int
}

// A tokenLimiter fails once a single XML token has taken too many bytes.
type tokenLimiter struct {
	*bufio.Reader
	used int
}

func (t *tokenLimiter) ReadByte() (byte, error) {
	t.used++
	if t.used > limit.Token {
		return 0, limit.ErrToken
	}
	return t.Reader.ReadByte()
}

// New starts above the root of a document that is in UTF-8, whatever it declares.
func New(text io.Reader) *Walker {
	w := &Walker{limiter: tokenLimiter{Reader: bufio.NewReader(text)}}
	w.decoder = xml.NewDecoder(&w.limiter)
	w.decoder.CharsetReader = func(_ string, text io.Reader) (io.Reader, error) { return text, nil }
	return w
}

// Line returns the line of the position.
func (w *Walker) Line() int64 {
	line, _ := w.decoder.InputPos()
	return int64(line)
}

// Children reads to the end of the current element.
func (w *Walker) Children(visit Visitor) error { return w.read(visit, nil) }

// Skip is the Visitor that passes over an element.
func (w *Walker) Skip(Element) error { return w.Children(w.Skip) }

// Text reads to the end of the current element, and returns all the text in it,
// trimmed. Text that is too long for an id is cut, but stays too long.
func (w *Walker) Text() ([]byte, error) {
	text, err := w.AppendText(nil)
	return bytes.TrimSpace(text), err
}

// AppendText is Text without the trimming.
func (w *Walker) AppendText(text []byte) ([]byte, error) {
	var descend Visitor
	descend = func(Element) error { return w.read(descend, &text) }
	err := w.read(descend, &text)
	return text, err
}

func (w *Walker) read(visit Visitor, text *[]byte) error {
	w.depth++
	if w.depth > limit.Depth+1 {
		return source.Faultf(w.Line(), "%v", limit.ErrDepth)
	}
	for {
		w.limiter.used = 0
		token, err := w.decoder.Token()
		if _, end := token.(xml.EndElement); end || err == io.EOF {
			w.depth--
			return nil
		} else if err != nil {
			return w.fault(err)
		}
		switch token := token.(type) {
		case xml.CharData:
			if text != nil && len(*text) <= 2*limit.ID {
				*text = append(*text, token...)
			}
		case xml.StartElement:
			if err := visit(Element(token)); err != nil {
				return err
			}
		}
	}
}

func (w *Walker) fault(err error) error {
	if _, ok := errors.AsType[*source.Error](err); ok {
		return err
	}
	syntax, ok := errors.AsType[*xml.SyntaxError](err)
	switch {
	case !ok:
		return source.Faultf(w.Line(), "%s", escape.String(err.Error()))
	case strings.HasPrefix(syntax.Msg, "unexpected EOF"):
		return source.Faultf(w.Line(), "the file ends inside an XML element; it is cut short")
	}
	return source.Faultf(w.Line(), "the XML is not well formed (%s); correct it", escape.String(syntax.Msg[:min(len(syntax.Msg), 200)]))
}
