package switching

import (
	"math"
	"math/bits"
	"slices"
	"unsafe"

	"github.com/gmotif/gmotif/internal/kernel/machine"
	"github.com/gmotif/gmotif/internal/kernel/prefetch"
)

// A pairTable is a hash table of pairs, for a graph whose matrix would be too
// large. Nearly every operation touches one cache line, which can be fetched ahead.
//
// A pair's number is its bit in the matrix. The table stores only the number's
// high part, in 31 bits, as an entry. The bucket is the low part plus a hash of the
// entry. So the bucket and the entry together give back the pair, and no two
// pairs are mistaken for each other.
type pairTable struct {
	buckets []bucket
	lowBits uint // the length of the low part; 2^lowBits is at most len(buckets)
	// overflow holds, ascending, the places that found their bucket full. A bucket
	// stays full for as long as it has any.
	overflow []place
	offsets  [fillBatch]uint64 // of the cache lines to fetch
}

// A place is the index of a bucket, above an entry of entryBits.
type place uint64

const (
	entryBits   = 31
	bucketBytes = 64
	// fillBatch is the number of buckets that fill fetches at a time.
	fillBatch = 256
	// bucketLoad is the mean number of entries in a bucket. At 6, one bucket in
	// 2,000 is full.
	bucketLoad = 6
)

func (p place) bucket() uint64 { return uint64(p) >> entryBits }
func (p place) entry() uint32  { return uint32(p) & (1<<entryBits - 1) }

// bucketsFor also has enough buckets that the high part fits an entry.
func bucketsFor(vertices, edges int) int {
	numberBits := bits.Len64(bitOf(uint32(vertices), 0))
	return max(edges/bucketLoad, 1<<max(numberBits-entryBits, 0))
}

func tableBytes(vertices, edges int) uint64 { return uint64(bucketsFor(vertices, edges)) * bucketBytes }

func newPairTable(vertices, edges int) *pairTable {
	buckets := bucketsFor(vertices, edges)
	return &pairTable{buckets: machine.MakeForRandomAccess[bucket](buckets), lowBits: uint(bits.Len(uint(buckets)) - 1)}
}

// goldenRatio is 2⁶⁴ divided by the golden ratio. It is odd, so to multiply by it
// permutes the numbers of any length, and it spreads near ones far apart.
const goldenRatio = 0x9e3779b97f4a7c15

// scramble is a permutation of the words, by which each bit affects the high ones.
func scramble(x uint64) uint64 {
	x *= goldenRatio
	return (x ^ x>>32) * goldenRatio
}

func (t *pairTable) placeOf(u, v uint32) place {
	number, buckets := bitOf(u, v), uint64(len(t.buckets))
	high := number >> (t.lowBits & 63)
	hash, _ := bits.Mul64(scramble(high), buckets)
	// The sum is taken modulo the buckets, without a branch.
	at := hash + number - high<<(t.lowBits&63) - buckets
	at += buckets & uint64(int64(at)>>63)
	return place(at<<entryBits | high*goldenRatio&(1<<entryBits-1))
}

func (t *pairTable) hasPlace(p place) bool {
	b := &t.buckets[p.bucket()]
	for flags := b.candidates(p.entry()); flags != 0; flags &= flags - 1 {
		if b.holds(positionOf(flags), p.entry()) {
			return true
		}
	}
	if b.free() != 0 {
		return false
	}
	_, found := slices.BinarySearch(t.overflow, p)
	return found
}

func (t *pairTable) addPlace(p place) {
	b := &t.buckets[p.bucket()]
	if free := b.free(); free != 0 {
		b.put(positionOf(free), p.entry())
		return
	}
	i, _ := slices.BinarySearch(t.overflow, p)
	t.overflow = slices.Insert(t.overflow, i, p)
}

func (t *pairTable) removePlace(p place) {
	b := &t.buckets[p.bucket()]
	for flags := b.candidates(p.entry()); flags != 0; flags &= flags - 1 {
		if position := positionOf(flags); b.holds(position, p.entry()) {
			wasFull := b.free() == 0
			b[tagsAt+position] = 0
			if wasFull {
				t.refill(p.bucket(), position)
			}
			return
		}
	}
	i, _ := slices.BinarySearch(t.overflow, p)
	t.overflow = slices.Delete(t.overflow, i, i+1)
}

