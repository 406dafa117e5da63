package samplers

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"

	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/motif"
	"github.com/gmotif/gmotif/internal/motif/pattern"
	"github.com/gmotif/gmotif/internal/query"
)

// Errors that this package's errors may match under [errors.Is]. A damaged file
// gives one that matches format.ErrCorrupt.
var (
	// ErrSyntax means that a text is no motif, or none within the limits.
	ErrSyntax = errors.New("bad motif")
	// ErrOptions means that the options are wrong, or that the algorithm does not
	// take the motif or the oracle.
	ErrOptions = query.ErrOptions
	// ErrMismatch means that the motif has arrows or labels that the graph lacks.
	ErrMismatch = pattern.ErrMismatch
	// ErrNoCopies means that copies were to be drawn, and there are none.
	ErrNoCopies = driver.ErrNoCopies
)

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
}

// resolve returns the motif and the options as package query takes them.
func (o Options) resolve(m *Motif) (*motif.Motif, query.Options, error) {
	resolved := query.Options{
		Algorithm: cmp.Or(o.Algorithm, query.Auto), Epsilon: cmp.Or(o.Epsilon, query.DefaultEpsilon),
		Delta: cmp.Or(o.Delta, query.DefaultDelta), Attempts: o.Attempts, Seed: o.Seed, Threads: o.Threads,
	}
	switch {
	case m == nil || m.motif == nil:
		return nil, resolved, fmt.Errorf("%w: the motif must come from ParseMotif or ParseJoin", ErrOptions)
	case o.Induced && m.motif.Join:
		return nil, resolved, fmt.Errorf("%w: a join cannot be induced", ErrOptions)
	}
	matched := *m.motif
	matched.Induced = matched.Induced || o.Induced
	return &matched, resolved, nil
}

// A Result says what a run found and cost.
type Result struct {
	// Count lies between Lower and Upper, as does the true count with a chance of at
	// least 1 - Delta. All three are nil after sampling.
	Count, Lower, Upper *big.Int
	Exact               bool // Count is the true count
	Converged           bool // Count is exact, or has reached Epsilon

	Algorithm string // the one that gave the answer
	Caveat    string // a limit of the guarantee, to be shown to the user; mostly empty
	Attempts  uint64
	Queries   Queries
}

// Queries counts the questions that a run put to the graph.
type Queries struct {
	Degree, Neighbor, Pair uint64
	Edge, Vertex           uint64 // random ones
}

func resultOf(r query.Result, err error) (Result, error) {
	if err != nil && !query.Cut(err) {
		return Result{}, err
	}
	// An exact count is one number three times, and a caller may change one of them.
	own := func(n *big.Int) *big.Int {
		if n == nil {
			return nil
		}
		return new(big.Int).Set(n)
	}
	return Result{
		Count: own(r.Count), Lower: own(r.Lower), Upper: own(r.Upper), Exact: r.Exact, Converged: r.Converged,
		Algorithm: r.Algorithm, Caveat: r.Caveat, Attempts: r.Attempts, Queries: Queries(r.Queries),
	}, err
}
