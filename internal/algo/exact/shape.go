package exact

import (
	"github.com/gmotif/gmotif/internal/graphfile/layout"
	"github.com/gmotif/gmotif/internal/motif"
	"github.com/gmotif/gmotif/internal/motif/pattern"
)

const maxK = motif.MaxVertices

// A shape is a pattern with the methods that plan its count.
type shape struct{ *pattern.Pattern }

// firstOpenLevel returns the first level that takes its candidates from lists.
// Before it come the pinned vertices, or else the root alone.
func (s *shape) firstOpenLevel() int { return max(1, s.Pinned.Size()) }

// forbidsEdges reports whether a copy must lack some edge of the graph.
func (s *shape) forbidsEdges() bool {
	return s.Motif.Induced || len(s.Motif.Absent) > 0
}

// openWork returns the work to reach a list. In a large file it is seldom in cache.
func (s *shape) openWork(layer *layout.Set) uint64 {
	work := uint64(openWork)
	if !layer.Plain() {
		work += locateWork
	}
	if s.Graph.Size > 16<<20 {
		work *= 2
	}
	return work
}
