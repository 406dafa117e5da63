package decide

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"github.com/gmotif/gmotif/internal/ingest/reader/cell"
)

// maxColumns is the number of columns, from the left, among which the ends are sought.
const maxColumns = 128

// splitWords cuts a name into words in lower case: at punctuation, at a capital
// after a small letter, and between letters and digits. A remark in brackets is
// left out.
func splitWords(name string) []string {
	before, remark, _ := strings.Cut(name, "(")
	_, after, _ := strings.Cut(remark, ")")
	name = before + " " + after
	if number, rest, found := strings.Cut(name, ")"); found && cell.IsInteger(number) { // as in "3)regulatedId"
		name = rest
	}
	var words []string
	for _, run := range strings.FieldsFunc(name, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }) {
		start, last := 0, rune(0)
		for i, r := range run {
			if i > 0 && (unicode.IsDigit(r) != unicode.IsDigit(last) || unicode.IsUpper(r) && unicode.IsLower(last)) {
				words, start = append(words, strings.ToLower(run[start:i])), i
			}
			last = r
		}
		words = append(words, strings.ToLower(run[start:]))
	}
	return words
}

// simplify returns the letters and digits of a name in lower case, without words
// that only say that it is a vertex. So "FromNodeId" is "from", and
// ":START_ID(Person)" is "start".
func simplify(name string) string {
	name = strings.Join(splitWords(name), "")
	for _, word := range []string{"id", "name", "node", "vertex"} {
		if rest, ok := strings.CutSuffix(name, word); ok && len(rest) > 1 {
			name = rest
		} else if rest, ok := strings.CutPrefix(name, word); ok && len(rest) > 1 && !cell.IsInteger(rest) {
			name = rest
		}
	}
	return name
}

// A namedPair is two columns whose names pair up.
type namedPair struct {
	src, dst  int
	standing  standing
	stem      string // what the names have in common; empty if they are just the two roles
	isLetters bool   // the roles are single letters, such as u and v
}

// findNamedPairs returns the pairs among the names: first those that are just a
// conventional pair of roles, by precedence, and then the others from the left.
func findNamedPairs(names []string) []namedPair {
	names = names[:min(len(names), maxColumns)]
	// Each name is filed under each role in it and the stem that remains.
	type roleAndStem struct{ role, stem string }
	filed := map[roleAndStem]int{}
	var keys []roleAndStem
	var pairs []namedPair
	for i, name := range names {
		for _, found := range rolesIn(name) {
			key := roleAndStem{found[0], found[1]}
			if _, taken := filed[key]; !taken {
				filed[key], keys = i, append(keys, key)
			}
		}
		// LDBC writes Person.id|Person.id, and pandas reads that as Person.id and Person.id.1.
		if first := slices.Index(names, strings.TrimSuffix(name, ".1")); 0 <= first && first < i && CouldBeName(name) {
			pairs = append(pairs, namedPair{first, i, suffix, simplify(names[first]), false})
		}
	}
	for _, roles := range rolePairs {
		for _, key := range keys {
			if key.role != roles.src {
				continue
			}
			src := filed[key]
			dst, paired := filed[roleAndStem{roles.dst, key.stem}]
			next, counts := nextInSeries[roles.dst]
			_, series := filed[roleAndStem{next, key.stem}]
			if !paired || src == dst || counts && series || roles.standing == suffix && key.stem == "" {
				continue
			}
			if roles.standing == mutual || roles.standing == ambiguous && roles.src != "start" {
				src, dst = min(src, dst), max(src, dst)
			}
			if !slices.ContainsFunc(pairs, func(p namedPair) bool { return p.has(src) && p.has(dst) }) {
				pairs = append(pairs, namedPair{src, dst, roles.standing, key.stem, len(roles.src) == 1})
			}
		}
	}
	place := func(p namedPair) int {
		if p.isConventional() {
			return -1
		}
		return max(p.src, p.dst)
	}
	slices.SortStableFunc(pairs, func(a, b namedPair) int { return cmp.Compare(place(a), place(b)) })
	return pairs
}

// nextInSeries tells a series such as V1, V2, V3 from a pair.
var nextInSeries = map[string]string{"1": "2", "2": "3", "b": "c"}

