// Package feed presents a brute.Graph as the sources of package build. It stands
// apart from testgraph so that the tests of build can use it.
package feed

import (
	"slices"
	"strconv"

	"github.com/gmotif/gmotif/internal/ingest/reader"
	"github.com/gmotif/gmotif/internal/testkit/brute"
)

// Edges returns the source of g's edges, whose ids are g's vertex numbers.
func Edges(g brute.Graph) func(threads int, emit func(*reader.Batch) error) (reader.Summary, error) {
	return func(_ int, emit func(*reader.Batch) error) (reader.Summary, error) {
		var s reader.Summary
		var batch reader.Batch
		for _, e := range g.Edges {
			batch.Src, batch.Dst = append(batch.Src, reader.ID(e.From)), append(batch.Dst, reader.ID(e.To))
			if e.Label == "" {
				continue
			}
			if !slices.Contains(s.Labels, e.Label) {
				s.Labels = append(s.Labels, e.Label)
			}
			batch.Label = append(batch.Label, uint32(slices.Index(s.Labels, e.Label)))
		}
		return s, emit(&batch)
	}
}

// VertexLabels returns the source of g's vertex labels, or nil if it has none.
func VertexLabels(g brute.Graph) func(emit func(id, label []byte) error) error {
	if len(g.VertexLabels) == 0 {
		return nil
	}
	return func(emit func(id, label []byte) error) error {
		for v, label := range g.VertexLabels {
			if err := emit([]byte(strconv.Itoa(v)), []byte(label)); err != nil {
				return err
			}
		}
		return nil
	}
}
