package motif

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/gmotif/gmotif/internal/text/suggest"
)

// A shape is a motif with a name. Its text is what Parse reads.
type shape struct{ name, title, text string }

var namedShapes = []shape{
	{"triangle", "triangle", "C3"},
	{"wedge", "wedge", "S2"},
	{"claw", "claw", "S3"},
	{"paw", "tailed triangle", "a-b-c-a-d"},
	{"diamond", "diamond", "a-b-c-a,b-d-c"},
	{"bull", "bull", "a-b-c-a,a-d,b-e"},
	{"bowtie", "bowtie", "a-b-c-a-d-e-a"},
	{"house", "house", "a-b-c-d-a-e-b"},
	{"ffl", "feed-forward loop", "a->b->c,a->c"},
	{"bifan", "bi-fan", "a,b,a->c,a->d,b->c,b->d"},
}

// triads are named by their numbers of mutual, asymmetric and null pairs, with
// a letter for down, up, cyclic or transitive (Holland and Leinhardt).
var triads = []shape{
	{"021D", "out-star", "a->b,a->c"},
	{"021U", "in-star", "a<-b,a<-c"},
	{"021C", "directed path", "a->b->c"},
	{"111D", "edge into a mutual pair", "a<->b,a<-c"},
	{"111U", "edge out of a mutual pair", "a<->b,a->c"},
	{"030T", "feed-forward loop", "a->b->c,a->c"},
	{"030C", "feedback loop", "a->b->c->a"},
	{"201", "two mutual pairs", "a<->b,a<->c"},
	{"120D", "regulated mutual pair", "a->b,a->c,b<->c"},
	{"120U", "regulating mutual pair", "a<-b,a<-c,b<->c"},
	{"120C", "loop with a mutual pair", "a->b->c,a<->c"},
	{"210", "triangle with two mutual pairs", "a->b,b<->c,a<->c"},
	{"300", "mutual triangle", "a<->b<->c<->a"},
}

// graphlets holds G0 to G29 in Pržulj's numbering. The name is that of the
// shape when it is not induced, if it has one.
var graphlets = [...]struct{ graph6, name, title string }{
	{"A_", "K2", "edge"},
	{"Bo", "wedge", "wedge"},
	{"Bw", "triangle", "triangle"},
	{"Ch", "P4", "4-path"},
	{"Cs", "claw", "claw"},
	{"Cl", "C4", "4-cycle"},
	{"C{", "paw", "tailed triangle"},
	{"Cz", "diamond", "diamond"},
	{"C~", "K4", "4-clique"},
	{"DBg", "P5", "5-path"},
	{"D@s", "", "fork"},
	{"D?{", "S4", "star with 4 leaves"},
	{"DBk", "bull", "bull"},
	{"DJc", "", "long-tailed triangle"},
	{"D@{", "", "cricket"},
	{"DLo", "C5", "5-cycle"},
	{"DBw", "", "tailed 4-cycle"},
	{"DB{", "", "dart"},
	{"DK{", "bowtie", "bowtie"},
	{"DJk", "", "kite"},
	{"DFw", "K2,3", "2-by-3 biclique"},
	{"DLs", "house", "house"},
	{"DF{", "", "book of 3 triangles"},
	{"DJ{", "", "tailed 4-clique"},
	{"DL{", "", "gem"},
	{"DNw", "", "wheel less a spoke"},
	{"DN{", "", "hatted 4-clique"},
	{"D]{", "", "wheel"},
	{"D^{", "", "5-clique less an edge"},
	{"D~{", "K5", "5-clique"},
}

// graphletText returns a text for G<number> that does not make it induced.
func graphletText(number int) string {
	if g := graphlets[number]; g.name != "" {
		return g.name
	}
	return graph6Prefix + graphlets[number].graph6
}

// builtIn parses a text from the tables above.
func builtIn(text, code, title string) *Motif {
	m := newScanner("", text).motif()
	m.Name, m.Code, m.Title = text, code, title
	return m
}

func findShape(shapes []shape, name string) (shape, bool) {
	i := slices.IndexFunc(shapes, func(s shape) bool { return strings.EqualFold(s.name, name) })
	if i < 0 {
		return shape{}, false
	}
	return shapes[i], true
}

// named returns the motif that a single word stands for. If ok is false, the
// word is no name and may still be an edge list.
func (s *scanner) named(word string) (m *Motif, ok bool) {
	if code, ok := strings.CutPrefix(word, graph6Prefix); ok {
		return s.graph6(code), true
	}
	if n, ok := findShape(namedShapes, word); ok {
		return builtIn(n.text, "", n.title), true
	}
	if t, ok := findShape(triads, word); ok {
		m = builtIn(t.text, t.name, t.title)
		m.Induced = true
		return m, true
	}
	if sizes, ok := parseSizes(word[1:]); ok {
		return s.family(strings.ToUpper(word[:1]), sizes)
	}
	if describesShape(word) {
		s.refuseName(word)
		return nil, true
	}
	return nil, false
}

