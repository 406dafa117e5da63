package layout

import "slices"

// AppendList appends the list of owner, whose entries ascend and are below n.
func AppendList(dst []byte, owner uint32, entries []uint32, n uint64) []byte {
	s := newShape(uint32(len(entries)), n)
	if s.length == 0 {
		return dst
	}
	start := len(dst)
	dst = slices.Grow(dst, int(s.size))[:start+int(s.size)]
	b := dst[start:]
	clear(b)

	below, isEntry := slices.BinarySearch(entries, owner)
	if isEntry {
		below++
	}
	putUint(b[:s.ones], uint32(len(entries)-below))

	width := uint32(1) << s.sampleShift
	for at, i := s.ones, sampleStride; at < s.zeros; at, i = at+width, i+sampleStride {
		putUint(b[at:at+width], entries[i]>>s.lowBits)
	}
	before := 0
	for at, bucket := s.zeros, uint64(sampleStride); at < s.high; at, bucket = at+width, bucket+sampleStride {
		for before < len(entries) && uint64(entries[before]>>s.lowBits) < bucket {
			before++
		}
		putUint(b[at:at+width], uint32(before))
	}

	high, low := b[s.high:s.low], b[s.low:]
	var pending uint64
	var pendingBits uint8
	for i, v := range entries {
		bit := uint64(v>>s.lowBits) + uint64(i)
		high[bit/8] |= 1 << (bit % 8)
		pending |= uint64(v) & (1<<s.lowBits - 1) << pendingBits
		pendingBits += s.lowBits
		if pendingBits >= 32 {
			le.PutUint32(low, uint32(pending))
			low, pending, pendingBits = low[4:], pending>>32, pendingBits-32
		}
	}
	putUint(low, uint32(pending))
	return dst
}

// putUint fills b with x, least significant byte first.
func putUint(b []byte, x uint32) {
	for i := range b {
		b[i] = byte(x >> (8 * i))
	}
}
