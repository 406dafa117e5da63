package layout

import "math/bits"

// A list holds d ascending vertices below n in Elias-Fano form. Each splits
// into its low ⌊log₂(n/d)⌋ bits and the rest, its bucket. The parts are
//
//	up       how many entries exceed the list's owner
//	ones     the bucket of entries 64, 128, …
//	zeros    how many entries come before buckets 64, 128, …
//	high     for each bucket, a 1 for each of its entries and then a 0
//	low      the low bits of each entry
//
// So entry i is the 1 at bit bucket+i of high. With n = 16, the list 2 9 10 15
// of vertex 5 has 2 low bits, and is the bytes 03, 59 (bits 1 0 0 1 1 0 1 0)
// and e6 (values 2 1 2 3).
const sampleStride = 64

// A shape places the parts of every list of one length, in bytes from its start.
type shape struct {
	length                       uint32
	ones, zeros, high, low, size uint32
	lowBits                      uint8
	sampleShift                  uint8 // log₂ of the bytes a sample
}

func newShape(length uint32, n uint64) shape {
	if length == 0 {
		return shape{}
	}
	d := uint64(length)
	s := shape{length: length, lowBits: uint8(bits.Len64(n/d|1) - 1), ones: 4, sampleShift: 2}
	if length < 1<<15 {
		s.ones, s.sampleShift = 2, 1
	}
	if length < 1<<8 {
		s.ones = 1
	}
	buckets := (n-1)>>s.lowBits + 1
	s.zeros = s.ones + uint32((d-1)/sampleStride)<<s.sampleShift
	s.high = s.zeros + uint32(buckets/sampleStride)<<s.sampleShift
	s.low = s.high + uint32((d+buckets+7)/8)
	s.size = s.low + uint32((d*uint64(s.lowBits)+7)/8)
	return s
}

// ListSize returns the bytes of a list of the given length among n vertices.
func ListSize(length uint32, n uint64) uint64 { return uint64(newShape(length, n).size) }

// A List is a view of ascending vertices. The zero List is empty.
type List struct {
	data []byte // from the list's first byte to padding bytes past its last
	shape
	offset uint64
	// A long list is checked piece by piece, so that a query on a hub loads only
	// the pages that it needs. For a short one, unchecked is nil.
	unchecked *File
}

// longList is the size above which a list is not checked as a whole.
const longList = 2 * BlockSize

func (f *File) open(offset uint64, s *shape, l *List) {
	end := offset + uint64(s.size)
	l.data, l.shape, l.offset, l.unchecked = f.data[offset:end+padding], *s, offset, nil
	if s.size > longList {
		l.unchecked = f
	} else if s.size > BlockSize || !f.Checked(offset) || !f.Checked(end) {
		f.check(offset, uint64(s.size))
	}
}

// need must come before reading bytes [from, to) of the list.
func (l *List) need(from, to uint64) {
	if l.unchecked != nil {
		l.checkPart(from, to)
	}
}

func (l *List) checkPart(from, to uint64) {
	l.unchecked.check(l.offset+from, min(to, uint64(l.size))-from)
}

func (l *List) word(at uint64) uint64 { return le.Uint64(l.data[at : at+8]) }

// Len returns the number of entries.
func (l *List) Len() uint32 { return l.length }

// Up returns how many entries exceed the list's owner. They are the last ones.
func (l *List) Up() uint32 {
	if l.length == 0 {
		return 0
	}
	l.need(0, 4)
	return uint32(l.word(0) & (1<<(8*l.ones&63) - 1))
}

// sample returns sample j of the table at the given place. Sample 0 is not
// stored: it is 0.
func (l *List) sample(table uint32, j uint64) uint64 {
	if j == 0 {
		return 0
	}
	at := uint64(table) + (j-1)<<(l.sampleShift&3)
	l.need(at, at+4)
	return l.word(at) & (1<<(8<<(l.sampleShift&3)&63) - 1)
}

func (l *List) lowOf(i uint64) uint64 {
	bit := i * uint64(l.lowBits)
	return l.word(uint64(l.low)+bit/8) >> (bit % 8) & (1<<(l.lowBits&63) - 1)
}

func (l *List) needLow(from, to uint64) {
	if l.unchecked != nil {
		l.checkPart(uint64(l.low)+from*uint64(l.lowBits)/8, uint64(l.low)+(to*uint64(l.lowBits)+7)/8)
	}
}

// At returns entry i, for i < Len.
func (l *List) At(i uint32) uint32 {
	l.needLow(uint64(i), uint64(i)+1)
	return uint32((l.oneAt(uint64(i))-uint64(i))<<(l.lowBits&63) | l.lowOf(uint64(i)))
}

const (
	// bitsInReach are sure to lie in a word that is loaded from the byte of their first.
	bitsInReach = 56
	// hugeBucket is the number of entries whose low bits may fill a block. In a larger
	// bucket, Search checks only the blocks that it reads.
	hugeBucket = BlockSize / 4
)

// Search returns the number of entries below v, and whether v is an entry. The
// vertex v must exist.
func (l *List) Search(v uint32) (rank uint32, found bool) {
	if l.length == 0 {
		return 0, false
	}
	bucket := uint64(v) >> (l.lowBits & 63)
	start := l.bucketAt(bucket)
	at := uint64(l.high) + start/8
	l.need(at, at+8)
	run := uint64(bits.TrailingZeros64(^(l.word(at) >> (start % 8)))) // the entries in the bucket
	if run > bitsInReach {
		run = l.bucketAt(bucket+1) - 1 - start
	}
	i := start - bucket
	if run == 0 {
		return uint32(i), false
	}
	want := uint64(v) & (1<<(l.lowBits&63) - 1)
	if run > hugeBucket {
		i, run = l.narrow(i, run, want)
	}
	l.needLow(i, i+run)
	// The last entry that is at most v, if there is one, is among the run from i.
	for run > 1 {
		half := run / 2
		i += half & ((want-l.lowOf(i+half))>>63 - 1)
		run -= half
	}
	low := l.lowOf(i)
	return uint32(i + (low-want)>>63), low == want
}

// narrow takes the first steps of Search in a huge bucket, and checks only the
// bytes that they read.
func (l *List) narrow(i, run, want uint64) (uint64, uint64) {
	for run > hugeBucket {
		half := run / 2
		l.needLow(i+half, i+half+1)
		if l.lowOf(i+half) <= want {
			i += half
		}
		run -= half
	}
	return i, run
}

// Has reports whether the vertex v is an entry.
func (l *List) Has(v uint32) bool {
	_, found := l.Search(v)
	return found
}
