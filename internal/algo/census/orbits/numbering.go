package orbits

import (
	"strconv"
	"strings"
	"sync"

	"github.com/gmotif/gmotif/internal/motif"
)

// MinK and MaxK bound the number of vertices of the graphlets in a table.
const MinK, MaxK = 3, 5

// The numbers of orbits in all graphlets of up to MaxK vertices.
const vertexOrbits, edgeOrbits = 73, 68

// numbering fixes ORCA's numbers. For each of the graphlets G0 to G29 it names
// one vertex of each vertex orbit, and one edge of each edge orbit, in the order
// of their numbers. The letters are the vertices of the motif of that name.
var numbering = [...]struct{ vertices, edges string }{
	{"a", "ab"},                // G0
	{"b a", "ab"},              // G1
	{"a", "ab"},                // G2
	{"a b", "ab bc"},           // G3
	{"b a", "ab"},              // G4
	{"a", "ab"},                // G5
	{"d b a", "ad bc ab"},      // G6
	{"a b", "ab bc"},           // G7
	{"a", "ab"},                // G8
	{"a b c", "ab bc"},         // G9
	{"c a d e", "cd ae de"},    // G10
	{"b a", "ab"},              // G11
	{"d c a", "ad ac ab"},      // G12
	{"a e b d", "ae de bc bd"}, // G13
	{"a c e", "ae cd ce"},      // G14
	{"a", "ab"},                // G15
	{"a d b e", "ae bd be"},    // G16
	{"a b d e", "ae bd be de"}, // G17
	{"b a", "bc ab"},           // G18
	{"a b e c", "ae bc ce cd"}, // G19
	{"c a", "ac"},              // G20
	{"c e a", "cd ad ae ab"},   // G21
	{"a d", "ad de"},           // G22
	{"a b e", "ae bc be"},      // G23
	{"a c e", "ad ae cd ce"},   // G24
	{"a d b", "ad bd bc"},      // G25
	{"a b d", "ad bc bd de"},   // G26
	{"a e", "ac ae"},           // G27
	{"a c", "ac cd"},           // G28
	{"a", "ab"},                // G29
}

// An orbit is a class of the vertices or of the edges of a graphlet that its
// automorphisms map to each other.
type orbit struct {
	graphlet *motif.Motif
	marked   []int // one vertex of the orbit, or the two ends of one edge
}

// allOrbits returns the vertex orbits by number, and the edge orbits by number
// plus one. ORCA gives no number to the edge orbit of G0, which comes first here.
var allOrbits = sync.OnceValues(func() (vertices, edges []orbit) {
	for number, marks := range numbering {
		graphlet, err := motif.Parse("G"+strconv.Itoa(number), true)
		if err != nil {
			panic(err)
		}
		vertices, edges = appendOrbits(vertices, graphlet, marks.vertices), appendOrbits(edges, graphlet, marks.edges)
	}
	return vertices, edges
})

func appendOrbits(orbits []orbit, graphlet *motif.Motif, marks string) []orbit {
	for letters := range strings.FieldsSeq(marks) {
		o := orbit{graphlet: graphlet}
		for _, letter := range letters {
			o.marked = append(o.marked, int(letter-'a'))
		}
		orbits = append(orbits, o)
	}
	return orbits
}

// orbitsUpTo returns those of allOrbits whose graphlets have at most k vertices.
func orbitsUpTo(k int, ofEdges bool) []orbit {
	orbits, edges := allOrbits()
	if ofEdges {
		orbits = edges
	}
	end := 0
	for end < len(orbits) && orbits[end].graphlet.K <= k {
		end++
	}
	return orbits[:end]
}

// numbered returns the vertex orbits or the edge orbits of the graphlets with at
// most k vertices, by ORCA's number.
func numbered(k int, ofEdges bool) []orbit {
	if ofEdges {
		return orbitsUpTo(k, true)[1:]
	}
	return orbitsUpTo(k, false)
}
