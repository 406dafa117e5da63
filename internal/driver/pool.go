package driver

import (
	"context"
	"sync"

	"github.com/gmotif/gmotif/internal/driver/confidence"
	"github.com/gmotif/gmotif/internal/kernel/rng"
)

// usualBatch is large enough to hide the cost of handing it out, and small enough
// to keep the threads level and the run quick to stop.
const usualBatch = 1024

// A Pool runs the attempts of one method on several threads.
type Pool struct {
	method  Method
	workers []Worker
	spare   []*Batch
}

// NewPool returns a pool of at least one thread.
func NewPool(m Method, threads int) *Pool {
	return &Pool{method: m, workers: make([]Worker, max(threads, 1))}
}

// A Span is the attempts numbered from First to First+N-1.
type Span struct {
	Key      rng.Key
	First, N uint64
	Sample   bool
	// Motifs receives the values that the attempts Credit, by the index of the motif.
	// It gets those of the same attempts as the outcome does, and no number of attempts.
	Motifs []confidence.Sums
	// EpochBits, if not 0, asks for Outcome.Epochs, of 2^EpochBits attempts each but for the last.
	// The workers must then record their values by AddAt.
	EpochBits int
	// Advance, if set, is told how many are finished, by one goroutine at a time.
	Advance func(finished uint64)
}

// Run makes the attempts of a span. If ctx ends first it returns ctx's error, with
// the outcome of the attempts before the first unfinished one. So which attempts
// count never depends on how long each took.
func (p *Pool) Run(ctx context.Context, span Span) (Outcome, error) {
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	r := relay{pool: p, span: span, done: ctx.Done(), finished: map[uint64]*Batch{}}
	var wg sync.WaitGroup
	for thread := 1; thread < len(p.workers) && uint64(thread)*minBatch < span.N; thread++ {
		wg.Go(func() { r.work(thread, cancel) })
	}
	r.work(0, cancel)
	wg.Wait()
	switch {
	case r.err != nil:
		return Outcome{}, r.err
	case r.total.Attempts < span.N:
		return r.total, ctx.Err()
	}
	return r.total, nil
}

const minBatch = 64

// A relay hands out the batches of a span and adds them up in order.
type relay struct {
	pool *Pool
	span Span
	done <-chan struct{}

	mu       sync.Mutex
	started  uint64
	finished map[uint64]*Batch // by First, until those before are finished too
	total    Outcome
	err      error
}

func (r *relay) work(thread int, cancel context.CancelCauseFunc) {
	p := r.pool
	for b := r.exchange(nil); b != nil; b = r.exchange(b) {
		if p.workers[thread] == nil {
			p.workers[thread] = p.method.NewWorker()
		}
		if err := attempt(p.workers[thread], b); err != nil && !b.Cancelled() {
			r.mu.Lock()
			r.err = err
			r.mu.Unlock()
			cancel(err)
		}
		if b.Cancelled() {
			return
		}
	}
}

func attempt(w Worker, b *Batch) (err error) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case *confidence.BoundError:
			err = cause
		default:
			panic(cause)
		}
	}()
	return w.Attempt(b)
}

// exchange takes a finished batch, if there is one, and returns the next or nil.
func (r *relay) exchange(b *Batch) *Batch {
	r.mu.Lock()
	defer r.mu.Unlock()
	if b != nil {
		b.Attempts = uint64(b.N)
		r.finished[b.First] = b
		r.collect()
	}
	if r.started == r.span.N {
		return nil
	}
	p := r.pool
	if len(p.spare) == 0 {
		p.spare = append(p.spare, new(Batch))
	}
	b, p.spare = p.spare[len(p.spare)-1], p.spare[:len(p.spare)-1]
	*b = Batch{
		Key: r.span.Key, First: r.span.First + r.started, N: r.batchSize(), Sample: r.span.Sample,
		Done: r.done, Outcome: Outcome{Copies: b.Copies[:0], Epochs: b.Epochs[:0], credits: b.credits[:0]},
	}
	if r.span.EpochBits > 0 {
		b.divide(r.span.First, r.span.EpochBits)
	}
	if b.Cancelled() {
		return nil
	}
	r.started += uint64(b.N)
	return b
}

func (r *relay) batchSize() int {
	threads, left := uint64(len(r.pool.workers)), r.span.N-r.started
	if s, ok := r.pool.method.(Sweeper); ok {
		if size := s.BatchSize(int(threads)); size > 0 {
			return int(min(uint64(size), (r.span.N-1)/threads+1, left))
		}
	}
	return int(min(max(left/(2*threads), minBatch), usualBatch, left))
}

func (r *relay) collect() {
	for {
		b := r.finished[r.span.First+r.total.Attempts]
		if b == nil {
			break
		}
		delete(r.finished, b.First)
		r.total.Merge(b.Sums)
		r.total.Charge(b.Cost)
		r.total.Copies = append(r.total.Copies, b.Copies...)
		for _, c := range b.credits {
			r.span.Motifs[c.motif].AddValue(c.value)
		}
		if r.span.EpochBits > 0 {
			r.total.Epochs = b.extend(r.total.Epochs)
		}
		r.pool.spare = append(r.pool.spare, b)
	}
	if r.span.Advance != nil {
		r.span.Advance(r.total.Attempts)
	}
}
