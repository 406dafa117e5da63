// Package shared estimates every motif of a census from the same attempts, which package
// trees makes. docs/census.md explains the method.
//
// Let the tree T have the weight W(T) and the chance p(T), and let σ(T, H) be its number
// of placements on the shape H. Each placement in the graph has the expected value
// 1/W(T), so an attempt credits H with a value between 0 and 1 whose mean is
//
//	(induced copies of H) × rate(H),   where rate(H) = Σ p(T) σ(T, H) / W(T).
//
// An induced copy of H holds n(S, H) plain copies of each shape S. So for plain counts,
// an attempt that found H with the value v gives each S the value
//
//	v × n(S, H) × rate'(S) / rate(H),
//
// whose mean is (plain copies of S) × rate'(S). Here rate' is the rate with the number of
// automorphisms of S in place of each σ(T, S) that is not 0. That value is at most 1
// too: one placement of T on S extends each placement of S on H to one of T on H, so
// σ(T, H) is at least n(S, H) times the automorphisms.
//
// Each motif has a confidence sequence over its values. The mixture of a round depends
// only on earlier rounds, so all of them stay valid.
package shared

import (
	"math"

	"github.com/gmotif/gmotif/internal/algo/census/catalog"
	"github.com/gmotif/gmotif/internal/algo/census/trees"
	"github.com/gmotif/gmotif/internal/driver/confidence"
)

// A Question is a census, and the accuracy that is asked of it.
type Question struct {
	Catalog *catalog.Catalog
	Induced bool
	confidence.Goal
	// MinShare exempts a motif from Epsilon once it is known to make up less than this
	// share of the copies of all motifs.
	MinShare float64
}

// A Ledger holds what the attempts so far say of each shape.
type Ledger struct {
	Question
	weights []float64 // of the trees
	// rates[shape][tree] is the shape's rate if the mixture has that tree alone.
	// inducedRates are the same as for an induced census.
	rates, inducedRates [][]float64
	most                []float64            // a sure bound on each count
	subgraphs           [][]catalog.Subgraph // of each shape that has been found

	attempts  uint64
	sets      float64 // the sum over the attempts of an estimate of the connected sets
	sequences []confidence.Compact
	points    [][]confidence.Point // of every shape: at first, and after each epoch
}

// NewLedger returns a ledger that has seen no attempt, for trees of the given weights.
func NewLedger(q Question, weights []float64) *Ledger {
	return newLedger(q, weights, q.Catalog.Placements())
}

func newLedger(q Question, weights []float64, placements [][]uint16) *Ledger {
	l := &Ledger{Question: q, weights: weights, sequences: make([]confidence.Compact, q.Catalog.Len())}
	l.inducedRates, l.most = ratesOf(weights, placements)
	l.rates = l.inducedRates
	if !q.Induced {
		l.rates, l.most = ratesOf(weights, automorphismsIn(placements, q.Catalog))
		l.subgraphs = make([][]catalog.Subgraph, q.Catalog.Len())
	}
	l.notePoints()
	return l
}

// ratesOf returns the rates of the shapes, and the bounds on their counts, if each copy
// of a shape has so many placements of each tree that no other copy has.
func ratesOf(weights []float64, placements [][]uint16) (rates [][]float64, most []float64) {
	rates, most = make([][]float64, len(placements)), make([]float64, len(placements))
	for shape, ofTrees := range placements {
		rates[shape], most[shape] = make([]float64, len(weights)), math.Inf(1)
		for tree, n := range ofTrees {
			if n > 0 {
				most[shape] = min(most[shape], weights[tree]/float64(n))
			}
			if weights[tree] > 0 {
				rates[shape][tree] = float64(n) / weights[tree]
			}
		}
	}
	return rates, most
}

