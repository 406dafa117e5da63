package motif

import (
	"fmt"
	"math"
	"slices"
	"strings"
)

// A Star is a piece of a decomposition. A single edge is a star with one leaf.
type Star struct {
	Centre int
	Leaves []int
}

// A Decomposition splits the vertices of a motif into odd cycles and stars of
// its underlying graph. Weight 1/2 on the cycles' edges and 1 on the stars' is a
// fractional edge cover, and some decomposition gives a least one (Assadi,
// Kapralov and Khanna).
type Decomposition struct {
	Cycles [][]int // each in order around the cycle; the longest first
	Stars  []Star  // the largest first
	Rho    float64 // the fractional edge cover number, a multiple of 1/2
}

// String lists the pieces, as in "C3(0 1 2) + S2(3; 4 5)".
func (d Decomposition) String() string {
	list := func(vertices []int) string { return strings.Trim(fmt.Sprint(vertices), "[]") }
	var pieces []string
	for _, c := range d.Cycles {
		pieces = append(pieces, fmt.Sprintf("C%d(%s)", len(c), list(c)))
	}
	for _, s := range d.Stars {
		pieces = append(pieces, fmt.Sprintf("S%d(%d; %s)", len(s.Leaves), s.Centre, list(s.Leaves)))
	}
	return strings.Join(pieces, " + ")
}

// Decompose returns an optimal decomposition: the first of Decompositions.
func Decompose(m *Motif) Decomposition { return Decompositions(m)[0] }

// Decompositions returns one optimal decomposition for each multiset of shapes
// that any has, those with the fewest vertices on cycles first. A join of one
// variable is covered by its loop: a star with no leaves, and Rho 1.
func Decompositions(m *Motif) []Decomposition {
	if m.K == 1 {
		return []Decomposition{{Stars: []Star{{}}, Rho: 1}}
	}
	d := decomposer{adjacent: m.adjacency(), best: make([][]Decomposition, 1<<m.K)}
	d.findPaths()
	d.best[0] = []Decomposition{{}}
	for set := 1; set < len(d.best); set++ {
		d.solve(VertexSet(set))
	}
	all := d.best[len(d.best)-1]
	onCycles := func(d Decomposition) int { return len(slices.Concat(d.Cycles...)) }
	slices.SortStableFunc(all, func(a, b Decomposition) int { return onCycles(a) - onCycles(b) })
	return all
}

// A decomposer finds the decompositions of each subset of the vertices, by dynamic
// programming from the smaller subsets.
type decomposer struct {
	adjacent []VertexSet
	ends     []VertexSet       // where a path from a set's lowest vertex through all of it can end
	best     [][]Decomposition // the optimal decompositions of each set; none if it has none
}

func (d *decomposer) findPaths() {
	d.ends = make([]VertexSet, len(d.best))
	for set := VertexSet(1); int(set) < len(d.ends); set++ {
		others := set & (set - 1)
		if others == 0 {
			d.ends[set] = set
		}
		for v, neighbours := range d.adjacent {
			if others.Has(v) && d.ends[set&^(1<<v)]&neighbours != 0 {
				d.ends[set] |= 1 << v
			}
		}
	}
}

// solve tries each piece that holds the lowest vertex of the set.
func (d *decomposer) solve(set VertexSet) {
	lowest, others := set.First(), set&(set-1)
	rho := math.Inf(1)
	// sub runs through the subsets of others that are not empty.
	for sub := -others & others; sub != 0; sub = (sub - others) & others {
		piece := sub | 1<<lowest
		rests := d.best[set&^piece]
		if len(rests) == 0 {
			continue
		}
		size := piece.Size()
		// An odd cycle costs less than a star on the same vertices.
		cost, centre := float64(size)/2, -1
		if size%2 == 0 || d.ends[piece]&d.adjacent[lowest] == 0 {
			cost, centre = float64(size-1), d.centre(piece)
			if centre < 0 {
				continue
			}
		}
		cost += rests[0].Rho
		if cost < rho {
			rho, d.best[set] = cost, nil
		}
		if cost == rho {
			d.record(set, piece, centre, rho)
		}
	}
}

// centre returns a vertex of the set that is adjacent to all its others, or -1.
func (d *decomposer) centre(set VertexSet) int {
	for v, neighbours := range d.adjacent {
		if set&^neighbours == 1<<v {
			return v
		}
	}
	return -1
}

// cycle returns the vertices of a set in order around a cycle through them.
func (d *decomposer) cycle(set VertexSet) []int {
	cycle := make([]int, set.Size())
	v := set.First()
	for i := range slices.Backward(cycle) {
		v = (d.ends[set] & d.adjacent[v]).Last()
		cycle[i], set = v, set&^(1<<v)
	}
	return cycle
}

// record adds a piece, a cycle if it has no centre, to each decomposition of
// the rest of the set, and keeps those whose shapes are new.
func (d *decomposer) record(set, piece VertexSet, centre int, rho float64) {
	for _, c := range d.best[set&^piece] {
		shapes := c.shapes() + shapeCount(piece.Size(), centre < 0)
		if slices.ContainsFunc(d.best[set], func(old Decomposition) bool { return old.shapes() == shapes }) {
			continue
		}
		c.Rho = rho
		if centre < 0 {
			c.Cycles = append([][]int{d.cycle(piece)}, c.Cycles...)
			slices.SortStableFunc(c.Cycles, func(a, b []int) int { return len(b) - len(a) })
		} else {
			c.Stars = append([]Star{{centre, (piece &^ Only(centre)).Members()}}, c.Stars...)
			slices.SortStableFunc(c.Stars, func(a, b Star) int { return len(b.Leaves) - len(a.Leaves) })
		}
		d.best[set] = append(d.best[set], c)
	}
}

// shapes packs the number of pieces of each shape into three bits.
func (d Decomposition) shapes() (counts uint64) {
	for _, c := range d.Cycles {
		counts += shapeCount(len(c), true)
	}
	for _, s := range d.Stars {
		counts += shapeCount(1+len(s.Leaves), false)
	}
	return counts
}

// shapeCount returns 1 in the field of a shape. A motif has at most 5 pieces, which
// three bits can count.
func shapeCount(vertices int, cycle bool) uint64 {
	return 1 << (3 * (2*(vertices-2) + bit(cycle)))
}
