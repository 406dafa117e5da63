package exact

import (
	"slices"
	"sync"

	"github.com/gmotif/gmotif/internal/graphfile/layout"
)

// A search is the method that follows a plan.
type search struct {
	*plan
	home  *layout.Set // holds the roots
	roots []rootGroup
	// firstOpen is the first level that has candidates. Tasks that share a root divide them.
	firstOpen   int
	coreNumbers []uint8 // of the graph's vertices, or nil if the graph was not pruned
	window      uint32  // the vertices at which wedges are counted at a time

	// As predicted: the work, and the number of placements of the prefix.
	work, placements float64

	shortcut func(listReader) shortcut // nil if a walker must count
	cache    listCache                 // the shortcut's; count fills it

	tasks []task
	ends  []uint320 // the total up to the end of each task
}

func (p *problem) newSearch(o order) *search {
	s := &search{plan: p.newPlan(o), window: wedgeWindow, firstOpen: p.fixedLevels()}
	if p.Pinned != 0 {
		s.home, s.roots = p.Plain, []rootGroup{p.pinnedRoot()}
		return s
	}
	root := s.vertex(0)
	s.home = p.SmallestHome(root)
	s.roots = p.rootGroups(s.home, p.LeastDegree(root))
	return s
}

// visitsEveryVertex reports whether the roots are all the vertices that have enough neighbours.
func (s *search) visitsEveryVertex() bool { return s.home.Plain() && s.Pinned == 0 }

func (s *search) divisor() uint64 { return s.repeats }

func (s *search) cutTasks() {
	canShareRoots := s.prefix > s.firstOpen && !s.wedges && s.shortcut == nil
	s.tasks = cutTasks(s.roots, s.work, canShareRoots)
}

func (s *search) count(r *run) (uint320, error) {
	s.cutTasks()
	s.ends = make([]uint320, len(s.tasks))
	newCounter := s.walkerCounter
	if s.shortcut != nil {
		newCounter = s.shortcutCounter
	}
	err := s.runTasks(r, func(m *meter) func(int) {
		count, total := newCounter(m)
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

// walkerCounter returns a function by which one thread counts a task, and where that
// leaves the task's total.
func (s *search) walkerCounter(m *meter) (count func(task), total *uint320) {
	w := s.newWalker(m)
	return w.walk, &w.total
}

// runTasks runs the search's tasks as run.parallel does, and reports their progress.
// First it gets ready the lists that they will read.
func (s *search) runTasks(r *run, start func(*meter) func(task int)) error {
	readOnce := sync.OnceFunc(func() { s.readAhead(r) })
	readAhead := func() {
		if s.visitsEveryVertex() && r.mayFinish(s.work) {
			readOnce()
		}
	}
	readAhead()
	if s.shortcut != nil {
		if err := s.cache.fill(r); err != nil {
			return err
		}
	}
	progress := s.newProgress(r)
	return r.parallel(len(s.tasks), func(m *meter) func(int) {
		do := progress.watch(m, start(m))
		return func(i int) {
			readAhead() // a job's allowance may have grown
			do(i)
		}
	})
}

// mayFinish reports whether the run has a fair chance to get through so much work.
func (r *run) mayFinish(work float64) bool {
	const budgetShare, allowedShare = 1.0 / 2, 1.0 / 16 // a job's allowance is still growing
	if r.gate != nil {
		return float64(r.gate.allowed.Load()) >= allowedShare*work
	}
	return r.Budget == 0 || float64(r.Budget) >= budgetShare*work
}

// readAhead brings in from disk, in order, the lists that a search of the whole
// graph would otherwise fault in a page at a time.
func (s *search) readAhead(r *run) {
	const pieceBytes = 8 << 20 // between two looks at whether the run was cancelled
	for piece := range slices.Chunk(s.tasks, len(s.tasks)/int(s.Graph.Size/pieceBytes+1)+1) {
		if r.err() == nil {
			s.Graph.ReadAhead(s.Plain, piece[len(piece)-1].from, piece[0].to-1)
		}
	}
}
