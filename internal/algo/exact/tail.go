package exact

import (
	"math/bits"
	"slices"

	"github.com/gmotif/gmotif/internal/graphfile/layout"
	"github.com/gmotif/gmotif/internal/motif"
)

// A tail counts the ways to give its vertices different candidates. By inclusion
// and exclusion, that is a polynomial in the sizes of their sets and of the sets'
// intersections. For two vertices it is |A||B| − |A∩B|.
type tail struct {
	steps   []step // those of the groups, and then of intersections
	least   []int  // for each group, how many candidates it needs
	groupAt [maxK]int
	terms   []monomial
}

type monomial struct {
	coefficient int64
	factors     []uint8 // steps
}

// An expansion builds the polynomial. A block is the levels of some groups, and
// stands for the candidates that they share.
type expansion struct {
	*plan
	blocks []motif.VertexSet // one for each step
	terms  []monomial
}

func (p *plan) newTail() (t tail) {
	var vertices motif.VertexSet
	for d := p.core; d < p.K; d++ {
		vertices |= 1 << p.vertex(d)
	}
	groups := p.groups(vertices)
	e := expansion{plan: p, blocks: make([]motif.VertexSet, len(groups))}
	for d := p.core; d < p.K; d++ {
		t.groupAt[d] = slices.IndexFunc(groups, func(g motif.VertexSet) bool { return g.Has(p.vertex(d)) })
		e.blocks[t.groupAt[d]] |= 1 << d
	}
	var blocks []motif.VertexSet
	for _, block := range e.blocks {
		blocks = append(blocks, slices.Repeat([]motif.VertexSet{block}, block.Size())...)
		if p.Motif.Join {
			block &= -block
		}
		t.least = append(t.least, block.Size())
	}
	e.expand(blocks, 1, nil)
	for _, block := range e.blocks {
		t.steps = append(t.steps, p.newStep(block, p.core))
	}
	t.terms = e.terms
	return t
}

// expand adds the ways to choose different vertices for the blocks: the last may
// be any of its candidates, less the cases where it equals one of the others.
func (e *expansion) expand(blocks []motif.VertexSet, coefficient int64, factors []uint8) {
	if len(blocks) == 0 {
		slices.Sort(factors)
		if i := slices.IndexFunc(e.terms, func(m monomial) bool { return slices.Equal(m.factors, factors) }); i >= 0 {
			e.terms[i].coefficient += coefficient
		} else {
			e.terms = append(e.terms, monomial{coefficient, factors})
		}
		return
	}
	block, rest := blocks[len(blocks)-1], blocks[:len(blocks)-1]
	if !slices.Contains(e.blocks, block) {
		e.blocks = append(e.blocks, block)
	}
	e.expand(rest, coefficient, append(slices.Clone(factors), uint8(slices.Index(e.blocks, block))))
	for i, other := range rest {
		if e.Motif.Join || slices.Index(rest, other) < i || !e.labelsAgree(block|other) {
			continue
		}
		equal := len(rest) - len(slices.DeleteFunc(slices.Clone(rest), func(b motif.VertexSet) bool { return b == other }))
		merged := slices.Clone(rest)
		merged[i] |= block
		e.expand(merged, -coefficient*int64(equal), slices.Clone(factors))
	}
}

func (p *plan) labelsAgree(levels motif.VertexSet) bool {
	var label *layout.Set
	for d := range levels.All() {
		if own := p.Domains[p.vertex(d)]; label == nil {
			label = own
		} else if own != nil && own != label {
			return false
		}
	}
	return true
}

// addWays adds the polynomial's value to total. The first term is the product of
// all the sizes, so a word is enough if it holds that.
func (t *tail) addWays(total *wide, sizes []uint64) {
	length := 0
	for _, f := range t.terms[0].factors {
		length += bits.Len64(sizes[f])
	}
	if length > 64 {
		t.addWide(total, sizes)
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

func (t *tail) addWide(total *wide, sizes []uint64) {
	for _, m := range t.terms {
		product := wide{uint64(max(m.coefficient, -m.coefficient))}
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
