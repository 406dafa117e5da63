package exact

import "github.com/gmotif/gmotif/internal/graphfile/layout"

// Where two motif vertices share all the others as neighbours, the search need not try
// each pair of images. It follows every wedge from the root, through a middle, to an
// end. The number of wedges at an end is the size of the tail's candidate set with that
// end at level 1. For a 4-cycle the root is the highest vertex, so each edge costs the
// lower of its two degrees [2].

// wedgeWindow bounds the memory of a thread's wedge counts to 64 MiB. In a larger graph,
// the ends are taken in ranges of so many vertices.
const wedgeWindow = 1 << 23

// fewWedges is the number of wedges at an end below which its placements are tabulated.
// The most that a tail of 8 can have from so few fits in a word many times over.
const fewWedges = 32

// wedgeCounts holds the wedges from one root.
type wedgeCounts struct {
	atEnd      []uint32 // for each vertex of the window; all 0 between roots
	ends       buffer   // the ends so far, each once
	endCount   int
	placements [fewWedges]uint64 // of the tail, by the number of wedges
	list       layout.List       // of the present middle
	buffer     buffer
}

// middles returns the root's candidates for the tail, and the layer that leads from them
// to the ends.
func (w *walker) middles() ([]uint32, *layout.Set) {
	chain := w.tail.sets[0].chain // whose last link brings in level 1
	return w.entries(&w.sets[chain[len(chain)-2]]), w.onwardLayer()
}

func (w *walker) onwardLayer() *layout.Set { return w.Layer(w.vertex(2), w.vertex(1)) }

// countWedges adds to total the placements at the present root.
func (w *walker) countWedges() {
	if w.wedgeCounts.atEnd == nil {
		w.allocateWedgeCounts()
	}
	middles, onward := w.middles()
	for lo, hi := w.interval(w.levels[1].bounds); lo < hi; {
		windowEnd := lo + min(hi-lo, w.window)
		for i, middle := range middles {
			if onward.Plain() {
				w.prefetch(middles, i)
			}
			w.follow(onward, middle, lo, windowEnd)
		}
		w.addEnds(lo)
		lo = windowEnd
	}
}

func (w *walker) allocateWedgeCounts() {
	c, size := &w.wedgeCounts, min(w.end, w.window)
	c.atEnd, c.ends = make([]uint32, size), make(buffer, size+1)
	for n := range c.placements {
		var placements uint320
		w.tail.addPlacements(&placements, []uint64{uint64(n)})
		c.placements[n] = placements[0]
	}
}

// openMiddle opens the list of a middle, and returns where its entries in [lo, hi) lie.
// It charges for the wedges to them too.
func (w *walker) openMiddle(onward *layout.Set, middle, lo, hi uint32) (from, to uint32) {
	onward.Open(middle, &w.wedgeCounts.list)
	from, to = w.positions(&w.wedgeCounts.list, 1, middle, lo, hi)
	w.Queries.Degree++
	w.charge(1, w.openWork(onward)+decodeWork(int(to-from))+wedgeWork*uint64(to-from))
	return from, to
}

// follow counts the wedges through a middle that end in [lo, hi).
func (w *walker) follow(onward *layout.Set, middle, lo, hi uint32) {
	if middle == w.at[0] && !w.Motif.Join {
		return // a loop at the root
	}
	c := &w.wedgeCounts
	from, to := w.openMiddle(onward, middle, lo, hi)
	w.Queries.Neighbor += uint64(to - from)
	atEnd, ends, endCount := c.atEnd, c.ends, c.endCount
	for _, v := range c.list.Decode(from, to, c.buffer.room(int(to-from))) {
		n := atEnd[v-lo]
		atEnd[v-lo], ends[endCount] = n+1, v
		endCount += int((uint64(n) - 1) >> 63) // 1 if n is 0, without a branch
	}
	c.endCount = endCount
	w.spend(visitWork)
}

// addEnds adds to total the placements at each end in the window from lo, and clears the counts.
func (w *walker) addEnds(lo uint32) {
	c, root := &w.wedgeCounts, w.at[0]
	if !w.Motif.Join && root >= lo && root-lo < uint32(len(c.atEnd)) {
		c.atEnd[root-lo] = 0 // those wedges went there and back
	}
	mayHaveLoops := !w.Motif.Join && !w.LoopFree(w.onwardLayer())
	oneByOne := w.draws != nil || w.Selective(w.vertex(1)) || mayHaveLoops
	var sum uint64
	for _, v := range c.ends[:c.endCount] {
		n := c.atEnd[v-lo]
		c.atEnd[v-lo] = 0
		if n < fewWedges && !oneByOne {
			sum += c.placements[n]
		} else {
			w.addEnd(v, n)
		}
	}
	c.endCount = 0
	w.total.addWord(sum)
}

// addEnd adds to total the placements with v at the end of n wedges.
func (w *walker) addEnd(v, n uint32) {
	if int(n) < w.tail.least[0] || !w.Fits(w.vertex(1), v) {
		return
	}
	w.at[1] = v
	w.stamps[1]++
	// A loop at v may have passed for a wedge with v as its middle.
	middles := &w.tail.sets[0]
	for _, o := range middles.overlaps {
		if o.level == 1 && w.isCandidate(middles, &o) {
			n--
		}
	}
	w.sizes[0] = uint64(n)
	w.tail.addPlacements(&w.total, w.sizes[:])
	w.takeDraws()
}
