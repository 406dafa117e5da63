package weighted

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"github.com/gmotif/gmotif/internal/motif"
)

// A cover gives the multiplicity of each copy in a design whose trees overlap.
type cover struct {
	*orientations
	multiplicity []float64 // by the orientation of any of the copy's placements
}

// An orientedTree is the lightest tree that was found with certain steps up. It is
// one of the sets of a set cover problem, whose elements are the orbits of orientations.
type orientedTree struct {
	tree
	stepsUp partialOrientation
	weight  float64
	covers  []coverage
}

// A coverage is the fraction of a copy's placements that a tree draws, if their
// orientations are those of one orbit.
type coverage struct {
	orbit    int
	fraction float64
}

const (
	// maxSearchedTrees ends the search for a cover after some tens of milliseconds.
	maxSearchedTrees = 40000
	// The work of the search: for each tree, for each pair of a tree and an
	// orientation, and at most.
	treeWork        = 1000
	orientationWork = 3
	maxCoverWork    = 700 * maxSearchedTrees
)

// coverWork predicts the work of coverDesigns. An edge is a step up, a step of
// another kind or no step, so there are about 3^edges trees to try.
func (b *bounds) coverWork() float64 {
	ends := 0
	for _, neighbours := range b.Adjacent {
		ends += neighbours.Size()
	}
	edges := float64(ends / 2)
	if edges > maxOrientedEdges {
		return 0
	}
	trees := min(math.Pow(3, edges)/b.automorphisms, maxSearchedTrees)
	return min(trees*(treeWork+orientationWork*math.Exp2(edges)), maxCoverWork)
}

// upPreferences say how many times heavier a tree may be for each further step up,
// in three searches for a cover. A weight is that of the worst case, so the lightest
// cover is not always the quickest.
var upPreferences = []float64{1, 0.4, 3}

// coverDesigns searches for light trees that take many steps up and together draw
// every orbit of orientations. There are none if the motif is too large for that, or
// has nothing to gain.
func (b *bounds) coverDesigns() (designs []*design) {
	twoCore := b.Core(2)
	if b.Motif.Join || b.Pinned != 0 || twoCore == 0 || b.Motif.IsClique() {
		return nil
	}
	o := newOrientations(b.Pattern)
	if o == nil {
		return nil
	}
	search := treeSearch{bounds: b, orientations: o, twoCore: twoCore, indexOf: map[partialOrientation]int{}}
	roots := b.representatives(twoCore)
	for root := range roots.All() {
		search.budget = maxSearchedTrees / roots.Size()
		t := newTree(b.Pattern, motif.Only(root), 0)
		search.extend(&t, 0, 0, t.roots)
	}
	for i := range search.found {
		t := &search.found[i]
		for orbit, members := range o.orbits {
			if fraction := t.stepsUp.fraction(members); fraction > 0 {
				t.covers = append(t.covers, coverage{orbit, fraction})
			}
		}
	}
	var covers [][]*orientedTree
	for _, preference := range upPreferences {
		chosen := chooseCover(search.found, len(o.orbits), preference)
		if chosen != nil && !slices.ContainsFunc(covers, func(other []*orientedTree) bool { return slices.Equal(other, chosen) }) {
			covers = append(covers, chosen)
			designs = append(designs, b.newCoverDesign(o, chosen))
		}
	}
	return designs
}

type treeSearch struct {
	*bounds
	*orientations
	twoCore motif.VertexSet // only a step to one of these may go up
	found   []orientedTree
	indexOf map[partialOrientation]int // in found
	budget  int                        // the trees that may still be weighed
}

// extend lists each rooted spanning tree once, with each choice of steps up, by
// growing it breadth first. The placed vertices start the tree's order, and the
// one at index head may still take children numbered from next on.
func (s *treeSearch) extend(t *tree, head, next int, placed motif.VertexSet) {
	n := placed.Size()
	switch {
	case s.budget == 0 || head == n:
		return
	case n == s.K:
		s.consider(t)
		return
	}
	parent := t.order[head]
	for v := range (s.Adjacent[parent] &^ placed &^ motif.FirstVertices(next)).All() {
		t.order[n], t.parent[v] = v, parent
		if s.twoCore.Has(v) {
			t.exceeds[v] = motif.Only(parent)
			s.extend(t, head, v+1, placed|motif.Only(v))
		}
		t.exceeds[v] = 0
		s.extend(t, head, v+1, placed|motif.Only(v))
	}
	s.extend(t, head+1, 0, placed)
}

// consider keeps a tree if it is the lightest so far with its steps up.
func (s *treeSearch) consider(t *tree) {
	s.budget--
	next := orientedTree{tree: *t, stepsUp: s.stepsUp(t), weight: s.roughWeight(t)}
	if i, known := s.indexOf[next.stepsUp]; !known {
		s.indexOf[next.stepsUp] = len(s.found)
		s.found = append(s.found, next)
	} else if next.weight < s.found[i].weight {
		s.found[i] = next
	}
}

// chooseCover solves the weighted set cover greedily, and then drops the trees
// that later ones made needless. It returns nil if some orbit stays uncovered.
func chooseCover(trees []orientedTree, orbits int, upPreference float64) (chosen []*orientedTree) {
	timesCovered := make([]int, orbits)
	for slices.Contains(timesCovered, 0) {
		var best *orientedTree
		least := math.Inf(1)
		for i := range trees {
			t := &trees[i]
			var gain float64
			for _, c := range t.covers {
				if timesCovered[c.orbit] == 0 {
					gain += c.fraction
				}
			}
			gain *= power(upPreference, uint8(bits.OnesCount16(uint16(t.stepsUp.mask))))
			if gain > 0 && t.weight/gain < least {
				best, least = t, t.weight/gain
			}
		}
		if best == nil {
			return nil
		}
		best.addTo(timesCovered, 1)
		chosen = append(chosen, best)
	}
	slices.SortStableFunc(chosen, func(a, b *orientedTree) int { return cmp.Compare(b.weight, a.weight) })
	return slices.DeleteFunc(chosen, func(t *orientedTree) bool {
		t.addTo(timesCovered, -1)
		needed := slices.Contains(timesCovered, 0)
		if needed {
			t.addTo(timesCovered, 1)
		}
		return !needed
	})
}

func (t *orientedTree) addTo(timesCovered []int, times int) {
	for _, c := range t.covers {
		timesCovered[c.orbit] += times
	}
}

func (b *bounds) newCoverDesign(o *orientations, chosen []*orientedTree) *design {
	d := &design{cover: &cover{o, make([]float64, 1<<len(o.edges))}}
	byOrbit := make([]float64, len(o.orbits))
	for _, t := range chosen {
		for _, c := range t.covers {
			byOrbit[c.orbit] += math.Round(c.fraction * b.automorphisms)
		}
	}
	for orbit, members := range o.orbits {
		for _, x := range members {
			d.cover.multiplicity[x] = byOrbit[orbit]
		}
	}
	for _, t := range chosen {
		t.multiplicity = math.Inf(1)
		for _, c := range t.covers {
			t.multiplicity = min(t.multiplicity, byOrbit[c.orbit])
		}
		t.chooseOrder(b.Pattern, true)
		d.trees = append(d.trees, t.tree)
	}
	return d
}
