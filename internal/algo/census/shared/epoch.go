package shared

import (
	"context"
	"errors"
	"slices"

	"github.com/gmotif/gmotif/internal/algo/census/trees"
	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/driver/confidence"
)

// A Round is the attempts numbered from First up to End, with one mixture.
type Round struct {
	Mixture    trees.Mixture
	First, End uint64
}

// An Epoch is what some attempts with one mixture found. Those of the shares of a round
// add up to exactly that of the round.
type Epoch struct {
	Mixture  trees.Mixture `json:"mixture"`
	Attempts uint64        `json:"attempts"`
	Finds    []Find        `json:"finds"` // by ascending shape
}

// A Find is the sums of the attempts that spanned one shape.
type Find struct {
	Shape   int              `json:"shape"`
	Values  confidence.Fixed `json:"values"`
	Squares confidence.Fixed `json:"squares"`
}

func findsIn(sums []confidence.Sums) (finds []Find) {
	for shape, s := range sums {
		if s.Values != (confidence.Fixed{}) {
			finds = append(finds, Find{shape, s.Values, s.Squares})
		}
	}
	return finds
}

// ErrOtherPlan says that epochs do not belong to one run.
var ErrOtherPlan = errors.New("the parts were made with different plans")

// Sum adds up the shares of a round. They may come from outside the process, so it
// checks them against the ledger.
func (l *Ledger) Sum(mixture trees.Mixture, shares []Epoch) (Epoch, error) {
	total, sums := Epoch{Mixture: mixture}, make([]confidence.Sums, l.Catalog.Len())
	chances := chancesOf(mixture)
	for _, e := range shares {
		if !slices.Equal(e.Mixture, mixture) || !mixture.Fits(l.weights) {
			return Epoch{}, ErrOtherPlan
		}
		total.Attempts += e.Attempts
		for _, f := range e.Finds {
			if f.Shape < 0 || f.Shape >= len(sums) || dot(chances, l.inducedRates[f.Shape]) == 0 {
				return Epoch{}, ErrOtherPlan
			}
			sums[f.Shape].Merge(confidence.Sums{Values: f.Values, Squares: f.Squares})
		}
	}
	total.Finds = findsIn(sums)
	return total, nil
}

// A Runner makes the attempts of a round. If ctx ends first, it returns ctx's error with
// the attempts up to some point that does not depend on what they found. If advance is
// not nil, it may be told how many are finished.
type Runner func(ctx context.Context, r Round, advance func(finished uint64)) (Epoch, driver.Cost, error)

// OnThreads returns a Runner on this machine, with the key and the threads of c, for a
// catalog of so many shapes.
func OnThreads(s *trees.Sampler, shapes int, c driver.Config) Runner {
	pool, sums := driver.NewPool(s, c.Threads), make([]confidence.Sums, shapes)
	return func(ctx context.Context, r Round, advance func(uint64)) (Epoch, driver.Cost, error) {
		clear(sums)
		s.SetMixture(r.Mixture)
		out, err := pool.Run(ctx, driver.Span{Key: c.Key, First: r.First, N: r.End - r.First, Motifs: sums, Advance: advance})
		if out.Attempts == 0 {
			clear(sums) // after an error of a worker, they hold attempts that do not count
		}
		return Epoch{r.Mixture, out.Attempts, findsIn(sums)}, out.Cost, err
	}
}
