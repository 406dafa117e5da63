package decide

import (
	"fmt"
	"slices"
)

const (
	// wellShared is the overlap from which two columns are taken to hold one set.
	wellShared = 0.3

	// fewRows is the number of rows below which a pattern in integers may be chance.
	fewRows = 12

	// Bounds on link.avoidance. By Markov's inequality, unrelated columns reach an
	// avoidance of x with a chance of at most exp(-x).
	likelyAvoidance = 3
	sureAvoidance   = 7
)

// A verdict says how a rival pair of columns stands against the first pair.
type verdict int

const (
	loses verdict = iota
	ties
	wins
)

// byValues decides where the names do not. The first two candidates are what most
// writers mean, so they hold unless a rival has better evidence or they have a flaw.
func (s *search) byValues() (Ends, error) {
	first := newLink(s.candidates[0], s.candidates[1])
	if len(s.candidates) == 2 {
		return first.ends(s.notePassedOver(first)), s.checkTwo(first)
	}
	if err := s.checkLists(first); err != nil {
		return Ends{}, err
	}
	flawed, flaw := s.flawOf(first)
	var rivals []link
	best := loses
	for _, l := range s.links() {
		if l.has(first.a) && l.has(first.b) || slices.ContainsFunc(rivals, l.describes) {
			continue
		}
		if v := s.judge(first, l, flawed); v != loses {
			rivals, best = append(rivals, l), max(best, v)
		}
	}
	if len(rivals) == 0 && flawed != nil {
		others := slices.DeleteFunc(slices.Clone(s.candidates), func(c *column) bool { return c == flawed })
		rivals, best = append(rivals, newLink(others[0], others[1])), s.judgeRemainder(flawed, others)
	}
	switch {
	case len(rivals) == 0:
		return first.ends(s.notePassedOver(first)), nil
	case len(rivals) == 1 && best == wins:
		return rivals[0].ends(s.noteRival(first, rivals[0], flaw)), nil
	case flaw == "":
		flaw = fmt.Sprintf("%s and %s look as much like the ends of edges as the first columns do", rivals[0].a, rivals[0].b)
	}
	return Ends{}, s.doubt(flaw, append(rivals[:min(len(rivals), 2)], first)...)
}

// notePassedOver says why a table with no header is not read from its first columns.
func (s *search) notePassedOver(l link) string {
	for _, c := range s.columns[:l.b.index] {
		if s.Names == nil && c != l.a && c.index != s.Label && c.kind != empty {
			return fmt.Sprintf("%s holds no ids, so columns %d and %d were read; use --columns to read others", c, l.a.index+1, l.b.index+1)
		}
	}
	return ""
}

func (s *search) noteRival(first, rival link, flaw string) string {
	advice := "use --columns to read others"
	if rival.a == first.a && first.b.kind == word {
		advice = fmt.Sprintf("use --edge-label %d to keep the types, or --columns to read others", first.b.index+1)
	}
	if flaw == "" {
		flaw = fmt.Sprintf("%s is not from the same set of ids", first.a)
	}
	return fmt.Sprintf("%s, so columns %d and %d were read; %s", flaw, rival.a.index+1, rival.b.index+1, advice)
}

// checkTwo refuses the only two candidates if they are the ids and names of a
// table of vertices.
func (s *search) checkTwo(l link) error {
	if s.Names == nil || len(s.Body) < fewRows || l.shared > 0 || !l.a.isUnique() || !l.b.isUnique() || l.a.kind == l.b.kind && !s.Complete {
		return nil
	}
	return s.doubt("no id occurs twice, so this looks like a table of vertices and not of edges", l)
}

// checkLists refuses rows that are each a vertex and a fixed number of others, such
// as its nearest neighbours.
func (s *search) checkLists(first link) error {
	if s.Names != nil || len(s.candidates) != len(s.columns) || !first.a.isUnique() {
		return nil
	}
	listed := func(c *column) bool {
		l := newLink(first.a, c)
		return l.joinsWords() || len(s.columns) > 3 && len(s.Body) >= fewRows && l.loops == 0 && !c.ascends && l.joinsNumbers()
	}
	if !All(s.candidates[1:], listed) {
		return nil
	}
	return &Doubt{"all the columns hold ids from one set, as lists of neighbours do", []Candidate{
		ByLists("--format adjlist", "a vertex and its neighbours", s.Body, 0), ByColumns(nil, s.Body, 0, 1),
	}}
}

