package trees

import (
	"math/bits"
	"slices"

	"github.com/gmotif/gmotif/internal/algo/census/catalog"
)

const maxVertices = catalog.MaxVertices

// A branch is a vertex of a rooted tree, with all that hangs from it.
type branch struct {
	leaves int   // children that have no child
	inner  []int // the other children, as indices into the branches, ascending
}

// leaf stands in for the index of a branch without children.
const leaf = -1

// leafWays returns the ways to place the leaves of a branch, in order, if its top has
// so many neighbours besides its parent. The inner children take theirs first.
func (b *branch) leafWays(neighbours int) float64 {
	if neighbours < len(b.inner)+b.leaves {
		return 0
	}
	ways := 1.0
	for i := range b.leaves {
		ways *= float64(neighbours - len(b.inner) - i)
	}
	return ways
}

// branches holds each branch once, after those that hang from it, so that all trees
// share their bounds.
type branches []branch

func (all *branches) indexOf(b branch) int {
	if b.leaves == 0 && len(b.inner) == 0 {
		return leaf
	}
	i := slices.IndexFunc(*all, func(known branch) bool { return known.leaves == b.leaves && slices.Equal(known.inner, b.inner) })
	if i < 0 {
		i, *all = len(*all), append(*all, b)
	}
	return i
}

// hang returns the branch at the vertex top of a tree, away from the set of its parent.
func (all *branches) hang(tree catalog.Matrix, top int, parent uint8) (b branch) {
	for children := tree.Row(top) &^ parent; children != 0; children &= children - 1 {
		if child := all.indexOf(all.hang(tree, bits.TrailingZeros8(children), 1<<top)); child == leaf {
			b.leaves++
		} else {
			b.inner = append(b.inner, child)
		}
	}
	slices.Sort(b.inner)
	return b
}

// centroid returns a vertex whose branches have at most half of the k vertices each.
// The trees on up to 8 vertices, rooted there, have only 7 different inner branches.
func centroid(tree catalog.Matrix, k int) int {
	var size func(top int, parent uint8) (all, largestBranch int)
	size = func(top int, parent uint8) (all, largestBranch int) {
		for children := tree.Row(top) &^ parent; children != 0; children &= children - 1 {
			below, _ := size(bits.TrailingZeros8(children), 1<<top)
			all, largestBranch = all+below, max(largestBranch, below)
		}
		return all + 1, largestBranch
	}
	for v := 0; ; v++ {
		if _, largestBranch := size(v, 0); 2*largestBranch <= k {
			return v
		}
	}
}

// A plan is a rooted tree in the order in which its vertices are placed. The root is in
// slot 0, and the inner children of a vertex come before its leaves.
type plan struct {
	root  branch
	steps [maxVertices]step // by slot; that of the root is unused
	edges catalog.Matrix    // between slots
	// others are the pairs of slots that no edge of the tree joins.
	others [][2]uint8
}

// A step places the top of a branch among the neighbours of an earlier slot.
type step struct{ parent, branch int }

func (all branches) plan(root branch) *plan {
	p, k := &plan{root: root}, 1
	place := func(parent, child int) {
		p.steps[k] = step{parent, child}
		p.edges |= catalog.Edge(parent, k)
		k++
	}
	for slot := 0; slot < k; slot++ {
		b := root
		if slot > 0 {
			if p.steps[slot].branch == leaf {
				continue
			}
			b = all[p.steps[slot].branch]
		}
		for _, child := range b.inner {
			place(slot, child)
		}
		for range b.leaves {
			place(slot, leaf)
		}
	}
	for v := range k {
		for u := range v {
			if p.edges&catalog.Arc(u, v) == 0 {
				p.others = append(p.others, [2]uint8{uint8(u), uint8(v)})
			}
		}
	}
	return p
}
