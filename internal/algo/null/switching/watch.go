package switching

import "math"

// mostWatched bounds, on average, the number of edges that a diagnosis follows.
const mostWatched = 1 << 18

// watchedEdges are some of the real edges, or in a large graph a sample of those.
type watchedEdges struct {
	threshold uint64          // an edge is in the sample if its fingerprint is at most this
	real      map[uint64]bool // by fingerprint
	kept      []int           // how many of them the graph had after each sweep
}

// eachSampled visits the chain's edges that are in the sample. A fingerprint tells
// the kind and the orientation too, since a turned arc is another edge.
func (w *watchedEdges) eachSampled(c *Chain, visit func(slot int, fingerprint uint64)) {
	for _, k := range c.Kinds {
		ofKind := scramble(uint64(k.First))
		for i, e := range c.Edges[k.First:k.End] {
			number := bitOf(e.From, e.To)
			if k.Oriented {
				number = uint64(e.From)<<32 | uint64(e.To)
			}
			if fingerprint := scramble(number) ^ ofKind; fingerprint <= w.threshold {
				visit(k.First+i, fingerprint)
			}
		}
	}
}

// watch starts to follow the present edges in the chosen slots.
func (c *Chain) watch(chosen func(slot int) bool) *watchedEdges {
	w := &watchedEdges{threshold: math.MaxUint64 / uint64(c.edges/mostWatched+1), real: map[uint64]bool{}}
	w.eachSampled(c, func(slot int, fingerprint uint64) {
		if chosen(slot) {
			w.real[fingerprint] = true
		}
	})
	return w
}

func (w *watchedEdges) record(c *Chain) {
	if len(w.real) == 0 {
		return
	}
	kept := 0
	w.eachSampled(c, func(_ int, fingerprint uint64) {
		if w.real[fingerprint] {
			kept++
		}
	})
	w.kept = append(w.kept, kept)
}

// meanKept returns the mean of kept over a quarter of the walk, from 0 to 3.
func (w *watchedEdges) meanKept(quarter int) float64 {
	part := w.kept[quarter*len(w.kept)/4 : ((quarter+1)*len(w.kept)+3)/4]
	sum := 0
	for _, kept := range part {
		sum += kept
	}
	return float64(sum) / float64(len(part))
}

// settled reports whether the fall from the third quarter of the walk to the last
// is within the noise of a count, and is also a small part of the whole fall. The
// second test catches a fall so slow that the noise hides it.
func (w *watchedEdges) settled() bool {
	const smallPart = 0.01
	if len(w.real) == 0 {
		return true
	}
	last := w.meanKept(3)
	return w.meanKept(2)-last <= min(math.Sqrt(last)+1, smallPart*(float64(len(w.real))-last))
}

func (w *watchedEdges) keptShare() float64 {
	if len(w.real) == 0 {
		return 0
	}
	return w.meanKept(3) / float64(len(w.real))
}
