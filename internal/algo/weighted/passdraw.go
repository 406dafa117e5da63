package weighted

import (
	"slices"
	"sort"
)

// These draws use the weights from a pass. Each picks a stride by the prefix sums,
// and then an entry of the stride by its weight.

// pickStride draws one of the strides of the range [from, to), and returns its range.
func pickStride(prefixSums []float64, from, to uint32, p *particle) (uint32, uint32) {
	x := p.random.Float() * prefixSums[len(prefixSums)-1]
	from += stride * uint32(sort.Search(len(prefixSums)-1, func(i int) bool { return prefixSums[i] > x }))
	return from, from + min(stride, to-from)
}

// pickByWeight draws an entry in proportion to its weight, and returns the sum of
// the weights. If that is 0, the entry means nothing.
func pickByWeight(entries []uint32, p *particle, weight func(uint32) float64) (picked uint32, total float64) {
	for _, v := range entries {
		total += weight(v)
	}
	x := p.random.Float() * total
	for _, v := range slices.Backward(entries) {
		if w := weight(v); w > 0 {
			picked = v
			x -= w
		}
		if x < 0 {
			break
		}
	}
	return picked, total
}

// pickInSubtree draws an entry by the subtree's weights. The particle fails if all are 0.
func (w *worker) pickInSubtree(s *subtree, entries []uint32, p *particle) uint32 {
	w.batch.Work += weightedDrawWork + entryWork*uint64(len(entries))
	v, total := pickByWeight(entries, p, func(v uint32) float64 { return s.weight[v] })
	p.keepIf(total > 0)
	return v
}

// drawRoot draws a member of a subtree in proportion to its weight.
func (w *worker) drawRoot(s *subtree, p *particle) uint32 {
	from, to := pickStride(s.prefixSums, 0, s.members.Members, p)
	members := w.decoded[:0]
	for i := from; i < to; i++ {
		members = append(members, s.members.Member(i))
	}
	return w.pickInSubtree(s, members, p)
}

// drawByWeight places a child from the open lists in proportion to its weight. The
// step's bound is the sum of those weights, so the value stays as it is.
func (w *worker) drawByWeight(c *child) {
	b := c.branch
	for j, p := range w.group {
		from, to := b.span(&w.lists[j])
		if n := to - from; n > stride {
			at := b.sumsAt[w.owners[j]]
			chunk, offset, strides := at>>32, uint32(at), (n-1)/stride+1
			from, to = pickStride(b.prefixSums[chunk][offset:][:strides], from, to, p)
		}
		v := w.pickInSubtree(b.subtree, w.decode(j, from, to, w.decoded), p)
		p.at[c.vertex] = v
		p.keepIf((c.above == 0 || v > p.highest(c.above)) && v < p.lowest(c.below))
	}
	w.failUnfit(c)
}
