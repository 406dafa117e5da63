package trees

import (
	"context"
	"slices"

	"github.com/gmotif/gmotif/internal/algo/census/catalog"
	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/graphfile/csr"
	"github.com/gmotif/gmotif/internal/graphfile/layout"
)

// DefaultTableBytes is the memory that tables may take. It does not depend on the
// machine, so that every machine draws alike. With the catalog and the results, a
// census stays within 256 MiB.
const DefaultTableBytes = 128 << 20

// A Sampler is a driver.Method whose attempts credit the shapes of a catalog.
type Sampler struct {
	// Weights bound the placements of each of the catalog's trees in the graph.
	Weights []float64
	// Cost is that of the tables.
	Cost driver.Cost

	graph   *csr.Graph
	catalog *catalog.Catalog
	arcs    *layout.Set // the layer of outgoing arcs, if the catalog is directed
	plans   []*plan
	guide   guide
	filter  edgeFilter // nil without tables
	treeOf  [MixtureParts]uint8
}

// A guide makes the draws that go by the bounds on branches. Each multiplies the value
// of an attempt by the inverse of the chance of its choice, or by 0 if there is none.
type guide interface {
	// drawRoots sets the vertex in slot 0 of the worker's live attempts.
	drawRoots(w *worker)
	// drawChildren sets, for each of the attempts, a position in the list of the slot's
	// parent that is not yet taken.
	drawChildren(w *worker, slot int, attempts []uint32)
}

// New returns a sampler, with tables if they take no more than tableLimit bytes. If ctx
// ends first, it returns ctx's error with a sampler that has none.
func New(ctx context.Context, g *csr.Graph, c *catalog.Catalog, tableLimit uint64) (*Sampler, error) {
	s := &Sampler{graph: g, catalog: c, Weights: make([]float64, len(c.Trees()))}
	if g.Pairs == 0 {
		return s, nil
	}
	var cut error
	err := g.Guard(func() {
		if c.Directed {
			s.arcs = g.Set(layout.SetKey{Kind: layout.Out})
		}
		cut = s.useTables(ctx, tableLimit)
		if s.guide == nil {
			s.useStairs()
		}
	})
	if err != nil {
		return nil, err
	}
	return s, cut
}

func (s *Sampler) useTables(ctx context.Context, limit uint64) error {
	var all branches
	var plans []*plan
	for _, tree := range s.catalog.Trees() {
		root := all.hang(tree, centroid(tree, s.catalog.K), 0)
		plans = append(plans, all.plan(root))
	}
	// With no table of entries, the limit alone would not keep their number within 32 bits.
	if tableBytes(s.graph, max(len(all), 1), len(plans)) > limit {
		return nil
	}
	t, weights, err := newTables(ctx, s.graph, all, plans)
	if err != nil {
		return err
	}
	filter, err := newEdgeFilter(ctx, s.graph)
	if err != nil {
		return err
	}
	s.guide, s.plans, s.Weights, s.filter = t, plans, weights, filter
	s.Cost.Queries.Neighbor = 2 * s.graph.Pairs * uint64(len(all)+1)
	s.Cost.Work = tableWork * (s.Cost.Queries.Neighbor + s.graph.Vertices*uint64(len(plans)))
	return nil
}

func (s *Sampler) useStairs() {
	var all branches
	var rootings [][]branch
	for _, tree := range s.catalog.Trees() {
		var choices []branch
		for root := range s.catalog.K {
			// A leaf as the root would only put off the choice of its neighbour.
			if b := all.hang(tree, root, 0); b.leaves+len(b.inner) > 1 {
				choices = append(choices, b)
			}
		}
		rootings = append(rootings, choices)
	}
	s.guide, s.plans, s.Weights = newStairs(s.graph, all, rootings)
}

// MixtureParts is the sum of a Mixture.
const MixtureParts = 1 << 10

// A Mixture gives each tree its chance in an attempt, in whole parts. A tree of weight 0
// has no part.
type Mixture []int

// Fits reports whether m is a mixture for trees of these weights.
func (m Mixture) Fits(weights []float64) bool {
	sum := 0
	for tree, parts := range m {
		if tree >= len(weights) || parts < 0 || parts > MixtureParts || parts > 0 && weights[tree] == 0 {
			return false
		}
		sum += parts
	}
	return len(m) == len(weights) && sum == MixtureParts
}

// SetMixture sets the mixture of the attempts to come. None may be under way.
func (s *Sampler) SetMixture(m Mixture) {
	parts := s.treeOf[:0]
	for tree, n := range m {
		for range n {
			parts = append(parts, uint8(tree))
		}
	}
}

// Weight returns the largest of the Weights. It is 0 only if no k vertices are connected.
func (s *Sampler) Weight() float64 { return slices.Max(s.Weights) }

// NewWorker returns the state of one thread.
func (s *Sampler) NewWorker() driver.Worker {
	return &worker{Sampler: s, shapes: s.catalog.NewCache()}
}
