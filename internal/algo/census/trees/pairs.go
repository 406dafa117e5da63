package trees

import (
	"context"
	"math/bits"

	"github.com/gmotif/gmotif/internal/algo/census/catalog"
	"github.com/gmotif/gmotif/internal/graphfile/csr"
	"github.com/gmotif/gmotif/internal/graphfile/layout"
)

// A pair is two slots of an attempt.
type pair struct{ attempt, from, to uint8 }

// findEdges sets the edges among the vertices of each live attempt.
func (w *worker) findEdges() {
	w.probes, w.asked = w.probes[:0], w.asked[:0]
	for _, i := range w.live {
		a := &w.attempts[i]
		a.edges = a.plan.edges
		for _, slots := range a.plan.others {
			from, to := slots[0]%maxVertices, slots[1]%maxVertices
			u, v := w.vertices[from][i], w.vertices[to][i]
			if w.filter != nil && !w.filter.mayHave(u, v) {
				continue
			}
			if u > v { // the lower vertex has the shorter list
				from, to, v = to, from, u
			}
			w.probes = append(w.probes, layout.Probe{List: listIndex(int(from), i), Query: v})
			w.asked = append(w.asked, pair{uint8(i), from, to})
		}
	}
	for j, p := range w.answerSearch() {
		asked := w.asked[j]
		w.attempts[asked.attempt].edges |= catalog.Edge(int(asked.from), int(asked.to)) * catalog.Matrix(p.Found)
	}
}

// findArcs replaces the edges of each live attempt by the arcs that they stand for.
func (w *worker) findArcs() {
	w.probes, w.asked = w.probes[:0], w.asked[:0]
	for _, i := range w.live {
		a := &w.attempts[i]
		for from := range w.catalog.K {
			list := listIndex(from, i)
			w.arcs.Open(w.vertices[from][i], &w.lists[list])
			for heads := a.edges.Row(from); heads != 0; heads &= heads - 1 {
				to := bits.TrailingZeros8(heads)
				w.probes = append(w.probes, layout.Probe{List: list, Query: w.vertices[to][i]})
				w.asked = append(w.asked, pair{uint8(i), uint8(from), uint8(to)})
			}
		}
		a.edges = 0
	}
	w.batch.Work += uint64(len(w.live)*w.catalog.K) * pairWork
	for j, p := range w.answerSearch() {
		asked := w.asked[j]
		w.attempts[asked.attempt].edges |= catalog.Arc(int(asked.from), int(asked.to)) * catalog.Matrix(p.Found)
	}
}

// An edgeFilter is a Bloom filter in which each edge sets three bits of one word. Most
// pairs of an attempt are no edges, and it refutes all but about 1% of those without
// a search.
type edgeFilter []uint64

// filterWords allows 16 bits an edge.
func filterWords(g *csr.Graph) uint64 { return g.Pairs/4 + 1 }

// newEdgeFilter makes a pass over the lists. It must run under the graph's Guard.
func newEdgeFilter(ctx context.Context, g *csr.Graph) (edgeFilter, error) {
	f := make(edgeFilter, filterWords(g))
	return f, eachList(ctx, g, func(v uint32, neighbours []uint32) {
		for i := len(neighbours) - 1; i >= 0 && neighbours[i] > v; i-- {
			word, mask := f.locate(v, neighbours[i])
			f[word] |= mask
		}
	})
}

func (f edgeFilter) locate(u, v uint32) (word, mask uint64) {
	const golden = 0x9e3779b97f4a7c15 // 2⁶⁴ divided by the golden ratio
	// The sum and the product of two vertices tell their pair, in either order.
	hash := (uint64(u)*uint64(v) + uint64(u+v)<<40) * golden
	word, _ = bits.Mul64(hash, uint64(len(f)))
	return word, 1<<(hash>>20%64) | 1<<(hash>>26%64) | 1<<(hash>>32%64)
}

func (f edgeFilter) mayHave(u, v uint32) bool {
	word, mask := f.locate(u, v)
	return f[word]&mask == mask
}
