package query

import (
	"cmp"
	"context"
	"errors"
	"math/big"

	"github.com/gmotif/gmotif/internal/algo"
	"github.com/gmotif/gmotif/internal/algo/stream"
	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/motif"
)

// DefaultStreamMemory is fixed, since a stream's result depends on its memory and
// should not depend on the machine.
const DefaultStreamMemory = 1 << 30

// A Stream is an edge list that is read in passes, within Options.Memory, or
// DefaultStreamMemory if that is 0.
type Stream struct{ Source stream.Source }

func (o Options) checkStream() error {
	if o.Algorithm != algo.Auto && o.Algorithm != "akk" || o.Paper != (Paper{}) {
		return badOptions("--stream has one method, that of akk, and none of its options; convert the file with gconv for the others")
	}
	if o.Attempts > 0 {
		return badOptions("--stream makes as many attempts as fit in --memory, and takes no --attempts")
	}
	return o.checkLocal("--stream")
}

// Count counts the copies of m. If it is cut short before the edges are counted,
// the result's Upper is nil.
func (s Stream) Count(ctx context.Context, m *motif.Motif, o Options) (Result, error) {
	if err := o.checkStream(); err != nil {
		return Result{}, err
	}
	found, err := stream.Count(ctx, s.Source, m, cmp.Or(o.Memory, DefaultStreamMemory), o.config(o.key()))
	if found.Count == nil {
		found.Count, found.Lower = new(big.Int), new(big.Int)
	}
	return streamed(m, found, err)
}

// Sample emits the ids of n independent uniform copies, or of as many as the memory
// yields, some copies at a time.
func (s Stream) Sample(ctx context.Context, m *motif.Motif, o Options, n uint64, emit func(*IDs) error) (Result, error) {
	if err := o.checkStream(); err != nil {
		return Result{}, err
	}
	const batch = 1 << 14
	var ids IDs
	found, err := stream.Sample(ctx, s.Source, m, cmp.Or(o.Memory, DefaultStreamMemory), o.config(o.key()), n, func(copy [][]byte) error {
		ids.add(copy)
		if ids.Len() < batch {
			return nil
		}
		defer ids.reset()
		return emit(&ids)
	})
	if ids.Len() > 0 && (err == nil || Cut(err)) {
		err = errors.Join(err, emit(&ids))
	}
	return streamed(m, found, err)
}

func streamed(m *motif.Motif, r driver.Result, err error) (Result, error) {
	if errors.Is(err, stream.ErrUnsupported) {
		err = optionError{err}
	}
	return Result{Subject: Describe(m), Matched: m, Result: r}, err
}
