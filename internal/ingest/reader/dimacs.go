package reader

import (
	"errors"

	"github.com/gmotif/gmotif/internal/ingest/reader/cell"
	"github.com/gmotif/gmotif/internal/ingest/reader/limit"
	"github.com/gmotif/gmotif/internal/ingest/reader/pattern"
)

// A DIMACS file has comments "c ...", one problem line "p TYPE n m", and then
// edges "e u v" or arcs "a u v". PACE's variant leaves out the letter.
var dimacsProblem = pattern.Lazy(`^p\s+([A-Za-z]\w+)\s+(\d+)\s+(\d+)(?:\s+(\d+))?(\s+\d+)*$`)

func isDIMACSComment(line words) bool {
	return len(line) == 0 || line[0] == 'c' || cell.IsMark(line[0])
}

func (in *input) isDIMACS() bool {
	for _, line := range lines(in.sample.whole()) {
		if !isDIMACSComment(line) {
			return line[0] == 'p' && dimacsProblem().Match(line)
		}
	}
	return false
}

// A dimacsReader holds the problem line.
type dimacsReader struct {
	*input
	problemLine     int64
	ordered         bool // lines of one vertex each give an order
	vertices, edges uint64
	largest         ID
	found, arcs     uint64
}

func (in *input) readDIMACS() error {
	r := dimacsReader{input: in}
	switch err := in.eachLine(limit.Line, r.readLine); {
	case err != nil:
		return err
	case r.problemLine == 0:
		return in.faultf(0, `the DIMACS problem line "p TYPE vertices edges" is missing; check --format`)
	case r.found == 2*r.edges: // both directions are listed
		return nil
	case 2*r.found == r.edges && r.arcs == 0 && uint64(r.largest) == r.vertices: // both directions are counted, as in some files for colouring
		in.notef("line %d declares twice the %s of the file, as if each were listed both ways", r.problemLine, plural(r.found, "edge"))
		return nil
	}
	return in.checkCount(r.problemLine, r.edges, r.found, "edge")
}

func (r *dimacsReader) readLine(number int64, text []byte) error {
	line := words(text)
	switch {
	case isDIMACSComment(line):
		return nil
	case r.problemLine == 0:
		return r.readProblem(number, text)
	case r.ordered && cell.IsInteger(text):
		return nil
	case line[0]-'0' <= 9:
		return r.readEdge(number, line, undirected)
	}
	switch string(line.next()) {
	case "e":
		return r.readEdge(number, line, undirected)
	case "a":
		r.arcs++
		return r.readEdge(number, line, directed)
	case "n", "v", "d", "x": // weights of vertices, coordinates and parameters
		return nil
	case "p":
		return r.faultf(number, "a second problem line; give each graph a file of its own")
	}
	return r.badLine(number, errors.New(quote(string(text))+" is no DIMACS line"))
}

func (r *dimacsReader) readProblem(number int64, line []byte) error {
	if m := dimacsProblem().FindSubmatch(line); m != nil {
		vertices, ok := parseCount(m[2])
		edges, also := parseCount(m[3])
		if string(m[1]) == "ocr" { // PACE 2024: the sizes of two sides, then the edges, then perhaps an order
			vertices, r.ordered = vertices+edges, len(m[5]) > 0
			edges, also = parseCount(m[4])
		}
		if string(m[1]) == "cnf" || string(m[1]) == "wcnf" || string(m[1]) == "hs" {
			return r.faultf(number, "this is a formula or a hypergraph, and no graph; save a row for each clause and variable in it")
		}
		if ok && also {
			r.problemLine, r.vertices, r.edges = number, vertices, edges
			return nil
		}
	}
	return r.faultf(number, `expected the DIMACS problem line "p TYPE vertices edges" but found %s; check --format`, quote(string(line)))
}

func (r *dimacsReader) readEdge(number int64, line words, d direction) error {
	u, v, err := line.pair(r.vertices)
	if err != nil {
		return r.badLine(number, err)
	}
	r.found, r.largest = r.found+1, max(r.largest, u, v)
	return r.addValued(number, u, v, line.next(), d)
}
