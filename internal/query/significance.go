package query

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/gmotif/gmotif/internal/algo"
	"github.com/gmotif/gmotif/internal/algo/census"
	"github.com/gmotif/gmotif/internal/algo/null"
	"github.com/gmotif/gmotif/internal/algo/null/switching"
	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/graphfile/csr"
	"github.com/gmotif/gmotif/internal/motif"
	"github.com/gmotif/gmotif/internal/motif/pattern"
)

// A SignificanceQuestion says which motifs to compare with which random graphs.
type SignificanceQuestion struct {
	// Motif is the one motif. If it is nil, they are those of the induced census on K vertices.
	Motif      *motif.Motif
	K          int
	Undirected bool

	// Random is the number of random graphs. If it is 0, that is null.DefaultGraphs or
	// as many as there is time for.
	Random   int
	Null     string
	Switches int
}

// A Comparison is what a row of Significance has besides the real count.
type Comparison struct {
	null.Comparison
	Null     string
	Random   int
	Switches int
	Kept     float64   // the share of the real edges that a random graph has
	Counts   []float64 // in the first random graphs; none after Merge
}

// A study is a SignificanceQuestion as it stands for one graph.
type study struct {
	Census   *census.Request `json:"census,omitempty"` // nil for one motif
	Random   int             `json:"random"`
	Null     string          `json:"null"`
	Switches int             `json:"switches"`
}

// Check returns the error that the question would give in any graph.
func (q SignificanceQuestion) Check(o Options) error {
	withoutCluster := o // here even an exact count divides over a cluster
	withoutCluster.Cluster = nil
	if err := withoutCluster.Check(); err != nil {
		return err
	}
	if err := (switching.Options{Null: q.Null, Switches: q.Switches}).Check(); err != nil {
		return optionError{err}
	}
	switch m := q.Motif; {
	case o.algorithm().FromPaper || o.Attempts > 0:
		return badOptions("significance takes neither a paper's algorithm nor --attempts; set the accuracy with --epsilon or --exact")
	case q.Random != 0 && (q.Random < null.LeastGraphs || q.Random > null.MostGraphs):
		return badOptions("--random is %d; it must be from %d to %d", q.Random, null.LeastGraphs, null.MostGraphs)
	case (m == nil) == (q.K == 0):
		return badOptions("give either -k for a census or --motif for one motif")
	case m != nil && q.Undirected:
		return badOptions("--undirected is for a census; a motif without arrows ignores the direction as it is")
	case m != nil && (m.Join || len(m.Pins) > 0):
		return badOptions("significance takes neither a join nor a motif with --at")
	}
	o.Algorithm = algo.Auto
	if q.Motif == nil {
		return cmp.Or(o.Check(), q.census().Check(Options{Algorithm: o.Algorithm, Epsilon: o.Epsilon, Delta: o.Delta}))
	}
	return o.Check()
}

func (q SignificanceQuestion) census() CensusQuestion {
	return CensusQuestion{K: q.K, Undirected: q.Undirected, Induced: true, MinShare: DefaultMinShare}
}

func (q SignificanceQuestion) study(g *csr.Graph, o Options) (study, error) {
	s := study{Random: cmp.Or(q.Random, null.DefaultGraphs), Null: q.Null, Switches: q.Switches}
	if q.Motif != nil {
		_, err := pattern.Bind(g, q.Motif) // a wrong label should not wait for the graph to be decoded
		return s, err
	}
	request, err := q.census().request(g, o)
	s.Census = &request
	return s, err
}

// motifs returns the motif of each row of a tally. The one motif may be nil.
func (s study) motifs(one *motif.Motif) []*motif.Motif {
	switch {
	case s.Census == nil:
		return []*motif.Motif{one}
	case listed(*s.Census):
		motifs, _ := motif.Census(s.Census.K, s.Census.Directed, true) // it has every listed size
		return motifs
	}
	c := s.Census.Catalog()
	motifs, titles := make([]*motif.Motif, c.Len()), c.Titles()
	for shape := range motifs {
		motifs[shape] = c.Motif(shape, true)
		motifs[shape].Title = titles[shape]
	}
	return motifs
}

