package motif

import (
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"unicode"
)

// The limits on the text of a motif, besides MaxVertices.
const (
	MaxText  = 64 << 10 // bytes
	MaxEdges = 256      // as written; a<->b is two
)

// A FileError is an @file that could not be read: a fault of the input, where
// a SyntaxError is one of usage.
type FileError struct{ Err error }

func (e *FileError) Error() string { return fmt.Sprintf("cannot read the motif: %v", e.Err) }

func (e *FileError) Unwrap() error { return e.Err }

// Parse reads a motif: a family (C5, K2,3), a name (house), a census name (G15,
// 030T), an edge list (a:Person-[knows]->b,b-c,a!-c), g6:CODE, or @FILE that holds
// one of these. A census name is induced whatever the argument says. The error
// is a *SyntaxError or a *FileError.
func Parse(text string, induced bool) (*Motif, error) {
	m, err := parseWith((*scanner).motif, "motif", text)
	if err != nil {
		return nil, err
	}
	m.Induced = m.Induced || induced
	return m, nil
}

// ParseJoin reads a conjunctive query such as R(a,b), "odd name"(b,c), or @FILE
// that holds one. Each atom becomes a directed edge labelled with its relation.
// The errors are those of Parse.
func ParseJoin(text string) (*Motif, error) {
	return parseWith((*scanner).join, "join", text)
}

func parseWith(grammar func(*scanner) *Motif, noun, text string) (*Motif, error) {
	name := strings.TrimSpace(text)
	path, isFile := strings.CutPrefix(name, "@")
	if isFile {
		var err error
		if text, err = readFile(path); err != nil {
			return nil, &FileError{err}
		}
	}
	s := newScanner(noun+" "+excerpt(name), text)
	s.comments = isFile
	s.skipSeparators()
	m := grammar(s)
	if s.err == nil {
		s.checkShape(m)
	}
	if s.err != nil {
		return nil, s.err
	}
	m.Name = name
	return m, nil
}

// readFile reads just enough to tell that a file is too long.
func readFile(path string) (string, error) {
	f, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer f.Close()
	const byteOrderMark = "\uFEFF"
	data, err := io.ReadAll(io.LimitReader(f, int64(MaxText+len(byteOrderMark)+1)))
	return strings.TrimPrefix(string(data), byteOrderMark), err
}

func (s *scanner) checkShape(m *Motif) {
	if len(m.Edges) == 0 {
		s.refuse("it has no edge; the smallest motif is a-b")
	} else if v, ok := m.unreached(); ok {
		s.refuse("not connected: no path leads from %s to %s; add an edge, or count the parts one by one",
			excerpt(m.VertexNames[0]), excerpt(m.VertexNames[v]))
	} else if e, ok := m.contradiction(); ok {
		s.refuse("it both asks for and forbids an edge between %s and %s", excerpt(m.VertexNames[e.From]), excerpt(m.VertexNames[e.To]))
	}
}

// motif tells a text of one word, which may be a name, from an edge list.
func (s *scanner) motif() *Motif {
	start := s.at
	word := s.takeWhile(func(r rune) bool { return !unicode.IsSpace(r) })
	s.skipSeparators()
	if s.done() && word != "" {
		if m, ok := s.named(word); ok {
			return m
		}
	}
	s.at = start
	if !strings.Contains(s.rest(), "-") {
		s.refuseName(strings.TrimSpace(s.rest()))
	}
	return s.edgeList()
}

// A builder collects vertices in the order of their first mention, and edges.
type builder struct {
	*scanner
	m Motif
}

// list reads items up to the end of the text.
func (b *builder) list(item func(), between string) *Motif {
	for b.err == nil && !b.done() {
		item()
		if !b.skipSeparators() {
			b.expected(between)
		}
	}
	b.m.Edges, b.m.Absent = normalise(b.m.Edges), normaliseAbsent(b.m.Absent)
	return &b.m
}

// vertex reads a name, and a pin if there is one, and returns the number of the vertex.
func (b *builder) vertex(what string) int {
	b.skipSpace()
	start := b.at
	name := b.takeWhile(isWord)
	v := slices.Index(b.m.VertexNames, name)
	switch {
	case name == "":
		b.expected(what)
	case v < 0 && b.m.K == MaxVertices:
		b.fail(start, "%s is vertex %d, and the limit is %d", excerpt(name), MaxVertices+1, MaxVertices)
	case v < 0:
		v = b.m.K
		b.m.K++
		b.m.VertexNames = append(b.m.VertexNames, name)
		b.m.VertexLabels = append(b.m.VertexLabels, "")
	}
	b.skipSpace()
	if strings.HasPrefix(b.rest(), "=") {
		b.pin(v)
	}
	return v
}

