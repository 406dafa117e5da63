package shared

import (
	"cmp"
	"slices"
)

// A need is what a motif lacks before the run may end.
type need struct {
	shape    int
	exposure float64 // predicted; attempts times their rate
	attempts float64 // the same in attempts, if all drew the shape's best tree
}

// needs returns those of the motifs that have not converged and may reach MinShare, the
// least first. It also returns the sum of the intervals of all motifs.
func (l *Ledger) needs() (needs []need, total Total) {
	var largest float64
	for shape := range l.sequences {
		p := l.Point(shape)
		largest = max(largest, p.Lower)
		total.Count, total.Lower, total.Upper = total.Count+p.Count, total.Lower+p.Lower, total.Upper+p.Upper
	}
	// Among thousands of plain motifs none may reach the share, yet the most common should
	// converge. A count below 1 is 0, which has converged.
	exempt := max(min(l.MinShare*total.Lower, largest), 1)
	for shape := range l.sequences {
		if l.Point(shape).Upper < exempt || l.Estimate(shape).Converged {
			continue
		}
		s, bestRate := &l.sequences[shape], slices.Max(l.rates[shape])
		attempts := min(s.Remaining(l.Goal), s.RemainingBelow(exempt, l.Delta)) / bestRate
		// A prediction of almost nothing has just proved wrong.
		attempts = max(attempts, float64(l.attempts)/leastGrowth/float64(len(l.weights)), 1)
		needs = append(needs, need{shape, attempts * bestRate, attempts})
	}
	slices.SortStableFunc(needs, func(a, b need) int { return cmp.Compare(a.attempts, b.attempts) })
	return needs, total
}

// Finished reports whether every motif has converged or is exempt by MinShare.
func (l *Ledger) Finished() bool {
	needs, _ := l.needs()
	return len(needs) == 0
}

// A Total is the sum over all motifs of their counts, and of the ends of their intervals.
type Total struct{ Count, Lower, Upper float64 }

// worthSharing returns how many of the needs, from the least, to meet by shared attempts,
// if any other motif can be counted alone for the work of so many attempts. If alone is 0,
// none can.
func worthSharing(needs []need, alone float64) (shared int) {
	if alone == 0 {
		return len(needs)
	}
	least := alone * float64(len(needs))
	for i, n := range needs {
		if cost := n.attempts + alone*float64(len(needs)-1-i); cost < least {
			shared, least = i+1, cost
		}
	}
	return shared
}
