package layout

import "math/bits"

// DecodeSlack is the room that Decode needs past the entries that it returns.
const DecodeSlack = 64

// shortList is the length up to which walking the high bits from a sample is
// quicker than oneAt, however many empty buckets intervene.
const shortList = 512

// Decode returns the entries [from, to) in buf, whose capacity must be at least
// to - from + DecodeSlack.
func (l *List) Decode(from, to uint32, buf []uint32) []uint32 {
	n := int(to - from)
	out := buf[:n+DecodeSlack][:n]
	if n == 0 {
		return out
	}
	if from > to || to > l.length {
		panic(corrupt(l.offset, "a list is shorter than its tables say"))
	}
	i := uint64(from)
	start, skip := uint64(0), i
	if l.length > shortList {
		start, skip = l.oneAt(i), 0
		if l.unchecked != nil {
			l.needLow(i, uint64(to))
			l.need(uint64(l.high)+start/8, uint64(l.high)+l.oneAt(uint64(to-1))/8+1)
		}
	} else if j := i / sampleStride; j > 0 {
		start, skip = l.sample(l.ones, j)+j*sampleStride, i%sampleStride
	}
	if !l.decode(i, start, skip, out) {
		panic(corrupt(l.offset, "a list has too few entries"))
	}
	return out
}

// decodePortable fills out from entry i, which is the next one of the high bits
// after skipping so many from position start. It fails if the high bits end first.
func (l *List) decodePortable(i, start, skip uint64, out []uint32) bool {
	start, ok := l.skipOnes(start, skip)
	if !ok {
		return false
	}
	width := uint64(l.lowBits & 31)
	data, mask, bit := l.data, uint32(1)<<width-1, 8*uint64(l.low)+i*width
	at := uint64(l.high) + start/8
	w := l.word(at) >> (start % 8) << (start % 8)
	// A one at place p of w is in the bucket p + lead.
	lead := uint32(start&^7 - i)
	for k := range out {
		for w == 0 {
			at += 8
			if at >= uint64(l.low) {
				return false
			}
			w, lead = l.word(at), lead+64
		}
		low := uint32(le.Uint64(data[bit/8:bit/8+8])>>(bit%8)) & mask
		out[k] = (lead+uint32(bits.TrailingZeros64(w)))<<width | low
		w, lead, bit = w&(w-1), lead-1, bit+width
	}
	return true
}

// skipOnes is scan for any distance within the high bits.
func (l *List) skipOnes(start, skip uint64) (uint64, bool) {
	keep := ^uint64(0) << (start % 8)
	for at := uint64(l.high) + start/8; at < uint64(l.low); at, keep = at+8, ^uint64(0) {
		w := l.word(at) & keep
		n := uint64(bits.OnesCount64(w))
		if skip < n {
			return (at-uint64(l.high))*8 + selectOne(w, skip), true
		}
		skip -= n
	}
	return 0, false
}

// AppendTailOffsets appends offsets that are worth prefetching before the last
// entries of v's list are decoded: those of its start, and of the ends of its
// high and low bits. Vector loads reach a cache line past the end.
func (f *File) AppendTailOffsets(offsets []uint64, v uint32) []uint64 {
	const line = cacheLine
	c := f.classOf(v)
	start := c.listAt(v)
	end := start + uint64(c.size)
	if c.size <= 2*line {
		return append(offsets, start, start+line, end+line/2)
	}
	return append(offsets, start, start+uint64(c.low)-1, end-3*line/2, end-line/2, end+line/2)
}
