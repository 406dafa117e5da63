package formula

import (
	"sync"

	"github.com/gmotif/gmotif/internal/motif"
)

const minVertices, maxVertices = 3, 5

// An edgeMask is a graph on up to 5 numbered vertices: bit pairIndex(u, v) is set
// if u and v are adjacent.
type edgeMask uint16

// pairIndex numbers the pairs of vertices in the order 01, 02, 12, 03, 13, 23, ...
func pairIndex(u, v int) int { return pairCount(max(u, v)) + min(u, v) }

func pairCount(vertices int) int { return vertices * (vertices - 1) / 2 }

// maskOf returns the edges of m once each vertex v is renamed order[v].
func maskOf(m *motif.Motif, order []int) (mask edgeMask) {
	for _, e := range m.Edges {
		mask |= 1 << pairIndex(order[e.From], order[e.To])
	}
	return mask
}

// permutations returns every order of k vertices. The first is 0, 1, 2, ...
func permutations(k int) [][]int {
	if k == 0 {
		return [][]int{nil}
	}
	var orders [][]int
	for _, shorter := range permutations(k - 1) {
		for at := k - 1; at >= 0; at-- {
			order := append(make([]int, 0, k), shorter[:at]...)
			orders = append(orders, append(append(order, k-1), shorter[at:]...))
		}
	}
	return orders
}

// An atlas knows the graphlets by their edges, and which contains which.
type atlas struct {
	byMask [maxVertices + 1][]graphlet // for each number of vertices; 0 if not connected
	// within[h] lists the other graphlets on as many vertices that contain h, each
	// with its number of plain copies of h.
	within [graphletCount][]multiple
}

// theAtlas is derived from the motifs of the census, which are in the order of
// their graphlet numbers.
var theAtlas = sync.OnceValue(func() *atlas {
	a, h := new(atlas), wedge
	for k := minVertices; k <= maxVertices; k++ {
		motifs, err := motif.Census(k, false, false)
		if err != nil {
			panic(err)
		}
		a.byMask[k] = make([]graphlet, 1<<pairCount(k))
		orders := permutations(k)
		for _, m := range motifs {
			for _, order := range orders {
				a.byMask[k][maskOf(m, order)] = h
			}
			a.addSubgraphs(h, k, maskOf(m, orders[0]))
			h++
		}
	}
	return a
})

// addSubgraphs goes through the proper subsets of the edges of h. The connected
// ones have fewer edges than h, so they are already in the atlas.
func (a *atlas) addSubgraphs(h graphlet, k int, edges edgeMask) {
	var copies [graphletCount]uint64
	for subset := (edges - 1) & edges; subset != 0; subset = (subset - 1) & edges {
		copies[a.byMask[k][subset]]++
	}
	for sub := wedge; sub < h; sub++ {
		if copies[sub] > 0 {
			a.within[sub] = append(a.within[sub], multiple{copies[sub], h})
		}
	}
}

// graphletOf returns the shape of m, which has 3 to 5 vertices, or 0 if m is not connected.
func graphletOf(m *motif.Motif) graphlet {
	return theAtlas().byMask[m.K][maskOf(m, []int{0, 1, 2, 3, 4})]
}

// inducedPasses returns the passes that the induced count of h needs.
func (h graphlet) inducedPasses() passSet {
	passes := h.passes()
	for _, term := range theAtlas().within[h] {
		passes |= term.of.passes()
	}
	return passes
}

// inducedCounts takes from each plain count the copies whose vertices span more edges.
func inducedCounts(plain *perGraphlet) perGraphlet {
	counts, within := *plain, &theAtlas().within
	for h := clique5; h >= wedge; h-- {
		for _, term := range within[h] {
			counts[h] = counts[h].Sub(counts[term.of].Mul(term.times))
		}
	}
	return counts
}
