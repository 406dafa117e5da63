package sorted

import "math/bits"

// MarkWidth is the most entries that Mark can look for at once.
const MarkWidth = 64

// Mark fills a column of a bit matrix, and returns the number of its ones. Bit j
// of column[i*stride] says whether a[j] is in lists[i]. The list a has from 1 to
// MarkWidth entries, and none is 0.
//
// Mark may cut entries up to a's last from the front of each list. So calls for
// the successive pieces of a long list together cost one merge.
func Mark(column []uint64, stride int, a []uint32, lists [][]uint32) int {
	if len(lists) == 0 {
		return 0
	}
	return mark(column[:(len(lists)-1)*stride+1], stride, a[:min(len(a), MarkWidth)], lists)
}

// markEach is Mark, one list at a time.
func markEach(column []uint64, stride int, a []uint32, lists [][]uint32) (ones int) {
	for i, list := range lists {
		var word uint64
		var passed int
		switch {
		case len(list) == 0:
		case lopsided(a, list):
			word, passed = markBySeeking(a, list)
		default:
			word, passed = markOne(a, list)
		}
		column[i*stride], lists[i] = word, list[passed:]
		ones += bits.OnesCount64(word)
	}
	return ones
}

// markPortable returns the bits of the entries of a that are in the list, and a number
// of the list's entries that are at most the last of a. Neither list is empty.
func markPortable(a, list []uint32) (word uint64, passed int) {
	for j := 0; j < len(a) && passed < len(list); {
		nextA, nextList := 1-below(list[passed], a[j]), 1-below(a[j], list[passed])
		word |= uint64(nextA&nextList) << (uint(j) % MarkWidth)
		j, passed = j+nextA, passed+nextList
	}
	return word, passed
}

// markBySeeking is markPortable for a list that is much longer than a.
func markBySeeking(a, list []uint32) (word uint64, passed int) {
	step := stride(a, list)
	for j, v := range a {
		passed += gallop(list[passed:], v, step)
		if passed < len(list) && list[passed] == v {
			word |= 1 << (uint(j) % MarkWidth)
		}
	}
	return word, passed
}