// flawOf returns the column of the first pair that is unlike an end, with the
// reason, or nil. A flaw counts only if another column could take the place. Numbers
// that follow the first pair are weights or times, unless their names say otherwise.
func (s *search) flawOf(first link) (*column, string) {
	if first.joinsWords() && !s.isType(first.b, first) || len(s.Body) == 0 {
		return nil, ""
	}
	a, b, third := first.a, first.b, s.candidates[2]
	replaceable := slices.ContainsFunc(s.candidates[2:], func(c *column) bool {
		return c.kind == word && !c.isProse() && c.distinct() > 1 || isVertexName(c.name)
	})
	enough := len(s.Body) >= fewRows
	switch {
	case s.isType(b, first):
		return b, fmt.Sprintf("%s looks like the type of each edge", b)
	case a.isClock() && first.sameRange() == 0 && first.shared == 0:
		return a, fmt.Sprintf("%s looks like a time", a)
	case s.isRecordNumber(first, replaceable):
		return a, fmt.Sprintf("%s looks like the number or key of each row", a)
	case !replaceable || first.shared > 0 && a.kind == b.kind:
	case enough && a.determines(b) && b.determines(a) && !a.isUnique():
		return b, fmt.Sprintf("%s looks like another name for %s", b, a)
	case enough && 4*a.distinct() <= min(b.distinct(), third.distinct()) && third.kind == b.kind && !isVertexName(a.name):
		return a, fmt.Sprintf("%s has few values, like a type or a place", a)
	case enough && a.determines(b) && 2*a.distinct() <= len(s.Body) && !third.determines(a):
		return b, fmt.Sprintf("%s only describes %s", b, a)
	}
	return nil, ""
}

// isType reports whether the second column holds a few words between two columns
// of ids, as in (subject, relation, object).
func (s *search) isType(c *column, first link) bool {
	third := s.candidates[2]
	if c.kind != word || third.isProse() || isVertexName(c.name) {
		return false
	}
	if All(c.values, func(value string) bool { return isOneOf(value, " pp pd -- -> ") }) { // as in SIF and DOT
		return true
	}
	outer := newLink(first.a, third)
	if third.kind != word { // "1 x 2" could be a user, an item and a rating
		return 2*c.distinct() <= third.distinct() && (outer.joinsNumbers() && outer.overlap() > 0.5 || isVertexName(third.name))
	}
	if first.shared > outer.shared/10 {
		return false
	}
	return 2*c.distinct() <= third.distinct() || outer.shared > 0 && c.distinct() < third.distinct()
}

// isRecordNumber reports whether the first column only tells the rows apart.
func (s *search) isRecordNumber(first link, replaceable bool) bool {
	a, b := first.a, first.b
	if !a.isUnique() {
		return false
	}
	keyed := simplify(a.name) == "id" || isIDName(a.name) && a.consecutive && a.least <= 1
	if keyed && isVertexName(b.name) && isVertexName(s.candidates[2].name) {
		return true
	}
	// The children in a tree are unique too, but share their values with the parents.
	return replaceable && (first.shared == 0 || a.kind != b.kind) &&
		(keyed || len(s.Body) >= fewRows && (!b.isUnique() || a.kind != b.kind || s.Complete) || a.consecutive && b.kind == word)
}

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
	}
	return ties
}

// judgeNumbers is judge for a rival that holds integers. Weights and times overlap
// with ids all the time, so shared values alone say nothing.
func (s *search) judgeNumbers(first, rival link, flawed *column) verdict {
	adjacent := rival.b.index == rival.a.index+1
	named := isVertexName(rival.a.name) && isVertexName(rival.b.name)
	switch {
	case flawed != nil && (flawed == first.b && rival.a == first.a || named || rival.avoidance() >= likelyAvoidance):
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
		return tieIf(rival.b == s.candidates[2] && fewer && rival.sameRange() > 0.8 && rival.pairs >= 2*fewRows && !rival.loopsByChance())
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
	case foreign && rival.loops == 0 && (rival.pairs >= fewRows || lead.ascends && rival.inRange(lead) == 0):
		return ties
	case surer >= sureAvoidance && rival.overlap() > first.overlap():
		return ties
	}
	// A counter could also list each vertex of a tree or a ring once, with its parent or successor.
	return tieIf(lead.consecutive && rival.pairs >= fewRows && !rival.loopsByChance() && !first.isOrdered() &&
		rival.sameRange() >= 0.7 && rival.overlap() >= first.overlap())
}

// judgeRemainder judges the first two candidates that remain without the flawed one,
// though they share no values, as the two sides of a bipartite graph do not.
func (s *search) judgeRemainder(flawed *column, others []*column) verdict {
	named := isVertexName(others[0].name) && isVertexName(others[1].name) &&
		!slices.ContainsFunc(others[2:], func(c *column) bool { return isVertexName(c.name) })
	keyed := flawed == s.candidates[0] && (simplify(flawed.name) == "id" || flawed.consecutive && s.Names != nil)
	typed := flawed == s.candidates[1] && All(flawed.values, func(value string) bool { return isOneOf(value, " pp pd -- -> ") })
	if typed || keyed && (named || len(others) == 2 && !others[0].isUnique() && !others[1].isUnique()) {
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
