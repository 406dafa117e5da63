package null

import (
	"cmp"
	"context"
	"sync"
	"sync/atomic"

	"github.com/gmotif/gmotif/internal/algo/census/formula"
	"github.com/gmotif/gmotif/internal/algo/null/switching"
	"github.com/gmotif/gmotif/internal/graphfile/adjacency"
	"github.com/gmotif/gmotif/internal/graphfile/csr"
	"github.com/gmotif/gmotif/internal/kernel/wide"
)

// A worker makes and counts one random graph after another, in the same memory.
type worker struct {
	*run
	chain *switching.Chain
	lists *adjacency.Graph

	formula *formula.Counter // if the run is direct
	writer  imageWriter      // if it is not
}

func (r *run) newWorker(frame *switching.Frame, lists *adjacency.Graph) (w *worker, err error) {
	w = &worker{run: r, chain: switching.NewChain(frame, r.Null == switching.Triads), lists: lists}
	if r.direct {
		w.formula, err = formula.NewCounter(lists, r.Motifs, formula.Options{Threads: r.threadsEach()})
	} else {
		// Room for the largest likely image saves the garbage of growing it.
		w.writer = imageWriter{imagePlan: r.images, storage: make(memoryFile, 0, r.file.Size+r.file.Size/4)}
	}
	return w, err
}

func (w *worker) countLists(ctx context.Context) ([]Count, error) {
	copies, err := w.formula.Count(ctx)
	return mapped(copies, func(n wide.Uint128) Count { return exactCount(n.Big()) }), err
}

func (w *worker) image(edges []switching.Edge) (*csr.Graph, error) {
	w.lists.Refill(edges, w.chain.OneWay)
	return w.writer.write(edges, w.lists)
}

// draw makes random graph number i, and returns its counts.
func (w *worker) draw(ctx context.Context, i int) ([]Count, error) {
	if err := w.model.Draw(ctx, w.chain, uint64(i)); err != nil {
		return nil, err
	}
	if w.direct {
		w.lists.Refill(w.chain.Edges, w.chain.OneWay)
		return w.countLists(ctx)
	}
	image, err := w.image(w.chain.Edges)
	if err != nil {
		return nil, err
	}
	return w.counter.count(ctx, image, w.key.Derive(randomPurpose).Derive(uint64(i)), w.threadsEach())
}

// drawAll hands the random graphs out in order, to first and to further workers.
func (r *run) drawAll(ctx context.Context, first *worker) error {
	workers := []*worker{first}
	for len(workers) < r.workers {
		w, err := r.newWorker(r.model.Frame, first.lists.Clone())
		if err != nil {
			return err
		}
		workers = append(workers, w)
	}
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	var taken atomic.Int64
	var running sync.WaitGroup
	for _, w := range workers {
		w.watchSweeps()
		running.Go(func() {
			for i := r.First + int(taken.Add(1)) - 1; i < r.End && ctx.Err() == nil; i = r.First + int(taken.Add(1)) - 1 {
				counts, err := w.draw(ctx, i)
				if err != nil {
					stop(err)
					return
				}
				r.finish(i, counts)
			}
		})
	}
	running.Wait()
	if r.tally.Graphs == r.End-r.First {
		return nil
	}
	return cmp.Or(context.Cause(ctx), ctx.Err())
}

// finish takes the counts of graph i. Graphs enter the tally in their order, so a
// run that is cut short equals a shorter one.
func (r *run) finish(i int, counts []Count) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	r.waiting[i] = counts
	for next := r.First + r.tally.Graphs; r.waiting[next] != nil; next++ {
		r.tally.add(r.waiting[next])
		delete(r.waiting, next)
	}
	r.reportGraphs()
}

// slowSweepEdges is the size from which a sweep takes long enough to be reported.
const slowSweepEdges = 1 << 16

func (w *worker) watchSweeps() {
	if w.Progress == nil || w.file.Pairs < slowSweepEdges {
		return
	}
	w.chain.Swept = func() {
		w.mutex.Lock()
		defer w.mutex.Unlock()
		w.sweeps++
		w.reportGraphs()
	}
}

// reportGraphs takes the chain for half of the work. The mutex must be held.
func (r *run) reportGraphs() {
	counted := float64(r.tally.Graphs)
	made := max(float64(r.sweeps)/float64(r.model.Sweeps), counted)
	r.report("random graphs", (made+counted)/2/float64(r.End-r.First))
}
