package exact

import (
	"math/bits"
	"slices"

	"github.com/gmotif/gmotif/internal/graphfile/layout"
	"github.com/gmotif/gmotif/internal/motif"
)

// A tail counts the ways to give its vertices different candidates. By inclusion
// and exclusion, that is a polynomial in the sizes of their candidate sets and of the
// sets' intersections. For two vertices it is |A||B| − |A∩B|.
//
// A group is the vertices of the tail that have the same candidates.
type tail struct {
	sets    []candidateSet // those of the groups, and then their intersections
	least   []int          // for each group, how many candidates it needs
	groupAt [maxK]int      // for each level of the tail
	terms   []monomial     // the first is the product of the sizes for all the vertices
}

// A monomial is a coefficient times the sizes of some sets, given as indexes into tail.sets.
type monomial struct {
	coefficient int64
	factors     []uint8
}

// An expansion builds the polynomial. A block is the levels of some groups, and
// stands for the candidates that they have in common.
type expansion struct {
	*plan
	blocks []levelSet // one for each of the tail's sets
	terms  []monomial
}

func (p *plan) newTail() (t tail) {
	var vertices motif.VertexSet
	for d := p.prefix; d < p.K; d++ {
		vertices |= motif.Only(p.vertex(d))
	}
	groups := p.groups(vertices)
	e := expansion{plan: p, blocks: make([]levelSet, len(groups))}
	for d := p.prefix; d < p.K; d++ {
		t.groupAt[d] = slices.IndexFunc(groups, func(g motif.VertexSet) bool { return g.Has(p.vertex(d)) })
		e.blocks[t.groupAt[d]] |= motif.Only(d)
	}
	var toChoose []levelSet // a block for each vertex of the tail
	for _, block := range e.blocks {
		toChoose = append(toChoose, slices.Repeat([]levelSet{block}, block.Size())...)
		if p.Motif.Join {
			t.least = append(t.least, 1)
		} else {
			t.least = append(t.least, block.Size())
		}
	}
	e.expand(toChoose, 1, nil)
	for _, block := range e.blocks {
		t.sets = append(t.sets, p.newCandidateSet(block, p.prefix))
	}
	t.terms = e.terms
	return t
}

// expand adds the ways to choose a different vertex from each of the blocks, times the
// coefficient and the factors. The last may be any of its candidates, less the cases
// where it equals one of the others; there the two blocks merge into one.
func (e *expansion) expand(blocks []levelSet, coefficient int64, factors []uint8) {
	if len(blocks) == 0 {
		e.addTerm(coefficient, factors)
		return
	}
	block, rest := blocks[len(blocks)-1], blocks[:len(blocks)-1]
	if !slices.Contains(e.blocks, block) {
		e.blocks = append(e.blocks, block)
	}
	e.expand(rest, coefficient, append(slices.Clone(factors), uint8(slices.Index(e.blocks, block))))
	if e.Motif.Join {
		return // its variables may be equal
	}
	for i, other := range rest {
		// Equal blocks give equal cases, so the first of them stands for all.
		if slices.Index(rest, other) < i || !e.labelsAgree(block|other) {
			continue
		}
		equal := len(rest) - len(slices.DeleteFunc(slices.Clone(rest), func(b levelSet) bool { return b == other }))
		merged := slices.Clone(rest)
		merged[i] |= block
		e.expand(merged, -coefficient*int64(equal), slices.Clone(factors))
	}
}

func (e *expansion) addTerm(coefficient int64, factors []uint8) {
	slices.Sort(factors)
	if i := slices.IndexFunc(e.terms, func(m monomial) bool { return slices.Equal(m.factors, factors) }); i >= 0 {
		e.terms[i].coefficient += coefficient
	} else {
		e.terms = append(e.terms, monomial{coefficient, factors})
	}
}

// labelsAgree reports whether one vertex could have the labels of all the levels.
func (p *plan) labelsAgree(levels levelSet) bool {
	var label *layout.Set
	for d := range levels.All() {
		own := p.Domains[p.vertex(d)]
		if label == nil {
			label = own
		} else if own != nil && own != label {
			return false
		}
	}
	return true
}

// addPlacements adds to total the polynomial's value at these sizes of the sets. The
// value is at most its first term. If that fits in a word, sums modulo 2⁶⁴ give it exactly.
func (t *tail) addPlacements(total *uint320, sizes []uint64) {
	length := 0
	for _, f := range t.terms[0].factors {
		length += bits.Len64(sizes[f])
	}
	if length > 64 {
		t.addManyPlacements(total, sizes)
		return
	}
	var sum uint64
	for _, m := range t.terms {
		product := uint64(m.coefficient)
		for _, f := range m.factors {
			product *= sizes[f]
		}
		sum += product
	}
	total.addWord(sum)
}

func (t *tail) addManyPlacements(total *uint320, sizes []uint64) {
	for _, m := range t.terms {
		product := uint320{uint64(max(m.coefficient, -m.coefficient))}
		for _, f := range m.factors {
			product.mulWord(sizes[f])
		}
		if m.coefficient < 0 {
			total.sub(&product)
		} else {
			total.add(&product)
		}
	}
}
