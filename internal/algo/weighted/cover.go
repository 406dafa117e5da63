package weighted

import (
	"cmp"
	"math"
	"math/bits"
	"slices"
)

// A cover gives the ways in which a design of overlapping trees draws a copy.
type cover struct {
	*orientations
	ways []float64 // by the orientation of any of the copy's placements
}

// A climb is the lightest tree that was found with some slope.
type climb struct {
	tree
	slope
	weight float64
	shares []share // of the kinds of orientation that it draws
}

// A share is the fraction of a copy's placements that a tree draws.
type share struct {
	kind     int
	fraction float64
}

// maxClimbs bounds the search for a cover.
const maxClimbs = 40000

// coverWork predicts the work of coverDesigns. An edge is a step up, a step of
// another kind or no step, so there are about 3^edges trees to try.
func (b *bounds) coverWork() float64 {
	edges := 0
	for _, neighbours := range b.adjacent {
		edges += neighbours.size()
	}
	if edges /= 2; edges > maxOrientedEdges {
		return 0
	}
	trees := min(math.Pow(3, float64(edges))/b.automorphisms, maxClimbs)
	return min(trees*(1000+3*math.Exp2(float64(edges))), 700*maxClimbs)
}

// penalties are charged for each step that does not go up. A weight is that of the
// worst case, so the lightest cover is not always the quickest.
var penalties = []float64{1, 0.4, 3}

// coverDesigns searches for light trees that take many steps up and together draw
// every kind of orientation. There are none if the motif is too large for that, or
// has nothing to gain.
func (b *bounds) coverDesigns() (designs []*design) {
	if b.Motif.Join || b.core == 0 || b.Motif.IsClique() {
		return nil
	}
	o := newOrientations(b.skeleton)
	if o == nil {
		return nil
	}
	search := climbSearch{bounds: b, orientations: o, bySlope: map[slope]int{}}
	for root := range b.representatives(b.core).all() {
		search.budget = maxClimbs / b.representatives(b.core).size()
		search.extend(&tree{order: [maxK]int{root}}, 1, 0, 0, only(root))
	}
	for i := range search.climbs {
		c := &search.climbs[i]
		for kind, members := range o.kinds {
			if fraction := c.fraction(members); fraction > 0 {
				c.shares = append(c.shares, share{kind, fraction})
			}
		}
	}
	var covers [][]*climb
	for _, penalty := range penalties {
		chosen := chooseCover(search.climbs, len(o.kinds), penalty)
		if chosen != nil && !slices.ContainsFunc(covers, func(other []*climb) bool { return slices.Equal(other, chosen) }) {
			covers, designs = append(covers, chosen), append(designs, b.newCoverDesign(o, chosen))
		}
	}
	return designs
}

type climbSearch struct {
	*bounds
	*orientations
	climbs  []climb
	bySlope map[slope]int
	budget  int
}

// extend lists each rooted spanning tree once, with each choice of steps up, by
// growing it breadth first. The first n vertices of the order are placed, and the
// one at index head may still take children numbered from next on.
func (s *climbSearch) extend(t *tree, n, head, next int, placed vertexSet) {
	switch {
	case s.budget == 0 || head == n:
		return
	case n == s.k:
		s.consider(t)
		return
	}
	parent := t.order[head]
	for v := range (s.adjacent[parent] &^ placed &^ (only(next) - 1)).all() {
		t.order[n], t.parent[v] = v, parent
		if s.core.has(v) {
			t.above[v] = only(parent)
			s.extend(t, n+1, head, v+1, placed|only(v))
		}
		t.above[v] = 0
		s.extend(t, n+1, head, v+1, placed|only(v))
	}
	s.extend(t, n, head+1, 0, placed)
}

func (s *climbSearch) consider(t *tree) {
	s.budget--
	_, weight := s.weigh(t, &[maxK]uint8{})
	key := s.slopeOf(t)
	if i, known := s.bySlope[key]; !known {
		s.bySlope[key] = len(s.climbs)
		s.climbs = append(s.climbs, climb{tree: *t, slope: key, weight: weight})
	} else if weight < s.climbs[i].weight {
		s.climbs[i].tree, s.climbs[i].weight = *t, weight
	}
}

// chooseCover solves the weighted set cover greedily, and then drops the trees
// that later ones made needless. It returns nil if some kind stays uncovered.
func chooseCover(climbs []climb, kinds int, penalty float64) (chosen []*climb) {
	covered := make([]int, kinds)
	for slices.Contains(covered, 0) {
		var best *climb
		least := math.Inf(1)
		for i := range climbs {
			var gain float64
			for _, s := range climbs[i].shares {
				if covered[s.kind] == 0 {
					gain += s.fraction
				}
			}
			// A step up is spared the penalty.
			if gain *= power(penalty, uint8(bits.OnesCount16(uint16(climbs[i].mask)))); gain > 0 && climbs[i].weight/gain < least {
				best, least = &climbs[i], climbs[i].weight/gain
			}
		}
		if best == nil {
			return nil
		}
		best.mark(covered, 1)
		chosen = append(chosen, best)
	}
	slices.SortStableFunc(chosen, func(a, b *climb) int { return cmp.Compare(b.weight, a.weight) })
	return slices.DeleteFunc(chosen, func(c *climb) bool {
		if c.mark(covered, -1); slices.Contains(covered, 0) {
			c.mark(covered, 1)
			return false
		}
		return true
	})
}

func (c *climb) mark(covered []int, by int) {
	for _, s := range c.shares {
		covered[s.kind] += by
	}
}

func (b *bounds) newCoverDesign(o *orientations, chosen []*climb) *design {
	d := &design{cover: &cover{o, make([]float64, 1<<len(o.edges))}}
	ways := make([]float64, len(o.kinds))
	for _, c := range chosen {
		for _, s := range c.shares {
			ways[s.kind] += math.Round(s.fraction * b.automorphisms)
		}
	}
	for kind, members := range o.kinds {
		for _, x := range members {
			d.cover.ways[x] = ways[kind]
		}
	}
	for _, c := range chosen {
		c.ways = math.Inf(1)
		for _, s := range c.shares {
			c.ways = min(c.ways, ways[s.kind])
		}
		b.arrange(&c.tree, true)
		d.trees = append(d.trees, c.tree)
	}
	return d
}
