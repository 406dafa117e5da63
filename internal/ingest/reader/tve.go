package reader

import (
	"errors"

	"github.com/gmotif/gmotif/internal/ingest/reader/cell"
	"github.com/gmotif/gmotif/internal/ingest/reader/decide"
	"github.com/gmotif/gmotif/internal/ingest/reader/limit"
)

// The benchmarks of subgraph matching and mining have a line "t vertices edges" or
// "t # number", lines "v id label", and lines "e u v" with or without a label.

func (in *input) isTVE() bool {
	first := contentLines(in.sample.whole(), decide.SampleRows)
	vertices := 0
	fits := decide.All(first, func(text []byte) bool {
		line := words(text)
		switch kind, id := line.next(), line.next(); string(kind) {
		case "v":
			vertices++
			return cell.IsInteger(id)
		case "e":
			return cell.IsInteger(id) && cell.IsInteger(line.next())
		default:
			return string(kind) == "t"
		}
	})
	return fits && vertices > 1 && in.Source == ""
}

// A tveReader keeps the labels of a file that is the only input. Among several, the edges
// of the others would have none.
type tveReader struct {
	*input
	keepsLabels bool
	started     bool // a line of the graph has been read
	sizeLine    int64
	declared    uint64 // edges
	found       uint64
	labels      []VertexLabel
}

func (in *input) readTVE() error {
	r := tveReader{input: in, keepsLabels: in.inputs == 1 && !in.file.Member && !in.LabelByFile}
	in.declaresVertices = true
	if err := in.eachLine(limit.Line, r.readLine); err != nil {
		return err
	}
	if r.keepsLabels {
		in.summary.VertexLabels = r.labels
	} else {
		in.notef("the labels of its vertices are kept only if the file is the one input")
	}
	// Some writers put another number there, so only a shortfall is evidence.
	if r.found+uint64(in.report.BadLines) < r.declared && 2*r.found != r.declared {
		return in.checkCount(r.sizeLine, r.declared, r.found, "edge")
	}
	return nil
}

func (r *tveReader) readLine(number int64, text []byte) error {
	line := words(text)
	if len(line) == 0 || cell.IsMark(line[0]) {
		return nil
	}
	kind, first, second := string(line.next()), line.next(), line.next()
	started := r.started
	r.started = true
	switch {
	case kind == "t" && string(second) == "-1": // gSpan's end mark
		return nil
	case kind == "t" && started:
		return r.faultf(number, "a second graph; give each a file of its own")
	case kind == "t":
		// "t 0 3112" is the number of the graph and of its vertices.
		if vertices, ok := parseCount(first); ok && vertices > 1 {
			r.sizeLine = number
			r.declared, _ = parseCount(second)
		}
		return nil
	case kind == "v" && len(second) > 0 && r.keepsLabels:
		r.labels = append(r.labels, VertexLabel{string(first), string(second)})
		return r.hold(int64(limit.EntryBytes+len(first)+len(second)), "the labels of the vertices")
	case kind == "v":
		return nil
	case kind == "e":
		return r.readEdge(number, first, second, line.next())
	}
	return r.badLine(number, errors.New(quote(string(text))+" starts with none of t, v and e"))
}

func (r *tveReader) readEdge(number int64, src, dst, label []byte) error {
	r.found++
	if r.found == 1 && len(label) > 0 && r.keepsLabels {
		r.labelled = true
	}
	r.attributes = append(r.attributes[:0], attribute{Name: "label", Alias: "4", Value: label})
	if _, keep, err := r.selectEdge(number, r.attributes); !keep {
		return err
	}
	return r.addEdge(number, src, dst, label, unstated)
}
