package samplers

import (
	"cmp"

	"github.com/gmotif/gmotif/internal/algo"
	"github.com/gmotif/gmotif/internal/motif"
	"github.com/gmotif/gmotif/internal/query"
)

// The defaults of [Options].
const (
	DefaultEpsilon = query.DefaultEpsilon
	DefaultDelta   = query.DefaultDelta
)

// Algorithms returns the values of Options.Algorithm, the default first.
func Algorithms() []string { return algo.Names() }

// Options say what to match and how. The zero value gives gsample's defaults, with
// the seed 0.
type Options struct {
	// Induced says that a copy's vertices have no further edges among them. A census
	// name is induced in any case, and a join cannot be.
	Induced bool
	// Algorithm is auto (the default), weighted, exact, abgpry, akk, ber, elrr or fgp.
	Algorithm string
	// A count stops when it is within a factor 1 ± Epsilon with a chance of at least
	// 1 - Delta. The defaults are 0.01 and 0.05.
	Epsilon, Delta float64
	// Attempts, if not 0, is the number of attempts that a count makes in place of
	// reaching Epsilon, and the most that sampling makes.
	Attempts uint64
	// Seed fixes the result. Runs that are to be independent need different seeds.
	Seed uint64
	// Threads is one for each processor if it is 0.
	Threads int
	// Memory bounds the tables that a run builds, in bytes. The mapping of the file is
	// not in that. If it is 0, the bound follows the machine, or is 1 GiB for a stream.
	Memory int64

	// Advice, if not 0, tells abgpry, akk or elrr that the count is at least so much.
	Advice float64
	// UnknownEdges makes abgpry estimate the number of edges.
	UnknownEdges bool
	// StructureSize, if not 0, is the number of vertices in the structure of elrr.
	StructureSize uint64

	// Shard, unless it is zero, limits a count to one share of the Attempts.
	Shard Shard
	// Cluster, if not nil, makes the attempts on other machines.
	Cluster Cluster
	// Progress, if not nil, is told how far the run has come.
	Progress Observer
}

// Check returns the error that any run with these options would give. With
// [Options.CheckMotif] and [Options.CheckPower], it lets a program refuse a bad
// question before it converts a large graph.
func (o Options) Check() error {
	options, err := o.resolve()
	return respell(cmp.Or(err, options.Check()))
}

// CheckMotif returns the error that counting m, or sampling it, would give in any graph.
func (o Options) CheckMotif(m *Motif, sampling bool) error {
	matched, options, err := o.resolveFor(m)
	if err != nil {
		return err
	}
	return respell(options.CheckMotif(matched, sampling))
}

// CheckPower returns the error that [Moment] and [SampleVertices] would give in any graph.
func (o Options) CheckPower(power float64) error {
	options, err := o.resolve()
	return respell(cmp.Or(err, options.CheckPower(power)))
}

// resolve returns the options as package query takes them.
func (o Options) resolve() (query.Options, error) {
	resolved := query.Options{
		Algorithm: cmp.Or(o.Algorithm, algo.Auto), Epsilon: cmp.Or(o.Epsilon, DefaultEpsilon), Delta: cmp.Or(o.Delta, DefaultDelta),
		Attempts: o.Attempts, Seed: o.Seed, Threads: o.Threads, Memory: uint64(o.Memory),
		Paper: query.Paper{Advice: o.Advice, UnknownEdges: o.UnknownEdges, StructureSize: o.StructureSize},
		Shard: query.Shard(o.Shard), Cluster: o.Cluster,
	}
	if o.Progress != nil {
		resolved.Progress = func(p query.Progress) { o.Progress.Observe(progressOf(p)) }
	}
	if o.Memory < 0 {
		return resolved, badOptions("--memory cannot be negative")
	}
	return resolved, nil
}

// resolveFor also returns the motif that is to be matched.
func (o Options) resolveFor(m *Motif) (*motif.Motif, query.Options, error) {
	resolved, err := o.resolve()
	switch {
	case err != nil:
		return nil, resolved, err
	case m == nil || m.motif == nil:
		return nil, resolved, badOptions("the motif must come from ParseMotif or ParseJoin")
	case o.Induced && m.motif.Join:
		return nil, resolved, badOptions("a join cannot be induced")
	}
	matched := *m.motif
	matched.Induced = matched.Induced || o.Induced
	return &matched, resolved, nil
}