// pin reads ="ID". The quotes keep a mistyped edge, such as b=c, from passing for a pin.
func (b *builder) pin(v int) {
	start := b.at
	b.take("=")
	b.skipSpace()
	if !strings.HasPrefix(b.rest(), `"`) {
		b.fail(start, `write a-b for an edge, or a="ID" to pin a vertex`)
		return
	}
	id := b.label("the id of a vertex of the graph", nil)
	if err := b.m.pin(v, id); err != nil {
		b.fail(start, "%v", err)
	}
	b.skipSpace()
}

// add appends e to the motif's Edges, or to those that are Absent.
func (b *builder) add(to *[]Edge, e Edge) {
	if len(b.m.Edges)+len(b.m.Absent) == MaxEdges {
		b.refuse("more edges than the limit of %d", MaxEdges)
	}
	*to = append(*to, e)
}

// edgeList reads
//
//	list   = chain {"," chain}
//	chain  = vertex {link vertex}
//	vertex = name ["=" quoted id] [":" label]
//	link   = ["!"] ["<"] "-" ["[" label "]-" | "-"] [">"]
func (s *scanner) edgeList() *Motif {
	b := &builder{scanner: s}
	return b.list(b.chain, "a comma, or an edge such as - or ->")
}

func (b *builder) chain() {
	from := b.labelledVertex()
	for {
		start := b.at
		edges, absent := &b.m.Edges, b.take("!")
		label, forward, backward, ok := b.link()
		switch {
		case absent && !ok:
			b.expected("an edge after the !, as in a!-b or a!->b")
		case absent && forward && backward:
			b.fail(start, "!<-> could mean neither arc or not both; write a!-b for neither, or a!->b for one")
		case absent:
			edges = &b.m.Absent
		}
		if !ok {
			return
		}
		to := b.labelledVertex()
		if to == from {
			b.fail(start, "a motif has no loops; a join such as R(a,a) can ask for one")
		}
		e := Edge{From: from, To: to, Directed: forward || backward, Label: label}
		if backward {
			b.add(edges, e.reversed())
		}
		if forward || !backward {
			b.add(edges, e)
		}
		from = to
	}
}

func (b *builder) labelledVertex() int {
	v := b.vertex("the name of a vertex")
	if !b.take(":") {
		return v
	}
	b.skipSpace()
	start := b.at
	label := b.vertexLabel()
	if old := b.m.VertexLabels[v]; old != "" && old != label {
		b.fail(start, "%s already has the label %s, and a vertex has only one", excerpt(b.m.VertexNames[v]), excerpt(old))
	}
	b.m.VertexLabels[v] = label
	b.skipSpace()
	return v
}

// vertexLabel reads a label, which may end in a !. So a:X!-b is an edge at a vertex with
// the label X!, and a:X !-b forbids one.
func (s *scanner) vertexLabel() string { return s.label("a label", anyBut(`-<>[]",;`)) }

func (s *scanner) link() (label string, forward, backward, ok bool) {
	backward = s.take("<-")
	if !backward && !s.take("-") {
		return "", false, false, false
	}
	if s.take("[") {
		s.skipSpace()
		label = s.label("a label", func(r rune) bool { return !strings.ContainsRune("[]\"\r\n", r) })
		s.skipSpace()
		if !s.take("]-") {
			s.expected("]- or ]-> after the label")
		}
	} else {
		s.take("-")
	}
	forward = s.take(">")
	if !forward && s.done() {
		s.fail(s.at, "the edge leads nowhere; put the motif in quotes, or the shell takes > for a redirection")
	}
	return label, forward, backward, true
}

// join reads
//
//	join = atom {"," atom}
//	atom = label "(" name "," name ")"
func (s *scanner) join() *Motif {
	if s.done() {
		s.expected("an atom such as R(a,b)")
	}
	b := &builder{scanner: s, m: Motif{Join: true}}
	return b.list(b.atom, "a comma")
}

func (b *builder) atom() {
	e := Edge{Directed: true, Label: b.label("the name of a relation", anyBut(`()",;`))}
	b.skipSpace()
	if !b.take("(") {
		b.expected(`( as in R(a,b) or "odd name"(a,b)`)
	}
	e.From = b.vertex("a variable")
	if !b.take(",") {
		b.expected("a comma, since a relation has two columns")
	}
	e.To = b.vertex("a variable")
	if !b.take(")") {
		b.expected("), since a relation has two columns")
	}
	b.add(&b.m.Edges, e)
}
