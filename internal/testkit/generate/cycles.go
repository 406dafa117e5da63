package generate

// Cycles returns count disjoint cycles of length at least 3, and apart from
// them one clique. Most copies of the cycle then lie on the clique's few edges,
// which misleads an interval that trusts the variance seen so far.
func Cycles(count, length, clique uint64) Graph {
	return Graph{count*length + clique, func(yield func(u, v uint64) bool) {
		for c := range count {
			last := (c+1)*length - 1
			for v := c * length; v < last; v++ {
				if !yield(v, v+1) {
					return
				}
			}
			if !yield(last, c*length) {
				return
			}
		}
		yieldClique(count*length, clique, yield)
	}}
}

// yieldClique joins size vertices from first on, and reports whether to go on.
func yieldClique(first, size uint64, yield func(u, v uint64) bool) bool {
	for v := range size {
		for u := range v {
			if !yield(first+u, first+v) {
				return false
			}
		}
	}
	return true
}
