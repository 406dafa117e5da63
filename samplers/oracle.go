package samplers

import (
	"context"

	"github.com/gmotif/gmotif/internal/query"
)

// An Oracle answers queries on a simple undirected graph, whose vertices are 0 to
// Vertices()-1 in any order. It has what all access models allow, and an algorithm
// needs the further methods of its own model. A *mmapgraph.Graph has them all.
//
// Each query is a batch: entry j of an output answers entry j of the inputs, and
// all slices have one length. Answers must not change during a run. Queries come
// from as many goroutines at once as Options.Threads allows. An error ends the run,
// which returns it.
type Oracle interface {
	Vertices() uint64
	// Degrees sets out[j] to the degree of vs[j].
	Degrees(vs, out []uint32) error
}

// An EdgeOracle is the model of abgpry: degrees and random edges. If it also has
// the method Edges of [AugmentedOracle], their number need not be estimated.
type EdgeOracle interface {
	Oracle
	// RandomEdges sets (us[j], vs[j]) to a function of random[j] that, if the word is
	// uniform, gives each edge in each of its two orders the same chance. If there is
	// no edge, both are mmapgraph.None.
	RandomEdges(random []uint64, us, vs []uint32) error
}

// A StandardOracle is the model of elrr: no random edges, and their number unknown.
type StandardOracle interface {
	Oracle
	// Neighbors sets out[j] to neighbour is[j] of vs[j], counting from 0 in any fixed
	// order, or to mmapgraph.None if that is past the last.
	Neighbors(vs, is, out []uint32) error
	// Adjacent sets out[j] to whether an edge joins us[j] and vs[j].
	Adjacent(us, vs []uint32, out []bool) error
}

// An AugmentedOracle is the model of akk, ber and fgp.
type AugmentedOracle interface {
	StandardOracle
	EdgeOracle
	// Edges returns the number of edges.
	Edges() uint64
}

// CountOracle is [Count] on an oracle. Options.Algorithm must be abgpry, akk, ber,
// elrr or fgp, and the motif has no arrows or labels. These algorithms never read
// the whole graph, so where there is no copy they may run until ctx ends.
func CountOracle(ctx context.Context, g Oracle, m *Motif, o Options) (Result, error) {
	matched, options, err := o.resolveFor(m)
	if err != nil {
		return Result{}, err
	}
	return resultOf(query.CountOracle(ctx, g, matched, options))
}

// SampleOracle is [Sample] on an oracle, on the terms of [CountOracle].
func SampleOracle(ctx context.Context, g Oracle, m *Motif, n int, o Options) ([]Copy, Result, error) {
	matched, options, err := o.resolveFor(m)
	if err != nil {
		return nil, Result{}, err
	}
	return gather(n, func(n uint64, visit func(*Batch) error) (Result, error) {
		return resultOf(query.SampleOracle(ctx, g, matched, options, n, inBatches(nil, matched.K, visit)))
	})
}
