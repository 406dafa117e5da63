package query

import (
	"context"
	"slices"

	"github.com/gmotif/gmotif/internal/algo/census"
	"github.com/gmotif/gmotif/internal/algo/census/catalog"
	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/graphfile/csr"
	"github.com/gmotif/gmotif/internal/motif"
)

// censusJob returns the job of the motif at a place of a census, which has attempts of its own.
func (o Options) censusJob(g *csr.Graph, m *motif.Motif, place int) (job, error) {
	if err := o.CheckMotif(m, false); err != nil {
		return job{}, err
	}
	if report := o.Progress; report != nil {
		o.Progress = func(p Progress) {
			p.Motif = m
			report(p)
		}
	}
	return newJob(g, m, o, o.key().Derive(uint64(place)))
}

// countAlone counts single motifs of a census for package census.
func (o Options) countAlone(g *csr.Graph, c *catalog.Catalog, motifs []*motif.Motif) census.CountAlone {
	return func(ctx context.Context, shape int, delta float64) (driver.Result, error) {
		place := slices.IndexFunc(motifs, func(m *motif.Motif) bool { return c.ShapeOf(m) == shape })
		alone := o
		alone.Delta = delta
		j, err := alone.censusJob(g, motifs[place], place)
		if err != nil {
			return driver.Result{}, err
		}
		r, err := j.count(ctx)
		return r.Result, err
	}
}

// countEach takes a census with a job for each motif. They share the time until the deadline of ctx.
func countEach(ctx context.Context, g *csr.Graph, request census.Request, motifs []*motif.Motif, o Options) ([]Result, error) {
	jobs := make([]job, len(motifs))
	var err error
	for place, m := range motifs {
		if jobs[place], err = o.censusJob(g, m, place); err != nil {
			return nil, err
		}
	}
	rows := make([]Result, len(jobs))
	if o.Cluster != nil {
		rows, err = countOnCluster(ctx, jobs)
	} else {
		err = census.TakeTurns(ctx, len(jobs), func(ctx context.Context, place int) error {
			r, err := jobs[place].count(ctx)
			if err == nil || r.Attempts >= rows[place].Attempts {
				rows[place] = r
			}
			return err
		})
	}
	summary := &CensusSummary{K: request.K, Directed: request.Directed, Induced: request.Induced, Motifs: len(jobs), Finished: true}
	var cost driver.Cost
	for place := range rows {
		r := &rows[place]
		r.Subject, r.Matched, r.Census = jobs[place].subject(), motifs[place], summary
		if r.Part != nil {
			r.Part.Place, r.Part.Motifs = place, len(jobs)
		}
		cost.Charge(r.Cost)
		summary.Attempts += r.Attempts
		summary.Finished = summary.Finished && r.Converged
	}
	summary.Queries = cost.Queries
	_, err = jobs[0].finish(Result{}, err)
	return rows, err
}
