package decide

import (
	"slices"
	"strings"

	"github.com/gmotif/gmotif/internal/ingest/reader/cell"
)

// Sides says whether the two ends of a table number their vertices apart, so that
// user 1 and movie 1 are two vertices.
type Sides int

// The evidence for separate sides, from none to proof.
const (
	OneSet        Sides = iota
	MaybeSeparate       // the names differ, and the ids are integers
	Separate            // the names are of an agent and a thing, and their integers collide
	Declared            // the header states two id spaces, as Neo4j's does
)

// FindSides judges the ends of a table by their names, and returns the nouns in those.
func FindSides(names []string, body []Row, ends Ends) (_ Sides, src, dst string) {
	if max(ends.Src, ends.Dst) >= len(names) {
		return OneSet, "", ""
	}
	a, b := names[ends.Src], names[ends.Dst]
	if src, dst := idSpace(a), idSpace(b); src != dst && src != "" && dst != "" {
		return Declared, src, dst
	}
	for _, p := range findNamedPairs([]string{a, b}) {
		if p.stem != "" || p.standing != mutual || p.isLetters {
			return OneSet, "", ""
		}
	}
	src, dst = simplify(a), simplify(b)
	integers := Most(body, func(r Row) bool { return cell.IsInteger(r.Cell(ends.Src)) && cell.IsInteger(r.Cell(ends.Dst)) })
	if !integers || src == dst || !isKindOfVertex(a) || !isKindOfVertex(b) {
		return OneSet, "", ""
	}
	l := newLink(newColumn(ends.Src, a, body), newColumn(ends.Dst, b, body))
	apart := isOneOf(src, agentNouns) && isOneOf(dst, thingNouns) || isOneOf(src, thingNouns) && isOneOf(dst, agentNouns)
	if apart && l.shared+l.loops > 0 {
		return Separate, a, b
	}
	return MaybeSeparate, a, b
}

// idSpace returns "Cook" for ":START_ID(Cook)".
func idSpace(name string) string {
	_, space, _ := strings.Cut(name, "_ID(")
	return strings.TrimSuffix(space, ")")
}

// isKindOfVertex reports whether a name says what its vertices are, as "userId"
// does, rather than how they stand to the other end, as "friend_id" does.
func isKindOfVertex(name string) bool {
	return isVertexName(name) && !isRelative(name) && !isOneOf(simplify(name), fillerWords)
}

// isRelative reports whether a name says how its vertex stands to another of its kind.
func isRelative(name string) bool {
	return isOneOf(simplify(name), relativeNouns) || slices.ContainsFunc(splitWords(name), func(word string) bool { return isOneOf(word, relativeNouns) })
}
