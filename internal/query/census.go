package query

import (
	"cmp"
	"context"
	"slices"
	"time"

	"github.com/gmotif/gmotif/internal/algo"
	"github.com/gmotif/gmotif/internal/algo/exact"
	"github.com/gmotif/gmotif/internal/algo/papers"
	"github.com/gmotif/gmotif/internal/graphfile/csr"
	"github.com/gmotif/gmotif/internal/graphfile/layout"
	"github.com/gmotif/gmotif/internal/motif"
)

// CensusMotifs returns the connected motifs on k vertices. They are directed if
// the graph is and there is such a census, unless undirected is set.
func CensusMotifs(g *csr.Graph, k int, undirected, induced bool) ([]*motif.Motif, error) {
	motifs, err := motif.Census(k, g.Flags&layout.Directed != 0 && !undirected && (k == 3 || k == 4), induced)
	if err != nil {
		return nil, optionError{err}
	}
	return motifs, nil
}

// Census counts each of the CensusMotifs, with attempts and an interval of its
// own. They share the time until the deadline of ctx.
func Census(ctx context.Context, g *csr.Graph, motifs []*motif.Motif, o Options) ([]Result, error) {
	jobs := make([]job, len(motifs))
	var err error
	for i, m := range motifs {
		if jobs[i], err = newJob(g, m, o.reporting(m), o.key().Derive(uint64(i))); err != nil {
			return nil, err
		}
		if err := o.CheckMotif(m, false); err != nil {
			return nil, err
		}
	}
	var results []Result
	switch {
	case o.Cluster != nil:
		results, err = countOnCluster(ctx, jobs)
	case o.Algorithm == algo.Exact:
		results, err = exactCensus(ctx, jobs, o)
	default:
		results, err = takeTurns(ctx, len(jobs), func(ctx context.Context, i int) (Result, error) { return jobs[i].count(ctx) })
	}
	for i, r := range results {
		results[i].Subject, results[i].Matched = jobs[i].subject(), motifs[i]
		if r.Part != nil {
			r.Part.Place, r.Part.Motifs = i, len(jobs)
		}
	}
	_, err = jobs[0].finish(Result{}, err)
	return results, err
}

// reporting returns the options with m named in their progress.
func (o Options) reporting(m *motif.Motif) Options {
	if report := o.Progress; report != nil {
		o.Progress = func(p Progress) {
			p.Motif = m
			report(p)
		}
	}
	return o
}

func exactCensus(ctx context.Context, jobs []job, o Options) ([]Result, error) {
	motifs, results := make([]*motif.Motif, len(jobs)), make([]Result, len(jobs))
	for i, j := range jobs {
		motifs[i] = j.task.Motif
	}
	found, err := exact.Census(ctx, jobs[0].graph, motifs, o.newTask(papers.Problem{}, o.key()).ExactOptions())
	if err != nil && !Cut(err) {
		return nil, err
	}
	for i, j := range jobs {
		results[i].Result = j.task.MatchResult(found[i], err)
	}
	return results, err
}

// A turn is a count that is not yet finished, and the time that it last had.
type turn struct {
	index int
	had   time.Duration
}

// takeTurns runs n counts, each within an even share of the time that is left. A
// count that runs out starts again if the others leave it twice as much. It then
// repeats its attempts and goes further, so the time never changes a finished
// count. Once ctx has ended, a count only finds the bound that it starts from.
func takeTurns(ctx context.Context, n int, count func(context.Context, int) (Result, error)) ([]Result, error) {
	results, queue := make([]Result, n), make([]turn, n)
	for i := range queue {
		queue[i].index = i
	}
	deadline, limited := ctx.Deadline()
	for len(queue) > 0 {
		next, share := queue[0], fairShare(time.Until(deadline), queue)
		if next.had > 0 && (share == 0 || ctx.Err() != nil) {
			return results, cmp.Or(ctx.Err(), context.DeadlineExceeded)
		}
		turnCtx, cancel := ctx, func() {}
		if limited {
			turnCtx, cancel = context.WithTimeout(ctx, share)
		}
		r, err := count(turnCtx, next.index)
		cancel()
		if err != nil && !Cut(err) {
			return nil, err
		}
		if err == nil || r.Attempts >= results[next.index].Attempts {
			results[next.index] = r
		}
		if queue = queue[1:]; err != nil {
			queue = append(queue, turn{next.index, max(share, 1)})
			slices.SortStableFunc(queue, func(a, b turn) int { return cmp.Compare(a.had, b.had) })
		}
	}
	return results, nil
}

// fairShare divides the time among as many turns, from the front of the queue, as
// would each get more than twice what they had. It is 0 if none would.
func fairShare(left time.Duration, queue []turn) (share time.Duration) {
	for i, t := range queue {
		even := left / time.Duration(i+1)
		if even/2 <= t.had {
			break
		}
		share = even
	}
	return share
}
