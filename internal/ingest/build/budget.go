package build

import (
	"cmp"
	"fmt"
	"math/bits"
	"runtime"
	"sort"

	"github.com/gmotif/gmotif/internal/kernel/machine"
)

const (
	kib = 1 << 10
	mib = 1 << 20

	// What each phase holds for a vertex, in bytes. Vertex labels add labelBytes.
	readingBytes = 24 // its id, and up to four slots of the index
	degreesBytes = 12 // its id and its degree
	listsBytes   = 10 // its number, its count of higher neighbours and its cell
	layersBytes  = 19 // its cell, four arrays of one set, and an encoded list
	labelBytes   = 4

	// vertexBytes is the most that any phase needs. It leaves listsBytes room to
	// sort and encode a list of all the vertices.
	vertexBytes = readingBytes

	// nameBytes is what a label costs beyond its text: entries in a map and in
	// the table of sets, and their garbage.
	nameBytes = 512

	// leastWork is the least room for the buffers of a phase.
	leastWork = 4 * mib
)

// A budget divides the memory limit.
type budget struct {
	memory    int64
	threads   int
	chunkSize int   // of scratch, in bytes
	maxWork   int64 // the most bytes that one worker's buffer is worth
	maxCells  int

	held      int64 // bytes that do not depend on the number of vertices
	perVertex int64 // bytes on top of each phase's own
}

func newBudget(o Options) budget {
	b := budget{
		memory: o.Memory, threads: cmp.Or(o.Threads, runtime.GOMAXPROCS(0)),
		maxCells: 1<<16 - 1,
	}
	if b.memory == 0 {
		b.memory = machine.Memory() / 2
	}
	// A bucket that outgrows its buffer is read several times, so large limits give more.
	b.maxWork = min(max(b.memory/16, 256*mib), 16<<30)
	b.chunkSize = chunkSizeFor(b.memory)
	b.threads = int(min(int64(b.threads), max(b.memory/(64*mib), 1)))
	if o.VertexLabels != nil {
		b.perVertex = labelBytes
	}
	return b
}

// chunkSizeFor gives the buckets' buffers up to a sixteenth of the memory.
func chunkSizeFor(memory int64) int {
	size := min(max(memory/16/bucketCount, 4*kib), 256*kib)
	return 1 << (bits.Len64(uint64(size)) - 1)
}

// usable returns what is left of memory after the program, the source and the
// buckets' buffers. It grows with memory.
func usable(memory int64) int64 {
	return memory - 24*mib - min(memory/16, bucketCount*256*kib) - memory/16
}

// spare returns the room for buffers while each of n vertices takes so many bytes.
func (b *budget) spare(n uint64, bytes int64) int64 {
	return usable(b.memory) - b.held - int64(n)*(bytes+b.perVertex)
}

// fits reports whether every phase has room for n vertices whose ids have so much text.
func (b *budget) fits(n, text uint64) bool {
	return b.spare(n, vertexBytes)-int64(text) >= leastWork
}

// share divides spare bytes among workers who each need fixed bytes. It returns
// how many can work, and the bytes that each has beyond those.
func (b *budget) share(spare, fixed int64) (workers int, each int64) {
	count := min(max(spare/(fixed+leastWork), 1), int64(b.threads))
	return int(count), min(max(spare/count-fixed, leastWork/4), b.maxWork)
}

// A MemoryError says that the vertices do not fit in the memory limit.
type MemoryError struct {
	Limit, Needed int64
	Vertices      uint64 // within a few percent
}

func (e *MemoryError) Error() string {
	limit := fmt.Sprint(e.Limit/mib, " MiB")
	if e.Limit < mib { // most likely a size without its unit
		limit = fmt.Sprint(e.Limit, " bytes")
	}
	return fmt.Sprintf("%s of memory is too little for this graph of about %d vertices; use --memory %dMiB or more",
		limit, e.Vertices, e.Needed/mib)
}

// tooSmall returns the error for a graph that does not fit. It asks for a
// twentieth more than the estimates need.
func (b *budget) tooSmall(n, text uint64) error {
	needed := sort.Search(1<<30, func(mebibytes int) bool {
		larger := *b
		larger.memory = int64(mebibytes) * mib
		return larger.memory > b.memory && larger.fits(n+n/20, text+text/20)
	})
	return &MemoryError{Limit: b.memory, Needed: int64(needed) * mib, Vertices: n}
}

// holdName charges the name of a label to the budget.
func (b *budget) holdName(length int) { b.held += nameBytes + 2*int64(length) }
