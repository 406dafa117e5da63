package lane

import (
	"github.com/gmotif/gmotif/internal/driver"
)

// A Method is the driver.Method whose attempt is a Step.
type Method struct {
	W float64
	// K is the number of slots in a copy. When sampling, a lane that lives is kept
	// with the chance Value.
	K        int
	Vertices uint64 // of the graph, to check the oracle's answers against
	Attempt  Step
}

// Weight implements driver.Method.
func (m *Method) Weight() float64 { return m.W }

// NewWorker implements driver.Method.
func (m *Method) NewWorker() driver.Worker { return &Batch{method: m} }

// A Batch is one thread's lanes, and the buffers of their queries. After an
// error of the oracle, every query fails all its lanes.
type Batch struct {
	method *Method
	run    *driver.Batch
	err    error

	lanes  []Lane
	live   []*Lane
	asking []*Lane // a stack of the lanes that a step has picked out for a query

	words      []uint64
	us, vs, ws []uint32
	answers    []bool
}

// Rough costs, in the units of driver.Cost.
const (
	attemptWork  = 10
	degreeWork   = 8
	neighborWork = 35
	pairWork     = 35
	edgeWork     = 60
)

// Attempt implements driver.Worker.
func (b *Batch) Attempt(run *driver.Batch) error {
	b.run, b.err = run, nil
	b.lanes, b.live = resize(b.lanes, run.N), resize(b.live, run.N)
	for i := range b.lanes {
		l := &b.lanes[i]
		l.R, l.Value, l.attempt, l.passed = run.Key.Stream(run.First+uint64(i)), 1, int32(i), false
		b.live[i] = l
	}
	run.Work += attemptWork * uint64(run.N)
	live := b.method.Attempt(b, b.live)
	switch {
	case b.err != nil || len(live) == 0:
	case run.Sample:
		b.keep(live)
	default:
		b.add(live)
	}
	return b.err
}

// Number returns the number of a lane's attempt.
func (b *Batch) Number(l *Lane) uint64 { return b.run.First + uint64(l.attempt) }

// keep records the copy of each lane with the chance Value, in the order of the attempts.
func (b *Batch) keep(live []*Lane) {
	for _, l := range live {
		l.passed = l.R.Float() < l.Value
	}
	for i := range b.lanes {
		if l := &b.lanes[i]; l.passed {
			b.run.Keep(l.V[:b.method.K])
		}
	}
}

// negligible is a value whose square the driver's sums would round too coarsely.
// To drop it lowers the mean by less than any run can detect.
const negligible = 0x1p-56

func (b *Batch) add(live []*Lane) {
	for _, l := range live {
		if l.Value > negligible {
			b.run.Add(l.Value)
		}
	}
}

// Until repeats a step on each lane until the lane lives through it.
func (b *Batch) Until(live []*Lane, step Step) []*Lane {
	for waiting := live; len(waiting) > 0; {
		if b.err != nil || b.run.Cancelled() {
			return live[:0]
		}
		// The step reorders its argument, and may itself call Until, so it gets a copy.
		from := len(b.asking)
		b.asking = append(b.asking, waiting...)
		for _, l := range step(b, b.asking[from:len(b.asking):len(b.asking)]) {
			l.passed = true
		}
		b.asking = b.asking[:from]
		_, waiting = Split(waiting, func(l *Lane) bool {
			passed := l.passed
			l.passed = false
			return passed
		})
	}
	return live
}

func resize[T any](s []T, n int) []T {
	if cap(s) < n {
		return make([]T, n, n+n/4)
	}
	return s[:n]
}
