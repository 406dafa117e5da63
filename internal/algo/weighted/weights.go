package weighted

import (
	"slices"
	"sort"
)

// These draws use the weights from a pass.

// weightedDrawWork is that of a draw by weight, apart from its entries.
const weightedDrawWork = 100

// pickStride draws one of the strides of [from, to) by its running sums.
func pickStride(marks []float64, from, to uint32, r *row) (uint32, uint32) {
	x := r.random.Float() * marks[len(marks)-1]
	from += stride * uint32(sort.Search(len(marks)-1, func(i int) bool { return marks[i] > x }))
	return from, from + min(stride, to-from)
}

// pickByWeight draws an entry in proportion to its weight, and returns the sum of
// the weights. If that is 0, the entry means nothing.
func pickByWeight(entries []uint32, r *row, weight func(uint32) float64) (picked uint32, total float64) {
	for _, v := range entries {
		total += weight(v)
	}
	x := r.random.Float() * total
	for _, v := range slices.Backward(entries) {
		if w := weight(v); w > 0 {
			if picked, x = v, x-w; x < 0 {
				break
			}
		}
	}
	return picked, total
}

func (w *worker) pickInSubtree(s *subtree, entries []uint32, r *row) uint32 {
	w.batch.Work += weightedDrawWork + entryWork*uint64(len(entries))
	v, total := pickByWeight(entries, r, func(v uint32) float64 { return s.weight[v] })
	r.keepIf(total > 0)
	return v
}

// drawRoot draws a member in proportion to its weight.
func (w *worker) drawRoot(s *subtree, r *row) uint32 {
	from, to := pickStride(s.marks, 0, s.members.Members, r)
	members := w.decoded[:0]
	for i := from; i < to; i++ {
		members = append(members, s.members.Member(i))
	}
	return w.pickInSubtree(s, members, r)
}

// drawByWeight places a child from the open lists in proportion to its weight. The
// step's bound is the sum of those weights, so the value stays as it is.
func (w *worker) drawByWeight(c *child) {
	b := c.branch
	for j, r := range w.group {
		from, to := b.span(&w.lists[j])
		if n := to - from; n > stride {
			place := b.place[w.owners[j]]
			from, to = pickStride(b.marks[place>>32][uint32(place):][:(n-1)/stride+1], from, to, r)
		}
		v := w.pickInSubtree(b.subtree, w.entries(j, from, to, w.decoded), r)
		r.at[c.vertex] = v
		r.keepIf((c.above == 0 || v > r.highest(c.above)) && v < r.lowest(c.below))
	}
	w.admit(c)
}
