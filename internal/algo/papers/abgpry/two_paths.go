package abgpry

// Product is the sum of the products of a vertex's degrees in two or more relations:
// the size of their join on one column. With the in- and out-edges of a graph, that
// is the number of directed walks of two steps.
//
// The paper thins its vertices to the chance √(d⁻d⁺)/(M√r), for a known bound r on
// the ratio of the degrees, and scores √(d⁻d⁺). Given the vertex, that has a mean in
// proportion to d⁺, which is scored here directly and needs no r.
func Product(relations []Relation) Sum {
	return Sum{drawn: relations[0], others: relations[1:], boundingOthers: len(relations) - 1, term: func(degrees []uint32) float64 {
		product := 1.0
		for _, d := range degrees {
			product *= float64(d)
		}
		return product
	}}
}

// TwoPaths is the number of directed paths a → b → c with a ≠ c. Of the d⁻·d⁺ walks
// through b, one returns for each neighbour that is joined both ways, and there are
// d⁻ + d⁺ - d of those, where d counts the neighbours in either direction.
func TwoPaths(in, out, either Relation) Sum {
	return Sum{drawn: in, others: []Relation{out, either}, boundingOthers: 1, term: func(d []uint32) float64 {
		return float64(d[0])*float64(d[1]) - (float64(d[0]) + float64(d[1]) - float64(d[2]))
	}}
}
