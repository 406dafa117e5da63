package query

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"path/filepath"

	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/driver/confidence"
	"github.com/gmotif/gmotif/internal/graphfile/csr"
	"github.com/gmotif/gmotif/internal/kernel/rng"
	"github.com/gmotif/gmotif/internal/motif"
)

// An assignment is the input of all tasks in a round. Names are bytes, since JSON
// would change a string that is not UTF-8.
type assignment struct {
	Path        []byte
	Fingerprint uint64
	NoVerify    bool
	Algorithm   string
	Paper       Paper
	Goal        confidence.Goal
	Tasks       int
	Spans       []span
}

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
	return span{[]byte(j.Motif.String()), j.Motif.Induced, j.Motif.Join, j.key, from, to, copies}
}

// dispatch runs a round, and returns each task's findings. With an error it
// returns those before the first unfinished task, so that which attempts count
// does not depend on how long each took.
func (j job) dispatch(ctx context.Context, spans []span) ([][]finding, error) {
	path, err := filepath.Abs(j.graph.Path())
	if err != nil {
		return nil, err
	}
	a := assignment{[]byte(path), j.graph.Fingerprint, j.NoVerify, j.Algorithm, j.Paper, j.goal(), j.Cluster.Tasks(), spans}
	input, err := json.Marshal(a)
	if err != nil {
		return nil, err
	}
	outputs, err := j.Cluster.Run(ctx, input)
	var findings [][]finding
	for task, output := range outputs {
		if output == nil {
			break
		}
		var list []finding
		if json.Unmarshal(output, &list) != nil || len(list) != len(spans) {
			return nil, fmt.Errorf("the output of task %d is damaged; check the shared file system", task)
		}
		findings = append(findings, list)
	}
	return findings, err
}

// Work does one task's share of a round on a Cluster.
func Work(ctx context.Context, input []byte, task, threads int) (output []byte, err error) {
	var a assignment
	if err := json.Unmarshal(input, &a); err != nil {
		return nil, err
	}
	g, err := csr.Open(string(a.Path), !a.NoVerify)
	if err != nil {
		return nil, fmt.Errorf("%w; the nodes must see the graph at the same path", err)
	}
	defer func() { err = errors.Join(err, g.Close()) }()
	if g.Fingerprint != a.Fingerprint {
		return nil, fmt.Errorf("%s is not the graph that the run started with", a.Path)
	}
	findings := make([]finding, len(a.Spans))
	for i, s := range a.Spans {
		s.From, s.To = driver.Shard(s.From, s.To, task, a.Tasks)
		if findings[i], err = a.attempt(ctx, g, s, threads); err != nil {
			break
		}
	}
	if err := settle(g, err); err != nil {
		return nil, err
	}
	return json.Marshal(findings)
}

func (s span) parse() (*motif.Motif, error) {
	if s.Join {
		return motif.ParseJoin(string(s.Motif))
	}
	return motif.Parse(string(s.Motif), s.Induced)
}

func (a assignment) attempt(ctx context.Context, g *csr.Graph, s span, threads int) (finding, error) {
	m, err := s.parse()
	if err != nil {
		return finding{}, err
	}
	o := Options{Algorithm: a.Algorithm, Epsilon: a.Goal.Epsilon, Delta: a.Goal.Delta, Attempts: a.Goal.Attempts, Threads: threads, Paper: a.Paper}
	j, err := newJob(g, m, o, s.Key)
	if err != nil {
		return finding{}, err
	}
	p, err := j.prepare(ctx, s.Copies > 0)
	if err != nil {
		return finding{}, err
	}
	f := finding{Preparation: preparationOf(p)}
	if s.Copies == 0 {
		f.Share, err = driver.RunShare(ctx, p.Method, j.config(s.Key), s.From, s.To)
		return f, err
	}
	f.Weight = p.Method.Weight()
	err = f.draw(ctx, driver.NewPool(p.Method, threads), s, m.K)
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
