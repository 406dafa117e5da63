package query

import (
	"context"
	"math"
	"math/big"

	"github.com/gmotif/gmotif/internal/algo"
	"github.com/gmotif/gmotif/internal/algo/papers"
	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/driver/confidence"
)

// A Cluster runs tasks on other machines, which see the graph file at the same path.
type Cluster interface {
	Tasks() int
	// Run has each task call Work on the input, and returns the outputs in order.
	// With an error, some may be nil.
	Run(ctx context.Context, input []byte) ([][]byte, error)
}

// Each round waits in a queue, so rounds are few and large. Their sizes depend on
// the results alone, and not on the number of tasks.
const (
	blindGrowth = 16  // while nothing has been found
	mostGrowth  = 256 // when there is a prediction
	// roundCopies bounds the copies that a round is expected to bring back.
	roundCopies = 1 << 22
)

// firstClusterRound is a variable so that tests can have many rounds at little cost.
var firstClusterRound uint64 = 1 << 20

// nextRound returns the end of the next round, after made attempts and with so
// many predicted to remain. A wrong guess of a little too few would cost a round.
func nextRound(made uint64, remaining float64) uint64 {
	n := min(max(1.2*remaining, float64(made)/8), mostGrowth*float64(made))
	if math.IsInf(remaining, 1) {
		n = blindGrowth * float64(made)
	}
	return uint64(min(float64(made)+n, MaxAttempts))
}

// firstEnd returns the end of the first round.
func (o Options) firstEnd() uint64 {
	if o.Attempts > 0 {
		return o.Attempts
	}
	return firstClusterRound
}

// A remoteCount is a job between rounds. Its plan is the same in all of them, so
// their sums add up as those of one run.
type remoteCount struct {
	job
	result   *Result
	share    driver.Share
	from, to uint64 // the attempts of the next round
}

// countOnCluster returns a result for each job, even with an error.
func countOnCluster(ctx context.Context, jobs []job) ([]Result, error) {
	results := make([]Result, len(jobs))
	var open []*remoteCount
	for i, j := range jobs {
		results[i] = j.beforeAttempts()
		count, err := j.formula()
		switch {
		case err != nil:
			return results, err
		case count != nil:
			results[i].Result = driver.Exactly(count, driver.Cost{})
		default:
			open = append(open, &remoteCount{job: j, result: &results[i], to: j.firstEnd()})
		}
	}
	for len(open) > 0 {
		var err error
		if open, err = countRound(ctx, open); err != nil {
			return results, err
		}
	}
	return results, nil
}

// formula returns the count, if the job may be exact and the file's tables give it.
func (j job) formula() (*big.Int, error) {
	if !j.algorithm().MayMatch || j.Attempts > 0 {
		return nil, nil
	}
	return j.task.Formula()
}

// countRound runs a round, and returns the counts that need another.
func countRound(ctx context.Context, open []*remoteCount) (unfinished []*remoteCount, err error) {
	spans := make([]span, len(open))
	for i, c := range open {
		spans[i] = c.span(c.from, c.to, 0)
	}
	findings, cut := open[0].attemptOnCluster(ctx, spans)
	if cut != nil && !Cut(cut) {
		return nil, cut
	}
	for i, c := range open {
		remaining, err := c.add(findings, i)
		if err != nil {
			return nil, err
		}
		if c.Attempts > 0 && cut != nil {
			c.result.Converged = false
		}
		if cut != nil || c.Attempts > 0 || c.result.Converged || c.to == MaxAttempts {
			continue
		}
		if math.IsInf(remaining, 1) && c.algorithm().MayMatch {
			if done, err := c.tryMatch(ctx); err != nil {
				return nil, err
			} else if done {
				continue
			}
		}
		c.from, c.to = c.to, nextRound(c.to, remaining)
		unfinished = append(unfinished, c)
	}
	return unfinished, cut
}

// tryMatch counts exactly, if that takes no more work than one task has done. Since
// that grows with each round, a run ends even when there is no copy.
func (c *remoteCount) tryMatch(ctx context.Context) (done bool, err error) {
	matched, done, err := c.task.CountWithin(ctx, c.share.Work/uint64(c.Cluster.Tasks()))
	if done {
		c.result.Estimate, c.result.Algorithm, c.result.Exact = matched.Estimate, matched.Algorithm, true
		c.result.Charge(matched.Cost)
	}
	return done, err
}

// add takes in finding i of each task, and predicts the attempts that remain.
func (c *remoteCount) add(findings [][]finding, i int) (remaining float64, err error) {
	for task, list := range findings {
		f := &list[i]
		if c.from == 0 && task == 0 {
			c.share.Weight = f.Weight
		}
		if err := c.share.Merge(f.Share); err != nil {
			return 0, err
		}
	}
	if len(findings) > 0 {
		*c.result, remaining = tally(c.share, c.goal(), c.algorithm().Attempter, findings[0][i].Preparation)
	}
	return remaining, nil
}

// sampleOnCluster emits the successful attempts in order, as driver.Sample does.
func (j job) sampleOnCluster(ctx context.Context, order driver.Order) (driver.Result, error) {
	r := driver.Result{Algorithm: j.algorithm().Attempter}
	for from, to := uint64(0), j.firstEnd(); ; {
		findings, err := j.attemptOnCluster(ctx, []span{j.span(from, to, order.N-r.Copies)})
		for _, list := range findings {
			f := &list[0]
			if f.Weight == 0 {
				return r, driver.ErrNoCopies
			}
			r.Charge(f.Cost)
			r.Attempts, r.Caveat = r.Attempts+f.Attempts, f.Caveat
			if n := min(uint64(len(f.Copies)/order.K), order.N-r.Copies); n > 0 {
				if err := order.Emit(f.Copies[:n*uint64(order.K)]); err != nil {
					return r, err
				}
				r.Copies += n
			}
		}
		switch {
		case r.Copies == order.N:
			return r, nil
		case err != nil || j.Attempts > 0 || to == MaxAttempts:
			return r, err
		case r.Copies == 0 && j.algorithm().MayMatch:
			drawn, done, err := j.task.SampleWithin(ctx, order, r.Work/uint64(j.Cluster.Tasks()))
			if done {
				r.Algorithm = drawn.Algorithm
				r.Charge(drawn.Cost)
				return r, err
			}
		}
		from, to = to, nextRound(to, float64(to)/float64(r.Copies)*float64(min(order.N-r.Copies, roundCopies)))
	}
}

// A Preparation is what an algorithm did before its attempts. Every shard and task
// repeats it, and it counts once.
type Preparation struct {
	papers.Margin
	Spent  driver.Queries `json:"spent"`
	Caveat string         `json:"caveat,omitempty"`
}

func preparationOf(p papers.Prepared) Preparation {
	return Preparation{p.Margin, p.Cost.Queries, p.Caveat}
}

// tally returns the result of a share, and predicts the attempts that remain.
func tally(share driver.Share, goal confidence.Goal, algorithm string, p Preparation) (Result, float64) {
	t, remaining := p.Tally(&share, goal)
	t.Charge(driver.Cost{Queries: p.Spent})
	// A paper's weight may rest on estimates, so only that of a plan proves a count of 0.
	provedNone := share.Weight == 0 && algorithm == algo.Weighted
	return Result{Result: driver.Result{Tally: t, Algorithm: algorithm, Exact: provedNone, Caveat: p.Caveat}}, remaining
}
