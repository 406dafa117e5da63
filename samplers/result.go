package samplers

import (
	"math/big"

	"github.com/gmotif/gmotif/internal/query"
)

// A Result says what a run found and cost.
type Result struct {
	// Count lies between Lower and Upper, as does the true count with a chance of at
	// least 1 - Delta. All three are nil after sampling. Upper is nil also if a stream
	// was cut short in its first pass.
	Count, Lower, Upper *big.Int
	Exact               bool // Count is the true count
	Converged           bool // Count is exact, or has reached Epsilon

	Algorithm string // the one that gave the answer
	Caveat    string // a limit of the guarantee, to be shown to the user; mostly empty
	Attempts  uint64
	Queries   Queries

	Subject Subject
	Copies  uint64 // drawn or listed
	Passes  int    // over the text of a stream
	Value   string // of a moment that is no whole number, in decimal
	// Comparison is set by [Significance], and by [Merge] of its shards.
	Comparison *Comparison

	// counted is nil after sampling, so that two such results are equal if their runs were.
	counted *query.Result
}

// A Subject says what was matched.
type Subject struct {
	Motif   string `json:"motif"`           // as it was named
	Graph6  string `json:"graph6"`          // its shape, without arrows and labels
	Code    string `json:"code,omitempty"`  // its name in the literature, such as G15
	Title   string `json:"title,omitempty"` // its name in words
	Edges   string `json:"edges,omitempty"` // as it was matched; empty for a power of the degrees
	Induced bool   `json:"induced"`
	Join    bool   `json:"join,omitempty"`
	// Symmetric says that the graph is undirected, so each relation of the join
	// holds in both directions.
	Symmetric bool `json:"symmetric,omitempty"`
}

// Queries counts the questions that a run put to the graph.
type Queries struct {
	Degree, Neighbor, Pair uint64
	Edge, Vertex           uint64 // random ones
}

// Total returns the number of queries of all kinds.
func (q Queries) Total() uint64 { return q.Degree + q.Neighbor + q.Pair + q.Edge + q.Vertex }

// Motif returns the motif that was counted, induced if it was counted so. That is how
// to draw copies of a row of a census. It is nil after sampling, [Moment] and [Merge].
func (r Result) Motif() *Motif {
	if r.counted == nil || r.counted.Matched == nil {
		return nil
	}
	return &Motif{r.counted.Matched}
}

// A Step is the state of an estimate after some attempts.
type Step struct {
	Attempts            uint64
	Count, Lower, Upper float64
}

// Trace returns the estimate after each round of attempts.
func (r Result) Trace() (steps []Step) {
	if r.counted != nil {
		for _, point := range r.counted.Trace {
			steps = append(steps, Step(point))
		}
	}
	return steps
}

// resultOf returns the result of a run that ended with err, which is zero unless the
// run finished or was cut short.
func resultOf(r query.Result, err error) (Result, error) {
	if err != nil && !query.Cut(err) {
		return Result{}, respell(err)
	}
	return publish(r), respell(err)
}

// resultsOf is resultOf for a run with many results.
func resultsOf(rs []query.Result, err error) ([]Result, error) {
	if err != nil && !query.Cut(err) {
		return nil, respell(err)
	}
	results := make([]Result, len(rs))
	for i, r := range rs {
		results[i] = publish(r)
	}
	return results, respell(err)
}

func publish(r query.Result) Result {
	// An exact count is one number three times, and a caller may change one of them.
	own := func(n *big.Int) *big.Int {
		if n == nil {
			return nil
		}
		return new(big.Int).Set(n)
	}
	result := Result{
		Count: own(r.Count), Lower: own(r.Lower), Upper: own(r.Upper), Exact: r.Exact, Converged: r.Converged,
		Algorithm: r.Algorithm, Caveat: r.Caveat, Attempts: r.Attempts, Queries: Queries(r.Queries),
		Subject: Subject(r.Subject), Copies: r.Copies, Passes: r.Passes, Value: r.Value, Comparison: comparisonOf(r.Comparison),
	}
	if r.Count != nil {
		result.counted = &r
	}
	return result
}
