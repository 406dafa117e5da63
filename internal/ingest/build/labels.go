package build

import (
	"fmt"

	"github.com/gmotif/gmotif/internal/graphfile/layout"
	"github.com/gmotif/gmotif/internal/text/escape"
)

// vertexLabels give each vertex at most one label.
type vertexLabels struct {
	names []string       // of the labels 1, 2, …, by first use
	of    []layout.Label // by provisional number, until the vertices are numbered
}

// readVertexLabels reads the table of labels. In a bipartite graph, a row
// labels its id on both sides. A row with an empty label says nothing.
func (b *builder) readVertexLabels() error {
	if b.VertexLabels == nil {
		return nil
	}
	b.labels.of = allocate[layout.Label](&b.arena, b.n)
	numbers := map[string]layout.Label{}
	return b.VertexLabels(func(id, label []byte) error {
		if len(label) == 0 {
			return nil
		}
		id = b.result.Source.Spellings.Of(id)
		used := false
		for side := range key(b.ids.sideBits + 1) {
			if p, found := b.ids.find(b.ids.parseName(id, side)); found {
				used = true
				if err := b.setLabel(p, id, label, numbers); err != nil {
					return err
				}
			}
		}
		if !used {
			b.result.UnusedLabels++
		}
		return nil
	})
}

func (b *builder) setLabel(p uint32, id, label []byte, numbers map[string]layout.Label) error {
	l := &b.labels
	number := numbers[string(label)]
	if old := l.of[p]; old != layout.NoLabel && old != number {
		return fmt.Errorf("vertex %s has the label %s, and had %s before; a vertex takes one label",
			escape.Quote(id), escape.Quote(label), escape.Quote([]byte(l.names[old-1])))
	}
	if number == layout.NoLabel {
		if b.budget.holdName(len(label)); !b.budget.fits(b.n, 0) {
			return fmt.Errorf("more than %d different vertex labels do not fit in memory; add %d bytes to --memory for each further one",
				len(l.names), 2*nameBytes)
		}
		l.names = append(l.names, string(label))
		number = layout.Label(len(l.names))
		numbers[l.names[number-1]] = number
	}
	l.of[p] = number
	return nil
}