func (p namedPair) has(column int) bool  { return p.src == column || p.dst == column }
func (p namedPair) isConventional() bool { return p.standing == conventional && p.stem == "" }

// rolesIn returns each way to see a name as a word and the stem that remains
// without it. Where no mark divides the words, as in "fromaddress" and "genea", a
// known noun must.
func rolesIn(name string) (found [][2]string) {
	simple, words := simplify(name), splitWords(name)
	if simple == "" {
		return nil
	}
	found = append(found, [2]string{simple, ""})
	const longestName = 12 // in words; more is a sentence
	for i, word := range words[:min(len(words), longestName)] {
		stem := strings.Join(slices.Concat(words[:i], words[i+1:]), " ")
		found = append(found, [2]string{word, stem})
	}
	const longestRun = 24 // in letters
	for i := 1; len(words) == 1 && len(simple) <= longestRun && i < len(simple); i++ {
		if head, tail := simple[:i], simple[i:]; isVertexNoun(head) {
			found = append(found, [2]string{tail, head})
		} else if isVertexNoun(tail) {
			found = append(found, [2]string{head, tail})
		}
	}
	return found
}

// isAttributeName reports whether a name says that its column holds no vertices.
func isAttributeName(name string) bool {
	words := splitWords(name)
	return isOneOf(simplify(name), attributeNouns) && !isOneOf(strings.Join(words, ""), " classid categoryid labelid ") ||
		len(words) > 1 && isOneOf(words[len(words)-1], attributeNouns) && !isOneOf(words[len(words)-1], " index label key ") ||
		slices.ContainsFunc(words, func(word string) bool { return isOneOf(word, remarkNouns) }) && !isIDName(name) ||
		simplify(name) == "unnamed0" || strings.HasPrefix(name, "__index")
}

// isIDName reports whether a name ends in "id".
func isIDName(name string) bool {
	words := splitWords(name)
	if len(words) == 0 {
		return false
	}
	last := words[len(words)-1]
	return last == "id" || strings.HasSuffix(last, "id") && (isVertexNoun(simplify(last)) || name == strings.ToUpper(name) && len(last) > len("acid"))
}

// isVertexName reports whether a name says that its column holds ids.
func isVertexName(name string) bool {
	return !isAttributeName(name) && (isIDName(name) || isVertexNoun(simplify(name)) || slices.ContainsFunc(splitWords(name), isVertexNoun))
}

// isUsualName reports whether some text is much more often a name than an id.
func isUsualName(name string) bool {
	words := splitWords(name)
	known := func(word string) bool { return isVertexNoun(word) || isOneOf(word, attributeNouns) }
	return known(simplify(name)) || len(words) > 1 && !slices.ContainsFunc(words, cell.IsInteger) &&
		(words[len(words)-1] == "id" || All(words, known))
}

// CouldBeName rules out numbers, missing values, and ids such as C# and C++.
func CouldBeName(text string) bool {
	return strings.ContainsFunc(text, unicode.IsLetter) && !cell.IsNumeric(text) && !strings.ContainsAny(text, "#+@{") &&
		!slices.Contains([]string{"na", "n/a", "nan", "null", "none", "inf"}, strings.ToLower(text))
}

// isKin reports whether an id is made like the name: "node7" is kin to "node1".
func isKin(id, name string) bool {
	if id == name {
		return true
	}
	rest, ok := strings.CutPrefix(id, name[:len(name)-1])
	return ok && len(name) > 1 && strings.ContainsAny(name[len(name)-1:], "012abAB") && (len(rest) == 1 || cell.IsInteger(rest))
}

// FindName returns the column of a name, or NoColumn. It prefers a name that
// matches exactly to one in another case.
func FindName(names []string, name string) int {
	if i := slices.Index(names, name); i >= 0 {
		return i
	}
	name = strings.TrimLeft(strings.TrimSpace(name), "#%")
	return slices.IndexFunc(names, func(other string) bool {
		return strings.EqualFold(strings.TrimLeft(strings.TrimSpace(other), "#% "), name)
	})
}

// NamesEnds reports whether some of the names pair up as those of ends do.
func NamesEnds(names []string) bool { return len(findNamedPairs(names)) > 0 }
