package exact

import (
	"cmp"
	"math"
	"slices"

	"github.com/gmotif/gmotif/internal/graphfile/layout"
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
	for roots := s.every; roots != 0; {
		root := roots.first()
		roots &^= mask(s.Motif.Orbit(root, 0))
		if o, ok := s.wedgeOrder(root); ok {
			orders = append(orders, o)
		}
		for i, valid := range slices.Backward(tails) {
			if tail := mask(i); valid && !tail.has(root) && !s.canGrow(tails, tail, root) {
				orders = append(orders, s.greedyOrder(root, tail))
			}
		}
	}
	slices.SortStableFunc(orders, func(a, b order) int { return cmp.Compare(a.guess, b.guess) })
	return orders[:min(len(orders), maxOrders)]
}

// tails says of each set of vertices whether it can be a tail.
func (s *shape) tails() []bool {
	tails := make([]bool, s.every+1)
	tails[0] = true
	if s.LimitsLabels() {
		return tails // that test needs a whole placement
	}
	for tail := mask(1); tail < s.every; tail++ {
		x, rest := tail.first(), tail&(tail-1)
		ok := tails[rest] && s.connected(s.every&^tail)
		for y := range rest.all() {
			ok = ok && s.unrelated(x, y)
		}
		tails[tail] = ok && (s.Motif.Join || tail.size() <= maxTailGroups || len(s.groups(tail)) <= maxTailGroups)
	}
	return tails
}

func (s *shape) canGrow(tails []bool, tail mask, root int) bool {
	for x := range (s.every &^ tail &^ (1 << root)).all() {
		if tails[tail|1<<x] {
			return true
		}
	}
	return false
}

// groups divides a tail into the sets of vertices that have the same candidates.
func (s *shape) groups(tail mask) (groups []mask) {
	for x := range tail.all() {
		if i := slices.IndexFunc(groups, func(g mask) bool { return s.alike(x, g.first(), s.every&^tail) }); i >= 0 {
			groups[i] |= 1 << x
		} else {
			groups = append(groups, 1<<x)
		}
	}
	return groups
}

// greedyOrder goes on each time to the vertex that should have the fewest candidates.
func (s *shape) greedyOrder(root int, tail mask) order {
	o := order{vertices: [maxK]uint8{uint8(root)}, core: s.k - tail.size()}
	placements := float64(s.smallestHome(root).Members)
	o.guess = placements
	for level, placed := 1, mask(1)<<root; level < s.k; level++ {
		choices := s.neighbours(placed) &^ placed
		if level < o.core {
			choices &^= tail
		}
		next, least := 0, math.Inf(1)
		for x := range choices.all() {
			// Of equals, the vertex with more edges narrows more of what follows.
			if fan := s.fanOut(x, placed) * (1 - 0.01*float64(s.adjacent[x].size())); fan < least {
				next, least = x, fan
			}
		}
		if level < o.core {
			placements *= least * levelRisk
			o.guess += placements * float64(1+(s.adjacent[next]&s.neighbours(placed)&^placed).size())
		}
		o.vertices[level], placed = uint8(next), placed|1<<next
	}
	return o
}

// fanOut guesses how many candidates x has.
func (s *shape) fanOut(x int, placed mask) float64 {
	shortest, chance := math.Inf(1), 1.0
	for y := range (s.adjacent[x] & placed).all() {
		shortest = min(shortest, typicalLength(s.Links[y][x].Require[0], placed.size() > 1))
	}
	if edges := (s.adjacent[x] & placed).size(); edges > 1 {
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
	tail := s.adjacent[root]
	others := s.every &^ tail &^ (1 << root)
	if others.size() != 1 || tail.size() < 2 || s.Motif.Induced || s.neighbours(tail)&tail != 0 || len(s.groups(tail)) != 1 {
		return order{}, false
	}
	onward := s.Links[tail.first()][others.first()].Require
	if len(onward) != 1 {
		return order{}, false
	}
	o := order{core: 2, wedges: true, descending: true}
	for level, x := range slices.AppendSeq([]int{root, others.first()}, tail.all()) {
		o.vertices[level] = uint8(x)
	}
	middles := float64(s.smallestHome(root).Members) * s.fanOut(tail.first(), 1<<root)
	o.guess = middles * (1 + typicalLength(onward[0], true)*wedgeWork/(openWork+visitWork))
	return o, true
}
