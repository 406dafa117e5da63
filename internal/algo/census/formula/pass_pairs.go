package formula

import (
	"math/bits"

	"github.com/gmotif/gmotif/internal/kernel/sorted"
)

// The pair pass keeps the sums over the common neighbours of two vertices u < v. In
// each of its graphlets the pair has three common neighbours, or is adjacent and has
// two. Call such a v a partner of u. The visit to u has three steps:
//
//  1. It goes along the wedges u-x-v, and finds the partners.
//  2. It goes along them again, and notes the common neighbours of each partner.
//  3. It finds the degrees in the subgraph that those span: see mates.go.
//
// The wedges through the hubs, which can be nearly all, are left out: see hubs.go.

type pairScratch struct {
	partners []partner
	// sets has the common mates of each partner, after one set that is never read.
	sets  []uint64
	mates mateGraph
}

type partner struct {
	vertex uint32
	common uint32 // its common neighbours with u, and 1 more if it is adjacent to u
}

// pairScratchBytes bounds partners and sets. The vertices above u have at least its
// degree, so a bit for each of them and each neighbour of u makes at most 2m bits.
func pairScratchBytes(vertices, edges uint64) uint64 { return 16*vertices + 2*edges/8 }

func (w *graphletWorker) visitPairs(u uint32) {
	if u >= w.hubs.first {
		w.addHubTriples(u)
	}
	if w.degree(u) < 3 {
		return
	}
	partners := w.findPartners(u)
	if len(partners) == 0 {
		return
	}
	mates := &w.mates
	mates.choose(w.List(u), w.trianglesAt(u))
	w.fillSets(u, partners)
	mates.connect(w.Graph, w.perVertex)
	for i, p := range partners {
		w.addPair(u, p, w.sets[(i+1)*mates.words:][:mates.words])
	}
	mates.release()
}

// findPartners returns the partners of u, except those that are not adjacent and have
// only hubs in common with it. It leaves 1 + the index of each in perVertex.
func (w *graphletWorker) findPartners(u uint32) []partner {
	list, triangles, common := w.List(u), w.trianglesAt(u), w.perVertex
	met := w.touched[:0]
	for i := int(w.LowerCount[u]); i < len(list); i++ {
		if triangles[i] >= 2 {
			common[list[i]] = 1
			met = append(met, list[i])
		}
	}
	hubsOfU := w.hubs.around[u]
	others := list[:len(list)-bits.OnesCount64(hubsOfU)]
	for i, x := range others {
		w.AheadOfLists(others, i)
		length, _ := sorted.AddAbove(common, met, w.List(x), u)
		met = met[:length]
	}
	if hubsOfU != 0 {
		w.hubs.addCommon(common, met, hubsOfU)
	}
	w.partners = resized(w.partners, len(met))
	return keepPartners(w.partners, met, common)
}

// keepPartners returns, in room, the vertices met whose count is 3 or more. It replaces
// their counts by 1 + their indices, and the others by 0.
//
//go:noinline
func keepPartners(room []partner, met, counts []uint32) []partner {
	n := 0
	for _, v := range met {
		count := counts[v]
		room[n] = partner{v, count}
		kept := isBelow(2, count)
		n += kept
		counts[v] = uint32(n & -kept)
	}
	return room[:n]
}

// fillSets notes the mates that are adjacent to each partner, and clears perVertex.
func (w *graphletWorker) fillSets(u uint32, partners []partner) {
	words := w.mates.words
	w.sets = resized(w.sets, (len(partners)+1)*words)
	clear(w.sets)
	var mateOfHub [maxHubs]int
	var hubMates uint64
	for i, x := range w.mates.vertices {
		if x < w.hubs.first {
			markAbove(w.sets[i/wordBits:], words, 1<<(i%wordBits), w.perVertex, w.List(x), u)
			continue
		}
		mateOfHub[x-w.hubs.first] = i
		hubMates |= 1 << (x - w.hubs.first)
	}
	for at, p := range partners {
		w.perVertex[p.vertex] = 0
		if hubMates == 0 {
			continue
		}
		set := w.sets[(at+1)*words:]
		for hubs := hubMates & w.hubs.around[p.vertex]; hubs != 0; hubs &= hubs - 1 {
			i := uint(mateOfHub[bits.TrailingZeros64(hubs)])
			set[i/wordBits] |= 1 << (i % wordBits)
		}
	}
}

// markAbove sets a bit in one word of the set of each vertex that follows u in a list.
//
//go:noinline
func markAbove(column []uint64, stride int, bit uint64, setOf, list []uint32, u uint32) {
	for i := len(list) - 1; i >= 0 && list[i] > u; i-- {
		column[int(setOf[list[i]])*stride] |= bit
	}
}

// addPair adds the sums for u and a partner, given their common mates.
func (w *graphletWorker) addPair(u uint32, p partner, set []uint64) {
	common := uint64(p.common)
	edges, wedges := w.mates.within(set)
	if w.mates.has(p.vertex) {
		common--
		w.sums[hattedClique4].AddProduct(edges, common-2)
		w.sums[clique5LessEdge].AddWord(wedges)
		w.sums[tailedClique4].AddProduct(edges, w.degree(u)+w.degree(p.vertex)-6)
	}
	w.sums[biclique].AddProduct(choose2(common), common-2)
	w.sums[wheelLessSpoke].AddProduct(edges, common-2)
	w.sums[wheel].AddWord(wedges)
	if hubsOfU := w.hubs.around[u]; bits.OnesCount64(hubsOfU) >= 3 {
		w.removeHubTriples(hubsOfU & w.hubs.around[p.vertex])
	}
}
