package samplers

import (
	"cmp"
	"context"

	"github.com/gmotif/gmotif/convert"
	"github.com/gmotif/gmotif/internal/ingest"
	"github.com/gmotif/gmotif/internal/query"
)

func streamOf(text *convert.Text) (query.Stream, error) {
	if text == nil {
		return query.Stream{}, badOptions("the text must come from convert.OpenText")
	}
	return query.Stream{Source: (*ingest.Text)(text).Pass}, nil
}

// CountStream is [Count] in at most five passes over a text that lists each edge once.
// The motif has no arrows or labels. Options.Memory bears on the result as the seed
// does; if it is too little for Epsilon, the caveat says how much would do.
func CountStream(ctx context.Context, text *convert.Text, m *Motif, o Options) (Result, error) {
	stream, errText := streamOf(text)
	matched, options, errOptions := o.resolveFor(m)
	if err := cmp.Or(errOptions, errText); err != nil {
		return Result{}, err
	}
	return resultOf(stream.Count(ctx, matched, options))
}

// SampleStream is [SampleEach] on the terms of [CountStream]. It draws fewer than n
// copies if the memory yields no more.
func SampleStream(ctx context.Context, text *convert.Text, m *Motif, n uint64, o Options, visit func(*Batch) error) (Result, error) {
	stream, errText := streamOf(text)
	matched, options, errOptions := o.resolveFor(m)
	if err := cmp.Or(errOptions, errText); err != nil {
		return Result{}, err
	}
	return visited(stream.Sample(ctx, matched, options, n, func(ids *query.IDs) error {
		return visit(&Batch{width: matched.K, ids: ids})
	}))
}
