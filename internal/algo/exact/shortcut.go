package exact

import (
	"slices"

	"github.com/gmotif/gmotif/internal/graphfile/layout"
	"github.com/gmotif/gmotif/internal/kernel/rng"
)

// A shortcut is one thread of a count of cliques or of 4-cycles, in loops made for that
// family. It reaches the same total at each root as a walker does. So a walker can
// still draw from what it counted.
type shortcut interface {
	// countAt adds the placements at a root to total.
	countAt(root uint32, total *uint320)
	// estimateAt estimates the work of countAt, and the placements of the prefix if it
	// can, from one random descent. It needs no filled cache.
	estimateAt(root uint32, random *rng.Stream) (work, placements float64)
	prefetchAround(from, to uint32)
}

// onlyPlainEdges reports whether the motif asks for nothing but edges of the plain graph.
func (p *problem) onlyPlainEdges() bool {
	for x := range p.K {
		for y := range p.K {
			link := &p.Links[x][y]
			if len(link.Forbid) > 0 || slices.ContainsFunc(link.Require, func(l *layout.Set) bool { return !l.Plain() }) {
				return false
			}
		}
		if p.Selective(x) {
			return false
		}
	}
	return !p.Motif.Join && !p.LimitsLabels()
}

func (p *problem) hasShortcut(o order) bool {
	if p.anchors != nil || !p.onlyPlainEdges() {
		return false
	}
	if o.wedges {
		return p.K == 4 && o.descending && p.Graph.Vertices <= wedgeWindow
	}
	complete := p.K >= 3 && int(p.Degeneracy()) == p.K-1
	return complete && !o.descending && (p.K == 3 || p.matrixFits())
}

// takeShortcut gives a search that hasShortcut its shortcut, with a cache of at most so
// many words.
func (s *search) takeShortcut(words uint64) {
	if s.wedges {
		s.shortcut, s.cache = newFourCycles, s.planCache(false, words)
	} else {
		s.shortcut, s.cache = newCliques, s.planCache(true, words)
	}
}

// shortcutCounter is walkerCounter for a search with a shortcut.
func (s *search) shortcutCounter(m *meter) (count func(task), total *uint320) {
	const prefetchRoots = 16 // enough for the cache misses of their short lists to overlap
	padded := &struct {
		_     [cacheLine]byte
		total uint320
	}{}
	fast := s.shortcut(s.newListReader(m))
	return func(t task) {
		padded.total = uint320{}
		m.Queries.Vertex += uint64(t.to - t.from)
		for root := t.from; root < t.to; root++ {
			if (root-t.from)%prefetchRoots == 0 {
				fast.prefetchAround(root, root+min(prefetchRoots, t.to-root))
			}
			fast.countAt(root, &padded.total)
		}
	}, &padded.total
}

// walkToDraws is walk, but leaves to a shortcut the roots that have no draw.
func (w *walker) walkToDraws(t task, fast shortcut) {
	var total uint320
	for root := t.from; root < t.to && len(w.draws) > 0; root++ {
		before := total
		fast.countAt(root, &total)
		if w.draws[0].rank.compare(&total) < 0 {
			w.walkOn(task{from: root, to: root + 1, parts: 1}, before)
		}
	}
}
