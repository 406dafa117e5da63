package exact

import (
	"cmp"
	"math"
	"slices"

	"github.com/gmotif/gmotif/internal/graphfile/layout"
	"github.com/gmotif/gmotif/internal/motif"
)

// An order is a matching order: the motif's vertices as a search places them. The first
// make up the prefix, which is enumerated. The rest, the tail, are unrelated to each
// other and are counted by formula.
type order struct {
	vertices [maxK]uint8
	prefix   int // its number of levels
	// wedges says that the prefix is two vertices that only the tail connects.
	wedges bool
	// descending breaks symmetry by making each vertex the highest of its orbit,
	// and not the lowest.
	descending bool
	// highestRoot does so for the root alone.
	highestRoot bool
	roughWork   float64 // from the sizes of the layers alone
}

const (
	// maxOrders is how many orders share the work of planning a long search.
	maxOrders = 8
	// maxTailGroups bounds the kinds of vertices in a tail, as every subset of them
	// costs an intersection.
	maxTailGroups = 5
	// Guesses at the chance that a candidate has a second edge to the placed vertices,
	// and each further one. Real graphs cluster, so those come easier.
	secondEdge, furtherEdge = 0.1, 0.5
	// levelRisk counts against each level of a prefix, whose fan-out may be far above
	// the guess.
	levelRisk = 2
	// edgeBonus breaks ties in favour of the vertex with more edges, which narrows more
	// of what follows.
	edgeBonus = 0.01
)

// orders returns some good orders, the most promising first. There is one for each
// orbit of roots and each tail that cannot grow.
func (p *problem) orders() (orders []order) {
	tails := p.tails()
	roots := p.Vertices
	if leading, _ := p.leading(); len(leading) > 0 {
		roots = motif.Only(leading[0])
	}
	for roots != 0 {
		root := roots.First()
		roots &^= p.Motif.Orbit(root, 0)
		if o, ok := p.wedgeOrder(root); ok {
			orders = append(orders, o)
		}
		for i, valid := range slices.Backward(tails) {
			if tail := motif.VertexSet(i); valid && !tail.Has(root) && !p.canGrow(tails, tail, root) {
				orders = append(orders, p.greedyOrder(root, tail))
			}
		}
	}
	slices.SortStableFunc(orders, func(a, b order) int { return cmp.Compare(a.roughWork, b.roughWork) })
	return orders[:min(len(orders), maxOrders)]
}

// tails says of each set of vertices, as an index, whether it can be a tail.
func (p *problem) tails() []bool {
	tails := make([]bool, p.Vertices+1)
	tails[0] = true
	if p.LimitsLabels() {
		return tails // that test needs a whole placement
	}
	for tail := motif.VertexSet(1); tail < p.Vertices; tail++ {
		x, rest := tail.First(), tail&(tail-1)
		ok := tails[rest] && p.canBePrefix(p.Vertices&^tail)
		for y := range rest.All() {
			ok = ok && p.Unrelated(x, y)
		}
		tails[tail] = ok && (p.Motif.Join || tail.Size() <= maxTailGroups || len(p.groups(tail)) <= maxTailGroups)
	}
	return tails
}

// canBePrefix reports whether the vertices can be placed, from a root or from the
// leading vertices, so that each further one is adjacent to one before it.
func (p *problem) canBePrefix(vertices motif.VertexSet) bool {
	_, leading := p.leading()
	if leading == 0 {
		return p.Connected(vertices)
	}
	return p.Reachable(leading, vertices) == vertices
}

// canGrow reports whether the tail could take one more vertex, other than the root.
func (p *problem) canGrow(tails []bool, tail motif.VertexSet, root int) bool {
	for x := range (p.Vertices &^ tail &^ motif.Only(root)).All() {
		if tails[tail|motif.Only(x)] {
			return true
		}
	}
	return false
}

// groups divides a tail into the sets of vertices that have the same candidates.
func (p *problem) groups(tail motif.VertexSet) (groups []motif.VertexSet) {
	for x := range tail.All() {
		if i := slices.IndexFunc(groups, func(g motif.VertexSet) bool { return p.Alike(x, g.First(), p.Vertices&^tail) }); i >= 0 {
			groups[i] |= motif.Only(x)
		} else {
			groups = append(groups, motif.Only(x))
		}
	}
	return groups
}

// greedyOrder goes on each time to the vertex that should have the fewest candidates.
func (p *problem) greedyOrder(root int, tail motif.VertexSet) order {
	o := order{vertices: [maxK]uint8{uint8(root)}, prefix: p.K - tail.Size()}
	leading, placed := p.leading()
	for level, x := range leading {
		o.vertices[level] = uint8(x)
	}
	placed |= motif.Only(root)
	placements := p.rootCount(root)
	o.roughWork = placements
	for level := placed.Size(); level < p.K; level++ {
		choices := p.Neighbours(placed) &^ placed
		if level < o.prefix {
			choices &^= tail
		}
		next, least := 0, math.Inf(1)
		for x := range choices.All() {
			if fan := p.fanOut(x, placed) * (1 - edgeBonus*float64(p.Adjacent[x].Size())); fan < least {
				next, least = x, fan
			}
		}
		if level < o.prefix {
			placements *= least * levelRisk
			intersections := (p.Adjacent[next] & p.Neighbours(placed) &^ placed).Size()
			o.roughWork += placements * float64(1+intersections)
		}
		o.vertices[level], placed = uint8(next), placed|motif.Only(next)
	}
	return o
}

// rootCount returns how many vertices of the graph a search tries as the root.
func (p *problem) rootCount(root int) float64 {
	if p.Pinned.Has(root) {
		return 1
	}
	return float64(p.SmallestHome(root).Members)
}

// fanOut guesses how many candidates x has.
func (p *problem) fanOut(x int, placed motif.VertexSet) float64 {
	shortest, chance := math.Inf(1), 1.0
	for y := range (p.Adjacent[x] & placed).All() {
		length := typicalLength(p.Layer(y, x), placed.Size() > 1)
		if p.Pinned.Has(y) {
			length = float64(p.Graph.Degree(p.PinnedAt[y]))
		}
		shortest = min(shortest, length)
	}
	if edges := (p.Adjacent[x] & placed).Size(); edges > 1 {
		chance = secondEdge * math.Pow(furtherEdge, float64(edges-2))
	}
	if p.Domains[x] != nil {
		chance *= float64(p.Domains[x].Members) / float64(p.Plain.Members)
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
func (p *problem) wedgeOrder(root int) (order, bool) {
	tail := p.Adjacent[root]
	others := p.Vertices &^ tail &^ motif.Only(root)
	if leading, _ := p.leading(); len(leading) > 1 || p.forbidsEdges() {
		return order{}, false
	}
	if others.Size() != 1 || tail.Size() < 2 || p.Neighbours(tail)&tail != 0 || len(p.groups(tail)) != 1 {
		return order{}, false
	}
	onward := p.Links[tail.First()][others.First()].Require
	if len(onward) != 1 {
		return order{}, false
	}
	o := order{prefix: 2, wedges: true, descending: true}
	for level, x := range slices.AppendSeq([]int{root, others.First()}, tail.All()) {
		o.vertices[level] = uint8(x)
	}
	middles := p.rootCount(root) * p.fanOut(tail.First(), motif.Only(root))
	o.roughWork = middles * (1 + typicalLength(onward[0], true)*wedgeWork/(openWork+visitWork))
	return o, true
}
