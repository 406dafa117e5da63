package exact

import (
	"context"
	"errors"
	"math/big"
	"sync"

	"github.com/gmotif/gmotif/internal/driver"
)

// CountAtEach breaks the count down by the image of the motif vertex x. The count of a
// vertex v is that of the copies that have a placement with x on v. It may be emitted
// in several parts, which add up; parts of 0 are left out. Calls of emit do not overlap
// and come in no fixed order, and count is valid only during the call.
func (m *Matcher) CountAtEach(ctx context.Context, o Options, x int, emit func(v uint32, count *big.Int) error) (driver.Cost, error) {
	return m.countByAnchors(ctx, o, []int{x}, func(v, _ uint32, count *big.Int) error { return emit(v, count) })
}

// CountAtEachEdge is CountAtEach for the copies that have a placement with x on u and
// y on v. The motif vertices x and y must be adjacent.
func (m *Matcher) CountAtEachEdge(ctx context.Context, o Options, x, y int, emit func(u, v uint32, count *big.Int) error) (driver.Cost, error) {
	return m.countByAnchors(ctx, o, []int{x, y}, emit)
}

// countByAnchors searches in an order that begins with the anchors, and breaks only
// the symmetry that fixes them.
func (m *Matcher) countByAnchors(ctx context.Context, o Options, anchors []int, emit func(u, v uint32, count *big.Int) error) (driver.Cost, error) {
	if m.Pinned != 0 {
		return driver.Cost{}, errors.New("a count for each vertex or edge cannot have a pinned vertex")
	}
	r := newRun(ctx, m.Graph, o)
	defer r.cancel(nil)
	how, _, err := newMatcher(problem{m.Pattern, anchors}).choose(r, maxPlanningWork)
	if s, hasCopies := how.(*search); hasCopies && err == nil {
		var emitting sync.Mutex
		s.cutTasks()
		err = s.runTasks(r, func(m *meter) func(int) {
			c := &anchorCounter{walker: s.newWalker(m), emit: emit, emitting: &emitting}
			return func(i int) { c.countTask(s.tasks[i]) }
		})
	}
	return r.cost, r.finish(err)
}

// An anchorCounter is one thread of a count by anchors.
type anchorCounter struct {
	*walker
	emit     func(u, v uint32, count *big.Int) error
	emitting *sync.Mutex
	held     []anchorCount
	count    big.Int
}

type anchorCount struct {
	u, v       uint32
	placements uint320
}

// heldCounts is how many counts a thread gathers before it takes the lock to emit them.
const heldCounts = 1 << 10

func (c *anchorCounter) countTask(t task) {
	c.task = t
	for i := t.from; i < t.to; i++ {
		if !c.placeRoot(memberOf(c.home, i)) {
			continue
		}
		if len(c.anchors) == 1 {
			c.searchFromRoot()
			c.holdTotal()
			continue
		}
		candidates := c.candidates(1)
		for j := int(t.part); j < len(candidates); j += int(t.parts) {
			if c.place(1, candidates[j]) {
				c.descend(2)
				c.holdTotal()
			}
		}
	}
	c.flush()
}

// holdTotal keeps the walker's total for the vertices now at the anchors, and clears it.
func (c *anchorCounter) holdTotal() {
	if c.total == (uint320{}) {
		return
	}
	c.held = append(c.held, anchorCount{c.at[0], c.at[1], c.total})
	c.total = uint320{}
	if len(c.held) == heldCounts {
		c.flush()
	}
}

func (c *anchorCounter) flush() {
	c.emitting.Lock()
	defer c.emitting.Unlock()
	for i := range c.held {
		if c.run.ctx.Err() != nil {
			panic(stopped{})
		}
		h := &c.held[i]
		if err := c.emit(h.u, h.v, h.placements.divideInto(&c.count, c.repeats)); err != nil {
			c.run.cancel(err)
		}
	}
	c.held = c.held[:0]
}
