package census

import (
	"context"
	"math"
	"slices"

	"github.com/gmotif/gmotif/internal/algo/census/shared"
	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/driver/confidence"
	"github.com/gmotif/gmotif/internal/graphfile/csr"
)

// A Share is what some of the attempts of a census found. It needs no graph to be read.
type Share struct {
	Weights []float64      `json:"weights"`
	Epochs  []shared.Epoch `json:"epochs"`
	// Cost is that of the attempts. Every share builds the same tables, at the cost Tables,
	// which counts once.
	Cost   driver.Cost `json:"cost"`
	Tables driver.Cost `json:"tables"`
}

// Attempts returns the number of attempts in the share.
func (s Share) Attempts() (n uint64) {
	for _, e := range s.Epochs {
		n += e.Attempts
	}
	return n
}

// Fixed makes the attempts [first, end) of a census with a fixed number of them. With the
// error of ctx, the share holds those up to some point.
func Fixed(ctx context.Context, g *csr.Graph, request Request, o Options, first, end uint64) (Share, error) {
	run, err := newRun(ctx, g, request, o, o.tableBytes())
	if run == nil {
		return Share{}, err
	}
	share := Share{Weights: run.Weights(), Tables: run.Cost}
	if err == nil {
		run.Cost = driver.Cost{}
		share.Epochs, err = run.Share(ctx, first, end)
		share.Cost = run.Cost
	}
	return share, err
}

// Merge returns the census from shares that Fixed made, of which there is at least one.
func Merge(request Request, goal confidence.Goal, shares []Share) (Result, error) {
	weights, cost := shares[0].Weights, shares[0].Tables
	if len(weights) != len(request.Catalog().Trees()) || !(slices.Min(weights) >= 0) || math.IsInf(slices.Max(weights), 1) {
		return Result{}, shared.ErrOtherPlan
	}
	var epochs [][]shared.Epoch
	for _, s := range shares {
		if !slices.Equal(s.Weights, weights) {
			return Result{}, shared.ErrOtherPlan
		}
		epochs = append(epochs, s.Epochs)
		cost.Charge(s.Cost)
	}
	ledger := request.newLedger(goal, weights)
	if err := ledger.AppendShares(epochs); err != nil {
		return Result{}, err
	}
	return resultOf(ledger, cost), nil
}

// Attempt makes a round, or a part of one, for Options.Remote.
func Attempt(ctx context.Context, g *csr.Graph, request Request, o Options, round shared.Round) (Share, error) {
	run, err := newRun(ctx, g, request, o, o.tableBytes())
	if err != nil {
		return Share{}, err
	}
	if !round.Mixture.Fits(run.Weights()) {
		return Share{}, shared.ErrOtherPlan
	}
	epoch, cost, err := run.Runner(ctx, round, nil)
	return Share{Weights: run.Weights(), Epochs: []shared.Epoch{epoch}, Cost: cost}, err
}

// remoteRunner adds up the shares of each round that other machines make.
func remoteRunner(l *shared.Ledger, remote func(context.Context, shared.Round) ([]Share, error)) shared.Runner {
	return func(ctx context.Context, round shared.Round, _ func(uint64)) (shared.Epoch, driver.Cost, error) {
		shares, ended := remote(ctx, round)
		var epochs []shared.Epoch
		var cost driver.Cost
		for _, s := range shares {
			if !slices.Equal(s.Weights, l.Weights()) {
				return shared.Epoch{}, cost, shared.ErrOtherPlan
			}
			epochs = append(epochs, s.Epochs...)
			cost.Charge(s.Cost)
		}
		epoch, err := l.Sum(round.Mixture, epochs)
		if err != nil {
			return shared.Epoch{}, cost, err
		}
		return epoch, cost, ended
	}
}
