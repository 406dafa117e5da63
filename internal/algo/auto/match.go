package auto

import (
	"context"
	"errors"
	"math"

	"github.com/gmotif/gmotif/internal/algo/exact"
	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/motif/pattern"
)

// errMatched ends the attempts, since the exact matcher has counted the copies.
var errMatched = errors.New("matched exactly")

// A match is the exact matcher's part in a run. A nil match does nothing.
type match struct {
	matcher *exact.Matcher
	options exact.Options
	sample  bool
	// least is a floor under the work. Below it, even the prediction is not worth its cost.
	least float64

	predicted float64    // 0 until it is asked for
	job       *exact.Job // nil until the first turn
	allowed   float64    // the work of all turns so far
	result    *driver.Result
}

func newMatch(p *pattern.Pattern, o Options, sample bool) *match {
	return &match{matcher: exact.New(p), options: exact.Options{Threads: o.Threads, Memory: o.Memory}, sample: sample, least: leastMatchWork(p)}
}

const (
	// tinyMatch is the work of a match that is not worth attempts to avoid.
	tinyMatch = 100e3
	// quickMatch is that of one which is not worth planning to avoid, or cutting into turns.
	quickMatch = 60e6
	// overrun is how many times its predicted work a match may take and still be on course.
	overrun = 1.5
	// A count needs many successes. So attempts that have found nothing are taken to need
	// at least fruitlessAhead times their work so far, even if a better plan comes.
	fruitlessAhead = 4
)

// The work that a match gets for each unit that the attempts take. So the attempts keep at
// least a third of a run, and at least half once the prediction has proved wrong.
const (
	shareOnCourse = 2
	shareOnlyHope = 1 // off course, while the attempts have found nothing either
	shareOverdue  = 0.5
)

// takeTurn lets the match catch up with its share of the run, if it should end before
// the attempts do. It returns errMatched once the match is done.
func (m *match) takeTurn(ctx context.Context, o outlook) error {
	if m == nil {
		return nil
	}
	if o.foundNone && !m.sample {
		o.ahead = max(o.ahead, fruitlessAhead*o.spent)
	}
	if o.ahead < m.least {
		return nil
	}
	if err := m.predict(ctx); err != nil {
		return err
	}
	if m.runWorkLeft() > o.ahead {
		return nil
	}
	allowed := shareOverdue * o.spent
	if o.foundNone {
		allowed = shareOnlyHope * o.spent
	}
	// A quick match gets its work at once, with room for a prediction that is too low.
	headStart := min(max(o.ahead, 2*m.predicted), 2*quickMatch)
	allowed = max(allowed, headStart, min(shareOnCourse*o.spent, overrun*m.predicted))
	if allowed <= m.allowed {
		return nil
	}
	if m.job == nil && m.sample {
		m.job = m.matcher.StartSample(ctx, m.options)
	} else if m.job == nil {
		m.job = m.matcher.StartCount(ctx, m.options)
	}
	done, err := m.job.Advance(uint64(allowed - m.allowed))
	m.allowed = allowed
	if done {
		return errMatched
	}
	return err
}

func (m *match) predict(ctx context.Context) (err error) {
	if m.predicted > 0 {
		return nil
	}
	if m.sample {
		m.predicted, err = m.matcher.PredictWork(ctx)
	} else {
		m.predicted, _, err = m.matcher.PredictCountWork(ctx, m.options.Memory)
	}
	m.predicted = max(m.predicted, 1)
	return err
}

func (m *match) isOnCourse() bool { return m.allowed < overrun*m.predicted }

// workLeft predicts the work that the match still needs. A prediction can be far too low,
// so a match that is off course is expected to take as long again.
func (m *match) workLeft() float64 {
	if m.isOnCourse() {
		return max(m.predicted-m.allowed, m.allowed/2)
	}
	return m.allowed
}

// runWorkLeft adds to workLeft that of the attempts between the match's turns.
func (m *match) runWorkLeft() float64 {
	if m.predicted <= quickMatch {
		return m.workLeft()
	}
	return m.workLeft() * (1 + 1./shareOnCourse)
}

// attemptsWorkLeft predicts the work that the attempts will get before the match is done.
// It is infinite unless the match is under way and on course.
func (m *match) attemptsWorkLeft() float64 {
	if m == nil || m.job == nil || !m.isOnCourse() {
		return math.Inf(1)
	}
	return m.workLeft() / shareOnCourse
}

// stop ends the match, and returns what it found. Count is nil if it never began.
func (m *match) stop() driver.Result {
	if m == nil || m.job == nil {
		return driver.Result{}
	}
	if m.result == nil {
		m.result = new(m.job.Stop())
	}
	return *m.result
}

// leastMatchWork is a look at each entry of the smallest layer, for each vertex past the second.
func leastMatchWork(p *pattern.Pattern) float64 {
	if p.Pinned != 0 {
		return 0 // the match keeps near the pinned vertices
	}
	least := float64(2 * p.Graph.Pairs)
	for i := range p.K {
		if domain := p.Domains[i]; domain != nil {
			least = min(least, float64(domain.Members))
		}
		for _, link := range p.Links[i] {
			for _, layer := range link.Require {
				least = min(least, float64(layer.Entries))
			}
		}
	}
	return least * float64(2*max(p.K-2, 1))
}
