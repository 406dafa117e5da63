package reader

import (
	"bufio"
	"bytes"
	"errors"
	"html"
	"io"
	"strings"

	"github.com/gmotif/gmotif/internal/ingest/reader/pattern"
	"github.com/gmotif/gmotif/internal/ingest/reader/source"
)

// A GML file is a list of keys and values. A value is a number, a string, or a
// list in brackets. The edges are the lists "edge" in the list "graph".
var gmlStart = pattern.Lazy(`^(\s*(#.*|\w+\s+("[^"]*"|[\d.]+)))*\s*(?i:graph)\s*\[`)

func (in *input) isGML() bool {
	start := in.sample.text[:min(len(in.sample.text), firstRead)]
	return bytes.IndexByte(start, '[') >= 0 && gmlStart().Match(bytes.ReplaceAll(start, []byte("\r"), []byte("\n")))
}

// A gmlKind is a kind of token.
type gmlKind int

const (
	gmlEnd gmlKind = iota
	gmlOpen
	gmlClose
	gmlWord
	gmlString
)

// A gmlScanner cuts GML into tokens.
type gmlScanner struct {
	r     *bufio.Reader
	line  int64
	last  byte
	token []byte
	err   error // the first one; then all tokens are gmlEnd
}

func (s *gmlScanner) readByte() (byte, bool) {
	if s.err != nil {
		return 0, false
	}
	c, err := s.r.ReadByte()
	if c == '\r' || c == '\n' && s.last != '\r' {
		s.line++
	}
	s.last, s.err = c, err
	return c, err == nil
}

func (s *gmlScanner) next() gmlKind {
	s.token = s.token[:0]
	for comment := false; ; {
		switch c, ok := s.readByte(); {
		case !ok:
			return gmlEnd
		case c == '\n' || c == '\r':
			comment = false
		case comment || c == '#':
			comment = true
		case c == '[':
			return gmlOpen
		case c == ']':
			return gmlClose
		case c == '"':
			return s.scanString()
		case !isBlank(c):
			return s.scanWord(c)
		}
	}
}

func (s *gmlScanner) keep(c byte) {
	if s.token = append(s.token, c); len(s.token) > maxToken {
		s.err = errLongToken
	}
}

func (s *gmlScanner) scanString() gmlKind {
	for {
		c, ok := s.readByte()
		if !ok {
			return gmlEnd
		}
		if c == '"' {
			return gmlString
		}
		s.keep(c)
	}
}

func (s *gmlScanner) scanWord(c byte) gmlKind {
	for ok := true; ok; c, ok = s.readByte() {
		s.keep(c)
		if next, _ := s.r.Peek(1); len(next) == 0 || next[0] <= ' ' || strings.IndexByte(`[]"`, next[0]) >= 0 {
			break
		}
	}
	return gmlWord
}

// value returns the token with entities such as &quot; and &#233; replaced.
func (s *gmlScanner) value() []byte {
	if bytes.IndexByte(s.token, '&') < 0 {
		return s.token
	}
	return gmlEntity().ReplaceAllFunc(s.token, func(entity []byte) []byte { return []byte(html.UnescapeString(string(entity))) })
}

var gmlEntity = pattern.Lazy(`&#?\w+;`)

// A gmlReader follows the nesting of the lists.
type gmlReader struct {
	*input
	gmlScanner
	direction direction
	graphs    int
	sawEdge   bool
	named     bool // some vertex has a label

	src, dst, label []byte
}

func (in *input) readGML() error {
	r := &gmlReader{input: in, gmlScanner: gmlScanner{r: bufio.NewReader(in.sample.from(0)), line: 1}, direction: undirected}
	if err := r.readList(0, r.readTop); err != nil {
		return err
	}
	if r.graphs == 0 {
		return in.faultf(0, `the GML list "graph [" is missing; check --format`)
	}
	if r.named {
		in.notef("the ids are the id of each node, not its label")
	}
	return nil
}