// describesShape recognises words such as 5-cycle and bi-fan which, read as an
// edge list, would silently count edges. The path g-e-m is not one of them.
func describesShape(word string) bool {
	for part := range strings.SplitSeq(word, "-") {
		if len(part) == 1 && part[0] > '9' {
			return false
		}
	}
	return nameFor(word) != ""
}

// parseSizes reads numbers between commas. A huge one is cut down to a value
// that is still too large for any motif.
func parseSizes(text string) (sizes []int, ok bool) {
	for field := range strings.SplitSeq(text, ",") {
		if field == "" || strings.Trim(field, "0123456789") != "" {
			return nil, false
		}
		n, _ := strconv.ParseUint(field, 10, 8)
		sizes = append(sizes, int(n))
	}
	return sizes, true
}

// squeeze drops the characters that join words.
var squeeze = strings.NewReplacer("-", "", "_", "", " ", "").Replace

// nameFor returns the name of the motif that words such as "5-cycle" or
// "Bow-tie" describe, or "".
func nameFor(words string) string {
	words = squeeze(strings.ToLower(words))
	size := strings.TrimFunc(words, func(r rune) bool { return r >= 'a' && r <= 'z' })
	if sizes, ok := parseSizes(size); ok && len(sizes) == 1 {
		letters := map[string]string{"cycle": "C", "clique": "K", "path": "P", "star": "S"}
		if letter, ok := letters[strings.Replace(words, size, "", 1)]; ok {
			return letter + size
		}
	}
	for _, n := range namedShapes {
		if title := squeeze(n.title); words == title || words+"loop" == title {
			return n.name
		}
	}
	for _, t := range triads {
		if words == squeeze(t.title) {
			return t.text
		}
	}
	for number, g := range graphlets {
		if words == squeeze(g.title) {
			return graphletText(number)
		}
	}
	return ""
}

// refuseName explains a text that is neither a name nor an edge list.
func (s *scanner) refuseName(text string) {
	var names []string
	for _, n := range slices.Concat(namedShapes, triads) {
		names = append(names, n.name)
	}
	name := nameFor(text)
	if name == "" {
		name = suggest.Suggest(text, names)
	}
	if name != "" {
		s.refuse("unknown name; did you mean %s?", name)
	}
	s.refuse("expected a family (C5, K4, P4, S3, K2,3), a name (%s), G0 to G29, a triad (030T), "+
		"an edge list (a-b,b-c), g6:CODE or @FILE", strings.Join(names[:len(namedShapes)], ", "))
}

// family returns the motif that a letter and its numbers stand for.
func (s *scanner) family(letter string, sizes []int) (m *Motif, ok bool) {
	n, k := sizes[0], 0
	for _, size := range sizes {
		k += size
	}
	switch {
	case !strings.Contains("CGKPS", letter) || len(sizes) > 1 && letter != "K":
		return nil, false
	case letter == "G" && n >= len(graphlets):
		s.refuse("the graphlets are G0 to G%d", len(graphlets)-1)
	case letter == "G":
		m = builtIn(graphletText(n), fmt.Sprint("G", n), graphlets[n].title)
		m.Induced = true
	case k+bit(letter == "S") > MaxVertices:
		s.refuse("more vertices than the limit of %d", MaxVertices)
	case slices.Contains(sizes, 0):
		s.refuse("a size must be at least 1")
	case letter == "C" && n < 3:
		s.refuse("a cycle has at least 3 vertices")
	case letter == "C":
		m = shaped(n, fmt.Sprint(n, "-cycle"), func(u, v int) bool { return v-u == 1 || v-u == n-1 })
	case letter == "P":
		m = shaped(n, fmt.Sprint(n, "-path"), func(u, v int) bool { return v-u == 1 })
	case letter == "S":
		m = multipartite([]int{1, n})
	case len(sizes) == 1:
		m = shaped(n, fmt.Sprint(n, "-clique"), func(u, v int) bool { return true })
	default:
		m = multipartite(sizes)
	}
	return m, true
}

// multipartite joins every two vertices that lie in different parts.
func multipartite(sizes []int) *Motif {
	title := fmt.Sprintf("complete %d-partite graph", len(sizes))
	switch a, b := sizes[0], sizes[1]; {
	case len(sizes) > 2:
	case a*b == 1:
		title = "edge"
	case min(a, b) == 1:
		sizes, title = []int{1, a * b}, fmt.Sprintf("star with %d leaves", a*b)
	default:
		title = fmt.Sprintf("%d-by-%d biclique", a, b)
	}
	var part []int
	for i, size := range sizes {
		part = append(part, slices.Repeat([]int{i}, size)...)
	}
	return shaped(len(part), title, func(u, v int) bool { return part[u] != part[v] })
}

// shaped returns the plain motif with the edges u < v that adjacent accepts. It
// asks about the pairs in the order of graph6: by v, then by u.
func shaped(k int, title string, adjacent func(u, v int) bool) *Motif {
	var edges []Edge
	for v := range k {
		for u := range v {
			if adjacent(u, v) {
				edges = append(edges, Edge{From: u, To: v})
			}
		}
	}
	m := New(k, edges...)
	m.Title = title
	return m
}
