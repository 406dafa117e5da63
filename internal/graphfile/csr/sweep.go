package csr

import (
	"cmp"
	"os"
	"slices"
	"sync/atomic"

	"github.com/gmotif/gmotif/internal/graphfile/layout"
)

// traffic watches whether the process reads from a disk.
type traffic struct {
	blocks atomic.Int64 // the reading of blocksRead at the last look
	credit atomic.Int64 // the queries left until quietQueries have passed without a read
}

// quietQueries is the number of queries without a read after which the pages in use
// are taken to be in memory. One read costs about as much as ordering that many.
const quietQueries = 2048

// OnDisk reports whether recent queries had to read from a disk, given that so
// many were made since the caller last asked. It costs a system call. No result
// may depend on it: only the order of the reads does.
func (g *Graph) OnDisk(queries int) bool {
	if g.file == nil {
		return false
	}
	if now := blocksRead(); g.traffic.blocks.Swap(now) < now {
		g.traffic.credit.Store(quietQueries)
		return true
	}
	return g.traffic.credit.Load() > 0 && g.traffic.credit.Add(-int64(queries)) > 0
}

var pageSize = uint64(os.Getpagesize())

// adviceSize is the most that Linux reads for one piece of advice by default.
const adviceSize = 128 << 10

func (g *Graph) willNeed(from, to uint64) {
	to = min(to, g.Size)
	for from &^= pageSize - 1; from < to; from += adviceSize {
		adviseNeeded(g.data[from:min(from+adviceSize, to)])
	}
}

// A Read is a piece of the file that one row of a batch is about to use.
type Read struct {
	Offset uint64
	Size   uint32
	Row    uint32
}

const (
	// maxRead bounds what is fetched of a long list, of which a query uses little.
	maxRead = 64 << 10
	// maxGap is the largest gap that is cheaper to read through than to skip. So reads
	// merge into one sequential pass once they want about a tenth of the pages.
	maxGap = 64 << 10
	// A window of reads is in flight while the window before it is used.
	windowBytes  = 8 << 20
	windowRanges = 256
)

// Sweep sorts the reads and passes them to use in file order, a window at a time,
// with the next window on its way from disk. It ends early if use returns false.
func (g *Graph) Sweep(reads []Read, use func([]Read) bool) {
	slices.SortFunc(reads, func(a, b Read) int { return cmp.Compare(a.Offset, b.Offset) })
	for n := g.request(reads); n > 0; {
		next := g.request(reads[n:])
		if !use(reads[:n]) {
			return
		}
		reads, n = reads[n:], next
	}
}

// request asks for a window of the sorted reads, and returns how many it holds.
func (g *Graph) request(reads []Read) (n int) {
	var bytes, sumsTo uint64
	for ranges := 0; n < len(reads) && ranges < windowRanges && bytes < windowBytes; ranges++ {
		from := reads[n].Offset
		to := from
		for ; n < len(reads) && reads[n].Offset <= to+maxGap && to-from < windowBytes; n++ {
			to = max(to, reads[n].Offset+uint64(min(reads[n].Size, maxRead)))
		}
		if end := g.ChecksumAt(to) + 4; end > sumsTo {
			g.willNeed(max(g.ChecksumAt(from), sumsTo), end)
			sumsTo = (end + pageSize - 1) &^ (pageSize - 1)
		}
		g.willNeed(from, to)
		bytes += to - from
	}
	return n
}

// ReadAhead asks for the lists of the vertices from first to last in a layer, which
// a pass is about to read in order.
func (g *Graph) ReadAhead(layer *layout.Set, first, last uint32) {
	from, _ := layer.Locate(first)
	to, _ := layer.Locate(last)
	if from > 0 && from < to && g.OnDisk(int(last-first)) {
		g.willNeed(g.ChecksumAt(from), g.ChecksumAt(to)+4)
		g.willNeed(from, min(to, from+4*windowBytes))
	}
}
