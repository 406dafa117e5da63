package query

import (
	"context"
	"encoding/json"

	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/graphfile/csr"
	"github.com/gmotif/gmotif/internal/kernel/rng"
	"github.com/gmotif/gmotif/internal/motif"
)

// A span is the attempts [From, To) on one motif, which the tasks divide.
type span struct {
	Motif         []byte
	Induced, Join bool
	Key           rng.Key
	From, To      uint64
	Copies        uint64 // the most that are of use, or 0 when counting
}

// A finding is what one task made of a span.
type finding struct {
	driver.Share
	Preparation
	Attempts uint64 // when sampling
	Copies   []uint32
}

func (j job) span(from, to, copies uint64) span {
	m := j.task.Motif
	return span{[]byte(m.String()), m.Induced, m.Join, j.task.Key, from, to, copies}
}

// attemptOnCluster runs a round, and returns each task's finding on each span.
func (j job) attemptOnCluster(ctx context.Context, spans []span) ([][]finding, error) {
	findings, err := dispatch[[]finding](ctx, j.graph, j.Options, countKind, spans)
	for task, list := range findings {
		if len(list) != len(spans) {
			return nil, damagedOutput(task)
		}
	}
	return findings, err
}

// workOnSpans makes one task's share of the attempts of each span.
func workOnSpans(ctx context.Context, g *csr.Graph, request json.RawMessage, share Shard, o Options) (any, error) {
	var spans []span
	if err := json.Unmarshal(request, &spans); err != nil {
		return nil, err
	}
	findings := make([]finding, len(spans))
	for i, s := range spans {
		s.From, s.To = driver.Shard(s.From, s.To, share.Index, share.Of)
		var err error
		if findings[i], err = s.attempt(ctx, g, o); err != nil {
			return nil, err
		}
	}
	return findings, nil
}

func (s span) parse() (*motif.Motif, error) {
	if s.Join {
		return motif.ParseJoin(string(s.Motif))
	}
	return motif.Parse(string(s.Motif), s.Induced)
}

func (s span) attempt(ctx context.Context, g *csr.Graph, o Options) (finding, error) {
	m, err := s.parse()
	if err != nil {
		return finding{}, err
	}
	j, err := newJob(g, m, o, s.Key)
	if err != nil {
		return finding{}, err
	}
	p, err := j.algorithm().Prepare(ctx, j.task, s.Copies > 0)
	if err != nil {
		return finding{}, err
	}
	f := finding{Preparation: preparationOf(p)}
	if s.Copies == 0 {
		f.Share, err = driver.RunShare(ctx, p.Method, j.task.Config, s.From, s.To)
		return f, err
	}
	f.Weight = p.Method.Weight()
	err = f.draw(ctx, driver.NewPool(p.Method, j.threads()), s, m.K)
	return f, err
}

// draw makes the span's attempts, but stops once it has enough copies of k vertices.
func (f *finding) draw(ctx context.Context, pool *driver.Pool, s span, k int) error {
	for f.Weight > 0 && s.From+f.Attempts < s.To && uint64(len(f.Copies)/k) < s.Copies {
		n := min(s.To-s.From-f.Attempts, max(f.Attempts, 1024), roundCopies)
		out, err := pool.Run(ctx, driver.Span{Key: s.Key, First: s.From + f.Attempts, N: n, Sample: true})
		if err != nil {
			return err
		}
		f.Charge(out.Cost)
		f.Attempts, f.Copies = f.Attempts+n, append(f.Copies, out.Copies...)
	}
	return nil
}