// run tallies one share of the random graphs, or all if the share is zero.
func (s study) run(ctx context.Context, g *csr.Graph, motifs []*motif.Motif, share Shard, o Options) (*null.Tally, error) {
	first, end := driver.Shard(0, uint64(s.Random), share.Index, max(share.Of, 1))
	options := null.Options{
		Options: switching.Options{Null: s.Null, Switches: s.Switches, Seed: o.Seed},
		Motifs:  motifs, Census: s.Census, Graphs: s.Random, First: int(first), End: int(end),
		Algorithm: o.Algorithm, Epsilon: o.Epsilon, Delta: o.Delta, Threads: o.threads(), Memory: o.Memory,
	}
	if o.Progress != nil {
		options.Progress = func(phase string, done float64) { o.Progress(Progress{Phase: phase, Done: done}) }
	}
	return null.Run(ctx, g, options)
}

// Significance counts motifs in g and in random graphs, and compares the counts.
//
// A run that is cut short has the rows of the random graphs that were finished, or
// none if those are too few. If q.Random is 0, a deadline is then no error.
func Significance(ctx context.Context, g *csr.Graph, q SignificanceQuestion, o Options) ([]Result, error) {
	if err := q.Check(o); err != nil {
		return nil, err
	}
	s, err := q.study(g, o)
	if err != nil {
		return nil, unlessChanged(g, err)
	}
	motifs := s.motifs(q.Motif)
	var tally *null.Tally
	if o.Cluster != nil {
		tally, err = s.runOnCluster(ctx, g, q, len(motifs), o)
	} else {
		tally, err = s.run(ctx, g, motifs, o.Shard, o)
	}
	switch err = unlessChanged(g, err); {
	case err != nil && (!Cut(err) || tally == nil):
		return nil, err
	case o.Shard.Of > 0:
		return s.shardRows(g, motifs[0], tally, o, err)
	case tally.Graphs < null.LeastGraphs:
		return nil, err
	case q.Random == 0 && errors.Is(err, context.DeadlineExceeded):
		err = nil
	}
	return s.rows(motifs, tally), err
}

// rows compares the counts of a tally. A census too large to list has rows only for the
// motifs that some graph was seen to have, or else for its last one.
func (s study) rows(motifs []*motif.Motif, tally *null.Tally) (rows []Result) {
	var tallied []*null.Row
	large := s.Census != nil && !listed(*s.Census)
	caveat := strings.Join(tally.Diagnosis.Warnings(tally.Sweeps), "\n")
	for i, m := range motifs {
		row := &tally.Rows[i]
		if large && !row.Found() && (len(rows) > 0 || i < len(motifs)-1) {
			continue
		}
		r := Result{Result: row.Real.Result(), Matched: m}
		if m != nil {
			r.Subject = Describe(m)
		}
		r.Caveat = caveat
		rows, tallied = append(rows, r), append(tallied, row)
	}
	for i, c := range null.Compare(tallied, tally.Graphs) {
		rows[i].Comparison = &Comparison{c, s.Null, tally.Graphs, tally.Sweeps, tally.Diagnosis.Kept, tallied[i].Counts}
	}
	if large {
		slices.SortFunc(rows, func(a, b Result) int {
			return cmp.Or(cmp.Compare(a.Graph6, b.Graph6), len(a.Matched.Edges)-len(b.Matched.Edges), cmp.Compare(a.Edges, b.Edges))
		})
	}
	return rows
}

// String names the settings in which two shards may differ.
func (s study) String() string {
	text := fmt.Sprintf("--random %d --null %s", s.Random, s.Null)
	if s.Switches > 0 {
		text += fmt.Sprint(" --switches ", s.Switches)
	}
	if s.Census != nil {
		text += fmt.Sprint(" -k ", s.Census.K)
	}
	return text
}
