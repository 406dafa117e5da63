package query

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/cespare/xxhash/v2"

	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/driver/confidence"
)

// MaxShards is far above the size of any job array.
const MaxShards = 1 << 20

// A Shard is share Index, from 0, of Of.
type Shard struct {
	Index int `json:"shard"`
	Of    int `json:"shards"`
}

// A Run holds all that the shards of one count or census have in common.
type Run struct {
	Release     string  `json:"release"` // set by the caller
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
	// Check is a hash of the rest. A tool that reads JSON numbers as floating point
	// changes the sums when it writes them back.
	Check string `json:"check"`
}

// Seal names the release that made the part, and sets its Check.
func (p *Part) Seal(release string, s Subject) {
	p.Release = release
	p.Check = p.hash(s)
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
	p, err := j.prepare(ctx, false)
	if err != nil {
		return j.between(new(big.Int), j.attempter()), err
	}
	first, end := driver.Shard(0, j.Attempts, j.Shard.Index, max(j.Shard.Of, 1))
	share, err := driver.RunShare(ctx, p.Method, j.config(j.key), first, end)
	r, _ := tally(share, j.goal(), j.attempter(), preparationOf(p))
	r.Converged = r.Converged && err == nil
	if j.Shard.Of > 0 {
		run := Run{"", fingerprint(j.graph.Fingerprint), r.Algorithm, j.Seed, j.Attempts, j.Epsilon, j.Delta, 1, j.Paper}
		r.Part = &Part{Run: run, Shard: j.Shard, Preparation: preparationOf(p), Weight: share.Weight, Epochs: share.Epochs, Queries: share.Queries}
	}
	return r, err
}
