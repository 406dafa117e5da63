package query

import (
	"context"
	"encoding/json"

	"github.com/gmotif/gmotif/internal/graphfile/csr"
)

// A kind is a sort of run that divides over shards and over the tasks of a cluster.
type kind struct {
	// work does one task's share of the request that dispatch sent. It returns a value
	// that dispatch gets back through JSON.
	work func(ctx context.Context, g *csr.Graph, request json.RawMessage, share Shard, o Options) (any, error)
	// merge returns the results of the unsharded run. The pieces are whole, belong to
	// one run, and are indexed by their place and then by their shard.
	merge func(pieces [][]*Piece) ([]Result, error)
}

// countKind is the count of each motif by attempts of its own.
const countKind = ""

// kindNamed returns the kind of a name in a part or an assignment.
func kindNamed(name string) (k kind, known bool) {
	switch name {
	case countKind:
		return kind{workOnSpans, mergeCounts}, true
	case censusKind:
		return kind{workOnCensus, mergeCensus}, true
	case significanceKind:
		return kind{workOnSignificance, mergeSignificance}, true
	}
	return kind{}, false
}
