package exact

import (
	"context"
	"slices"

	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/motif"
)

// heldCopies is how many copies a thread finds ahead of its turn to emit.
const heldCopies = 1 << 14

// List emits every copy once, flat. Their order does not depend on the threads.
// Calls of emit do not overlap, and its argument is valid only during the call.
func (m *Matcher) List(ctx context.Context, o Options, emit func(copies []uint32) error) (driver.Cost, error) {
	r := newRun(ctx, m.Graph, o)
	defer r.cancel(nil)
	s, err := m.listing(r)
	if s != nil && err == nil {
		err = s.list(r, emit)
	}
	return r.cost, r.finish(err)
}

// listing returns a search with no tail, or nil if there is no copy. It does not hold up
// the first copies by pruning the graph, unless that is likely to show that there are none.
func (m *Matcher) listing(r *run) (s *search, err error) {
	known, err := m.tables()
	if _, none := known.(noCopies); none || err != nil {
		return nil, err
	}
	f, err := m.draft()
	if err != nil {
		return nil, err
	}
	o := f.orders[slices.IndexFunc(f.orders, func(o order) bool { return !o.wedges })]
	o.prefix = m.K
	// The highest roots come first. If they had to be the lowest of their orbit they would
	// have no copies, and at a distant vertex that can take very long to find out.
	root := int(o.vertices[0])
	o.highestRoot = m.Motif.Orbit(root, 0)&^m.Adjacent[root] != motif.Only(root)
	err = r.alone(func(meter *meter) {
		var coreNumbers []uint8
		if f.checkBipartite {
			coreNumbers, _ = m.prune(meter, true)
			if coreNumbers == nil {
				return
			}
		}
		s = m.newSearch(o)
		s.coreNumbers = coreNumbers
		s.predict(meter, firstLookWork, firstLookLists)
	})
	return s, err
}

// A lister holds the copies of its task until it has the turn, which it gets once all
// earlier tasks are done. A task cannot end before that, so at most one for each thread
// is under way, and the turn can go round a ring of channels.
type lister struct {
	*walker
	emit    func([]uint32) error
	copies  []uint32
	turn    chan struct{}
	hasTurn bool
}

func (s *search) list(r *run, emit func([]uint32) error) error {
	s.cutTasks()
	ring := make([]chan struct{}, min(r.Threads, len(s.tasks))+1)
	for i := range ring {
		ring[i] = make(chan struct{}, 1)
	}
	ring[0] <- struct{}{}
	return s.runTasks(r, func(m *meter) func(int) {
		l := &lister{walker: s.newWalker(m), emit: emit}
		l.onPrefix, m.onPoll = l.hold, l.flushIfTurn
		return func(i int) {
			l.turn = ring[i%len(ring)]
			l.walk(s.tasks[i])
			l.flush()
			l.turn, l.hasTurn = nil, false
			ring[(i+1)%len(ring)] <- struct{}{}
		}
	})
}

// hold keeps the present placement, and flushes if too many are waiting.
func (l *lister) hold() {
	if l.LimitsLabels() && !l.hasNoOtherLabel() {
		return
	}
	n := len(l.copies)
	l.copies = slices.Grow(l.copies, l.K)[:n+l.K]
	l.fill(l.copies[n:])
	if len(l.copies) >= heldCopies*l.K {
		l.flush()
	}
}

// flushIfTurn emits the held copies if the lister has the turn, and otherwise does not wait
// for it. So rare copies appear soon after they are found.
func (l *lister) flushIfTurn() {
	if l.hasTurn || len(l.turn) > 0 {
		l.flush()
	}
}

// flush waits for the turn, and emits the held copies.
func (l *lister) flush() {
	if !l.hasTurn {
		select {
		case <-l.turn:
			l.hasTurn = true
		case <-l.run.ctx.Done():
			panic(stopped{})
		}
	}
	if len(l.copies) == 0 {
		return
	}
	if err := l.run.emit(l.emit, l.copies); err != nil {
		l.run.cancel(err)
		panic(stopped{})
	}
	l.copies = l.copies[:0]
}
