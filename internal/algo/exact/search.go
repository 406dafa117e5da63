package exact

import (
	"slices"

	"github.com/gmotif/gmotif/internal/graphfile/layout"
)

// A search is the method that follows a plan.
type search struct {
	*plan
	home   *layout.Set // holds the roots
	roots  []rootGroup
	work   float64 // as predicted
	cores  []uint8 // from a survey, or nil
	window uint32  // of a tally

	splitLevel int // the level whose candidates the tasks of one root divide

	shortcut func(reader) shortcut // nil if a walker must count
	store    store                 // the shortcut's; count fills it

	tasks []task
	ends  []wide // the total up to the end of each task
}

func (s *shape) newSearch(o order) *search {
	root := int(o.vertices[0])
	found := &search{plan: s.newPlan(o), window: tallyWindow, splitLevel: s.firstOpenLevel()}
	if s.Pinned != 0 {
		found.home, found.roots = s.Plain, []rootGroup{s.pinnedRoot()}
	} else {
		found.home = s.SmallestHome(root)
		found.roots = s.rootGroups(found.home, s.LeastDegree(root))
	}
	return found
}

// visitsEveryVertex reports whether the roots are all the vertices that have enough neighbours.
func (s *search) visitsEveryVertex() bool { return s.home.Plain() && s.Pinned == 0 }

func (s *search) divisor() uint64 { return s.repeats }

func (s *search) cutTasks() {
	s.tasks = cutTasks(s.roots, s.work, s.core > s.splitLevel && !s.wedges && s.shortcut == nil)
}

func (s *search) count(r *run) (wide, error) {
	s.cutTasks()
	s.readAhead(r)
	s.ends = make([]wide, len(s.tasks))
	start, err := s.counters(r)
	if err != nil {
		return wide{}, err
	}
	err = r.each(len(s.tasks), func(m *meter) func(int) {
		count, total := start(m)
		return func(i int) {
			defer func() { s.ends[i] = *total }() // also of a task that is cut short
			count(s.tasks[i])
		}
	})
	for i := 1; i < len(s.ends); i++ {
		s.ends[i].add(&s.ends[i-1])
	}
	return last(s.ends), err
}

// A counter gives a thread the function that counts a task, and where it adds up.
type counter func(*meter) (count func(task), total *wide)

func (s *search) counters(r *run) (counter, error) {
	if s.shortcut != nil {
		return s.shortcutCounters(r)
	}
	return func(m *meter) (func(task), *wide) {
		w := s.newWalker(m)
		return w.walk, &w.total
	}, nil
}

// readAhead brings in from disk, in order, the lists that a search of the whole
// graph would otherwise fault in a page at a time. A search that is unlikely to
// finish does without.
func (s *search) readAhead(r *run) {
	const pieceBytes = 8 << 20
	if !s.visitsEveryVertex() || r.Budget > 0 && float64(r.Budget) < s.work/2 {
		return
	}
	for piece := range slices.Chunk(s.tasks, len(s.tasks)/int(s.Graph.Size/pieceBytes+1)+1) {
		if r.err() == nil {
			s.Graph.ReadAhead(s.Plain, piece[len(piece)-1].from, piece[0].to-1)
		}
	}
}
