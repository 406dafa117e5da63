package reader

import (
	"slices"
	"strings"
	"unicode"
)

// A certainty says how surely some words are the names of columns.
type certainty int

const (
	unknown certainty = iota
	likely            // they might also be ids
	sure
)

// A namePair is a usual pair of names for the source and the target.
type namePair struct {
	src, dst  string
	certainty certainty
	anywhere  bool // otherwise they count only in the first columns: a later start and end are times
}

// namePairs is in order of precedence.
var namePairs = []namePair{
	{"source", "target", sure, true},
	{"src", "dst", sure, true},
	{"src", "dest", sure, true},
	{"src", "tgt", sure, true},
	{"src", "trg", sure, true},
	{"src", "target", sure, true},
	{"source", "destination", sure, true},
	{"source", "dest", sure, true},
	{"from", "to", sure, true},
	{"origin", "destination", sure, true},
	{"origin", "dest", sure, true},
	{"sender", "receiver", sure, true},
	{"sender", "recipient", sure, true},
	{"subject", "object", likely, true},
	{"follower", "followee", likely, true},
	{"follower", "followed", likely, true},
	{"citing", "cited", likely, true},
	{"regulator", "target", likely, true},
	{"tf", "target", likely, true},
	{"bait", "prey", likely, true},
	{"ego", "alter", likely, true},
	{"parent", "child", likely, true},
	{"head", "tail", likely, false},
	{"tail", "head", likely, false},
	{"start", "end", likely, false},
}

var (
	// entityNames are what a column of vertices is often called.
	entityNames = strings.Fields(`id source target node vertex name entity user person people member friend follower
		account customer client item product gene protein interactor symbol drug disease compound
		author paper article actor movie film character hero comic book page url site domain
		airport city country station company team player species word tag hashtag group`)

	// attributeNames are what a column that holds no vertices is often called.
	attributeNames = strings.Fields(`weight value score amount count cost distance length rating sign
		label type kind class category relation relationship interaction predicate
		time timestamp date year index unnamed0 edge key`)
)

// simplify returns the letters and digits of a name in lower case, without a
// remark in brackets and without words that only say that it is a vertex.
// So "FromNodeId" is "from", and ":START_ID(Person)" is "start".
func simplify(name string) string {
	name, _, _ = strings.Cut(name, "(")
	name = strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, name)
	for _, word := range []string{"id", "name", "node", "vertex"} {
		if rest, ok := strings.CutSuffix(name, word); ok && len(rest) > 1 {
			name = rest
		} else if rest, ok := strings.CutPrefix(name, word); ok && len(rest) > 1 && !isInteger(rest) {
			name = rest
		}
	}
	return name
}

func simplifyAll(names []string) []string {
	simple := make([]string, len(names))
	for i, name := range names {
		simple[i] = simplify(name)
	}
	return simple
}

// findPair looks for the names of a source and a target.
func findPair(names []string) (columns, certainty) {
	simple := simplifyAll(names)
	numbered, isNumbered := findNumberedPair(simple)
	for i, p := range namePairs {
		if isNumbered && numbered.need() == 2 && i > 0 && len(names) > 2 {
			break // in "user1,user2,from,to", only source and target would outrank the users
		}
		c := columns{slices.Index(simple, p.src), slices.Index(simple, p.dst), noColumn}
		if c.src >= 0 && c.dst >= 0 && (p.anywhere || c.src == 0 && c.dst <= 2 || hasIDSuffix(names[c.src])) {
			return c, p.certainty
		}
	}
	if isNumbered {
		return numbered, likely
	}
	return columns{}, unknown
}

func hasIDSuffix(name string) bool {
	name, _, _ = strings.Cut(name, "(")
	return strings.HasSuffix(strings.ToLower(name), "id")
}

// findNumberedPair finds names such as node1 and node2, or gene_a and gene_b.
func findNumberedPair(simple []string) (columns, bool) {
	for i, name := range simple {
		for _, ends := range [][2]string{{"1", "2"}, {"a", "b"}} {
			if noun, ok := strings.CutSuffix(name, ends[0]); ok && slices.Contains(entityNames, noun) {
				if j := slices.Index(simple, noun+ends[1]); j >= 0 {
					return columns{i, j, noColumn}, true
				}
			}
		}
	}
	return columns{}, false
}

func isAttributeName(name string) bool { return slices.Contains(attributeNames, simplify(name)) }

// isUsualName reports whether a word is much more often a name than an id.
func isUsualName(name string) bool {
	return slices.Contains(entityNames, simplify(name)) || isAttributeName(name) ||
		len(name) > len("_id") && strings.HasSuffix(strings.ToLower(name), "_id")
}

// couldBeName rules out numbers, missing values, and ids such as C# and C++.
func couldBeName(cell string) bool {
	return strings.ContainsFunc(cell, unicode.IsLetter) && !isNumeric(cell) && !strings.ContainsAny(cell, "#+@{") &&
		!slices.Contains([]string{"na", "n/a", "nan", "null", "none", "inf"}, strings.ToLower(cell))
}

// isKin reports whether an id is made like the name: "node7" is kin to "node1".
func isKin(id, name string) bool {
	if id == name {
		return true
	}
	rest, ok := strings.CutPrefix(id, name[:len(name)-1])
	return ok && len(name) > 1 && strings.ContainsAny(name[len(name)-1:], "12abAB") && (len(rest) == 1 || isInteger(rest))
}
