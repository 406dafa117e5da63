// Package driver runs attempts. It owns the seeds, threads, budgets, progress
// and stopping of every algorithm; an algorithm supplies only its attempt.
//
// An attempt is a few queries that end in a value between 0 and 1, whose mean is
// the number of copies divided by a known weight W. When sampling, it ends in a
// copy or in failure, and each copy has chance 1/W.
//
// Attempts are numbered, and each depends only on the seed and its number. They
// run in rounds whose sizes depend only on earlier results, and their values are
// added as integers. So threads and shards cannot change a result.
package driver

import (
	"github.com/gmotif/gmotif/internal/driver/confidence"
	"github.com/gmotif/gmotif/internal/kernel/rng"
)

// A Method is an algorithm that is ready to make attempts on one motif and graph.
type Method interface {
	// Weight returns W. It bounds the count, so 0 means that there is no copy.
	Weight() float64
	// NewWorker returns the state of one thread.
	NewWorker() Worker
}

// A Sweeper is a Method whose batches may each cost a pass over its input.
type Sweeper interface {
	Method
	// FewRounds reports whether to risk needless attempts in order to save rounds.
	// It depends on the input alone.
	FewRounds() bool
	// BatchSize returns how many attempts each of so many threads should advance
	// together, or 0 for the usual number. It may depend on the moment.
	BatchSize(threads int) int
}

// A Worker makes attempts without allocating, once its buffers have grown.
type Worker interface {
	Attempt(b *Batch) error
}

// A Batch is the attempts numbered from First to First+N-1. Attempt i takes all
// its randomness from Key.Stream(i). The worker calls Add for each value that is
// not 0, or if Sample is set, Keep for each copy in the order of the attempts. A
// worker whose attempts serve many motifs calls Credit in place of Add, and one that
// Count may run calls AddAt.
type Batch struct {
	Key    rng.Key
	First  uint64
	N      int
	Sample bool
	// Done is closed when the run is cut short. A worker in a long batch may then
	// return at once: the batch is dropped.
	Done <-chan struct{}
	Outcome

	// Where the batch's first epoch starts, which may be in an earlier batch, and Span.EpochBits.
	epochStart uint64
	epochBits  int
}

// Cancelled reports whether Done is closed.
func (b *Batch) Cancelled() bool {
	select {
	case <-b.Done:
		return true
	default:
		return false
	}
}

// An Outcome is what some attempts found and cost.
type Outcome struct {
	confidence.Sums
	Cost
	Copies []uint32 // one placement after another
	// Epochs add up to Sums, if Span.EpochBits asked for them.
	Epochs []confidence.ShortEpoch

	credits []credit // of one batch, until they are added to Span.Motifs
}

// A credit is the value of an attempt, and the motif that the attempt found.
type credit struct {
	motif int
	value confidence.Value
}

// Credit records the value of an attempt that serves many motifs, and that found
// the one with the given index in Span.Motifs. For the others its value is 0.
func (o *Outcome) Credit(motif int, value float64) {
	o.credits = append(o.credits, credit{motif, confidence.NewValue(value)})
}

// Keep records the copy of a successful attempt.
func (o *Outcome) Keep(placement []uint32) {
	o.Copies = append(o.Copies, placement...)
	o.Add(1)
}

// Queries counts the questions put to a graph, by kind.
type Queries struct {
	Degree   uint64 `json:"degree"`
	Neighbor uint64 `json:"neighbor"`
	Pair     uint64 `json:"pair"`
	Edge     uint64 `json:"edge"`
	Vertex   uint64 `json:"vertex"`
}

// Total returns the number of queries of all kinds.
func (q Queries) Total() uint64 { return q.Degree + q.Neighbor + q.Pair + q.Edge + q.Vertex }

// A Cost is counted, never timed, so that choices made by it can be reproduced.
type Cost struct {
	Queries Queries
	Work    uint64 // in units of about a nanosecond on a graph in memory
}

// Charge adds another cost to c.
func (c *Cost) Charge(other Cost) {
	c.Queries.Degree += other.Queries.Degree
	c.Queries.Neighbor += other.Queries.Neighbor
	c.Queries.Pair += other.Queries.Pair
	c.Queries.Edge += other.Queries.Edge
	c.Queries.Vertex += other.Queries.Vertex
	c.Work += other.Work
}
