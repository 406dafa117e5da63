package lane

import "github.com/gmotif/gmotif/internal/algo/oracle"

// An odd cycle (u₁, v₁, …, uₖ, vₖ, w) is drawn as k edges and a last vertex. Of
// its 2(2k+1) layings, exactly one is in order: u₁ is lowest and v₁ precedes w.

// Path draws the edges after the first, and returns the lanes in which all make a
// path whose first vertex is lowest. The degrees on the first edge must be known.
// With repeats, as in a join, a vertex may occur twice.
func (b *Batch) Path(o oracle.Augmented, live []*Lane, cycle []int, repeats bool) []*Lane {
	for i := 2; i+1 < len(cycle); i += 2 {
		live = b.Edge(o, live, cycle[i], cycle[i+1])
		for _, slot := range cycle[i : i+2] {
			live = Keep(b.Degree(o, live, slot), func(l *Lane) bool { return !l.Precedes(slot, cycle[0]) })
		}
		if !repeats {
			live = Distinct(live, cycle[:i+2])
		}
		live = b.Joined(o, live, cycle[i-1], cycle[i])
	}
	return live
}

// Close returns the lanes in which w, whose degree is known, is in order and
// touches the end of the path.
func (b *Batch) Close(o oracle.Pairs, live []*Lane, cycle []int, repeats bool) []*Lane {
	last := len(cycle) - 1
	live = Keep(live, func(l *Lane) bool { return !l.Precedes(cycle[last], cycle[1]) })
	if !repeats {
		live = Distinct(live, cycle)
	}
	return b.Joined(o, live, cycle[last-1], cycle[last])
}
