package catalog

// A copy of the shape s in the shape h is a subset of h's edges that has the shape s.
// Write n(s, h) for their number, and d for the edges that h has more than s. Both
// recurrences here count the pairs of a copy and one of the d edges outside it:
//
//	d × n(s, h) = Σ n(s, h less an edge), over the edges of h
//	d × n(s, h) = Σ n(t, h) × (edges of t without which it is s), over the shapes t
//
// No count exceeds 8!, so each fits in 16 bits.

// CopiesOf returns the copies of one shape in each shape of the catalog.
func (c *Catalog) CopiesOf(shape int) []uint16 {
	copies := make([]uint16, c.Len())
	copies[shape] = 1
	for host := shape - 1; host >= 0; host-- {
		var pairs uint32
		for _, reduced := range c.reduced[host] {
			pairs += uint32(copies[reduced])
		}
		if pairs > 0 {
			copies[host] = uint16(pairs / uint32(c.Edges(host)-c.Edges(shape)))
		}
	}
	return copies
}

// A Subgraph is a shape, and the number of its copies in some other shape.
type Subgraph struct{ Shape, Copies uint16 }

// Subgraphs returns the shapes that have a copy in host, starting with host itself. So
// an induced copy of host in a graph holds that many plain copies of each.
func (c *Catalog) Subgraphs(host int) []Subgraph {
	pairs, found := make([]uint32, c.Len()), 0
	pairs[host] = 1
	for shape := host; shape < len(pairs); shape++ {
		if pairs[shape] == 0 {
			continue
		}
		copies := pairs[shape] / uint32(max(c.Edges(host)-c.Edges(shape), 1))
		for _, reduced := range c.reduced[shape] {
			pairs[reduced] += copies
		}
		pairs[shape] = copies
		found++
	}
	subgraphs := make([]Subgraph, 0, found)
	for shape := host; shape < len(pairs); shape++ {
		if copies := pairs[shape]; copies > 0 {
			subgraphs = append(subgraphs, Subgraph{uint16(shape), uint16(copies)})
		}
	}
	return subgraphs
}

// Automorphisms returns the number of automorphisms of each shape.
func (c *Catalog) Automorphisms() []int {
	orders := 1
	for i := 2; i <= c.K; i++ {
		orders *= i
	}
	// Each order of the vertices places a shape on the complete graph.
	automorphisms := make([]int, c.Len())
	for _, s := range c.Subgraphs(0) {
		automorphisms[s.Shape] = orders / int(s.Copies)
	}
	return automorphisms
}

// Trees returns the undirected trees on K vertices.
func (c *Catalog) Trees() []Matrix {
	plain := Of(c.K, false)
	first := plain.Len()
	for plain.Edges(first-1) == c.K-1 {
		first--
	}
	return plain.matrices[first:]
}

// TreeAutomorphisms returns the number of automorphisms of each of the Trees.
func (c *Catalog) TreeAutomorphisms() []int {
	all := Of(c.K, false).Automorphisms()
	return all[len(all)-len(c.Trees()):]
}

// Placements returns, for each shape and each of the Trees, the number of ways to lay
// the tree's vertices on the shape's so that its edges lie on edges of any direction.
func (c *Catalog) Placements() [][]uint16 {
	plain, trees := Of(c.K, false), c.Trees()
	automorphisms := c.TreeAutomorphisms()
	placements := make([][]uint16, plain.Len())
	for shape := range placements {
		placements[shape] = make([]uint16, len(trees))
	}
	for t, matrix := range trees {
		for shape, copies := range plain.CopiesOf(plain.Shape(matrix)) {
			placements[shape][t] = copies * uint16(automorphisms[t])
		}
	}
	if !c.Directed {
		return placements
	}
	directed := make([][]uint16, c.Len())
	for shape, m := range c.matrices {
		directed[shape] = placements[plain.Shape(m.Undirected())]
	}
	return directed
}
