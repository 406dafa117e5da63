package sorted

// lopsided reports whether galloping through long, to each entry of short, beats merging.
func lopsided(short, long []uint32) bool { return len(long)>>gallopShift() > len(short) }

// gallop is Rank in time logarithmic in the answer, from a first guess of step.
func gallop(a []uint32, v uint32, step int) int {
	from := 0
	for from+step < len(a) && a[from+step] < v {
		from, step = from+step, 2*step
	}
	return from + Rank(a[from:min(from+step, len(a))], v)
}

// stride returns the mean distance in long between the entries of short.
func stride(short, long []uint32) int { return len(long)/(len(short)+1) + 1 }

// seekPortable writes the chosen entries of short to dst, and returns their number. If
// it chooses the common ones, dst may also be long.
func seekPortable(dst, short, long []uint32, c choice) (kept int) {
	step := stride(short, long)
	for _, v := range short {
		long = long[gallop(long, v, step):]
		if c.keeps(len(long) > 0 && long[0] == v) == 1 {
			dst[kept] = v
			kept++
		}
	}
	return kept
}

func seekCountPortable(short, long []uint32) (count int) {
	step := stride(short, long)
	for _, v := range short {
		long = long[gallop(long, v, step):]
		count += common.keeps(len(long) > 0 && long[0] == v)
	}
	return count
}

// cutOut copies to dst the runs of long between the entries of short.
func cutOut(dst, long, short []uint32) (kept int) {
	step := stride(short, long)
	for _, v := range short {
		run := gallop(long, v, step)
		kept += copy(dst[kept:], long[:run])
		long = long[run:]
		if len(long) > 0 && long[0] == v {
			long = long[1:]
		}
	}
	return kept + copy(dst[kept:], long)
}

// mergePortable writes the chosen entries of a[:read] to dst. The rest of a lies
// above all of b.
func mergePortable(dst, a, b []uint32, c choice) (kept, read int) {
	for j := 0; read < len(a) && j < len(b); {
		u, v := a[read], b[j]
		dst[kept] = u
		passed := 1 - below(v, u)
		kept += passed & c.keeps(u == v)
		read += passed
		j += 1 - below(u, v)
	}
	return kept, read
}

func mergeCountPortable(a, b []uint32) (count int) {
	for i, j := 0, 0; i < len(a) && j < len(b); {
		nextA, nextB := 1-below(b[j], a[i]), 1-below(a[i], b[j])
		count, i, j = count+nextA&nextB, i+nextA, j+nextB
	}
	return count
}
