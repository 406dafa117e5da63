package motif_test

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/gmotif/gmotif/internal/motif"
)

// checkDecomposition checks that the pieces lie in m, hold each vertex once and
// cost Rho.
func checkDecomposition(t rapid.TB, m *motif.Motif, d motif.Decomposition) {
	var vertices []int
	cost, valid := 0.0, true
	for _, c := range d.Cycles {
		vertices, cost = append(vertices, c...), cost+float64(len(c))/2
		for i, v := range c {
			valid = valid && len(c)%2 == 1 && m.Adjacent(v)>>c[(i+1)%len(c)]&1 == 1
		}
	}
	for _, s := range d.Stars {
		vertices, cost = append(append(vertices, s.Centre), s.Leaves...), cost+float64(max(len(s.Leaves), 1))
		for _, v := range s.Leaves {
			valid = valid && m.Adjacent(s.Centre)>>v&1 == 1
		}
	}
	slices.Sort(vertices)
	if !valid || cost != d.Rho || len(vertices) != m.K || len(slices.Compact(vertices)) != m.K {
		t.Fatalf("%s is not %s with rho %v", m, d, d.Rho)
	}
}

// rhoByDuality solves the dual of the edge cover's linear program, which has a
// half-integral optimum: the most weight on the vertices with at most 1 on any edge.
func rhoByDuality(m *motif.Motif, halves []int) float64 {
	v, best := len(halves), 0.0
	if v == m.K {
		return 0
	}
	for y := range 3 {
		fits := true
		for u, x := range halves {
			fits = fits && (x+y <= 2 || m.Adjacent(v)>>u&1 == 0)
		}
		if fits {
			best = max(best, float64(y)/2+rhoByDuality(m, append(halves, y)))
		}
	}
	return best
}

func TestDecompositionsAreOptimal(t *testing.T) {
	check := func(t rapid.TB, m *motif.Motif) {
		want := rhoByDuality(m, nil)
		for _, d := range motif.Decompositions(m) {
			checkDecomposition(t, m, d)
			if d.Rho != want {
				t.Fatalf("%s: rho = %v, want %v", m, d.Rho, want)
			}
		}
	}
	rapid.Check(t, func(t *rapid.T) { check(t, anyMotif(t, motif.MaxVertices)) })
	for _, m := range slices.Concat(census(t, 3, false, false), census(t, 4, false, false), census(t, 5, false, false)) {
		check(t, m)
	}
}

func TestDecompositionsListEveryShape(t *testing.T) {
	vertices := regexp.MustCompile(`\(.*?\)| \+ `)
	for text, want := range map[string]string{
		"K2":                    "S1",
		"C5":                    "C5",
		"S9":                    "S9",
		"house":                 "C3S1 C5",
		"a-b-c-a-d-e-f-d":       "C3C3 S1S1S1",
		"K7":                    "C3S1S1 C5S1 C7",
		"K2,4":                  "S2S2 S3S1",
		"a-b-c-a-d,d-e,d-f,d-g": "C3S3",
		"K10":                   "C3C3S1S1 C5C3S1 C5C5 C7C3 S1S1S1S1S1",
	} {
		var got []string
		for _, d := range motif.Decompositions(parse(t, text)) {
			got = append(got, vertices.ReplaceAllString(d.String(), ""))
		}
		slices.Sort(got)
		if strings.Join(got, " ") != want {
			t.Errorf("%s splits into %v, want %s", text, got, want)
		}
	}
	if got := motif.Decompose(parse(t, "house")).String(); got != "C3(0 1 4) + S1(2; 3)" {
		t.Errorf("the house is %s", got)
	}
}