// automorphismsIn returns the table of placements with the shape's number of
// automorphisms in place of each entry that is not 0.
func automorphismsIn(placements [][]uint16, c *catalog.Catalog) [][]uint16 {
	replaced := make([][]uint16, len(placements))
	for shape, automorphisms := range c.Automorphisms() {
		replaced[shape] = make([]uint16, len(placements[shape]))
		for tree, n := range placements[shape] {
			replaced[shape][tree] = min(n, 1) * uint16(automorphisms)
		}
	}
	return replaced
}

func chancesOf(m trees.Mixture) []float64 {
	chances := make([]float64, len(m))
	for tree, parts := range m {
		chances[tree] = float64(parts) / trees.MixtureParts
	}
	return chances
}

func dot(a, b []float64) (sum float64) {
	for i, x := range a {
		sum += x * b[i]
	}
	return sum
}

// Append adds an epoch. Its mixture and its start must have been chosen from earlier
// epochs alone.
func (l *Ledger) Append(e Epoch) {
	if e.Attempts == 0 {
		return
	}
	chances, evidence := chancesOf(e.Mixture), make([]confidence.Evidence, len(l.sequences))
	for _, f := range e.Finds {
		rate := dot(chances, l.inducedRates[f.Shape])
		l.sets += f.Values.Float() / rate
		if l.Induced {
			evidence[f.Shape] = confidence.Evidence{Values: f.Values.Float(), Squares: f.Squares.Float()}
		} else {
			l.creditSubgraphs(f, rate, evidence)
		}
	}
	l.attempts += e.Attempts
	for shape, ev := range evidence {
		rate := dot(chances, l.rates[shape])
		ev.Exposure = float64(e.Attempts) * rate
		if !l.Induced {
			ev.Values, ev.Squares = ev.Values*rate, ev.Squares*rate*rate
		}
		l.sequences[shape].Append(ev, l.Goal, l.attempts)
	}
	l.notePoints()
}

// creditSubgraphs passes the values of a shape that has the given rate on to the shapes
// within it. They are yet to be multiplied by the rates of those.
func (l *Ledger) creditSubgraphs(f Find, rate float64, evidence []confidence.Evidence) {
	if l.subgraphs[f.Shape] == nil {
		l.subgraphs[f.Shape] = l.Catalog.Subgraphs(f.Shape)
	}
	values, squares := f.Values.Float()/rate, f.Squares.Float()/rate/rate
	for _, s := range l.subgraphs[f.Shape] {
		copies, ev := float64(s.Copies), &evidence[s.Shape]
		ev.Values += values * copies
		ev.Squares += squares * copies * copies
	}
}

// Attempts returns the number of attempts seen.
func (l *Ledger) Attempts() uint64 { return l.attempts }

// Weights returns those of the trees.
func (l *Ledger) Weights() []float64 { return l.weights }

func (l *Ledger) notePoints() {
	points := make([]confidence.Point, len(l.sequences))
	for shape := range points {
		s := &l.sequences[shape]
		lower, upper := s.Interval(l.Delta)
		upper = min(upper, l.most[shape])
		if s.Found() {
			lower, upper = max(lower, 1), max(upper, 1)
		}
		points[shape] = confidence.Point{Attempts: l.attempts, Count: min(max(s.Mean(), lower), upper), Lower: lower, Upper: upper}
	}
	l.points = append(l.points, points)
}

// Point returns the mean and the interval of a shape as they stand.
func (l *Ledger) Point(shape int) confidence.Point { return l.points[len(l.points)-1][shape] }

// Estimate returns the Point of a shape in whole counts.
func (l *Ledger) Estimate(shape int) confidence.Estimate { return l.Goal.Round(l.Point(shape)) }

// Trace returns the Point of a shape after each epoch.
func (l *Ledger) Trace(shape int) []confidence.Point {
	trace := make([]confidence.Point, len(l.points)-1)
	for epoch, points := range l.points[1:] {
		trace[epoch] = points[shape]
	}
	return trace
}

// Impossible reports whether the weights prove that a shape has no copy.
func (l *Ledger) Impossible(shape int) bool {
	const roundingMargin = 1e-9
	return l.most[shape] < 1-roundingMargin
}
