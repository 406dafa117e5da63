//go:build !purego

package layout

import "golang.org/x/sys/cpu"

var (
	hasAVX2   = cpu.X86.HasAVX2 && cpu.X86.HasBMI2 && cpu.X86.HasPOPCNT
	hasAVX512 = hasAVX2 && cpu.X86.HasAVX512BW && cpu.X86.HasAVX512VL && cpu.X86.HasAVX512VBMI2
)

// decode is decodePortable by the widest vectors at hand. The entries must exist:
// that keeps the loads of low bits within the padding.
func (l *List) decode(i, start, skip uint64, out []uint32) bool {
	switch {
	case hasAVX512:
		return decodeAVX512(l, i, start, skip, &out[0], len(out))
	case hasAVX2:
		// PDEP is slow on some of these processors, so the skipping is done here.
		start, ok := l.skipOnes(start, skip)
		return ok && decodeAVX2(l, i, start, &out[0], len(out))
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

//go:noescape
func decodeAVX512(l *List, i, start, skip uint64, out *uint32, n int) bool

//go:noescape
func decodeAVX2(l *List, i, start uint64, out *uint32, n int) bool
