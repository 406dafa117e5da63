package adjacency

// An Edge joins two vertices. In an undirected graph their order means nothing.
type Edge struct{ From, To uint32 }

// EdgeList returns each adjacent pair once. The first oneWay of them are the
// pairs with an arc only from From to To. Without Directions, oneWay is 0.
func (g *Graph) EdgeList() (edges []Edge, oneWay int) {
	edges = make([]Edge, g.Edges())
	end := len(edges)
	for v := range g.Vertices() {
		for entry := g.FirstHigher(v); entry < g.Offsets[v+1]; entry++ {
			w := g.Neighbors[entry]
			switch {
			case g.Directions == nil || g.Directions[entry] == Mutual:
				end--
				edges[end] = Edge{v, w}
			case g.Directions[entry] == Out:
				edges[oneWay] = Edge{v, w}
				oneWay++
			default:
				edges[oneWay] = Edge{w, v}
				oneWay++
			}
		}
	}
	return edges, oneWay
}

// Refill replaces the edges of g by others, given as EdgeList returns them. They
// must give each vertex the degree that it has, with no loop and no pair twice.
// The edge labels are dropped. Only the first call allocates.
//
// No list is sorted by comparisons: transposing a matrix row by row leaves each
// row of the result in order.
func (g *Graph) Refill(edges []Edge, oneWay int) {
	if g.filled == nil {
		g.filled = make([]uint32, g.Vertices())
	}
	g.EdgeLabels, g.LabelSets = nil, nil
	g.scatterLower(edges, oneWay)
	copy(g.filled, g.LowerCount)
	for v := range g.Vertices() {
		g.mirror(v, g.Offsets[v], g.FirstHigher(v))
	}
	clear(g.filled)
	for v := range g.Vertices() {
		g.mirror(v, g.FirstHigher(v), g.Offsets[v+1])
	}
	g.numberEdges()
}

// scatterLower puts the lower neighbours in each list, in no order.
func (g *Graph) scatterLower(edges []Edge, oneWay int) {
	offsets, lowerCount, neighbors := g.Offsets, g.LowerCount, g.Neighbors
	clear(lowerCount)
	for i, e := range edges {
		low, high := min(e.From, e.To), max(e.From, e.To)
		entry := offsets[high] + uint64(lowerCount[high])
		lowerCount[high]++
		neighbors[entry] = low
		if g.Directions != nil {
			d := In
			if high == e.From {
				d = Out
			}
			if i >= oneWay {
				d = Mutual
			}
			g.Directions[entry] = d
		}
	}
}

// mirror appends v to the list of the neighbour at each of its entries [from, to).
func (g *Graph) mirror(v uint32, from, to uint64) {
	offsets, filled, neighbors, directions := g.Offsets, g.filled, g.Neighbors, g.Directions
	for entry := from; entry < to; entry++ {
		w := neighbors[entry]
		opposite := offsets[w] + uint64(filled[w])
		filled[w]++
		neighbors[opposite] = v
		if directions != nil {
			directions[opposite] = directions[entry].Reversed()
		}
	}
}
