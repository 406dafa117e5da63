package exact

import "github.com/gmotif/gmotif/internal/graphfile/layout"

// Where two vertices share all the others, the search need not try each pair. It
// follows every wedge from the root and tallies where they end: the tally is the
// size of the tail's set. For a 4-cycle the root is the highest vertex, so each
// edge costs the lower of its two degrees (Chiba and Nishizeki).

// tallyWindow bounds the memory of a tally. A larger graph is taken in ranges of
// so many vertices.
const tallyWindow = 1 << 23

type tally struct {
	wedges  []uint32 // for each vertex of the window; all 0 between roots
	touched buffer   // the ends so far, each once
	ends    int
	ways    [32]uint64 // to fill the tail from so few candidates
	list    layout.List
	buffer  buffer
}

// middles returns the root's candidates for the tail, and the layer that leads on.
func (w *walker) middles() ([]uint32, *layout.Set) {
	st := &w.tail.steps[0]
	return w.entries(&w.sets[st.chain[len(st.chain)-2]]), w.Links[w.vertex(2)][w.vertex(1)].Require[0]
}

func (w *walker) countWedges() {
	t := &w.tally
	if t.wedges == nil {
		size := min(w.end, w.window)
		t.wedges, t.touched = make([]uint32, size), make(buffer, size+1)
		for n := range t.ways {
			var ways wide
			w.tail.addWays(&ways, []uint64{uint64(n)})
			t.ways[n] = ways[0]
		}
	}
	middles, onward := w.middles()
	for lo, hi := w.interval(w.levels[1].bounds); lo < hi; {
		end := lo + min(hi-lo, w.window)
		for i, u := range middles {
			if onward.Plain() {
				w.prefetch(middles, i)
			}
			w.follow(onward, u, lo, end)
		}
		w.addWedges(lo)
		lo = end
	}
}

// reach opens the list of the middle vertex u, and returns its entries in [lo, hi).
func (w *walker) reach(onward *layout.Set, u, lo, hi uint32) (from, to uint32) {
	onward.Open(u, &w.tally.list)
	from, to = w.span(&w.tally.list, 1, u, lo, hi)
	w.Queries.Degree++
	w.charge(1, w.openWork(onward)+decodeWork(int(to-from))+wedgeWork*uint64(to-from))
	return from, to
}

// follow tallies the wedges through u that end in [lo, hi).
func (w *walker) follow(onward *layout.Set, u, lo, hi uint32) {
	t, distinct := &w.tally, !w.Motif.Join
	if u == w.at[0] && distinct {
		return
	}
	from, to := w.reach(onward, u, lo, hi)
	w.Queries.Neighbor += uint64(to - from)
	wedges, touched, ends := t.wedges, t.touched, t.ends
	for _, v := range t.list.Decode(from, to, t.buffer.room(int(to-from))) {
		n := wedges[v-lo]
		wedges[v-lo], touched[ends] = n+1, v
		ends += int((uint64(n) - 1) >> 63)
	}
	t.ends = ends
	w.spend(visitWork)
}

// addWedges adds up the tally and clears it.
func (w *walker) addWedges(lo uint32) {
	t := &w.tally
	if root := w.at[0] - lo; !w.Motif.Join && w.at[0] >= lo && root < uint32(len(t.wedges)) {
		t.wedges[root] = 0
	}
	careful := w.draws != nil || w.Selective(w.vertex(1)) || !w.Motif.Join && !w.LoopFree(w.Links[w.vertex(2)][w.vertex(1)].Require[0])
	var sum uint64
	for _, v := range t.touched[:t.ends] {
		n := t.wedges[v-lo]
		if t.wedges[v-lo] = 0; n < uint32(len(t.ways)) && !careful {
			sum += t.ways[n]
		} else {
			w.addEnd(v, n)
		}
	}
	t.ends = 0
	w.total.addWord(sum)
}

// addEnd adds the placements with v at the end of n wedges.
func (w *walker) addEnd(v, n uint32) {
	if int(n) < w.tail.least[0] || !w.Fits(w.vertex(1), v) {
		return
	}
	w.at[1] = v
	w.stamps[1]++
	// A loop at v may have passed for a wedge.
	for _, o := range w.tail.steps[0].overlaps {
		if o.level == 1 && w.taken(&w.tail.steps[0], &o) {
			n--
		}
	}
	w.sizes[0] = uint64(n)
	w.tail.addWays(&w.total, w.sizes[:])
	w.takeDraws()
}
