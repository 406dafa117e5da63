package reader

import (
	"errors"

	"github.com/gmotif/gmotif/internal/ingest/reader/pattern"
)

// A DIMACS file has comments "c ...", one problem line "p TYPE n m", and then
// edges "e u v" or arcs "a u v". PACE's variant leaves out the letter.
var dimacsProblem = pattern.Lazy(`^p\s+[A-Za-z]\w+\s+(\d+)\s+(\d+)(\s+\d+)*$`)

func isDIMACSComment(line words) bool {
	return len(line) == 0 || line[0] == 'c' || isMark(line[0])
}

func (in *input) isDIMACS() bool {
	for _, line := range lines(in.sample.whole()) {
		if !isDIMACSComment(line) {
			return dimacsProblem().Match(line)
		}
	}
	return false
}

// A dimacsReader holds the problem line.
type dimacsReader struct {
	*input
	problemLine     int64
	vertices, edges uint64
	found           uint64
}

func (in *input) readDIMACS() error {
	r := dimacsReader{input: in}
	switch err := in.eachLine(maxLine, r.readLine); {
	case err != nil:
		return err
	case r.problemLine == 0:
		return in.faultf(0, `the DIMACS problem line "p TYPE vertices edges" is missing; check --format`)
	case r.found == 2*r.edges: // both directions are listed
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
	case line[0]-'0' <= 9:
		return r.readEdge(number, line, undirected)
	}
	switch string(line.next()) {
	case "e":
		return r.readEdge(number, line, undirected)
	case "a":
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
		vertices, ok := parseCount(m[1])
		if edges, also := parseCount(m[2]); ok && also {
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
	r.found++
	return r.addIDs(number, u, v, nil, d)
}
