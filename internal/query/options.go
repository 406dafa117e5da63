package query

import (
	"errors"
	"fmt"
	"runtime"
	"strings"

	"github.com/gmotif/gmotif/internal/algo"
	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/driver/confidence"
	"github.com/gmotif/gmotif/internal/kernel/rng"
	"github.com/gmotif/gmotif/internal/motif"
	"github.com/gmotif/gmotif/internal/text/suggest"
)

// The defaults of a run.
const (
	DefaultEpsilon = 0.01
	DefaultDelta   = 0.05
)

// The limits on the options.
const (
	MaxAttempts = 1 << 62
	MaxThreads  = 4096
)

// ErrOptions is matched by an error in the question, as opposed to the graph.
var ErrOptions = errors.New("bad options")

type optionError struct{ error }

func (e optionError) Unwrap() []error { return []error{ErrOptions, e.error} }

func badOptions(format string, args ...any) error { return optionError{fmt.Errorf(format, args...)} }

// Options say how to answer. They reach the tasks of a cluster as JSON.
type Options struct {
	Algorithm      string
	Epsilon, Delta float64
	Seed           uint64
	Threads        int    // 0 means one for each processor
	Attempts       uint64 // if not 0, a fixed number of them in place of Epsilon
	Paper          Paper
	// Memory bounds the tables that a run builds, in bytes. If it is 0, the machine does.
	Memory uint64

	// Shard, if its Of is not 0, limits a count to one share of the Attempts.
	Shard Shard
	// Cluster, if set, makes the attempts on other machines.
	Cluster Cluster `json:"-"`
	// Progress, if set, is called often, by one goroutine at a time.
	Progress func(Progress) `json:"-"`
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
	Phase string       // what the exact work is, if it is not matching
	Done  float64      // of the exact work, the share that is done
}

// Check returns the error that any run with these options would give.
func (o Options) Check() error {
	algorithm := o.algorithm()
	switch {
	case algorithm == nil:
		if meant := suggest.Suggest(o.Algorithm, algo.Names()); meant != "" {
			return badOptions("unknown algorithm %q; did you mean %q?", o.Algorithm, meant)
		}
		return badOptions("unknown algorithm %q; choose from %s", o.Algorithm, strings.Join(algo.Names(), ", "))
	case !(o.Epsilon > 0 && o.Epsilon < 1):
		return badOptions("epsilon is %g; it must lie between 0 and 1, such as 0.01 for 1%%", o.Epsilon)
	case !(o.Delta > 0 && o.Delta < 1):
		return badOptions("delta is %g; it must lie between 0 and 1, such as 0.05 for 95%% confidence", o.Delta)
	case o.Threads < 0 || o.Threads > MaxThreads:
		return badOptions("the number of threads is %d; it must be from 1 to %d", o.Threads, MaxThreads)
	case o.Attempts > MaxAttempts:
		return badOptions("the number of attempts must be at most 2^62")
	case algorithm.Prepare == nil && (o.Attempts > 0 || o.Cluster != nil):
		return badOptions("the %s algorithm makes no attempts, so they can be neither fixed nor shared out", o.Algorithm)
	case o.Shard != Shard{} && !o.Shard.valid():
		return badOptions("--shard is %d of %d; it counts from 0, and there are at most %d", o.Shard.Index, o.Shard.Of, MaxShards)
	case o.Cluster != nil && o.Shard.Of > 0:
		return badOptions("--shard does not go with --slurm")
	case o.Cluster != nil && (o.Cluster.Tasks() < 1 || o.Cluster.Tasks() > MaxShards):
		return badOptions("--slurm takes from 1 to %d tasks", MaxShards)
	case o.Paper != Paper{} && !algorithm.FromPaper:
		return badOptions("--advice, --unknown-edges and --structure-size are for the papers' algorithms, not for %s", o.Algorithm)
	}
	return nil
}

// CheckMotif is Check for a run that counts m, or samples it.
func (o Options) CheckMotif(m *motif.Motif, sampling bool) error {
	if algorithm := o.algorithm(); algorithm != nil && algorithm.Check != nil {
		if err := algorithm.Check(m, sampling); err != nil {
			return optionError{err}
		}
	}
	return o.checkShard(sampling)
}

// checkShard is Check for a run that is made of attempts.
func (o Options) checkShard(sampling bool) error {
	switch {
	case o.Shard.Of > 0 && sampling:
		return badOptions("--shard divides a count; to draw copies on several machines, give each its own --seed")
	case o.Shard.Of > 0 && o.Attempts == 0:
		return badOptions("--shard needs --attempts")
	}
	return o.Check()
}

// checkLocal is Check for a run that cannot be shared out.
func (o Options) checkLocal(what string) error {
	if o.Shard != (Shard{}) || o.Cluster != nil {
		return badOptions("%s takes neither --shard nor --slurm", what)
	}
	return o.Check()
}

// algorithm returns nil if the options do not pass Check.
func (o Options) algorithm() *algo.Algorithm { return algo.Named(o.Algorithm) }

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
