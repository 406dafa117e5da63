package lane

import (
	"context"
	"math"

	"github.com/gmotif/gmotif/internal/algo/oracle"
	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/driver/confidence"
)

// A Plan is a paper's algorithm after its preparatory steps.
type Plan struct {
	driver.Search
	// Symmetries times Scale times the Factors, if there are any, is a whole number.
	Symmetries float64
	// Risk is the chance that a preparatory step has misled it.
	Risk float64
	// TrustsUpper says that the method from Stage is biased, not just slow, if the upper
	// bound on the count that it is given is too low.
	TrustsUpper bool
	Caveat      string
}

// Fixed returns the plan that makes one kind of attempt.
func Fixed(m *Method) Plan {
	return Plan{Search: driver.Search{Method: m, Scale: 1, Most: m.W}}
}

// A Preparation runs the steps before the attempts, and keeps their account.
type Preparation struct {
	driver.Config
	// Risk is the chance of failure that the steps may have together.
	Risk  float64
	Spent driver.Cost
	steps uint64
}

// Next returns the configuration of a step, with a key of its own.
func (p *Preparation) Next(epsilon, delta float64) driver.Config {
	p.steps++ // shifted below, to stay clear of the small numbers that callers derive keys by
	return driver.Config{Goal: confidence.Goal{Epsilon: epsilon, Delta: delta}, Key: p.Key.Derive(p.steps << 32), Threads: p.Threads}
}

// Run makes n attempts as a step.
func (p *Preparation) Run(ctx context.Context, m *Method, n uint64, sample bool) (driver.Outcome, error) {
	out, err := driver.NewPool(m, p.Threads).Run(ctx, driver.Span{Key: p.Next(0, 0).Key, N: n, Sample: sample})
	p.Spent.Charge(out.Cost)
	return out, err
}

// Count runs a search as a step.
func (p *Preparation) Count(ctx context.Context, s driver.Search, epsilon, delta float64) (driver.Finding, error) {
	found, err := s.Count(ctx, p.Next(epsilon, delta))
	p.Spent.Charge(found.Cost)
	return found, err
}

const (
	// degreeFloorDivisor limits the search for the largest degree to 16·√M·ln(1/risk)
	// random edges. A lower bound would take more to confirm than it saves.
	degreeFloorDivisor = 16
	// firstDraws is the first round of that search. The rounds then double, so that a
	// high degree that is seen early ends it early.
	firstDraws = 256
)

// Rounding is a relative margin that covers the rounding errors in a bound.
const Rounding = 1e-9

// DegreeBound returns a bound on the degrees that holds except with chance risk: the
// largest degree, or about √M/degreeFloorDivisor if that is more.
// The graph has at most the given number M of ordered edges.
//
// A vertex of degree above d is missed by N random edges with chance below
// exp(-Nd/M). So it draws until N ≥ M·ln(1/risk)/d, for the largest d it has seen.
func (p *Preparation) DegreeBound(ctx context.Context, o oracle.EdgeSampler, ordered, risk float64) (uint64, error) {
	bound := Root(uint64(ordered))/degreeFloorDivisor + 1
	// An attempt yields its vertex's degree, in place of a copy, if that is above bound.
	higher := &Method{K: 1, Vertices: o.Vertices(), Attempt: func(b *Batch, live []*Lane) []*Lane {
		return Keep(b.Degree(o, b.Edge(o, live, 0, Spare), 0), func(l *Lane) bool {
			l.V[0] = l.D[0]
			return uint64(l.D[0]) > bound
		})
	}}
	for drawn := 0.0; bound < o.Vertices(); {
		n := min(math.Ceil(-math.Log(risk)*ordered/float64(bound))-drawn, max(drawn, firstDraws))
		if n <= 0 {
			break
		}
		out, err := p.Run(ctx, higher, uint64(n), true)
		if err != nil {
			return 0, err
		}
		for _, d := range out.Copies {
			bound = max(bound, uint64(d))
		}
		drawn += n
	}
	return min(bound, o.Vertices()), nil
}

// LargestDegree returns the largest d up to limit with term(d) ≤ upper. If the
// growing term, summed over the vertices, is at most upper, no degree is larger.
func LargestDegree(limit uint64, upper float64, term func(d uint64) float64) uint64 {
	low := uint64(0)
	for low < limit {
		if middle := limit - (limit-low)/2; term(middle) <= upper*(1+Rounding) {
			low = middle
		} else {
			limit = middle - 1
		}
	}
	return low
}
