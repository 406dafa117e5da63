package reader

import (
	"errors"

	"github.com/gmotif/gmotif/internal/ingest/reader/cell"
	"github.com/gmotif/gmotif/internal/ingest/reader/decide"
	"github.com/gmotif/gmotif/internal/ingest/reader/limit"
)

// A multilineList is the position in NetworkX's multiline adjacency list: a line "source
// degree", and then a line for each neighbour, with a weight or a dictionary after it.
type multilineList struct {
	source []byte
	left   uint64 // neighbours to come
}

var errMultiline = errors.New("expected a vertex and the number of its neighbours")

// readLine returns the neighbour on a line and what follows it, or nil for a line of a source.
func (m *multilineList) readLine(line words) (neighbour, rest []byte, err error) {
	if len(line) == 0 || line[0] == '#' {
		return nil, nil, nil
	}
	name := line.next()
	if m.left > 0 {
		m.left--
		return name, trimBlanks(line), nil
	}
	degree, ok := line.count()
	if !ok || len(line) > 0 {
		return nil, nil, errMultiline
	}
	m.source, m.left = append(m.source[:0], name...), degree
	return nil, nil, nil
}

// isMultiline needs the degrees to fit, and neighbours' lines that are not those of edges.
func (in *input) isMultiline() bool {
	if in.wantsTable() {
		return false
	}
	var m multilineList
	neighbours, telling, sources := 0, 0, map[string]bool{}
	for _, line := range lines(in.sample.whole()) {
		before := m.left
		neighbour, rest, err := m.readLine(line)
		if err != nil || before == 0 && len(line) > 0 && line[0] != '#' && sources[string(m.source)] {
			return false
		}
		sources[string(m.source)] = true
		if neighbour != nil {
			neighbours++
			if len(rest) == 0 || rest[0] == '{' || cell.IsNumeric(rest) && !cell.IsInteger(rest) {
				telling++
			}
		}
		if neighbours == decide.MaxTitles && telling == 0 {
			return false
		}
	}
	return neighbours > 0 && telling == neighbours && (m.left == 0 || len(sources) > 2 || !in.sample.complete)
}

func (in *input) readMultiline() error {
	var m multilineList
	err := in.eachLine(limit.Line, func(number int64, line []byte) error {
		neighbour, rest, err := m.readLine(line)
		if err != nil {
			return in.faultf(number, "%v, but found %s", err, quote(string(line)))
		}
		if neighbour == nil {
			return nil
		}
		if len(rest) == 0 || rest[0] != '{' {
			return in.addNamedValued(number, m.source, neighbour, rest, unstated)
		}
		in.attributes = in.attributes[:0]
		for _, k := range in.selection.keys {
			if value := cell.Entry(rest, k.name); value != nil {
				in.attributes = append(in.attributes, attribute{Name: k.name, Value: value})
			}
		}
		label, keep, err := in.selectEdge(number, in.attributes)
		if !keep {
			return err
		}
		return in.addEdge(number, m.source, neighbour, label, unstated)
	})
	if err == nil && m.left > 0 {
		return in.faultf(0, "the file ends before the last %s of %s; it is cut short", plural(m.left, "neighbour"), quote(string(m.source)))
	}
	return err
}
