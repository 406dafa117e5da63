package decide

import (
	"fmt"
	"slices"
)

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
	case enough && 5*b.filled < 4*len(s.Body):
		return b, fmt.Sprintf("%s is often empty", b)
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
	if first.shared > outer.shared/10 || len(s.candidates) > 3 && outer.shared == 0 && s.Names != nil {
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
	if keyed && isVertexName(b.name) && !isRelative(b.name) && isVertexName(s.candidates[2].name) {
		return true
	}
	// The children in a tree are unique too. They share words with the parents, but integers
	// overlap by chance, so there the name of the second column must tell.
	if s.Names != nil && len(s.Body) >= fewRows && a.isWhole() && !isRelative(b.name) && (!b.isUnique() || a.consecutive && !b.consecutive) {
		return replaceable || isIDName(a.name) || a.ascends && !isVertexName(a.name)
	}
	return replaceable && (first.shared == 0 || a.kind != b.kind) &&
		(keyed || len(s.Body) >= fewRows && (!b.isUnique() || a.kind != b.kind || s.Complete) || a.consecutive && b.kind == word)
}
