package reader

import (
	"bytes"
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/gmotif/gmotif/internal/ingest/reader/cell"
	"github.com/gmotif/gmotif/internal/ingest/reader/limit"
	"github.com/gmotif/gmotif/internal/ingest/reader/markup"
	"github.com/gmotif/gmotif/internal/ingest/reader/pattern"
)

var pajekStart = pattern.Lazy(`(?i)^\*(vertices\s+\d|network(\s|$))`)

func (in *input) isPajek() bool {
	const titles = 3
	return slices.ContainsFunc(contentLines(in.sample.whole(), titles+1), func(line []byte) bool {
		return line[0] == '*' && pajekStart().Match(line)
	})
}

// A pajekReader reads a Pajek network: "*Vertices n", then sections of edges.
// The ids are the numbers of the vertices. In a two-mode network the modes have
// different numbers already.
type pajekReader struct {
	*input
	declared            bool // *Vertices has been read
	vertices, firstMode uint64
	names               *vertexNames

	section   func(number int64, line words) error
	direction direction
	relation  []byte
	foreign   bool // in a partition or a vector, which have a *Vertices of their own

	matrixLine  int64 // where an unfinished matrix starts
	row, column uint64
}

func (in *input) readPajek() error {
	r := &pajekReader{input: in, names: newVertexNames(in)}
	r.section = r.readTitle
	if err := in.eachLine(limit.List, r.readLine); err != nil {
		return err
	}
	if !r.declared {
		return r.refuse(0, nil)
	}
	r.names.finish()
	return r.endSection()
}

// readTitle passes over text above the first keyword.
func (r *pajekReader) readTitle(number int64, line words) error {
	if cell.IsNumeric(line.next()) {
		return r.refuse(number, nil)
	}
	return nil
}

// add adds an edge, which has the attributes "relation" and "weight" or "value".
func (r *pajekReader) add(number int64, u, v ID, relation, weight []byte) error {
	if len(r.selection.keys) == 0 && r.VertexName == "" {
		return r.addIDs(number, u, v, nil, r.direction)
	}
	if !cell.IsNumeric(weight) {
		weight = []byte("1")
	}
	label, keep, err := r.selectEdge(number, append(r.valueAttributes(weight), attribute{Name: "relation", Value: relation}))
	if !keep {
		return err
	}
	src, errSrc := r.names.of(number, strconv.AppendUint(nil, uint64(u), 10))
	dst, errDst := r.names.of(number, strconv.AppendUint(nil, uint64(v), 10))
	if err := cmp.Or(errSrc, errDst); err != nil {
		return err
	}
	return r.addEdge(number, src, dst, label, r.direction)
}

func (r *pajekReader) readLine(number int64, line []byte) error {
	switch {
	case len(line) == 0 || cell.IsMark(line[0]):
		return nil
	case line[0] != '*':
		return r.section(number, line)
	}
	if err := r.endSection(); err != nil {
		return err
	}
	return r.startSection(number, line)
}

func (r *pajekReader) endSection() error {
	if r.matrixLine != 0 {
		return r.faultf(r.matrixLine, "the matrix ends in row %d, before it is full; the file may be cut short", r.row+1)
	}
	return nil
}

func (r *pajekReader) startSection(number int64, line words) error {
	keyword := strings.ToLower(string(line.next()))
	switch keyword {
	case "*network":
		r.section, r.foreign = r.refuse, false
		return nil
	case "*partition", "*vector", "*permutation", "*cluster", "*hierarchy":
		r.section, r.foreign = func(int64, words) error { return nil }, true
		return nil
	case "*vertices":
		return r.startVertices(number, line)
	case "*edges", "*arcs":
		r.section = r.readPair
	case "*edgeslist", "*arcslist":
		r.section = r.readList
	case "*matrix":
		r.section, r.row, r.column = r.readMatrixRow, 0, 0
		if r.vertices > r.firstMode {
			r.matrixLine = number
		}
	default:
		return r.faultf(number, "the Pajek section %s is not supported; remove it", quote(keyword))
	}
	r.direction = directed
	if strings.HasPrefix(keyword, "*edges") || keyword == "*matrix" && r.firstMode > 0 {
		r.direction = undirected
	}
	r.relation = append(r.relation[:0], relationName(line)...)
	if !r.declared {
		return r.refuse(number, nil)
	}
	return nil
}

