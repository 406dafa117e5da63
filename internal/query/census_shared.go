package query

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math/big"

	"github.com/gmotif/gmotif/internal/algo"
	"github.com/gmotif/gmotif/internal/algo/census"
	"github.com/gmotif/gmotif/internal/algo/census/shared"
	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/driver/confidence"
	"github.com/gmotif/gmotif/internal/graphfile/csr"
)

// censusKind is a census from shared attempts.
const censusKind = "census"

// sharedCensus takes a census from shared attempts, or by enumeration.
func sharedCensus(ctx context.Context, g *csr.Graph, request census.Request, o Options, mayBeExact bool) ([]Result, error) {
	if o.Attempts > 0 {
		return fixedCensus(ctx, g, request, o)
	}
	options, take := o.censusOptions(), census.Count
	options.MayBeExact = mayBeExact
	if o.algorithm().Prepare == nil {
		take = census.Enumerate
	}
	if o.Cluster != nil {
		options.Machines = o.Cluster.Tasks()
		options.Remote = func(ctx context.Context, round shared.Round) ([]census.Share, error) {
			return dispatch[census.Share](ctx, g, o, censusKind, censusRound{request, round})
		}
	}
	found, err := take(ctx, g, request, options)
	return censusRows(request, found, err)
}

// fixedCensus makes a fixed number of shared attempts, or a shard of them.
func fixedCensus(ctx context.Context, g *csr.Graph, request census.Request, o Options) ([]Result, error) {
	var shares []census.Share
	var ended error
	if o.Cluster != nil {
		shares, ended = dispatch[census.Share](ctx, g, o, censusKind, censusRound{Request: request})
	}
	// Where the cluster was cut before its first task ended, this finds only the bounds.
	if o.Cluster == nil || Cut(ended) && len(shares) == 0 {
		first, end := driver.Shard(0, o.Attempts, o.Shard.Index, max(o.Shard.Of, 1))
		if o.Cluster != nil {
			end = first
		}
		share, err := census.Fixed(ctx, g, request, o.censusOptions(), first, end)
		shares, ended = append(shares, share), cmp.Or(err, ended)
	}
	if ended != nil && !Cut(ended) {
		return nil, ended
	}
	if o.Shard.Of > 0 {
		return censusPart(g, request, shares[0], o, ended)
	}
	found, err := census.Merge(request, o.goal(), shares)
	return censusRows(request, found, cmp.Or(err, ended))
}

// A censusRound is what the tasks of a cluster divide. With a fixed number of attempts it
// has no Round: they divide them all.
type censusRound struct {
	Request census.Request
	Round   shared.Round
}

// workOnCensus makes one task's share of the attempts of a censusRound.
func workOnCensus(ctx context.Context, g *csr.Graph, text json.RawMessage, share Shard, o Options) (any, error) {
	var r censusRound
	if err := json.Unmarshal(text, &r); err != nil || !r.Request.Valid() {
		return nil, errors.New("the input of the task is damaged")
	}
	if o.Attempts > 0 {
		first, end := driver.Shard(0, o.Attempts, share.Index, share.Of)
		return census.Fixed(ctx, g, r.Request, o.censusOptions(), first, end)
	}
	r.Round.First, r.Round.End = driver.Shard(r.Round.First, r.Round.End, share.Index, share.Of)
	return census.Attempt(ctx, g, r.Request, o.censusOptions(), r.Round)
}

// censusData is the Data of a shard's part.
type censusData struct {
	census.Request
	census.Share
	Cut bool `json:"cut,omitempty"`
}

// censusPart returns the one result of a shard. It holds the sums of all motifs, and no count.
func censusPart(g *csr.Graph, request census.Request, share census.Share, o Options, ended error) ([]Result, error) {
	r := Result{Subject: Subject{Motif: fmt.Sprintf("census on %d vertices", request.K), Induced: request.Induced}}
	r.Algorithm, r.Attempts, r.Cost = algo.Weighted, share.Attempts(), share.Cost
	r.Count, r.Lower = new(big.Int), new(big.Int)
	r.Census = &CensusSummary{
		K: request.K, Directed: request.Directed, Induced: request.Induced, Motifs: request.Catalog().Len(),
		Attempts: r.Attempts, Queries: r.Queries,
	}
	r.Part = o.newPart(g, censusKind, r.Algorithm)
	var err error
	r.Part.Data, err = json.Marshal(censusData{request, share, ended != nil})
	return []Result{r}, cmp.Or(err, ended)
}

// mergeCensus returns the rows of the unsharded census.
func mergeCensus(pieces [][]*Piece) ([]Result, error) {
	first := pieces[0][0]
	var request census.Request
	var shares []census.Share
	for _, p := range pieces[0] {
		var data censusData
		err := json.Unmarshal(p.Data, &data)
		if p == first {
			request = data.Request
		}
		switch {
		case err != nil || !data.Valid():
			return nil, fmt.Errorf("%s: the part was changed after gsample wrote it; run shard %d/%d again", p.Source, p.Index, p.Of)
		case data.Request != request:
			return nil, fmt.Errorf("%s: the part comes from another census: %+v, where %s has %+v", p.Source, data.Request, first.Source, request)
		case data.Cut:
			return nil, fmt.Errorf("%s: shard %d/%d stopped after %d of its attempts; run it again with a longer --timeout", p.Source, p.Index, p.Of, data.Attempts())
		}
		shares = append(shares, data.Share)
	}
	found, err := census.Merge(request, confidence.Goal{Epsilon: first.Epsilon, Delta: first.Delta, Attempts: first.Attempts}, shares)
	if err != nil {
		return nil, fmt.Errorf("%w; give every shard the same --memory, or none", err)
	}
	return censusRows(request, found, nil)
}
