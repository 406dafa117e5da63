package lane

import (
	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/kernel/rng"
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
	values []float64

	forks  []*Lane // lanes beyond one an attempt, of which forked are in use
	forked int
	levels [2][]*Lane // the live lanes after a Fork, by turns
	asking []*Lane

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
	b.run, b.err, b.forked = run, nil, 0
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
	b.values = resize(b.values, b.run.N)
	clear(b.values)
	for _, l := range live {
		b.values[l.attempt] += l.Value
	}
	for _, value := range b.values {
		if value > negligible {
			b.run.Add(value)
		}
	}
}

// Fork replaces each lane by Index of them, at least one, with independent
// streams. A step that forks can count but not sample.
func (b *Batch) Fork(live []*Lane) []*Lane {
	children := b.levels[0][:0]
	for _, l := range live {
		for range l.Index - 1 {
			if b.forked == len(b.forks) {
				b.forks = append(b.forks, new(Lane))
			}
			child := b.forks[b.forked]
			b.forked++
			*child = *l
			child.R = rng.Stream(l.R.Uint64())
			children = append(children, child)
		}
		children = append(children, l)
	}
	b.levels = [2][]*Lane{b.levels[1], children}
	return children
}

// Until repeats a step on each lane until the lane lives through it.
func (b *Batch) Until(live []*Lane, step Step) []*Lane {
	for waiting := live; len(waiting) > 0; {
		if b.err != nil || b.run.Cancelled() {
			return live[:0]
		}
		// The step scrambles its argument, and may itself call Until.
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
