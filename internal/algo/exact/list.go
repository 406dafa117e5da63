package exact

import (
	"context"
	"slices"

	"github.com/gmotif/gmotif/internal/driver"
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

// listing returns a search with no tail, or nil if there is no copy. It does not
// hold up the first copies for a survey, unless that is likely to be the answer.
func (m *Matcher) listing(r *run) (s *search, err error) {
	known, err := m.tables()
	if _, none := known.(nothing); none || err != nil {
		return nil, err
	}
	f, err := m.forecast()
	if err != nil {
		return nil, err
	}
	o := f.orders[slices.IndexFunc(f.orders, func(o order) bool { return !o.wedges })]
	o.core = m.K
	err = r.alone(func(meter *meter) {
		var cores []uint8
		if f.checkParity {
			if cores, _ = m.survey(meter, true); cores == nil {
				return
			}
		}
		s = m.newSearch(o)
		s.cores = cores
		s.predict(meter, firstLookWork, firstLookLists)
	})
	return s, err
}

// A lister emits the copies of its task once all earlier tasks are done. As a
// task cannot end before that, at most one for each thread is under way, and the
// turn can go round a ring of channels.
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
	return r.each(len(s.tasks), func(m *meter) func(int) {
		l := &lister{walker: s.newWalker(m), emit: emit}
		l.leaf, m.onPoll = l.keep, l.offer
		return func(i int) {
			l.turn = ring[i%len(ring)]
			l.walk(s.tasks[i])
			l.flush()
			l.turn, l.hasTurn = nil, false
			ring[(i+1)%len(ring)] <- struct{}{}
		}
	})
}

func (l *lister) keep() {
	if l.LimitsLabels() && !l.hasNoOtherLabel() {
		return
	}
	n := len(l.copies)
	l.copies = slices.Grow(l.copies, l.K)[:n+l.K]
	if l.fill(l.copies[n:]); len(l.copies) >= heldCopies*l.K {
		l.flush()
	}
}

// offer is flush if that need not wait.
func (l *lister) offer() {
	if l.hasTurn || len(l.turn) > 0 {
		l.flush()
	}
}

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
