package formula

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"runtime"

	"github.com/gmotif/gmotif/internal/graphfile/adjacency"
	"github.com/gmotif/gmotif/internal/graphfile/csr"
	"github.com/gmotif/gmotif/internal/graphfile/layout"
	"github.com/gmotif/gmotif/internal/kernel/machine"
	"github.com/gmotif/gmotif/internal/motif"
)

// Options say what a count may use. None changes its result.
type Options struct {
	Threads  int                    // 0 means one for each processor
	Memory   uint64                 // in bytes, besides the file; 0 means the machine's
	Progress func(fraction float64) // may be nil; its calls never overlap
}

func (o Options) threads() int {
	if o.Threads <= 0 {
		return runtime.GOMAXPROCS(0)
	}
	return o.Threads
}

// ErrMemory is matched by the error of a count that needs more than Options.Memory.
var ErrMemory = errors.New("not enough memory to count by formula")

// fit lowers the threads until the work fits in the memory, and returns the bytes left over.
func (o *Options) fit(w workload) (spare uint64, err error) {
	if o.Memory == 0 {
		o.Memory = uint64(machine.Memory())
	}
	o.Threads = o.threads()
	for o.Threads > 1 && w.bytes(o.Threads) > o.Memory {
		o.Threads--
	}
	if need := w.bytes(o.Threads); need > o.Memory {
		const mebibyte = 1 << 20
		return 0, fmt.Errorf("%w: it takes %d MiB, and --memory allows %d", ErrMemory, (need+mebibyte-1)/mebibyte, o.Memory/mebibyte)
	}
	return o.Memory - w.bytes(o.Threads), nil
}

// Supports reports whether Count can count m. The motif must have no labels, absent
// edges or pins, and may be plain or induced. It has 3 to 5 vertices and no arrow, or
// 3 or 4 vertices and an arrow on every edge.
func Supports(file *csr.Graph, m *motif.Motif) bool {
	return hasFormula(m, file.Flags&layout.Directed != 0) && sumsFit(file)
}

// sumsFit reports whether the passes are safe from overflow. The sums within one
// visit are at most 2mΔ, for m edges and the largest degree Δ, and are kept in 64
// bits. Those over the graph are then below a small multiple of 2mΔ³, or 2¹²⁴. Only a
// graph of more than a billion edges can fail.
func sumsFit(file *csr.Graph) bool {
	return float64(2*file.Pairs)*float64(file.MaxDegree()) < 1<<62
}

// Count returns the copies of each of the motifs, which Supports must accept. It makes
// only the passes that they need. A count that is cut short has no partial result.
func Count(ctx context.Context, file *csr.Graph, motifs []*motif.Motif, o Options) ([]*big.Int, error) {
	w, err := workloadOf(file, motifs)
	if err != nil {
		return nil, err
	}
	if w.degreesOnly() {
		return countStars(file, motifs), nil
	}
	if _, err := o.fit(w); err != nil {
		return nil, err
	}
	g, err := load(ctx, file, w.load, o.Threads)
	if err != nil {
		return nil, err
	}
	counter, err := NewCounter(g, motifs, o)
	if err != nil {
		return nil, err
	}
	counts, err := counter.Count(ctx)
	if err != nil {
		return nil, err
	}
	copies := make([]*big.Int, len(counts))
	for i, count := range counts {
		copies[i] = count.Big()
	}
	return copies, nil
}

func load(ctx context.Context, file *csr.Graph, what adjacency.Options, threads int) (*adjacency.Graph, error) {
	what.Threads = threads
	g, err := adjacency.Load(ctx, file, what)
	return g, cmp.Or(file.Unchanged(), err)
}

// countStars counts plain stars from the file's table of degrees.
func countStars(file *csr.Graph, stars []*motif.Motif) (copies []*big.Int) {
	var sums perGraphlet
	for _, class := range file.Degrees() {
		sums.addStars(uint64(class.Degree()), uint64(class.End-class.First))
	}
	counts := plainCounts(&sums)
	for _, m := range stars {
		copies = append(copies, counts[graphletOf(m)].Big())
	}
	return copies
}
