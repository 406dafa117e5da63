// Package sorted intersects and subtracts strictly ascending lists of vertices.
//
// Lists of like size are merged, a vector register at a time where the processor
// allows. Otherwise each entry of the short list is sought in the long one. On
// lists that do not ascend the answers mean nothing, but stay within bounds.
package sorted

// Slack is the capacity that every argument must have past its length. Vector
// code reads and writes whole registers.
const Slack = 16

// Intersect returns the entries of a that are in b. It writes them to dst,
// which has room for a and may be a itself.
func Intersect(dst, a, b []uint32) []uint32 {
	dst = dst[:len(a)]
	switch {
	case len(a) == 0 || len(b) == 0:
		return dst[:0]
	case seekingPays(a, b):
		return dst[:seek(dst, a, b, common)]
	case seekingPays(b, a):
		return dst[:seek(dst, b, a, common)]
	}
	kept, _ := merge(dst, a, b, common)
	return dst[:kept]
}

// Subtract is Intersect for the entries of a that are not in b.
func Subtract(dst, a, b []uint32) []uint32 {
	dst = dst[:len(a)]
	switch {
	case len(a) == 0:
		return dst
	case len(b) == 0 || lopsided(b, a):
		return dst[:cutOut(dst, a, b)]
	case seekingPays(a, b):
		return dst[:seek(dst, a, b, missing)]
	}
	kept, read := merge(dst, a, b, missing)
	return dst[:kept+copy(dst[kept:], a[read:])]
}

// Count returns the number of entries that a and b have in common.
func Count(a, b []uint32) int {
	if len(a) > len(b) {
		a, b = b, a
	}
	switch {
	case len(a) == 0:
		return 0
	case seekingPays(a, b):
		return seekCount(a, b)
	}
	return mergeCount(a, b)
}

// Rank returns the number of entries below v.
func Rank(a []uint32, v uint32) int {
	if len(a) == 0 {
		return 0
	}
	at := 0
	for n := len(a); n > 1; n -= n / 2 {
		at += n / 2 & -below(a[at+n/2], v)
	}
	return at + below(a[at], v)
}

// below returns 1 if u < v and otherwise 0, without a branch to mispredict.
func below(u, v uint32) int { return int((uint64(u) - uint64(v)) >> 63) }

// A choice says which entries of a to keep. It is a mask that is xored with the
// bits of those found in b.
type choice uint32

const (
	common  choice = 0
	missing choice = 1<<32 - 1
)

// keeps returns 1 if c keeps an entry that was found or not, and otherwise 0.
func (c choice) keeps(found bool) int {
	if found {
		c = ^c
	}
	return int(c & 1)
}
