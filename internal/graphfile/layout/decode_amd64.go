//go:build !purego

package layout

import "math/bits"

// decode is decodePortable by the chosen kernel. It skips fewer than 64 ones. The
// entries must exist: that keeps the loads of low bits within the padding.
func (l *List) decode(i, start, skip uint64, out []uint32) bool {
	switch chosen {
	case avx512, avx512Decode:
		return decodeAVX512(l, i, start, skip, &out[0], len(out))
	case avx2:
		return decodePDEP(l, i, start, skip, &out[0], len(out))
	case avx2Halving:
		return decodeHalving(l, i, start, skip, &out[0], len(out))
	}
	return l.decodePortable(i, start, skip, out)
}

//lint:ignore U1000 The assembly reads it.
var byteLanes = func() (lanes [64]uint8) {
	for i := range lanes {
		lanes[i] = uint8(i)
	}
	return lanes
}()

// zerosBefore[b][k] counts the zeros below the one of b that has k ones below it.
//
//lint:ignore U1000 The assembly reads it.
var zerosBefore = func() [256][8]uint8 {
	table := selectInByte
	for b := range table {
		for k := range table[b] {
			table[b][k] -= uint8(k)
		}
	}
	return table
}()

// zerosIn[b] counts the zeros of the byte b.
//
//lint:ignore U1000 The assembly reads it.
var zerosIn = func() (table [256]uint32) {
	for b := range table {
		table[b] = uint32(bits.OnesCount8(^uint8(b)))
	}
	return table
}()

//go:noescape
func decodeAVX512(l *List, i, start, skip uint64, out *uint32, n int) bool

//go:noescape
func decodePDEP(l *List, i, start, skip uint64, out *uint32, n int) bool

//go:noescape
func decodeHalving(l *List, i, start, skip uint64, out *uint32, n int) bool
