package sorted

// The functions of this file count in how many lists each vertex occurs, in an array
// with a count for every vertex. They append to met the vertices whose count was 0,
// for which met must have the capacity and one more. No branch depends on the counts,
// and they are not inlined, so that their loops have the registers to themselves.

// AddBelow adds 1 to the count of each entry of list that is below limit. It returns
// the new length of met, and the number of those entries.
//
//go:noinline
func AddBelow(counts, met, list []uint32, limit uint32) (length, added int) {
	length, met, counts = len(met), met[:cap(met)], counts[:limit]
	for i, v := range list {
		if uint(v) >= uint(len(counts)) {
			return length, i
		}
		before := counts[v]
		counts[v], met[length] = before+1, v
		length += below(before, 1)
	}
	return length, len(list)
}

// AddAbove is AddBelow for the entries that are above limit.
//
//go:noinline
func AddAbove(counts, met, list []uint32, limit uint32) (length, added int) {
	length, met = len(met), met[:cap(met)]
	for i := len(list) - 1; i >= 0; i-- {
		v := list[i]
		if v <= limit {
			return length, len(list) - 1 - i
		}
		before := counts[v]
		counts[v], met[length] = before+1, v
		length += below(before, 1)
	}
	return length, len(list)
}
