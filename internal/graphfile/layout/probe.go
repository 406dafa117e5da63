package layout

// A query on one list spends most of its time on branches that cannot be
// predicted. These forms answer many in a loop without such branches, so the
// processor works on several at once.

// wholeList is the size up to which OpenEach checks a list as a whole. It spans at
// most 32 blocks.
const wholeList = 31 * BlockSize

// OpenEach points lists[j] at the list of owners[j]. It is for callers that read
// ahead, so it checks longer lists as a whole than Open does.
func (s *Set) OpenEach(owners []uint32, lists []List) {
	f, lists := s.file, lists[:len(owners)]
	if !s.Plain() {
		for j, v := range owners {
			s.Open(v, &lists[j])
		}
		return
	}
	for j, v := range owners {
		c, l := f.classOf(v), &lists[j]
		offset, size := c.listAt(v), uint64(c.size)
		l.data, l.shape, l.offset, l.unchecked = f.data[offset:offset+size+padding], c.shape, offset, nil
		first := offset / BlockSize
		checked := (uint64(f.checked[first/32].Load()) | uint64(f.checked[first/32+1].Load())<<32) >> (first % 32)
		if size > wholeList {
			l.unchecked = f
		} else if ^checked&(2<<(((offset+size-1)/BlockSize-first)%32)-1) != 0 {
			f.check(offset, size)
		}
	}
}

// A Probe is a query on one of several lists, and its answer.
type Probe struct {
	List, Query   uint32
	Answer, Found uint32
}

// AtEach answers each probe with the entry at position Query, or with 0 if the
// list is not that long.
func AtEach(lists []List, probes []Probe) {
	// The kernel answers a run of probes, and this loop the one at which it stopped.
	for i := atFast(lists, probes); i < len(probes); i += 1 + atFast(lists, probes[i+1:]) {
		p := &probes[i]
		if l := &lists[p.List]; p.Query < l.length {
			p.Answer = l.At(p.Query)
		} else {
			p.Answer = 0
		}
	}
}

// SearchEach answers each probe with the number of entries below the vertex Query.
// Found is 1 if that is an entry, and otherwise 0.
func SearchEach(lists []List, probes []Probe) {
	for i := searchFast(lists, probes); i < len(probes); i += 1 + searchFast(lists, probes[i+1:]) {
		p := &probes[i]
		rank, found := lists[p.List].Search(p.Query)
		p.Answer, p.Found = rank, 0
		if found {
			p.Found = 1
		}
	}
}

// AppendHeads appends the offsets of the start of each list, where its samples are,
// and the whole of a short one.
func AppendHeads(offsets []uint64, lists []List) []uint64 {
	for j := range lists {
		offsets = append(offsets, lists[j].offset, lists[j].offset+cacheLine)
	}
	return offsets
}
