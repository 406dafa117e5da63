package exact

import (
	"context"
	"math/big"
	"slices"

	"github.com/gmotif/gmotif/internal/motif"
	"github.com/gmotif/gmotif/internal/motif/pattern"
)

// Plain copies are cheaper to count than induced ones, whose tail is one vertex.
// By inclusion and exclusion over the missing edges, the induced placements of H
// are the sum of (−1)^|E| times the plain placements of H + E. That serves the motifs
// and the graphs that are too large for package formula, and motifs with forbidden edges.

// maxMissing bounds the missing edges of a motif that is counted in that way, since
// every subset of them is looked at.
const maxMissing = 8

// A supergraph is one shape of H + E, with the sum of its signs.
type supergraph struct {
	*Matcher
	code   string
	weight int64
}

// missingEdges returns the edges that a copy must lack, if the motif is otherwise plain
// and they have no arrows or labels.
func (m *Matcher) missingEdges() (missing []motif.Edge) {
	plain := *m.Motif
	plain.Induced, plain.Absent = false, nil
	if !plain.Plain() || m.Motif.HasDirection() || m.Motif.HasEdgeLabels() {
		return nil
	}
	if !m.Motif.Induced {
		return m.Motif.Absent
	}
	for y := range m.K {
		for x := range y {
			if !m.Adjacent[x].Has(y) {
				missing = append(missing, motif.Edge{From: x, To: y})
			}
		}
	}
	return missing
}

// supergraphs returns the terms of the sum, or nil if it does not apply.
func (m *Matcher) supergraphs() (terms []supergraph) {
	missing := m.missingEdges()
	if len(missing) == 0 || len(missing) > maxMissing {
		return nil
	}
	// Bit i of added says whether missing[i] is in E.
	for added := range motif.VertexSet(1) << len(missing) {
		edges := slices.Clone(m.Motif.Edges)
		for i := range added.All() {
			edges = append(edges, missing[i])
		}
		larger := motif.New(m.K, edges...)
		code := larger.Graph6()
		i := slices.IndexFunc(terms, func(t supergraph) bool { return t.code == code })
		if i < 0 {
			p, err := pattern.Bind(m.Graph, larger)
			if err != nil {
				return nil // the direct count meets the same damage
			}
			i, terms = len(terms), append(terms, supergraph{Matcher: New(p), code: code})
		}
		terms[i].weight += 1 - 2*int64(added.Size()%2)
	}
	return terms
}

// cheaperInversion returns the terms of the sum if they should take well under
// the work of a direct count.
func (m *Matcher) cheaperInversion(direct float64) []supergraph {
	if direct < longSearch {
		return nil
	}
	terms := m.supergraphs()
	var total float64
	for _, t := range terms {
		work, err := t.PredictWork(context.Background())
		total += work
		if err != nil || total > direct/2 {
			return nil
		}
	}
	return terms
}

// invert counts the terms and adds them up. When it is cut short, it has no lower
// bound but 0 to give.
func (m *Matcher) invert(r *run, terms []supergraph) (*big.Int, error) {
	sum := new(big.Int)
	err := r.stages(len(terms), func(i int) error {
		t := terms[i]
		count, err := t.count(r)
		if err != nil {
			return err
		}
		factor := big.NewInt(t.weight * int64(t.Motif.AutomorphismCount()))
		sum.Add(sum, factor.Mul(factor, count))
		return nil
	})
	if err != nil {
		return new(big.Int), err
	}
	return sum.Quo(sum, new(big.Int).SetUint64(m.Motif.AutomorphismCount())), nil
}
