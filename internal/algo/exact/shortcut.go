package exact

import (
	"slices"

	"github.com/gmotif/gmotif/internal/graphfile/layout"
)

// A shortcut is one thread of a count that reaches the same total at each root as
// a walker does, but in loops made for the shape of the plan. So a walker can
// still draw from what it counted.
type shortcut interface {
	// countAt adds the placements at a root to total.
	countAt(root uint32, total *wide)
	prefetchAround(from, to uint32)
}

// unadorned reports whether the motif asks for nothing but edges of the plain graph.
func (s *shape) unadorned() bool {
	for x := range s.K {
		for y := range s.K {
			link := &s.Links[x][y]
			if len(link.Forbid) > 0 || slices.ContainsFunc(link.Require, func(l *layout.Set) bool { return !l.Plain() }) {
				return false
			}
		}
		if s.Selective(x) {
			return false
		}
	}
	return !s.Motif.Join && !s.LimitsLabels()
}

func (s *shape) hasShortcut(o order) bool {
	if o.wedges {
		return s.K == 4 && o.descending && s.Graph.Vertices <= tallyWindow && s.unadorned()
	}
	complete := s.K >= 3 && int(s.Degeneracy()) == s.K-1
	return complete && !o.descending && (s.K == 3 || s.matrixFits()) && s.unadorned()
}

// takeShortcut does so if there is one, with a store of at most so many words.
func (s *search) takeShortcut(words uint64) {
	if !s.hasShortcut(s.order) {
		return
	}
	if s.store, s.shortcut = s.planStore(!s.wedges, words), newCliques; s.wedges {
		s.shortcut = newSquares
	}
}

func (s *search) shortcutCounters(r *run) (counter, error) {
	const group = 16
	// Filling is a small part of the work, and is left out of the progress.
	share := r.share
	r.share = 0
	err := s.store.fill(r)
	r.share = share
	return func(m *meter) (func(task), *wide) {
		own := &struct {
			_     [64]byte // keeps the totals of two threads off one cache line
			total wide
		}{}
		cut := s.shortcut(s.newReader(m))
		return func(t task) {
			own.total = wide{}
			m.Queries.Vertex += uint64(t.to - t.from)
			for root := t.from; root < t.to; root++ {
				if (root-t.from)%group == 0 {
					cut.prefetchAround(root, root+min(group, t.to-root))
				}
				cut.countAt(root, &own.total)
			}
		}, &own.total
	}, err
}

// walkToDraws is walk, but leaves to a shortcut the roots that have no draw.
func (w *walker) walkToDraws(t task, cut shortcut) {
	var total wide
	for root := t.from; root < t.to && len(w.draws) > 0; root++ {
		before := total
		if cut.countAt(root, &total); w.draws[0].rank.compare(&total) < 0 {
			w.walkOn(task{root, root + 1, 0, 1}, before)
		}
	}
}
