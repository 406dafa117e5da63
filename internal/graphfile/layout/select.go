package layout

import (
	"math/bits"
	"sort"
)

// scanWords bounds a scan of the high bits. Starting from the nearer of the two
// kinds of sample, fewer than 64 ones and 65 zeros precede the bit sought.
const scanWords = 4

// oneAt returns the position of entry i in the high bits.
func (l *List) oneAt(i uint64) uint64 {
	j := i / sampleStride
	if at, ok := l.scan(l.sample(l.ones, j)+j*sampleStride, i%sampleStride, 0); ok {
		return at
	}
	// Many empty buckets intervene. Skip them by the other kind of sample.
	z := l.lastSample(l.zeros, l.high, i)
	before := l.sample(l.zeros, z)
	return l.mustScan(before+z*sampleStride, i-before, 0)
}

// bucketAt returns the position at which a bucket starts in the high bits.
func (l *List) bucketAt(bucket uint64) uint64 {
	z := bucket / sampleStride
	start := l.sample(l.zeros, z) + z*sampleStride
	if bucket%sampleStride == 0 {
		return start
	}
	if at, ok := l.scan(start, bucket%sampleStride-1, ^uint64(0)); ok {
		return at + 1
	}
	// Many entries intervene. Skip them by the other kind of sample.
	j := l.lastSample(l.ones, l.zeros, bucket-1)
	from := l.sample(l.ones, j)
	return l.mustScan(from+j*sampleStride, bucket-1-from, ^uint64(0)) + 1
}

// lastSample returns the last sample of the table [from, to) that is at most limit.
func (l *List) lastSample(from, to uint32, limit uint64) uint64 {
	stored := int((to - from) >> l.sampleShift)
	return uint64(sort.Search(stored, func(j int) bool { return l.sample(from, uint64(j)+1) > limit }))
}

// scan skips that many ones of the high bits from position start, and returns
// the position of the next. With flip all ones, it does so with zeros.
func (l *List) scan(start, skip, flip uint64) (uint64, bool) {
	at := uint64(l.high) + start/8
	l.need(at, at+8*scanWords)
	w := (l.word(at) ^ flip) >> (start % 8) << (start % 8)
	for range scanWords {
		n := uint64(bits.OnesCount64(w))
		if skip < n {
			return (at-uint64(l.high))*8 + selectOne(w, skip), true
		}
		skip -= n
		at += 8
		w = l.word(at) ^ flip
	}
	return 0, false
}

func (l *List) mustScan(start, skip, flip uint64) uint64 {
	at, ok := l.scan(start, skip, flip)
	if !ok {
		panic(corrupt(l.offset, "a list contradicts its samples"))
	}
	return at
}

// selectOne returns the position of the one in w that has k ones below it. It
// counts the ones up to each byte, all at once, to find the byte.
func selectOne(w, k uint64) uint64 {
	const eachByte, topBits = 0x0101010101010101, 0x8080808080808080
	counts := w - w>>1&0x5555555555555555
	counts = counts&0x3333333333333333 + counts>>2&0x3333333333333333
	counts = (counts + counts>>4) & 0x0f0f0f0f0f0f0f0f * eachByte
	shift := uint64(bits.TrailingZeros64(^((k*eachByte|topBits)-counts)&topBits)) & 56
	k -= counts << 8 >> shift & 0xff
	return shift + uint64(selectInByte[uint8(w>>shift)][k&7])
}

var selectInByte = func() (table [256][8]uint8) {
	for b := range table {
		for k, rest := 0, uint8(b); rest != 0; k, rest = k+1, rest&(rest-1) {
			table[b][k] = uint8(bits.TrailingZeros8(rest))
		}
	}
	return table
}()
