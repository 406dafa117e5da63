package reader

import (
	"context"
	"errors"
	"iter"

	"github.com/gmotif/gmotif/internal/ingest/reader/source"
)

// An Edge is an edge that a program holds in memory.
type Edge struct{ From, To, Label string }

var errSomeLabels = errors.New("only some edges have a label; give one to every edge or to none")

// ReadEdges is Read for edges in memory. Its messages call them "edges", and
// number them from 1.
func ReadEdges(ctx context.Context, edges iter.Seq[Edge], o Options, emit func(*Batch) error) (Summary, error) {
	s, err := newReading(ctx, nil, o)
	if err != nil {
		return Summary{}, err
	}
	defer s.cancel()
	s.emit = emit
	in := newInput(s, &source.File{Name: "edges"})
	in.report.Format, s.summary.OneSet = "in memory", true
	err = in.readMemory(edges)
	s.summary.Inputs = append(s.summary.Inputs, in.report)
	return s.summary, err
}

func (in *input) readMemory(edges iter.Seq[Edge]) error {
	var number int64
	var from, to, label []byte
	for e := range edges {
		if number++; number == 1 {
			in.labelled = e.Label != ""
		}
		if in.labelled != (e.Label != "") {
			return in.faultf(number, "%v", errSomeLabels)
		}
		from, to, label = append(from[:0], e.From...), append(to[:0], e.To...), append(label[:0], e.Label...)
		if err := in.addEdge(number, from, to, label, unstated); err != nil {
			return err
		}
	}
	return in.flush(&in.batch)
}
