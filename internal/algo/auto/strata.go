package auto

import (
	"context"
	"math"

	"github.com/gmotif/gmotif/internal/algo/strata"
	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/driver/confidence"
)

// A planRecord is how the weighted plan was doing when it last made attempts.
type planRecord struct {
	outlook
	attempts confidence.Epoch
	// efficiency is the precision that a unit of work gives.
	efficiency float64
	isLoose    bool // whether the plan's weight is far above the count
}

// looseWeight is how many times the count the weight of a loose plan is. The plans for
// common motifs of up to 5 vertices are mostly well below it.
const looseWeight = 1e4

func (r *run) notePlan(now driver.Progress) {
	p, recent := &r.plan, now.Recent
	p.outlook = r.outlook(now)
	p.spent -= r.strataWork
	// A plan that is taken up again after a detour begins with few attempts, which say less.
	if recent.Weight != p.attempts.Weight || recent.Attempts >= p.attempts.Attempts {
		p.attempts = recent
		p.efficiency = recent.Precision(r.Epsilon) / float64(recent.Attempts) / max(now.WorkPerAttempt, 1)
		p.isLoose = recent.Values.Float()*looseWeight < float64(recent.Attempts)
	}
}

// strataAllowance returns the work that strata may take in all while they have not proved
// better than the plan. It is a small part of a run whose plan is not loose.
func (r *run) strataAllowance() float64 {
	const (
		looseShare, tightShare = 1. / 2, 1. / 32
		// The work ahead counts for at most so many times the work so far.
		evidence = 16
	)
	ahead := min(r.plan.ahead, r.match.attemptsWorkLeft(), evidence*r.plan.spent)
	if r.plan.isLoose {
		return looseShare * (r.plan.spent + ahead)
	}
	return tightShare * ahead
}

func (r *run) strataOptions() strata.Options {
	return strata.Options{Threads: r.Threads, Memory: r.Memory}
}

// detour makes a round of attempts by strata, if they are doing better than the plan or
// have not had a fair trial.
func (r *run) detour(ctx context.Context, now driver.Progress) (*driver.Detour, error) {
	if r.strata == nil {
		return r.firstDetour(ctx)
	}
	wanted := r.strata.RateFor(now, r.Epsilon)
	rate := r.strata.NextRate(wanted, r.sample)
	work := r.strata.PredictWork(rate)
	isBetter := r.strata.PrecisionAt(rate, r.Epsilon)/work > r.plan.efficiency
	if !isBetter && r.strataWork+work > r.strataAllowance() {
		return nil, nil
	}
	if isBetter {
		o := outlook{spent: r.plan.spent + r.strataWork, ahead: r.strata.PredictWork(wanted), foundNone: math.IsInf(wanted, 1)}
		if o.foundNone {
			o.ahead = o.spent
		}
		if err := r.match.takeTurn(ctx, o); err != nil {
			return nil, err
		}
	}
	return r.strataRound(ctx, rate)
}

func (r *run) firstDetour(ctx context.Context) (_ *driver.Detour, err error) {
	if strata.FirstWork(r.pattern) > r.strataAllowance() || strata.Refusal(r.pattern, r.strataOptions()) != "" {
		return nil, nil
	}
	if r.strata, err = strata.New(ctx, r.pattern, r.strataOptions()); err != nil {
		return nil, err
	}
	return r.strataRound(ctx, 0)
}

func (r *run) strataRound(ctx context.Context, rate float64) (*driver.Detour, error) {
	round, err := r.strata.Round(ctx, r.Key.Derive(strataKey), rate, r.sample)
	if err != nil {
		return nil, err
	}
	r.strataWork += float64(round.Work)
	r.provedNone = round.Weight == 0
	return round, nil
}
