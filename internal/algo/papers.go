package algo

import (
	"context"

	"github.com/gmotif/gmotif/internal/algo/papers"
	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/motif"
)

// paperRows returns a row for each algorithm of package papers.
func paperRows() (rows []Algorithm) {
	for _, name := range papers.Names() {
		p := paper(name)
		rows = append(rows, Algorithm{
			Name: name, Attempter: name, FromPaper: true,
			Check: p.check, Count: p.count, Sample: p.sample, Prepare: p.prepare,
		})
	}
	return rows
}

// A paper is the name of a paper's algorithm.
type paper string

func (p paper) check(m *motif.Motif, sampling bool) error {
	return papers.Check(string(p), m, sampling)
}

func (p paper) count(ctx context.Context, t Task) (driver.Result, error) {
	if t.Motif == nil {
		return papers.Moment(ctx, string(p), t.Oracle, t.Power, t.Paper, t.Config)
	}
	return papers.Count(ctx, string(p), t.Problem, t.Paper, t.Config)
}

func (p paper) prepare(ctx context.Context, t Task, sampling bool) (papers.Prepared, error) {
	if t.Motif == nil {
		return papers.PrepareMoment(ctx, string(p), t.Oracle, t.Power, t.Paper, t.Config, sampling)
	}
	return papers.Prepare(ctx, string(p), t.Problem, t.Paper, t.Config, sampling)
}

func (p paper) sample(ctx context.Context, t Task, order driver.Order) (driver.Result, error) {
	prepared, err := p.prepare(ctx, t, true)
	r := driver.Result{Tally: driver.Tally{Cost: prepared.Cost}, Algorithm: string(p), Caveat: prepared.Caveat}
	if err != nil {
		return r, err
	}
	state, err := prepared.Sample(ctx, t.Config, order)
	r.Cost, r.Attempts = state.Cost, state.Attempts
	return r, err
}
