package null

import (
	"cmp"
	"context"
	"math"
	"sync"

	"github.com/gmotif/gmotif/internal/algo/census"
	"github.com/gmotif/gmotif/internal/algo/census/formula"
	"github.com/gmotif/gmotif/internal/algo/null/switching"
	"github.com/gmotif/gmotif/internal/graphfile/adjacency"
	"github.com/gmotif/gmotif/internal/graphfile/csr"
	"github.com/gmotif/gmotif/internal/graphfile/layout"
	"github.com/gmotif/gmotif/internal/kernel/machine"
	"github.com/gmotif/gmotif/internal/kernel/rng"
	"github.com/gmotif/gmotif/internal/motif"
)

// The number of random graphs.
const (
	DefaultGraphs = 1000
	MostGraphs    = 1_000_000_000
)

// Options say what to count in which random graphs.
type Options struct {
	switching.Options
	// Motifs are one motif, or if Census is set, all of that induced census in any order.
	Motifs []*motif.Motif
	Census *census.Request
	// Of the Graphs that the whole run has, this call takes those from First up to End.
	Graphs, First, End int

	// Algorithm is that of a count for which an exact one is too dear. Delta is the
	// chance that any of a motif's intervals, in the real and all random graphs, misses.
	Algorithm      string
	Epsilon, Delta float64

	Threads int    // at least 1
	Memory  uint64 // in bytes, besides the file; 0 leaves it to the machine
	// Progress, if set, is told what share of a phase is done. Calls do not overlap.
	Progress func(phase string, done float64)
}

// The purposes for which keys are derived from the seed.
const (
	realPurpose = iota
	predictionPurpose
	randomPurpose
)

// A run holds what the workers share.
type run struct {
	Options
	file   *csr.Graph
	key    rng.Key
	shapes []int // of the motifs, in the catalog of the census

	// direct says that a formula counts each graph in its decoded lists. Otherwise
	// each random graph is written as an image, and counted like any file.
	direct     bool
	workers    int
	tableBytes uint64 // for the count of one file

	model   *switching.Model
	images  *imagePlan
	counter fileCounter // of the images

	mutex   sync.Mutex
	tally   *Tally
	waiting map[int][]Count // the counts that are ready before those of an earlier graph
	sweeps  int             // that were made for the random graphs
}

// Run counts the motifs in the graph of file and in its random graphs. If ctx ends
// after the work on those has begun, its error comes with the tally of the random
// graphs before the first unfinished one. With any other error the tally is nil.
func Run(ctx context.Context, file *csr.Graph, o Options) (*Tally, error) {
	r := &run{Options: o, file: file, key: rng.NewKey(o.Seed), waiting: map[int][]Count{}}
	if o.Census != nil {
		r.shapes = mapped(o.Motifs, o.Census.Catalog().ShapeOf)
	}
	if err := r.divideMemory(); err != nil {
		return nil, err
	}
	first, err := r.prepare(ctx)
	if err != nil {
		return nil, err
	}
	if err := r.drawAll(ctx, first); err != nil {
		if ctx.Err() == nil {
			return nil, err
		}
		return r.tally, ctx.Err()
	}
	return r.tally, nil
}

// divideMemory decides how the graphs are counted, and how many at a time. Only the
// latter depends on the threads.
func (r *run) divideMemory() (err error) {
	limit := cmp.Or(r.Memory, uint64(machine.Memory()))
	// What is left for the tables can bear on an estimate, so it must not depend on the shard.
	shared := switching.ModelBytes(r.file) + tallyBytes(len(r.Motifs), max(r.Graphs, DefaultGraphs))
	each := switching.DecodedBytes(r.file) + switching.ChainBytes(r.file, r.Options.Options)
	// A real graph is mostly the dearer to count, so what suits it suits them all.
	if r.direct, err = r.formulaFits(r.file, r.exactWork(), math.MaxUint64); err != nil {
		return err
	}
	if r.direct {
		each += formula.CounterBytes(r.file, r.Motifs, 1)
	} else {
		// The tables get room for a decoded graph, and if there is more, some times that.
		const ample, leastAmpleBytes = 4, 256 << 20
		each += imageBytes(r.file)
		least := switching.DecodedBytes(r.file) + 1<<20
		r.tableBytes = min(max(ample*least, leastAmpleBytes), max(limit-min(shared+each, limit), least))
		each += r.tableBytes
	}
	if err := switching.CheckMemory(shared+each, r.Memory); err != nil {
		return err
	}
	if r.Memory == 0 {
		limit = max(limit/2, shared+each) // a second graph is no reason to fill the machine
	}
	r.workers = max(min(int((limit-shared)/each), r.Threads, r.End-r.First), 1)
	for r.direct && r.Threads > r.workers {
		more := formula.CounterBytes(r.file, r.Motifs, r.threadsEach()) - formula.CounterBytes(r.file, r.Motifs, 1)
		if shared+uint64(r.workers)*(each+more) <= limit {
			break
		}
		r.Threads--
	}
	return nil
}

// threadsEach returns the threads with which a worker counts.
func (r *run) threadsEach() int { return r.Threads / r.workers }

func (r *run) report(phase string, done float64) {
	if r.Progress != nil {
		r.Progress(phase, done)
	}
}

// prepare counts the real graph and finds the model. It returns the worker whose
// memory it has used.
func (r *run) prepare(ctx context.Context) (*worker, error) {
	r.report("counting the real graph", 0)
	load := switching.LoadOptions
	load.Threads = r.Threads
	lists, err := adjacency.Load(ctx, r.file, load)
	if err != nil {
		return nil, err
	}
	frame, edges, err := switching.Split(r.file, lists)
	if err != nil {
		return nil, err
	}
	if !r.direct {
		if r.images, err = planImages(r.file, frame, r.wantedFeatures()); err != nil {
			return nil, err
		}
	}
	w, err := r.newWorker(frame, lists)
	if err != nil {
		return nil, err
	}
	counts, err := r.countReal(ctx, w)
	if err != nil {
		return nil, err
	}
	r.report("measuring the chain", 0)
	if r.model, err = switching.NewModel(ctx, w.chain, edges, r.Options.Options); err != nil {
		return nil, err
	}
	rows := mapped(counts, func(c Count) Row { return Row{Real: c} })
	r.tally = &Tally{Sweeps: r.model.Sweeps, Diagnosis: r.model.Diagnosis, Rows: rows}
	if r.direct {
		return w, nil
	}
	centre, err := w.image(r.model.Centre())
	if err == nil {
		r.counter, err = r.chooseCounter(ctx, centre, r.exactWork())
	}
	return w, err
}

func (r *run) countReal(ctx context.Context, w *worker) ([]Count, error) {
	if r.direct {
		return w.countLists(ctx)
	}
	counter, err := r.chooseCounter(ctx, r.file, realPremium*r.exactWork())
	if err != nil {
		return nil, err
	}
	return counter.count(ctx, r.file, r.key.Derive(realPurpose), r.Threads)
}

// wantedFeatures returns those that can bear on the counts.
func (r *run) wantedFeatures() (flags layout.Flags) {
	m := r.Motifs[0]
	if m.HasDirection() || m.HasEdgeLabels() {
		flags |= layout.Directed
	}
	if m.HasEdgeLabels() {
		flags |= layout.EdgeLabels
	}
	if m.HasVertexLabels() {
		flags |= layout.VertexLabels
	}
	return flags
}
