package exact

import (
	"github.com/gmotif/gmotif/internal/motif"
	"github.com/gmotif/gmotif/internal/motif/pattern"
)

const maxK = motif.MaxVertices

// A problem is a pattern, and the way in which its count is to be broken down.
type problem struct {
	*pattern.Pattern
	// The count is wanted apart for each image of the anchors: one motif vertex, or
	// two adjacent ones. Without anchors, only the total is wanted.
	anchors []int
}

// leading returns the vertices with which every matching order must begin.
func (p *problem) leading() (inOrder []int, set motif.VertexSet) {
	if p.anchors == nil {
		return p.Pinned.Members(), p.Pinned
	}
	for _, x := range p.anchors {
		set |= motif.Only(x)
	}
	return p.anchors, set
}

// fixedLevels returns the number of levels that take no candidates from lists: those
// of the pinned vertices, or else only that of the root.
func (p *problem) fixedLevels() int { return max(1, p.Pinned.Size()) }

// forbidsEdges reports whether a copy must lack some edge of the graph.
func (p *problem) forbidsEdges() bool { return p.Motif.Induced || len(p.Motif.Absent) > 0 }
