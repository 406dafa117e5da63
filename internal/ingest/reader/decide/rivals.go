package decide

import "slices"

// judge holds a pair of columns that share values against the first pair.
func (s *search) judge(first, rival link, flawed *column) verdict {
	if flawed != nil && rival.has(flawed) {
		return loses
	}
	if rival.a.kind != word {
		return s.judgeNumbers(first, rival, flawed)
	}
	apart := !rival.has(first.a) && !rival.has(first.b)
	switch {
	case flawed != nil:
		return wins
	case first.joinsWords() && (apart || 3*first.shared >= rival.shared):
		return loses
	case apart && (rival.describes(first) || first.joinsNumbers()):
		return loses
	case first.a.kind != word && rival.a == first.b && rival.overlap() >= wellShared:
		return wins // a number, such as a time, stands before two columns of names
	case !apart && first.shared == 0 && rival.b == s.candidates[2] && rival.overlap() >= 2*wellShared && rival.pairs >= fewRows:
		return wins
	}
	return ties
}

// judgeNumbers is judge for a rival that holds integers. Weights and times overlap
// with ids all the time, so shared values alone say nothing.
func (s *search) judgeNumbers(first, rival link, flawed *column) verdict {
	adjacent := rival.b.index == rival.a.index+1
	named := isVertexName(rival.a.name) && isVertexName(rival.b.name)
	switch {
	case flawed != nil && rival.b != s.candidates[2]: // far columns of numbers are counts, unless they are named
		return tieIf(named || s.Names == nil && rival.avoidance() >= likelyAvoidance)
	case flawed != nil && (flawed == first.b || named || rival.avoidance() >= likelyAvoidance):
		return wins
	case flawed != nil:
		return ties
	case rival.b.ascends || first.joinsWords():
		return loses // the rival ends in a time
	case !first.a.isWhole() || !first.b.isWhole():
		// Words that share nothing could be two kinds of vertex, or a tag and a date.
		return tieIf(adjacent && (named || rival.avoidance() >= sureAvoidance && rival.a == first.b))
	case rival.a == first.a: // as in (subject, relation, object), all in numbers
		fewer := 2*first.b.distinct() <= rival.b.distinct() && first.sameRange() < wellShared
		alike := rival.sameRange() > 0.8 || rival.overlap() >= wellShared && 4*first.b.distinct() <= first.a.distinct()
		return tieIf(rival.b == s.candidates[2] && fewer && alike && rival.pairs >= 2*fewRows && !rival.loopsByChance())
	case !adjacent:
		return loses
	case rival.a != first.b:
		return tieIf(first.shared == 0 && first.sameRange() == 0 && rival.overlap() >= wellShared &&
			(named || rival.avoidance() >= sureAvoidance) && !rival.describes(first) && first.a.ascends)
	}
	return judgeLeadingNumber(first, rival)
}

// judgeLeadingNumber tells "t i j" and "row i j" from "u v weight".
func judgeLeadingNumber(first, rival link) verdict {
	lead := first.a
	foreign := rival.inRange(lead) < 0.5 && 2*first.overlap() < rival.overlap()+0.1 && lead.distinct() > 1
	surer := rival.avoidance() - max(first.avoidance(), 0)
	switch {
	case foreign && lead.ascends && rival.avoidance() >= likelyAvoidance && first.overlap() < 0.1:
		return wins
	case foreign && rival.loops == 0 && (rival.pairs >= fewRows || lead.ascends && rival.isFarFrom(lead)):
		return ties
	case surer >= sureAvoidance && rival.overlap() > first.overlap():
		return ties
	case 4*lead.distinct() <= min(rival.a.distinct(), rival.b.distinct()) && 3*first.pairs <= 2*rival.pairs && rival.pairs >= fewRows:
		return ties // the layer of a multiplex network, under which the sources repeat
	}
	// A counter could also list each vertex of a tree or a ring once, with its parent or successor.
	return tieIf(lead.consecutive && rival.pairs >= fewRows && !rival.loopsByChance() && !first.isOrdered() &&
		rival.sameRange() >= 0.7 && rival.overlap() >= first.overlap())
}

// judgeRemainder judges the first two candidates that remain without the flawed one,
// though they share no values, as the two sides of a bipartite graph do not.
func (s *search) judgeRemainder(flawed *column, others []*column) verdict {
	isThirdKind := func(c *column) bool {
		return isVertexName(c.name) && !others[0].determines(c) && !others[1].determines(c)
	}
	named := isVertexName(others[0].name) && isVertexName(others[1].name) && !slices.ContainsFunc(others[2:], isThirdKind)
	renames := flawed == s.candidates[1] && flawed.determines(others[0]) && others[0].determines(flawed)
	keyed := flawed == s.candidates[0] && (simplify(flawed.name) == "id" || flawed.consecutive && s.Names != nil)
	typed := flawed == s.candidates[1] && All(flawed.values, func(value string) bool { return isOneOf(value, " pp pd -- -> ") })
	if typed || (keyed && (named || len(others) == 2) || renames && named && !others[0].determines(others[1])) && !others[0].isUnique() && !others[1].isUnique() {
		return wins
	}
	return ties
}

func tieIf(condition bool) verdict {
	if condition {
		return ties
	}
	return loses
}
