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

func markByMerging(column []uint64, stride int, a []uint32, lists [][]uint32) (ones int) {
	var found [MarkWidth + Slack]uint32
	for i, list := range lists {
		n := Rank(list, a[len(a)-1]+1)
		var word uint64
		for _, v := range Intersect(found[:], a, list[:n]) {
			word |= 1 << (Rank(a, v) % MarkWidth)
		}
		column[i*stride], lists[i] = word, list[n:]
		ones += bits.OnesCount64(word)
	}
	return ones
}
