package formula

import "github.com/gmotif/gmotif/internal/kernel/wide"

// A wedgeGroup counts the wedges top-u-end that have the same end and colors.
type wedgeGroup struct {
	near, far uint32 // the colors from top to u, and from u to the end
	count     uint32
	end       uint32
	earlier   uint64 // 1 + the index of the last group before it with this end, or 0
}

const wedgeGroupBytes = 24

// visitCycles counts the 4-cycles whose highest vertex is top, as pairs of wedges to
// one end. In the colorings, top is vertex 0 and the end is vertex 3.
func (w *coloredWorker[C]) visitCycles(top uint32) {
	if w.LowerCount[top] < 2 {
		return
	}
	groups := w.groupWedges(top)
	for _, a := range groups {
		w.marks[a.end] = 0
		base, fourth := uint64(a.near), uint64(a.far)<<second
		if a.count >= 2 {
			w.sums.add(coloring{base | base<<second, fourth | uint64(a.far)<<third}, wide.From(choose2(uint64(a.count))))
		}
		for at := a.earlier; at != 0 && !w.sums.full; at = groups[at-1].earlier {
			b := &groups[at-1]
			cycle := coloring{base | uint64(b.near)<<second, fourth | uint64(b.far)<<third}
			w.sums.add(cycle, wide.Product(uint64(a.count), uint64(b.count)))
		}
	}
}

// groupWedges returns the wedges from top whose other two vertices are below it. The
// groups with one end form a chain, and the mark of the end leads to the last.
func (w *coloredWorker[C]) groupWedges(top uint32) []wedgeGroup {
	groups := w.wedges[:0]
	lower, fromTop := w.lower(top)
	for i, u := range lower {
		w.AheadOfLists(lower, i)
		ends, fromU := w.all(u)
		for j := 0; ends[j] < top; j++ {
			near, far, end := uint32(fromTop[i]), uint32(fromU[j]), ends[j]
			at := w.marks[end]
			for at != 0 && (groups[at-1].near != near || groups[at-1].far != far) {
				at = groups[at-1].earlier
			}
			if at != 0 {
				groups[at-1].count++
				continue
			}
			groups = append(groups, wedgeGroup{near, far, 1, end, w.marks[end]})
			w.marks[end] = uint64(len(groups))
		}
	}
	w.wedges = groups
	return groups
}
