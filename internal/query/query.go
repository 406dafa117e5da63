// Package query answers the questions that gsample and package samplers put to a
// graph. It chooses the algorithm, derives the keys, shares out the time and the
// attempts, and gives every answer one shape. It prints nothing.
//
// A run ends early when its context does. It then returns the context's error
// with a Result that holds what is known. After any other error the Result means
// nothing. No result or copy leaves before the file is known to be unchanged.
package query

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/gmotif/gmotif/internal/algo/papers"
	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/driver/confidence"
	"github.com/gmotif/gmotif/internal/graphfile/csr"
	"github.com/gmotif/gmotif/internal/kernel/rng"
	"github.com/gmotif/gmotif/internal/motif"
	"github.com/gmotif/gmotif/internal/text/suggest"
)

// The defaults of a run.
const (
	DefaultEpsilon = 0.01
	DefaultDelta   = 0.05
	DefaultTimeout = 10 * time.Minute
)

// The limits on the options.
const (
	MaxAttempts = 1 << 62
	MaxThreads  = 4096
)

// The algorithms that come from no paper.
const (
	Auto     = "auto"
	Weighted = "weighted"
	Exact    = "exact"
)

// Algorithms returns the values of Options.Algorithm.
func Algorithms() []string { return append([]string{Auto, Weighted, Exact}, papers.Names()...) }

// ErrOptions is matched by an error in the question, as opposed to the graph.
var ErrOptions = errors.New("bad options")

type optionError struct{ error }

func (e optionError) Unwrap() []error { return []error{ErrOptions, e.error} }

func badOptions(format string, args ...any) error { return optionError{fmt.Errorf(format, args...)} }

// Options say how to answer.
type Options struct {
	Algorithm      string
	Epsilon, Delta float64
	Seed           uint64
	Threads        int    // 0 means one for each processor
	Attempts       uint64 // if not 0, a fixed number of them in place of Epsilon
	Paper          Paper

	// Shard, if its Of is not 0, limits a count to one share of the Attempts.
	Shard Shard
	// Cluster, if set, makes the attempts on other machines.
	Cluster Cluster
	// NoVerify lets the cluster's tasks open the graph without checking its blocks.
	NoVerify bool
	// Progress, if set, is called often, by one goroutine at a time.
	Progress func(Progress)
}

// Paper holds the options that only the papers' algorithms have.
type Paper struct {
	Advice        float64 `json:"advice,omitempty"`
	UnknownEdges  bool    `json:"unknown_edges,omitempty"`
	StructureSize uint64  `json:"structure_size,omitempty"`
}

// Progress is the state of a run.
type Progress struct {
	driver.Progress
	Motif *motif.Motif // in a census, the one whose turn it is
	Done  float64      // of an exact match, the share that is done
}

// NewSeed draws a seed. It is below 2⁵³, so a reader of JSON that has only
// floating-point numbers keeps it.
func NewSeed() uint64 { return rand.Uint64() >> 11 }

// Check returns the error that any run with these options would give.
func (o Options) Check() error {
	switch {
	case !slices.Contains(Algorithms(), o.Algorithm):
		if meant := suggest.Suggest(o.Algorithm, Algorithms()); meant != "" {
			return badOptions("unknown algorithm %q; did you mean %q?", o.Algorithm, meant)
		}
		return badOptions("unknown algorithm %q; choose from %s", o.Algorithm, strings.Join(Algorithms(), ", "))
	case !(o.Epsilon > 0 && o.Epsilon < 1):
		return badOptions("epsilon is %g; it must lie between 0 and 1, such as 0.01 for 1%%", o.Epsilon)
	case !(o.Delta > 0 && o.Delta < 1):
		return badOptions("delta is %g; it must lie between 0 and 1, such as 0.05 for 95%% confidence", o.Delta)
	case o.Threads < 0 || o.Threads > MaxThreads:
		return badOptions("the number of threads is %d; it must be from 1 to %d", o.Threads, MaxThreads)
	case o.Attempts > MaxAttempts:
		return badOptions("the number of attempts must be at most 2^62")
	case o.Algorithm == Exact && (o.Attempts > 0 || o.Cluster != nil):
		return badOptions("the exact algorithm makes no attempts, so they can be neither fixed nor shared out")
	case o.Shard.Of > 0 && o.Attempts == 0:
		return badOptions("a shard needs a fixed number of attempts")
	case o.Paper != Paper{} && !o.ByPaper():
		return badOptions("--advice, --unknown-edges and --structure-size are for the papers' algorithms, not for %s", o.Algorithm)
	}
	return nil
}

// CheckMotif is Check for a run that counts m, or samples it.
func (o Options) CheckMotif(m *motif.Motif, sampling bool) error {
	if o.ByPaper() {
		if err := papers.Check(o.Algorithm, m, sampling); err != nil {
			return optionError{err}
		}
	}
	return o.Check()
}

// ByPaper reports whether the algorithm is one of the papers'.
func (o Options) ByPaper() bool { return slices.Contains(papers.Names(), o.Algorithm) }

func (o Options) threads() int {
	if o.Threads == 0 {
		return runtime.GOMAXPROCS(0)
	}
	return o.Threads
}

func (o Options) goal() confidence.Goal {
	return confidence.Goal{Epsilon: o.Epsilon, Delta: o.Delta, Attempts: o.Attempts}
}

func (o Options) key() rng.Key { return rng.NewKey(o.Seed) }

func (o Options) config(key rng.Key) driver.Config {
	c := driver.Config{Goal: o.goal(), Key: key, Threads: o.threads()}
	if o.Progress != nil {
		c.Progress = func(p driver.Progress) { o.Progress(Progress{Progress: p}) }
	}
	return c
}

// A Subject says what was matched.
type Subject struct {
	Motif   string `json:"motif"`
	Graph6  string `json:"graph6"`
	Code    string `json:"code,omitempty"`
	Title   string `json:"title,omitempty"`
	Edges   string `json:"edges,omitempty"`
	Induced bool   `json:"induced"`
	Join    bool   `json:"join,omitempty"`
	// Symmetric says that the graph is undirected, so each relation of the join
	// holds in both directions.
	Symmetric bool `json:"symmetric,omitempty"`
}

// Describe returns the subject of a run on m.
func Describe(m *motif.Motif) Subject {
	return Subject{Motif: m.Name, Graph6: m.Graph6(), Code: m.Code, Title: m.Title, Edges: m.String(), Induced: m.Induced, Join: m.Join}
}

// A Result is the answer to any question.
type Result struct {
	Subject
	// Tally has no Estimate if the run drew or listed copies.
	driver.Tally
	Algorithm string // the one that gave the answer
	Exact     bool
	Copies    uint64 // the number emitted
	Caveat    string // a limit of the guarantee, which the user must see
	Value     string // a moment that is no whole number, in decimal
	Passes    int    // over a Stream
	Part      *Part  // for Merge, if the run was a shard
}

func exactly(count *big.Int, cost driver.Cost) Result {
	estimate := confidence.Estimate{Count: count, Lower: count, Upper: count, Converged: true}
	return Result{Tally: driver.Tally{Estimate: estimate, Cost: cost}, Algorithm: Exact, Exact: true}
}

// Cut reports whether err only says that a run ended early.
func Cut(err error) bool {
	return errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded)
}

// settle returns the error with which a run on g ends. A changed file comes
// first, since it may have caused any other outcome.
func settle(g *csr.Graph, err error) error {
	if g == nil {
		return err
	}
	if changed := g.Unchanged(); changed != nil {
		return changed
	}
	return err
}
