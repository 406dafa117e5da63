package reader

import (
	"bytes"
	"cmp"
	"errors"
	"io"
	"slices"

	"github.com/gmotif/gmotif/internal/ingest/reader/limit"
	"github.com/gmotif/gmotif/internal/ingest/reader/markup"
	"github.com/gmotif/gmotif/internal/ingest/reader/pattern"
)

var (
	xmlRoot  = pattern.Lazy(`^(?:\s|<\?[^>]*>|<!--(?s:.*?)-->|<!DOCTYPE(?:[^>\[]|\[[^\]]*\])*>)*<(?:\w+:)?(\w+)[\s>/]`)
	gmlStart = pattern.Lazy(`^(\s*(#.*|\w+\s+("[^"]*"|[\d.]+)))*\s*(?i:graph)\s*\[`)
	dotStart = pattern.Lazy(`(?i)^(\s|#.*|//.*|/\*(?s:.*?)\*/)*(strict\s+)?(di)?graph(\s*"(\\.|[^"\\])*"|\s+[^\s{"]+)?\s*\{\s*([^\s'"}]|"[^"]*"\s*[^:\s]|\}\s*$|$)`)

	jsonStart = pattern.Lazy(`^\s*(\{\s*"[^"]*"\s*:|\[\s*[\[{]|[\[{]\s*[\r\n])`)
)

// start returns the start of the sample, with LF for CR, if it holds the mark. Most
// tables do not, and need not wait for a pattern to compile.
func (in *input) start(marks string) []byte {
	start := in.sample.text[:min(len(in.sample.text), firstRead)]
	if !bytes.ContainsAny(start, marks) {
		return nil
	}
	return bytes.ReplaceAll(start, []byte("\r"), []byte("\n"))
}

func hasRoot(name string) func(*input) bool {
	return func(in *input) bool {
		if !bytes.HasPrefix(bytes.TrimSpace(in.sample.text), []byte("<")) {
			return false
		}
		root := xmlRoot().FindSubmatch(in.sample.text)
		return root != nil && string(root[1]) == name
	}
}

func (in *input) isGML() bool {
	start := in.start("[")
	return start != nil && gmlStart().Match(start)
}

func (in *input) isDOT() bool {
	start := in.start("{")
	return start != nil && (in.hasExtension(".dot", ".gv") && in.Format == "" || dotStart().Match(start))
}

func (in *input) isJSON() bool {
	start := in.start("[{")
	return start != nil && (in.hasExtension(".json", ".cyjs") && in.Format == "" || jsonStart().Match(start))
}

// A graphSink takes the parts of a file in a markup format. An edge is passed on at once,
// unless the direction of the graph or the name of an end is needed and yet to come. Then
// it waits in memory, and so do all after it, to keep their order.
type graphSink struct {
	*input
	direction      direction
	directionKnown bool
	names          *vertexNames
	waiting        []waitingEdge
	waitingSize    int64
}

// A waitingEdge is an edge that has passed --where.
type waitingEdge struct {
	line            int64
	src, dst, label []byte
	direction       direction
}

func readMarkup(read func(io.Reader, markup.Sink) error) func(*input) error {
	return func(in *input) error {
		s := &graphSink{input: in, names: newVertexNames(in)}
		if err := read(in.sample.from(0), s); err != nil {
			return in.placeFault(err)
		}
		for _, e := range s.waiting {
			if err := s.pass(e); err != nil {
				return err
			}
		}
		s.names.finish()
		return in.hold(-s.waitingSize, "")
	}
}

func (s *graphSink) Budget() *limit.Budget                 { return &s.budget }
func (s *graphSink) BadLine(line int64, cause error) error { return s.badLine(line, cause) }
func (s *graphSink) Vertex(v markup.Vertex) error          { return s.names.add(v) }
func (s *graphSink) Declare(ofEdges, others []string) error {
	return s.declareAttributes(ofEdges, others)
}

func (s *graphSink) Direct(d direction) error {
	s.direction, s.directionKnown = d, true
	s.sawArc = s.sawArc || d == directed
	return nil
}

func (s *graphSink) Edge(e markup.Edge) error {
	if len(e.Src) == 0 || len(e.Dst) == 0 {
		return s.badLine(e.Line, errors.New("the edge lacks a source or a target"))
	}
	label, keep, err := s.selectEdge(e.Line, e.Attributes)
	if !keep {
		return err
	}
	needsDirection := s.Directed && e.Direction == unstated && !s.directionKnown
	if len(s.waiting) == 0 && !needsDirection && s.names.knows(e.Src) && s.names.knows(e.Dst) {
		return s.pass(waitingEdge{e.Line, e.Src, e.Dst, label, e.Direction})
	}
	s.waiting = append(s.waiting, waitingEdge{e.Line, slices.Clone(e.Src), slices.Clone(e.Dst), slices.Clone(label), e.Direction})
	size := int64(2*limit.EntryBytes + len(e.Src) + len(e.Dst) + len(label))
	s.waitingSize += size
	return s.hold(size, "edges that come before the graph's direction or their vertices' names")
}

func (s *graphSink) pass(e waitingEdge) error {
	src, errSrc := s.names.of(e.line, e.src)
	dst, errDst := s.names.of(e.line, e.dst)
	if err := cmp.Or(errSrc, errDst); err != nil {
		return err
	}
	return s.addEdge(e.line, src, dst, e.label, cmp.Or(e.direction, s.direction))
}
