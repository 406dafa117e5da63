package query

import (
	"context"
	"encoding/json"
	"fmt"
	"slices"

	"github.com/cespare/xxhash/v2"

	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/driver/confidence"
	"github.com/gmotif/gmotif/internal/graphfile/csr"
	"github.com/gmotif/gmotif/internal/version"
)

// MaxShards is far above the size of any job array.
const MaxShards = 1 << 20

// A Shard is share Index, from 0, of Of.
type Shard struct {
	Index int `json:"shard"`
	Of    int `json:"shards"`
}

func (s Shard) valid() bool { return 0 <= s.Index && s.Index < s.Of && s.Of <= MaxShards }

// A Run holds all that the shards of one run have in common.
type Run struct {
	Kind        string  `json:"kind,omitempty"` // see kindNamed
	Release     string  `json:"release"`
	Fingerprint string  `json:"fingerprint"`
	Algorithm   string  `json:"algorithm"`
	Seed        uint64  `json:"seed,string"`
	Attempts    uint64  `json:"attempts,string"`
	Epsilon     float64 `json:"epsilon"`
	Delta       float64 `json:"delta"`
	Motifs      int     `json:"motifs"` // more than 1 in a census
	Paper
}

// A Part is what one shard found about one motif.
type Part struct {
	Run
	Shard
	Preparation
	Place   int               `json:"place"` // of the motif in the census
	Weight  float64           `json:"weight"`
	Epochs  []confidence.Sums `json:"epochs"`
	Queries driver.Queries    `json:"queries"`
	// Data is what a run of another kind than countKind found, in its own form.
	Data json.RawMessage `json:"data,omitempty"`
	// Check is a hash of the rest. A tool that reads JSON numbers as floating point
	// changes the sums when it writes them back.
	Check string `json:"check"`
}

// newPart returns the part of the options' shard, with nothing found yet.
func (o Options) newPart(g *csr.Graph, kind, algorithm string) *Part {
	run := Run{
		Kind: kind, Release: version.String(), Fingerprint: fingerprint(g.Fingerprint), Algorithm: algorithm,
		Seed: o.Seed, Attempts: o.Attempts, Epsilon: o.Epsilon, Delta: o.Delta, Motifs: 1, Paper: o.Paper,
	}
	return &Part{Run: run, Shard: o.Shard}
}

// Sealed returns the part with its Check set.
func (p Part) Sealed(s Subject) *Part {
	p.Check = p.hash(s)
	return &p
}

func (p Part) hash(s Subject) string {
	p.Check = ""
	return fingerprint(xxhash.Sum64(fmt.Append(nil, p, s.Edges, s.Induced)))
}

func fingerprint(hash uint64) string { return fmt.Sprintf("%016x", hash) }

func (p *Part) share() driver.Share {
	return driver.Share{Weight: p.Weight, Epochs: slices.Clone(p.Epochs), Cost: driver.Cost{Queries: p.Queries}}
}

// countFixed makes the job's shard of a fixed number of attempts, or all of them.
func (j job) countFixed(ctx context.Context) (Result, error) {
	p, err := j.algorithm().Prepare(ctx, j.task, false)
	if err != nil {
		return j.beforeAttempts(), err
	}
	first, end := driver.Shard(0, j.Attempts, j.Shard.Index, max(j.Shard.Of, 1))
	share, err := driver.RunShare(ctx, p.Method, j.task.Config, first, end)
	r, _ := tally(share, j.goal(), j.algorithm().Attempter, preparationOf(p))
	r.Converged = r.Converged && err == nil
	if j.Shard.Of > 0 {
		r.Part = j.newPart(j.graph, countKind, r.Algorithm)
		r.Part.Preparation, r.Part.Weight, r.Part.Epochs, r.Part.Queries = preparationOf(p), share.Weight, share.Epochs, share.Queries
	}
	return r, err
}
