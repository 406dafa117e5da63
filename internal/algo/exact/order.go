package exact

import (
	"cmp"
	"math"
	"slices"

	"github.com/gmotif/gmotif/internal/graphfile/layout"
	"github.com/gmotif/gmotif/internal/motif"
)

// An order lists the motif's vertices as a search places them. The first make
// up the core, which is enumerated. The rest, the tail, are unrelated to each
// other and are counted by formula.
type order struct {
	vertices [maxK]uint8
	core     int
	// wedges says that the core is two vertices that only the tail connects.
	wedges bool
	// descending breaks symmetry by making each vertex the highest of its orbit,
	// and not the lowest.
	descending bool
	guess      float64 // of the work, from the sizes of the layers alone
}

const (
	maxOrders = 8
	// maxTailGroups bounds the kinds of vertices in a tail, as every subset of them
	// costs an intersection.
	maxTailGroups = 5
	// Guesses at the chance that a candidate has a second edge to the placed vertices,
	// and each further one. Real graphs cluster, so those come easier.
	secondEdge, furtherEdge = 0.1, 0.5
	// levelRisk counts against each level of a core, whose fan-out may be far above
	// the guess.
	levelRisk = 2
)

// orders returns some good orders, the most promising first.
func (s *shape) orders() (orders []order) {
	tails := s.tails()
	roots := s.Vertices
	if s.Pinned != 0 {
		roots = motif.Only(s.Pinned.First())
	}
	for roots != 0 {
		root := roots.First()
		roots &^= s.Motif.Orbit(root, 0)
		if o, ok := s.wedgeOrder(root); ok {
			orders = append(orders, o)
		}
		for i, valid := range slices.Backward(tails) {
			if tail := motif.VertexSet(i); valid && !tail.Has(root) && !s.canGrow(tails, tail, root) {
				orders = append(orders, s.greedyOrder(root, tail))
			}
		}
	}
	slices.SortStableFunc(orders, func(a, b order) int { return cmp.Compare(a.guess, b.guess) })
	return orders[:min(len(orders), maxOrders)]
}

// tails says of each set of vertices whether it can be a tail.
func (s *shape) tails() []bool {
	tails := make([]bool, s.Vertices+1)
	tails[0] = true
	if s.LimitsLabels() {
		return tails // that test needs a whole placement
	}
	for tail := motif.VertexSet(1); tail < s.Vertices; tail++ {
		x, rest := tail.First(), tail&(tail-1)
		ok := tails[rest] && s.canBeCore(s.Vertices&^tail)
		for y := range rest.All() {
			ok = ok && s.Unrelated(x, y)
		}
		tails[tail] = ok && (s.Motif.Join || tail.Size() <= maxTailGroups || len(s.groups(tail)) <= maxTailGroups)
	}
	return tails
}

// canBeCore reports whether the vertices can be placed, from a root or from the
// pins, so that each further one is adjacent to one before it.
func (s *shape) canBeCore(vertices motif.VertexSet) bool {
	if s.Pinned == 0 {
		return s.Connected(vertices)
	}
	return s.Reachable(s.Pinned, vertices) == vertices
}

func (s *shape) canGrow(tails []bool, tail motif.VertexSet, root int) bool {
	for x := range (s.Vertices &^ tail &^ (1 << root)).All() {
		if tails[tail|1<<x] {
			return true
		}
	}
	return false
}

// groups divides a tail into the sets of vertices that have the same candidates.
func (s *shape) groups(tail motif.VertexSet) (groups []motif.VertexSet) {
	for x := range tail.All() {
		if i := slices.IndexFunc(groups, func(g motif.VertexSet) bool { return s.Alike(x, g.First(), s.Vertices&^tail) }); i >= 0 {
			groups[i] |= 1 << x
		} else {
			groups = append(groups, 1<<x)
		}
	}
	return groups
}

// greedyOrder goes on each time to the vertex that should have the fewest candidates.
func (s *shape) greedyOrder(root int, tail motif.VertexSet) order {
	o := order{vertices: [maxK]uint8{uint8(root)}, core: s.K - tail.Size()}
	for level, x := range s.Pinned.Members() {
		o.vertices[level] = uint8(x)
	}
	placements, placed := s.rootCount(root), s.Pinned|motif.Only(root)
	o.guess = placements
	for level := placed.Size(); level < s.K; level++ {
		choices := s.Neighbours(placed) &^ placed
		if level < o.core {
			choices &^= tail
		}
		next, least := 0, math.Inf(1)
		for x := range choices.All() {
			// Of equals, the vertex with more edges narrows more of what follows.
			if fan := s.fanOut(x, placed) * (1 - 0.01*float64(s.Adjacent[x].Size())); fan < least {
				next, least = x, fan
			}
		}
		if level < o.core {
			placements *= least * levelRisk
			o.guess += placements * float64(1+(s.Adjacent[next]&s.Neighbours(placed)&^placed).Size())
		}
		o.vertices[level], placed = uint8(next), placed|1<<next
	}
	return o
}

// rootCount returns how many vertices of the graph a search tries as the root.
func (s *shape) rootCount(root int) float64 {
	if s.Pinned.Has(root) {
		return 1
	}
	return float64(s.SmallestHome(root).Members)
}

// fanOut guesses how many candidates x has.
func (s *shape) fanOut(x int, placed motif.VertexSet) float64 {
	shortest, chance := math.Inf(1), 1.0
	for y := range (s.Adjacent[x] & placed).All() {
		length := typicalLength(s.Layer(y, x), placed.Size() > 1)
		if s.Pinned.Has(y) {
			length = float64(s.Graph.Degree(s.PinnedAt[y]))
		}
		shortest = min(shortest, length)
	}
	if edges := (s.Adjacent[x] & placed).Size(); edges > 1 {
		chance = secondEdge * math.Pow(furtherEdge, float64(edges-2))
	}
	if s.Domains[x] != nil {
		chance *= float64(s.Domains[x].Members) / float64(s.Plain.Members)
	}
	return shortest * chance
}

// typicalLength guesses the length of a list. Long ones are met more often deep
// in a search.
func typicalLength(layer *layout.Set, deep bool) float64 {
	mean := float64(layer.Entries) / float64(max(layer.Members, 1))
	if deep {
		return math.Sqrt(mean * float64(layer.MaxLength))
	}
	return mean
}

// wedgeOrder returns the order for a motif in which root and one more vertex
// share all the others, as in a 4-cycle.
func (s *shape) wedgeOrder(root int) (order, bool) {
	tail := s.Adjacent[root]
	others := s.Vertices &^ tail &^ (1 << root)
	if others.Size() != 1 || tail.Size() < 2 || s.forbidsEdges() || s.Pinned.Size() > 1 || s.Neighbours(tail)&tail != 0 || len(s.groups(tail)) != 1 {
		return order{}, false
	}
	onward := s.Links[tail.First()][others.First()].Require
	if len(onward) != 1 {
		return order{}, false
	}
	o := order{core: 2, wedges: true, descending: true}
	for level, x := range slices.AppendSeq([]int{root, others.First()}, tail.All()) {
		o.vertices[level] = uint8(x)
	}
	middles := s.rootCount(root) * s.fanOut(tail.First(), 1<<root)
	o.guess = middles * (1 + typicalLength(onward[0], true)*wedgeWork/(openWork+visitWork))
	return o, true
}
