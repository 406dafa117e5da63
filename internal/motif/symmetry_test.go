package motif_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/gmotif/gmotif/internal/motif"
)

const petersen = "a-b-c-d-e-a,f-h-j-g-i-f,a-f,b-g,c-h,d-i,e-j"

// renumbered returns m with vertex v as p[v].
func renumbered(m *motif.Motif, p []int) *motif.Motif {
	edges := slices.Clone(m.Edges)
	for i, e := range edges {
		edges[i].From, edges[i].To = p[e.From], p[e.To]
	}
	r := motif.New(m.K, edges...)
	for v, label := range m.VertexLabels {
		r.VertexLabels[p[v]] = label
	}
	return r
}

func permutations(k int) [][]int {
	if k == 0 {
		return [][]int{nil}
	}
	var all [][]int
	for _, p := range permutations(k - 1) {
		for i := range k {
			all = append(all, slices.Insert(slices.Clone(p), i, k-1))
		}
	}
	return all
}

func naiveAutomorphisms(m *motif.Motif) (all [][]int) {
	for _, p := range permutations(m.K) {
		if r := renumbered(m, p); slices.Equal(r.Edges, m.Edges) && slices.Equal(r.VertexLabels, m.VertexLabels) {
			all = append(all, p)
		}
	}
	return all
}

func checkSymmetry(t rapid.TB, m *motif.Motif) {
	want := naiveAutomorphisms(m)
	listed, ok := m.Automorphisms(len(want))
	if _, fewer := m.Automorphisms(len(want) - 1); !ok || fewer || len(listed) != len(want) {
		t.Fatalf("%s: %d automorphisms, want %d", m, len(listed), len(want))
	}
	random := rand.New(rand.NewPCG(1, 2))
	fixed := motif.VertexSet(random.Uint32()&random.Uint32()) % (1 << m.K)
	orbits := make([]motif.VertexSet, m.K)
	for _, p := range want {
		q, keeps := listed[0], true
		for v, w := range p {
			q[v] = uint8(w)
			keeps = keeps && (v == w || fixed>>v&1 == 0)
		}
		if !slices.Contains(listed, q) {
			t.Fatalf("%s: %v is not listed", m, p)
		}
		for v, w := range p {
			if keeps {
				orbits[v] |= 1 << w
			}
		}
	}
	for v, want := range orbits {
		if got := m.Orbit(v, fixed); got != want {
			t.Fatalf("%s: Orbit(%d, %b) = %b, want %b", m, v, fixed, got, want)
		}
	}
}

func TestSymmetryAgainstAllPermutations(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) { checkSymmetry(t, anyMotif(t, 6)) })
	for _, m := range slices.Concat(census(t, 5, false, false), census(t, 4, true, false)) {
		checkSymmetry(t, m)
	}
	for _, text := range []string{"K3,3", "C6", "K2,2,2", "a-[x]-b-[y]-c-[x]-d-[y]-a", "a:X-b-c:X", "a-[x]->b<-[y]-a<-[x]-b"} {
		checkSymmetry(t, parse(t, text))
	}
}

func TestLargeGroups(t *testing.T) {
	for text, want := range map[string]uint64{"K10": 3628800, "S9": 362880, "K5,5": 28800, "C10": 20, "K2,2,2,2,2": 3840, petersen: 120} {
		if got := parse(t, text).AutomorphismCount(); got != want {
			t.Errorf("%s has %d automorphisms, want %d", text, got, want)
		}
	}
}

func TestGraph6IsCanonical(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := anyMotif(t, motif.MaxVertices)
		p := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "order"), 0)).Perm(m.K)
		code := m.Graph6()
		if got := renumbered(m, p).Graph6(); got != code {
			t.Fatalf("%s is %s, and renumbered %s", m, code, got)
		}
	})
	// The code must also describe the graph that it was made from.
	for _, m := range []*motif.Motif{parse(t, "K2,4"), parse(t, "C7"), parse(t, "a-b-c-a-d-e-f-d"), parse(t, "house")} {
		decoded := parse(t, "g6:"+m.Graph6())
		if !slices.ContainsFunc(permutations(m.K), func(p []int) bool { return slices.Equal(renumbered(m, p).Edges, decoded.Edges) }) {
			t.Errorf("%s decodes to %s", m, decoded)
		}
	}
}

func BenchmarkAnalyse(b *testing.B) {
	for _, c := range [][2]string{{"house", "house"}, {"K10", "K10"}, {"S9", "S9"}, {"petersen", petersen}} {
		m := parse(b, c[1])
		run := func(name string, step func()) {
			b.Run(name+"/"+c[0], func(b *testing.B) {
				for b.Loop() {
					step()
				}
			})
		}
		run("Parse", func() { parse(b, c[1]) })
		run("AutomorphismCount", func() { m.AutomorphismCount() })
		run("Orbit", func() { m.Orbit(1, 1) })
		run("Graph6", func() { m.Graph6() })
		run("Decompose", func() { motif.Decompose(m) })
	}
}