// relationName reads `:2 "likes"` after a keyword. A relation with no name goes
// by its number.
func relationName(line words) []byte {
	if _, name, quoted := bytes.Cut(line, []byte(`"`)); quoted {
		return bytes.TrimSuffix(name, []byte(`"`))
	}
	number, _ := bytes.CutPrefix(line.next(), []byte(":"))
	return number
}

func (r *pajekReader) startVertices(number int64, line words) error {
	if r.foreign {
		return nil
	}
	if r.declared {
		return r.faultf(number, "a second network; give each a file of its own")
	}
	var ok bool
	r.vertices, ok = line.count()
	r.firstMode, _ = line.count()
	if !ok || r.firstMode > r.vertices {
		return r.refuse(number, nil)
	}
	r.declared, r.section = true, r.readVertex
	return nil
}

func (r *pajekReader) refuse(number int64, _ words) error {
	return r.faultf(number, `expected "*Vertices" and their number, as a Pajek network starts; check --format`)
}

func (r *pajekReader) readVertex(number int64, line words) error {
	id, err := line.vertex(r.vertices)
	if err != nil {
		return r.badLine(number, err)
	}
	name := line.nextQuoted(&splitter{delimiter: ' '})
	return r.names.add(markup.Vertex{
		Line: number, ID: strconv.AppendUint(nil, uint64(id), 10), Attributes: []attribute{{Name: "name", Alias: "label", Value: name}},
	})
}

// readPair reads "u v", which may follow a relation as in "2: u v".
func (r *pajekReader) readPair(number int64, line words) error {
	relation, rest := r.relation, line
	if own, ok := bytes.CutSuffix(rest.next(), []byte(":")); ok {
		relation, line = own, rest
	}
	u, v, err := line.pair(r.vertices)
	if err != nil {
		return r.badLine(number, err)
	}
	return r.add(number, u, v, relation, line.next())
}

// readList reads a vertex and its neighbours, whose numbers Pajek takes without their signs.
func (r *pajekReader) readList(number int64, line words) error {
	if bytes.IndexByte(line, '-') >= 0 {
		line = bytes.ReplaceAll(line, []byte("-"), []byte(" "))
	}
	for rest := line; len(rest) > 0; { // a bad line adds no edge
		if _, err := rest.vertex(r.vertices); err != nil {
			return r.badLine(number, err)
		}
	}
	u, _ := line.count()
	for len(line) > 0 {
		v, _ := line.count()
		if err := r.add(number, ID(u), ID(v), r.relation, nil); err != nil {
			return err
		}
	}
	return nil
}

// readMatrixRow reads values by rows. A two-mode matrix has a row for each
// vertex of the first mode and a column for each of the second.
func (r *pajekReader) readMatrixRow(number int64, line words) error {
	for len(line) > 0 {
		text := line.next()
		value, err := parseValue(text)
		switch {
		case r.matrixLine == 0:
			return r.faultf(number, "more values than the matrix has; correct *Vertices")
		case err != nil:
			err = r.badLine(number, err)
		case value != 0:
			err = r.add(number, ID(r.row+1), ID(r.firstMode+r.column+1), r.relation, text)
		}
		if err != nil {
			return err
		}
		r.column++
		if r.firstMode+r.column == r.vertices {
			r.row, r.column = r.row+1, 0
			if r.row == r.firstMode || r.row == r.vertices {
				r.matrixLine = 0
			}
		}
	}
	return nil
}
