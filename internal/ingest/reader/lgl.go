package reader

import (
	"bytes"

	"github.com/gmotif/gmotif/internal/ingest/reader/cell"
	"github.com/gmotif/gmotif/internal/ingest/reader/decide"
	"github.com/gmotif/gmotif/internal/ingest/reader/limit"
)

// lglSource returns the name in a line "# source" of LGL, or nil.
func lglSource(line words) []byte {
	if mark := line.next(); string(mark) == "#" {
		if name := line.next(); len(line) == 0 && len(name) > 0 {
			return name
		}
	}
	return nil
}

// isLGL tells the lines "# source" from comments between edges. The lines below them have a
// name and at most a weight, and the sources are named there too.
func (in *input) isLGL() bool {
	if in.wantsTable() || in.hasExtension(".lgl") {
		return !in.wantsTable()
	}
	sources, targets := map[string]bool{}, map[string]bool{}
	rows, unlikeEdges := 0, 0
	for _, text := range lines(in.sample.whole()) {
		line := words(text)
		if source := lglSource(line); source != nil {
			sources[string(source)] = true
			continue
		}
		if len(line) == 0 {
			continue
		}
		target, weight := line.next(), line.next()
		if len(sources) == 0 || len(line) > 0 || len(weight) > 0 && !cell.IsNumeric(weight) || bytes.ContainsAny(target, ",;|") {
			return false
		}
		targets[string(target)] = true
		rows++
		if !cell.IsInteger(weight) {
			unlikeEdges++
		}
		if len(sources) == 1 && rows > decide.SampleRows {
			return false
		}
	}
	shared := 0
	for source := range sources {
		if targets[source] {
			shared++
		}
	}
	in.perhapsLGL = len(sources) > 2 && 2*shared >= len(sources)
	return len(sources) > 1 && 2*unlikeEdges > rows
}

func (in *input) readLGL() error {
	var source []byte
	return in.eachLine(limit.Line, func(number int64, text []byte) error {
		line := words(text)
		if name := lglSource(line); name != nil {
			source = append(source[:0], name...)
			return nil
		}
		if len(line) == 0 {
			return nil
		}
		target, weight := line.next(), line.next()
		if source == nil || len(line) > 0 || string(target) == "#" {
			return in.faultf(number, `expected "# source", or a neighbour and its weight, but found %s; check --format`, quote(string(text)))
		}
		return in.addNamedValued(number, source, target, weight, undirected)
	})
}
