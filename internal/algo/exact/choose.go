package exact

import (
	"context"
	"math"
	"slices"

	"github.com/gmotif/gmotif/internal/motif"
)

// A draft is the choice of a method after a first short look at the graph. All the
// runs of a matcher share it.
type draft struct {
	orders []order
	search *search   // each run takes a copy
	tree   *joinTree // nil unless it is to be preferred
	// checkBipartite says that the motif has an odd cycle, the graph seems to have
	// none, and making sure costs no more than the search.
	checkBipartite bool
}

const (
	// The first look is cheap beside the start of a process, even if each list is a page fault.
	firstLookWork, firstLookLists = 40_000, 256
	// A search that should take more work than this is worth planning with care.
	longSearch = 10e6
	// Planning takes this share of the search's work, up to a limit.
	planningShare, maxPlanningWork = 0.02, 200e6
	// An alternative must promise this share of the work or less, since the least of
	// many estimates is likely to be too low.
	clearGain = 0.8
	// Pruning may rule out nothing, so it must cost this share of the search or less.
	pruneShare = 0.05
	// The work of a joinTree is known, while that of a search may be far above its
	// estimate. So a tree wins if it is short, or within this factor.
	shortTree, treeMargin = 1e6, 8
)

func (m *Matcher) newDraft() (*draft, error) {
	r := newRun(context.Background(), m.Graph, Options{})
	defer r.cancel(nil)
	f := &draft{orders: m.orders()}
	return f, r.alone(func(meter *meter) {
		f.search = m.firstSearch(f.orders)
		f.search.predict(meter, firstLookWork, firstLookLists)
		if t := m.newJoinTree(); t != nil && t.work < max(treeMargin*f.search.work, shortTree) {
			f.tree = t
		}
		affordable := f.search.visitsEveryVertex() || m.pruneWork() < f.search.work
		f.checkBipartite = affordable && m.NeedsOddCycle() && m.seemsBipartite()
	})
}

// firstSearch returns a search with a shortcut, or else that by the first order.
func (m *Matcher) firstSearch(orders []order) *search {
	s := m.newSearch(orders[max(slices.IndexFunc(orders, m.hasShortcut), 0)])
	if s.hasShortcut(s.order) {
		s.takeShortcut(m.machineCacheWords())
	}
	return s
}

// countPlanningLimit returns the work that a count may spend on comparing orders. Where
// a formula could count instead, a better order can save no more than the formula's work.
func (m *Matcher) countPlanningLimit(ctx context.Context, memory uint64) float64 {
	const formulaShare = 0.1
	if searchWork, err := m.PredictWork(ctx); err != nil || searchWork <= longSearch {
		return maxPlanningWork // choose meets the same error, or compares nothing
	}
	work, possible := m.formulaWork(memory)
	if !possible {
		return maxPlanningWork
	}
	return min(formulaShare*max(work, longSearch), maxPlanningWork)
}

// choose returns the method to count by, and its predicted work. Comparing orders takes
// at most planningLimit.
func (m *Matcher) choose(r *run, planningLimit float64) (how method, work float64, err error) {
	if known, err := m.tables(); known != nil || err != nil {
		return known, 0, err
	}
	f, err := m.draft()
	if err != nil {
		return nil, 0, err
	}
	if f.tree != nil {
		own := *f.tree
		return &own, own.work, nil
	}
	err = r.alone(func(meter *meter) { how, work = m.chooseSearch(meter, f, planningLimit) })
	return how, work, err
}

// chooseSearch prunes the graph if that is cheap enough, and then plans the search.
func (m *Matcher) chooseSearch(meter *meter, f *draft, planningLimit float64) (method, float64) {
	var coreNumbers []uint8
	mayRuleOut := f.search.shortcut == nil && m.Degeneracy() > 1
	if f.checkBipartite || mayRuleOut && m.pruneWork() < f.search.work*pruneShare {
		var reason noCopies
		coreNumbers, reason = m.prune(meter, f.checkBipartite)
		if coreNumbers == nil {
			return reason, 0
		}
	}
	s := m.refine(meter, f, coreNumbers, planningLimit)
	s.limitCache(meter.run.Memory)
	return s, s.work
}

// refine returns a copy of the draft's search if that is short or has a shortcut.
// Otherwise it tries each order with both ways to break its symmetry, and returns the best.
func (m *Matcher) refine(meter *meter, f *draft, coreNumbers []uint8, planningLimit float64) (best *search) {
	if f.search.work <= longSearch || f.search.shortcut != nil {
		own := *f.search
		own.coreNumbers = coreNumbers
		return &own
	}
	var searches []*search
	for _, o := range f.orders {
		s := m.newSearch(o)
		searches = append(searches, s)
		if s.lower != [maxK]motif.VertexSet{} {
			o.descending = !o.descending
			searches = append(searches, m.newSearch(o))
		}
	}
	workForEach := uint64(min(f.search.work*planningShare, planningLimit)) / uint64(len(searches))
	for _, s := range searches {
		s.coreNumbers = coreNumbers
		s.predict(meter, workForEach, math.MaxUint32)
		if best == nil || s.work < clearGain*best.work {
			best = s
		}
	}
	return best
}
