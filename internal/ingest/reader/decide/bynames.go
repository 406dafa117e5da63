package decide

import (
	"fmt"
	"slices"
	"strings"
)

// byNames chooses among the pairs of columns whose names pair up, unless their
// values contradict the names. It reports whether there is such a pair.
func (s *search) byNames() (_ Ends, found bool, _ error) {
	var pairs []namedPair
	var links []link
	note := ""
	for _, p := range findNamedPairs(s.Names) {
		l := newLink(s.columns[p.src], s.columns[p.dst])
		if s.bearsOut(p, l) {
			pairs, links = append(pairs, p), append(links, l)
		} else if len(links) == 0 && isVertexName(l.a.name) && isVertexName(l.b.name) && !p.has(s.Label) {
			note = fmt.Sprintf("%s and %s are named like ends, but were passed over since their values are unlike ids", l.a, l.b)
		}
	}
	if len(links) == 0 {
		return Ends{}, false, nil
	}
	best := 0
	for i := 1; i < len(links); i++ {
		chosen, other := links[best], links[i]
		switch {
		case pairs[best].isConventional() && s.isValidity(pairs[best], pairs[i], chosen):
			best = i
		case pairs[best].isConventional() && (chosen.shared > 0 || other.shared == 0):
		case other.renames(chosen):
			if other.a.filled+other.b.filled > chosen.a.filled+chosen.b.filled {
				best, other = i, chosen
			}
			if note == "" {
				note = fmt.Sprintf("%s and %s give nearly the same edges under other ids; --columns %d,%d reads those",
					other.a, other.b, other.a.index+1, other.b.index+1)
			}
		case other.describes(chosen) || other.shared == 0 && chosen.shared > 0 || other.isCategories() && !chosen.isCategories():
		case !pairs[best].isConventional() && chosen.describes(other) && other.shared > 0:
			best, note = i, ""
		case pairs[i].standing < mutual && other.a.kind != word && chosen.a.kind == word && !chosen.isCategories():
		default:
			return Ends{}, true, s.doubt("the names of several pairs of columns fit the ends of edges", chosen, other)
		}
	}
	chosen := links[best]
	if chosen.shared == 0 {
		if rival, ok := s.rivalOfNames(pairs[best], chosen); ok {
			return Ends{}, true, s.doubt(fmt.Sprintf("%s and %s are named like ends but share no id, while %s and %s do",
				chosen.a, chosen.b, rival.a, rival.b), rival, chosen)
		}
	}
	return chosen.ends(note), true, nil
}

// bearsOut reports whether the values of a pair of columns allow them to be ends.
// The weaker the names, the more the values must show.
func (s *search) bearsOut(p namedPair, l link) bool {
	switch {
	case p.has(s.Label) && !p.isConventional():
		return false
	case p.isConventional():
		return len(s.columns) == 2 || l.a.kind != moment || l.b.kind != moment
	case !slices.Contains(s.candidates, l.a) || !slices.Contains(s.candidates, l.b):
		return false
	case slices.ContainsFunc(strings.Fields(p.stem), func(word string) bool { return isOneOf(word, " type time date score weight ") }):
		return false
	case p.standing >= mutual || slices.ContainsFunc(strings.Fields(p.stem), isVertexNoun):
		return true
	case p.standing == ambiguous && p.stem == "" && l.a.kind != word:
		// A later start and end are times, and a later x and y a place.
		return min(p.src, p.dst) == s.candidates[0].index || isIDName(l.a.name)
	}
	return l.joinsWords() || l.joinsNumbers() && !s.hasEarlierWords(l) || len(s.candidates) == 2
}

// hasEarlierWords reports whether the first two candidates share words, and stand
// before the link.
func (s *search) hasEarlierWords(l link) bool {
	return s.candidates[1].index < min(l.a.index, l.b.index) && newLink(s.candidates[0], s.candidates[1]).joinsWords()
}

// isValidity reports whether "from" and "to" are the years of an edge whose ends
// stand before them, as in "user1,user2,from,to".
func (s *search) isValidity(p, other namedPair, l link) bool {
	return simplify(l.a.name) == "from" && max(other.src, other.dst) < min(p.src, p.dst) && (l.a.kind != word || len(s.Body) == 0)
}

// isCategories reports whether the columns are often equal, as the sexes or the
// species of the two ends are.
func (l link) isCategories() bool { return l.loopsByChance() && 10*l.loops > l.pairs }

// rivalOfNames looks for two columns that share words, where the named pair shares
// none. In "tf,target,source" the source is a database. Columns that only describe
// the named ends are no rival.
func (s *search) rivalOfNames(p namedPair, chosen link) (link, bool) {
	for _, l := range s.links() {
		overlaps := l.has(chosen.a) || l.has(chosen.b)
		if l.a.kind == word && (overlaps && l.overlap() >= wellShared || !overlaps && p.standing < mutual && !l.describes(chosen)) {
			return l, true
		}
	}
	return link{}, false
}
