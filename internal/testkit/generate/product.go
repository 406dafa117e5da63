package generate

// A Factor is a small graph in memory, without loops or isolated vertices.
type Factor struct {
	vertices uint64
	edges    [][2]uint64
}

// NewFactor numbers the ids of an edge list by first mention. It drops loops,
// and keeps one of an edge's repeats and directions.
func NewFactor(edges [][2]string) Factor {
	numbers := map[string]uint64{}
	number := func(id string) uint64 {
		if _, ok := numbers[id]; !ok {
			numbers[id] = uint64(len(numbers))
		}
		return numbers[id]
	}
	var f Factor
	seen := map[[2]uint64]bool{}
	for _, e := range edges {
		if e[0] == e[1] {
			continue
		}
		u, v := number(e[0]), number(e[1])
		if edge := [2]uint64{min(u, v), max(u, v)}; !seen[edge] {
			seen[edge] = true
			f.edges = append(f.edges, edge)
		}
	}
	f.vertices = uint64(len(numbers))
	return f
}

// Product returns the tensor product of a and b, scrambled by seed. It joins
// (x, y) to (x', y') when x, x' is an edge of a and y, y' one of b, so its
// homomorphism counts are the products of those of the factors.
func Product(a, b Factor, seed uint64) Graph {
	n := a.vertices * b.vertices
	p := newPermutation(n, seed)
	return Graph{n, func(yield func(u, v uint64) bool) {
		// One edge of a touches two rows of vertices. Scrambling each row once
		// is much cheaper than scrambling both ends of every edge.
		from, to := make([]uint64, b.vertices), make([]uint64, b.vertices)
		for _, x := range a.edges {
			for y := range b.vertices {
				from[y], to[y] = p.at(x[0]*b.vertices+y), p.at(x[1]*b.vertices+y)
			}
			for _, y := range b.edges {
				if !yield(from[y[0]], to[y[1]]) || !yield(from[y[1]], to[y[0]]) {
					return
				}
			}
		}
	}}
}