// refill moves an entry of a bucket from the overflow, if it has one there, to a
// position that has just become free.
func (t *pairTable) refill(bucket uint64, position uint) {
	i, _ := slices.BinarySearch(t.overflow, place(bucket<<entryBits))
	if i < len(t.overflow) && t.overflow[i].bucket() == bucket {
		t.buckets[bucket].put(position, t.overflow[i].entry())
		t.overflow = slices.Delete(t.overflow, i, i+1)
	}
}

func (t *pairTable) has(u, v uint32) bool { return t.hasPlace(t.placeOf(u, v)) }
func (t *pairTable) add(u, v uint32)      { t.addPlace(t.placeOf(u, v)) }
func (t *pairTable) remove(u, v uint32)   { t.removePlace(t.placeOf(u, v)) }

func (t *pairTable) appendAdjacent(found []uint32, v uint32, others []uint32) []uint32 {
	for i, w := range others {
		if t.hasPlace(t.placeOf(v, w)) {
			found = append(found, uint32(i))
		}
	}
	return found
}

func (t *pairTable) fill(edges []Edge) {
	clear(t.buckets)
	t.overflow = t.overflow[:0]
	var places [len(t.offsets)]place
	for batch := range slices.Chunk(edges, len(places)) {
		for i, e := range batch {
			places[i] = t.placeOf(e.From, e.To)
			t.offsets[i] = places[i].bucket() * bucketBytes
		}
		prefetch.Lines(bytesOf(t.buckets), t.offsets[:len(batch)])
		for _, p := range places[:len(batch)] {
			t.addPlace(p)
		}
	}
}

// lookahead is the number of tries between asking for a cache line and using it.
const lookahead = 6

// trySwitches is a pipeline, so that the waits for memory overlap the work. While
// one try is made, a later one is prepared, and a still later one's edges are fetched.
func (t *pairTable) trySwitches(edges []Edge, tries []switchTry) (made int) {
	for i := -2 * lookahead; i < len(tries); i++ {
		if fetched := i + 2*lookahead; fetched < len(tries) {
			t.offsets[0], t.offsets[1] = uint64(tries[fetched].first)*edgeBytes, uint64(tries[fetched].second)*edgeBytes
			prefetch.Lines(bytesOf(edges), t.offsets[:2])
		}
		if prepared := i + lookahead; prepared >= 0 && prepared < len(tries) {
			t.prepare(edges, &tries[prepared])
		}
		if i >= 0 && t.trySwitch(edges, &tries[i]) {
			made++
		}
	}
	return made
}

func (t *pairTable) trySwitch(edges []Edge, try *switchTry) bool {
	first, second := &edges[try.first], &edges[try.second]
	if try.isStale(first, second) {
		t.prepare(edges, try)
	}
	ab, cd, ad, cb := place(try.keys[0]), place(try.keys[1]), place(try.keys[2]), place(try.keys[3])
	if t.hasPlace(ad) || t.hasPlace(cb) {
		return false
	}
	try.trade(first, second, math.MaxUint64)
	t.removePlace(ab)
	t.removePlace(cd)
	t.addPlace(ad)
	t.addPlace(cb)
	return true
}

// prepare finds the places of a try, and asks for their buckets.
func (t *pairTable) prepare(edges []Edge, try *switchTry) {
	a, b, c, d := try.read(edges)
	ab, cd, ad, cb := t.placeOf(a, b), t.placeOf(c, d), t.placeOf(a, d), t.placeOf(c, b)
	if a == d || c == b {
		ad = ab // a loop is refused like an edge that is there already
	}
	try.keys[0], try.keys[1], try.keys[2], try.keys[3] = uint64(ab), uint64(cd), uint64(ad), uint64(cb)
	offsets := t.offsets[:4]
	offsets[0], offsets[1] = ab.bucket()*bucketBytes, cd.bucket()*bucketBytes
	offsets[2], offsets[3] = ad.bucket()*bucketBytes, cb.bucket()*bucketBytes
	prefetch.Lines(bytesOf(t.buckets), offsets)
}

const edgeBytes = uint64(unsafe.Sizeof(Edge{}))

func bytesOf[T any](array []T) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(array))), uintptr(len(array))*unsafe.Sizeof(array[0]))
}
