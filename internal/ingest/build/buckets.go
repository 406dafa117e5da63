package build

import (
	"slices"

	"github.com/gmotif/gmotif/internal/kernel/prefetch"
)

// The provisional numbers are dealt to the buckets in runs, each of which fills
// a cache line of an array of 32-bit values. Within its bucket, a vertex has a
// local number.
const (
	bucketBits  = 8
	bucketCount = 1 << bucketBits
	runBits     = 4
	runMask     = 1<<runBits - 1
)

func bucketOf(p uint32) uint8 { return uint8(p >> runBits) }
func localOf(p uint32) uint32 { return p>>(bucketBits+runBits)<<runBits | p&runMask }

func provisional(bucket, local uint32) uint32 {
	return (local>>runBits<<bucketBits|bucket)<<runBits | local&runMask
}

func (b *builder) bucketsInUse() uint32 { return uint32(min((b.n+runMask)>>runBits, bucketCount)) }

// bucketSize returns the number of vertices in a bucket. Bucket 0 has the most.
func (b *builder) bucketSize(bucket uint32) uint32 {
	const round = bucketCount << runBits
	rest := int(b.n%round) - int(bucket<<runBits)
	return uint32(b.n/round<<runBits) + uint32(min(max(rest, 0), 1<<runBits))
}

// An arc is one direction of an edge.
type arc struct {
	tail uint32 // a local number
	head uint32 // a provisional number
}

// buckets hold the arcs by their tails.
type buckets struct {
	spools [bucketCount]spool[arc]
	memory []arc // of the spools' tails

	ends        []uint32      // of the edges that wait to be dealt, in pairs
	full, empty chan []uint32 // to and from the dealing goroutine, if there is one
	parallel    bool
}

const (
	endsLength  = 1 << 15
	endsBuffers = 4
)

func (b *buckets) init(a *arena, s *scratch, parallel bool) {
	// One cache line between the tails keeps their ends out of one cache set.
	length := s.chunkSize / sizeOf[arc]()
	stride := length + 64/sizeOf[arc]()
	b.memory, b.parallel = allocateSparse[arc](a, bucketCount*stride), parallel
	for i := range b.spools {
		b.spools[i] = spool[arc]{scratch: s, tail: b.memory[i*stride:][:0:length]}
	}
}

// add takes the ends of some edges. A call of flush must follow the last.
func (b *buckets) add(ends []uint32) {
	b.ends = append(b.ends, ends...)
	if len(b.ends) < endsLength {
		return
	}
	if !b.parallel {
		b.flush()
		return
	}
	if b.full == nil {
		b.startDealing()
	}
	b.full <- b.ends
	b.ends = <-b.empty
}

func (b *buckets) startDealing() {
	b.full, b.empty = make(chan []uint32, endsBuffers), make(chan []uint32, endsBuffers)
	for range endsBuffers - 1 {
		b.empty <- make([]uint32, 0, endsLength+2*groupSize)
	}
	go func() {
		defer close(b.empty)
		for ends := range b.full {
			b.deal(ends)
			b.empty <- ends[:0]
		}
	}()
}

// flush returns once all edges are in their buckets.
func (b *buckets) flush() {
	if b.full != nil {
		close(b.full)
		for range b.empty {
		}
	}
	b.deal(b.ends)
	b.ends = b.ends[:0]
}

// deal adds both arcs of each edge that is not a loop. The processor cannot
// follow so many tails by itself, so their next lines are asked for in advance.
func (b *buckets) deal(ends []uint32) {
	const line = 64
	stride := len(b.memory) / bucketCount
	var offsets [bucketCount]uint64
	for round := range slices.Chunk(ends, bucketCount*line/sizeOf[arc]()/2) {
		for i := range offsets {
			offsets[i] = uint64((i*stride+len(b.spools[i].tail))*sizeOf[arc]() + 2*line)
		}
		prefetch.Lines(recast[byte](b.memory), offsets[:])
		b.dealRound(round)
	}
}

func (b *buckets) dealRound(ends []uint32) {
	for i, u := range ends {
		if v := ends[i^1]; u != v {
			s := &b.spools[bucketOf(u)]
			if len(s.tail) == cap(s.tail) {
				s.makeRoom()
			}
			n := len(s.tail)
			s.tail = s.tail[:n+1]
			s.tail[n] = arc{localOf(u), v}
		}
	}
}
