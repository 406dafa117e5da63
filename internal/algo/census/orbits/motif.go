package orbits

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/gmotif/gmotif/internal/algo/exact"
	"github.com/gmotif/gmotif/internal/graphfile/csr"
	"github.com/gmotif/gmotif/internal/motif"
)

// writeMotif writes the rows of a single motif.
//
// The formulas count all graphlets of a size at once, at a cost that does not
// depend on the number of copies. The matcher is far quicker for some motifs, such
// as stars and rare cliques, and far slower for most. So where both apply, the
// matcher may try first, with a small share of the work that the formulas need.
func (r *run) writeMotif(ctx context.Context) error {
	const matcherShare = 0.2
	m := r.table.pattern.Motif
	if !isGraphlet(m) || r.checkFormulaSize(m.K) != nil {
		return r.writeMatched(ctx, 0)
	}
	err := r.writeMatched(ctx, uint64(matcherShare*formulaWork(r.table.file, m.K))+1)
	if !errors.Is(err, exact.ErrBudget) && !errors.Is(err, ErrTooLarge) {
		return err
	}
	return r.writeGraphlets(ctx, m.K, graphletTerms(r.table))
}

// isGraphlet reports whether the formulas can count m.
func isGraphlet(m *motif.Motif) bool {
	return MinK <= m.K && m.K <= MaxK && m.Restriction() == "" && !m.HasDirection() && !m.HasEdgeLabels() && !m.HasVertexLabels()
}

// formulaWork estimates the work of the formulas in the units of package exact,
// from the degrees alone. A wedge costs about 2 units.
func formulaWork(file *csr.Graph, k int) float64 {
	const entryWork, wedgeWork = 50, 2
	entries := 2 * float64(file.Pairs)
	// The passes read the list of the lower end of each edge, and on 5 vertices that
	// of the higher end too. The ends are taken to meet at random.
	var wedges, entriesBelow float64
	for _, class := range file.Degrees() {
		degree := float64(class.Degree())
		own := degree * float64(class.End-class.First)
		entriesBelow += own
		if k == MaxK {
			wedges += own * degree
		} else {
			wedges += own * degree * (1 - (entriesBelow-own/2)/math.Max(entries, 1))
		}
	}
	return entryWork*entries + wedgeWork*wedges
}

// graphletTerms returns each column of the table of a single graphlet as a
// combination of induced counts, indexed as by orbitsUpTo.
func graphletTerms(t *Table) (columns [][]term) {
	m := t.pattern.Motif
	orbits := orbitsUpTo(m.K, t.OfEdges)
	for _, column := range t.Columns {
		own := orbit{graphlet: m, marked: column.Members[:1]}
		if t.OfEdges {
			e := m.Edges[column.Members[0]]
			own.marked = []int{e.From, e.To}
		}
		terms := plainCopies(orbits, own)
		if m.Induced {
			terms = slices.DeleteFunc(terms, func(t term) bool { return len(orbits[t.orbit].graphlet.Edges) > len(m.Edges) })
		}
		columns = append(columns, terms)
	}
	return columns
}