// A gmlVisitor is told of a key and of the first token of its value. For a list
// it must call readList.
type gmlVisitor func(key string, kind gmlKind, depth int) error

// readList reads the pairs of a list up to its end. Depth 0 is the file.
func (r *gmlReader) readList(depth int, visit gmlVisitor) error {
	if depth > maxDepth {
		return r.faultf(r.line, "%v", errDeep)
	}
	for {
		kind := r.next()
		if depth > 0 && kind == gmlClose || depth == 0 && kind == gmlEnd && r.err == io.EOF && len(r.token) == 0 {
			return nil
		}
		if kind != gmlWord || isNumeric(r.token) {
			return r.unexpected(kind, "a key")
		}
		key := string(r.token)
		if kind = r.next(); kind == gmlEnd || kind == gmlClose {
			return r.unexpected(kind, "a value for "+quote(key))
		}
		if err := visit(key, kind, depth); err != nil {
			return err
		}
	}
}

func (r *gmlReader) unexpected(kind gmlKind, wanted string) error {
	_, fromSource := errors.AsType[*source.Error](r.err)
	switch {
	case fromSource:
		return r.err
	case r.err == errLongToken:
		return r.faultf(r.line, "%v", r.err)
	case kind == gmlEnd:
		return r.faultf(r.line, "the file ends inside a list or a string; it is cut short")
	case kind == gmlOpen || kind == gmlClose:
		r.token = append(r.token, r.last)
	}
	return r.faultf(r.line, "expected %s but found %s; correct the GML", wanted, quote(string(r.token)))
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
	if r.graphs++; r.graphs > 1 {
		return r.faultf(r.line, "a second graph; give each a file of its own")
	}
	return r.readList(depth+1, r.readGraph)
}

func (r *gmlReader) readGraph(key string, kind gmlKind, depth int) error {
	switch key = strings.ToLower(key); {
	case key == "edge" && kind == gmlOpen:
		line := r.line
		r.src, r.dst, r.label, r.sawEdge = r.src[:0], r.dst[:0], r.label[:0], true
		if err := r.readList(depth+1, r.readEdge); err != nil {
			return err
		}
		return r.addMarkupEdge(line, r.src, r.dst, r.label, r.direction)
	case key == "node" && kind == gmlOpen:
		return r.readList(depth+1, func(key string, kind gmlKind, depth int) error {
			r.named = r.named || key == "label"
			return r.skip(key, kind, depth)
		})
	case key == "directed" && (string(r.token) == "1" || strings.EqualFold(string(r.token), "true")):
		if r.sawEdge && r.mirrors(r.direction) {
			return r.faultf(r.line, `"directed 1" comes after edges that were read as undirected; move it above them`)
		}
		r.direction, r.sawArc = directed, true
	}
	return r.skip(key, kind, depth)
}

func (r *gmlReader) readEdge(key string, kind gmlKind, depth int) error {
	if kind == gmlOpen {
		return r.skip(key, kind, depth)
	}
	if strings.EqualFold(key, r.EdgeLabel) {
		r.label = append(r.label[:0], r.value()...)
	}
	switch strings.ToLower(key) {
	case "source":
		r.src = append(r.src[:0], r.value()...)
	case "target":
		r.dst = append(r.dst[:0], r.value()...)
	}
	return nil
}

// addMarkupEdge is addEdge for formats where the parts of an edge have names.
func (in *input) addMarkupEdge(line int64, src, dst, label []byte, d direction) error {
	switch {
	case len(src) == 0 || len(dst) == 0:
		return in.badLine(line, errors.New("the edge lacks a source or a target"))
	case in.EdgeLabel != "" && len(label) == 0:
		return in.badLine(line, errors.New("the edge has no attribute "+quote(in.EdgeLabel)))
	}
	return in.addEdge(line, src, dst, label, d)
}
