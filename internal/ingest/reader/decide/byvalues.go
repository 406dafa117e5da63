package decide

import (
	"fmt"
	"slices"
	"strings"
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
	if len(rivals) == 0 {
		if next := newLink(first.b, s.candidates[2]); followsATime(first.a, next) {
			return Ends{}, s.doubt(fmt.Sprintf("%s only ascends, as a time does, and the next two are alike", first.a), next, first)
		}
		if c := s.thirdKind(first); c != nil {
			return Ends{}, s.doubt(fmt.Sprintf("%s, %s and %s could each hold vertices, and share none", first.a, first.b, c),
				first, newLink(first.b, c), newLink(first.a, c))
		}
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

// followsATime is for "t i j" in which the rows are too few or too sparse for i and j to
// share many values.
func followsATime(lead *column, next link) bool {
	const alike = 0.7
	if !lead.ascends || next.a.kind != next.b.kind || next.loops > 0 || next.pairs < fewRows {
		return false
	}
	if next.a.isWhole() {
		return next.sameRange() >= alike && next.inRange(lead) == 0 && (next.isFarFrom(lead) || next.a.distinct() > 2*lead.distinct()-2)
	}
	// Words are of one kind if they have one form: a prefix and a number, or a hash.
	sameForm := 0
	for i, u := range next.a.values {
		v := next.b.values[i]
		const hashLength = 20
		if hasDigit(u) && (strings.TrimRight(u, "0123456789") == strings.TrimRight(v, "0123456789") || len(u) == len(v) && len(u) >= hashLength) {
			sameForm++
		}
	}
	return 10*sameForm >= 9*len(next.a.values)
}

// thirdKind returns a further column that is as fit to be an end as the first two are, or
// nil. In "site,plant,visitor", any two make a bipartite graph.
func (s *search) thirdKind(first link) *column {
	if s.Names == nil || len(s.Body) < fewRows || first.joinsWords() || first.joinsNumbers() {
		return nil
	}
	named := isVertexName(first.a.name) && isVertexName(first.b.name)
	for _, c := range s.candidates[2:] {
		fit := isVertexName(c.name) || !named && c.kind == word && !c.isProse()
		rich := c.distinct() >= min(first.a.distinct(), first.b.distinct()) && !c.isUnique()
		if fit && rich && !first.a.determines(c) && !first.b.determines(c) {
			return c
		}
	}
	return nil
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
	if rival.a == first.a && first.b.kind == word && !first.b.determines(first.a) {
		advice = fmt.Sprintf("use --edge-label %d to keep the types, or --columns to read others", first.b.index+1)
	}
	if flaw == "" {
		odd := first.a
		if rival.has(odd) {
			odd = first.b
		}
		flaw = fmt.Sprintf("%s is not from the same set of ids", odd)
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
