package decide

// A link measures how far two columns draw on one set of vertices.
type link struct {
	a, b *column

	shared int // values that are in both columns, on different rows
	pairs  int // distinct rows, as far as these columns go
	loops  int // of those, the ones whose two values are equal

	// chanceLoops is how many loops there would be if the columns were independent.
	// The ends of edges have far fewer, since most graphs have no loops. An id and a
	// weight that merely overlap in range have about that many.
	chanceLoops float64
}

func newLink(a, b *column) link {
	l := link{a: a, b: b}
	seen := map[[2]string]bool{}
	inA, inB := map[string]int{}, map[string]int{}
	looped := map[string]bool{}
	for i, u := range a.values {
		v := b.values[i]
		if u == "" || v == "" || seen[[2]string{u, v}] {
			continue
		}
		seen[[2]string{u, v}] = true
		inA[u]++
		inB[v]++
		if u == v {
			looped[u] = true
		}
	}
	l.pairs, l.loops = len(seen), len(looped)
	products := 0
	for value, n := range inA {
		products += n * inB[value]
		if inB[value] > 0 && !(looped[value] && n == 1 && inB[value] == 1) {
			l.shared++
		}
	}
	l.chanceLoops = share(products, l.pairs)
	return l
}

func (l link) has(c *column) bool { return l.a == c || l.b == c }

// overlap is the shared part of the values of the column that has more of them,
// and containment that of the column that has fewer.
func (l link) overlap() float64     { return share(l.shared, max(l.a.distinct(), l.b.distinct())) }
func (l link) containment() float64 { return share(l.shared, min(l.a.distinct(), l.b.distinct())) }

// avoidance is the logarithm of the odds that the columns avoid loops, against
// being independent. It takes the number of loops for a Poisson variable whose mean
// is a twentieth of chanceLoops in the first case, and ln 20 is 3.
func (l link) avoidance() float64 { return 0.95*l.chanceLoops - 3*float64(l.loops) }

// loopsByChance reports whether the two values are equal about as often as those of
// unrelated columns, or more.
func (l link) loopsByChance() bool { return l.loops > 0 && float64(l.loops) >= l.chanceLoops/3 }

// sameRange is the part of the two ranges of numbers that is in both.
func (l link) sameRange() float64 {
	both := min(l.a.greatest, l.b.greatest) - max(l.a.least, l.b.least)
	either := max(l.a.greatest, l.b.greatest) - min(l.a.least, l.b.least)
	return max(both+1, 0) / (either + 1)
}

// isOrdered reports whether one column is below the other in every row, as in a
// list of undirected edges or of the parents in a tree.
func (l link) isOrdered() bool {
	below, above := true, true
	for i, u := range l.a.numbers {
		below, above = below && u < l.b.numbers[i], above && u > l.b.numbers[i]
	}
	return below || above
}

// joinsWords reports whether the columns hold words from one set. Unlike numbers,
// words do not coincide by accident. But two columns of categories, such as the
// sexes of the ends, share their few values too, and those are often equal.
func (l link) joinsWords() bool {
	const (
		enough     = 5   // shared values, in the sample of a large and sparse graph
		manyLoops  = 0.1 // of the pairs
		someShared = 0.1
	)
	categories := l.loopsByChance() && share(l.loops, l.pairs) > manyLoops
	return l.a.kind == word && l.b.kind == word && !categories && (l.shared >= enough || l.containment() >= someShared)
}

// joinsNumbers reports whether the columns look like integers from one set: they
// share many values or, where those are too many for a sample to repeat, their
// range. That is no proof, since weights and times are integers too.
func (l link) joinsNumbers() bool {
	const (
		manyShared = 0.3
		manyValues = 100
		alike      = 0.9
	)
	if !l.a.isWhole() || l.a.kind != l.b.kind || l.loopsByChance() && l.chanceLoops >= 1 || 10*l.loops > l.pairs {
		return false
	}
	return l.overlap() >= manyShared || min(l.a.distinct(), l.b.distinct()) >= manyValues && l.sameRange() >= alike
}

// inRange returns the part of the values of c that lie within the range of the link.
func (l link) inRange(c *column) float64 {
	least, greatest := min(l.a.least, l.b.least), max(l.a.greatest, l.b.greatest)
	return share(Count(c.numbers, func(n float64) bool { return least <= n && n <= greatest }), c.filled)
}

// isFarFrom reports whether a gap wider than the range of the link divides it from that of c.
func (l link) isFarFrom(c *column) bool {
	least, greatest := min(l.a.least, l.b.least), max(l.a.greatest, l.b.greatest)
	return max(c.least-greatest, least-c.greatest) > greatest-least
}

// describes reports whether each column of l says something of an end of the
// other link, such as its symbol or its species.
func (l link) describes(other link) bool {
	return other.a.determines(l.a) && other.b.determines(l.b) || other.a.determines(l.b) && other.b.determines(l.a)
}

// renames reports whether the links are the same edges under other ids. Symbols are
// not quite one to one with the numbers of genes.
func (l link) renames(other link) bool {
	return 10*l.pairs >= 9*other.pairs && 10*other.pairs >= 9*l.pairs && (l.describes(other) || other.describes(l))
}
