package formula

import (
	"math/bits"

	"github.com/gmotif/gmotif/internal/graphfile/adjacency"
	"github.com/gmotif/gmotif/internal/kernel/machine"
	"github.com/gmotif/gmotif/internal/kernel/wide"
)

// A vertex of degree d is the middle of C(d, 2) wedges, so the pair pass does not go
// through the few highest vertices, the hubs. It finds the hubs that a pair has in common
// with one "and", but never meets a pair that has nothing else in common.
//
// What it misses can be summed another way. A copy of the biclique, of the wheel less a
// spoke or of the wheel is a pair and three of its common neighbours. Where those three
// are hubs, the copies follow from the number of vertices adjacent to all three. So
// addHubTriples counts them for all pairs, and removeHubTriples takes them out of the sums
// of the pairs that the pass does meet.

const maxHubs = wordBits

// minHubDegree leaves out the vertices whose wedges cost little. Tests change it.
var minHubDegree uint32 = 256

// A hubTable says which hubs each vertex is adjacent to.
type hubTable struct {
	first  uint32   // the lowest hub, or the number of vertices if there is none
	around []uint64 // bit i of around[v] is set if v is adjacent to the hub first + i
}

func newHubTable(g *adjacency.Graph) *hubTable {
	t := &hubTable{first: g.Vertices(), around: machine.MakeForRandomAccess[uint64](int(g.Vertices()))}
	for t.first > 0 && g.Vertices()-t.first < maxHubs && g.Degree(t.first-1) >= minHubDegree {
		t.first--
	}
	return t
}

func (t *hubTable) fill(g *adjacency.Graph) {
	clear(t.around)
	for hub := t.first; hub < g.Vertices(); hub++ {
		for _, v := range g.List(hub) {
			t.around[v] |= 1 << (hub - t.first)
		}
	}
}

// addCommon adds to the count of each of the vertices how many of some hubs it is adjacent to.
func (t *hubTable) addCommon(counts, vertices []uint32, hubs uint64) {
	around := t.around
	for _, v := range vertices {
		counts[v] += uint32(bits.OnesCount64(around[v] & hubs))
	}
}

// addHubTriples takes the triples of hubs whose highest is top.
func (w *graphletWorker) addHubTriples(top uint32) {
	around, first := w.hubs.around, w.hubs.first
	below := top - first
	var common [maxHubs][maxHubs]uint32 // the vertices adjacent to top and two lower hubs
	for _, v := range w.List(top) {
		for hubs := around[v] & (1<<below - 1); hubs != 0; hubs &= hubs - 1 {
			row := &common[bits.TrailingZeros64(hubs)]
			for rest := hubs & (hubs - 1); rest != 0; rest &= rest - 1 {
				row[bits.TrailingZeros64(rest)]++
			}
		}
	}
	for b := range below {
		for a := range b {
			pairs := choose2(uint64(common[a][b]))
			edges := around[top]>>a&1 + around[top]>>b&1 + around[first+b]>>a&1
			w.sums[biclique].AddProduct(pairs, 3)
			w.sums[wheelLessSpoke].AddProduct(pairs, edges)
			w.sums[wheel].AddProduct(pairs, choose2(edges))
		}
	}
}

// removeHubTriples takes from the sums what addHubTriples adds for a pair that has
// these hubs in common.
func (w *graphletWorker) removeHubTriples(hubs uint64) {
	count := uint64(bits.OnesCount64(hubs))
	if count < 3 {
		return
	}
	edges, wedges := edgesAndWedges(degreesInWord(hubs, w.hubs.around[w.hubs.first:]))
	w.sums[biclique] = w.sums[biclique].Sub(wide.From(choose2(count) * (count - 2)))
	w.sums[wheelLessSpoke] = w.sums[wheelLessSpoke].Sub(wide.From(edges * (count - 2)))
	w.sums[wheel] = w.sums[wheel].Sub(wide.From(wedges))
}
