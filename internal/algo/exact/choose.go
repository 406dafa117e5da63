package exact

import (
	"context"
	"math"
	"slices"

	"github.com/gmotif/gmotif/internal/motif"
)

// A forecast is what a first short look at the graph suggests.
type forecast struct {
	orders []order
	search *search // each run takes a copy
	tree   *tree   // nil unless it is to be preferred
	// checkParity says that the motif has an odd cycle, the graph seems to have none,
	// and a survey to make sure costs no more than the search.
	checkParity bool
}

const (
	firstLookWork, firstLookLists = 40_000, 256
	// A search that should take longer than this is worth planning with care.
	longSearch = 10e6
	// Planning takes this share of the work, up to a limit.
	planningShare, maxPlanningWork = 0.02, 200e6
	// An alternative must promise this share of the work or less, since the least of
	// many estimates is likely to be too low.
	clearGain = 0.8
	// A survey must cost this share of the search or less, if it may be for nothing.
	surveyShare = 0.05
	// The work of a tree is known, while that of a search may be far above its
	// estimate. So a tree wins if it is short, or within this factor.
	shortTree, treeMargin = 1e6, 8
)

func (m *Matcher) newForecast() (*forecast, error) {
	r := newRun(context.Background(), m.Graph, Options{})
	defer r.cancel(nil)
	f := &forecast{orders: m.orders()}
	return f, r.alone(func(meter *meter) {
		f.search = m.firstSearch(f.orders)
		f.search.predict(meter, firstLookWork, firstLookLists)
		if t := m.newTree(); t != nil && t.work < max(treeMargin*f.search.work, shortTree) {
			f.tree = t
		}
		affordable := f.search.visitsEveryVertex() || m.surveyWork() < f.search.work
		f.checkParity = affordable && m.NeedsOddCycle() && m.seemsBipartite()
	})
}

// firstSearch returns a search with a shortcut, or else that by the first order.
func (m *Matcher) firstSearch(orders []order) *search {
	s := m.newSearch(orders[max(slices.IndexFunc(orders, m.hasShortcut), 0)])
	s.takeShortcut(storeWords)
	return s
}

// choose returns the method to count by, and its predicted work.
func (m *Matcher) choose(r *run) (how method, work float64, err error) {
	if known, err := m.tables(); known != nil || err != nil {
		return known, 0, err
	}
	f, err := m.forecast()
	if err != nil {
		return nil, 0, err
	}
	if f.tree != nil {
		own := *f.tree
		return &own, own.work, nil
	}
	err = r.alone(func(meter *meter) { how, work = m.chooseSearch(meter, f) })
	return how, work, err
}

func (m *Matcher) chooseSearch(meter *meter, f *forecast) (method, float64) {
	best := *f.search
	var cores []uint8
	if f.checkParity || best.shortcut == nil && m.Degeneracy() > 1 && m.surveyWork() < best.work*surveyShare {
		var reason nothing
		if cores, reason = m.survey(meter, f.checkParity); cores == nil {
			return reason, 0
		}
	}
	if best.cores = cores; best.work > longSearch && best.shortcut == nil {
		best = *m.bestOf(meter, f.orders, cores, min(best.work*planningShare, maxPlanningWork))
	}
	return &best, best.work
}

// bestOf probes each order with both ways to break its symmetry.
func (m *Matcher) bestOf(meter *meter, orders []order, cores []uint8, work float64) (best *search) {
	var searches []*search
	for _, o := range orders {
		s := m.newSearch(o)
		if searches = append(searches, s); s.lower != [maxK]motif.VertexSet{} {
			o.descending = !o.descending
			searches = append(searches, m.newSearch(o))
		}
	}
	for _, s := range searches {
		s.cores = cores
		if s.predict(meter, uint64(work)/uint64(len(searches)), math.MaxUint32); best == nil || s.work < clearGain*best.work {
			best = s
		}
	}
	return best
}
