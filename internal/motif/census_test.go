package motif_test

import (
	"slices"
	"testing"

	"github.com/gmotif/gmotif/internal/motif"
	"github.com/gmotif/gmotif/internal/testkit/brute"
)

func census(t testing.TB, k int, directed, induced bool) []*motif.Motif {
	t.Helper()
	motifs, err := motif.Census(k, directed, induced)
	if err != nil {
		t.Fatal(err)
	}
	return motifs
}

var censuses = []struct {
	k        int
	directed bool
	size     int
}{{3, false, 2}, {4, false, 6}, {5, false, 21}, {3, true, 13}, {4, true, 199}}

func TestCensusNamesMeanTheirMotifs(t *testing.T) {
	for _, c := range censuses {
		for _, induced := range []bool{false, true} {
			titles := map[string]bool{}
			for _, m := range census(t, c.k, c.directed, induced) {
				titles[m.Title] = true
				back, err := motif.Parse(m.Name, induced)
				if err != nil || back.Induced != induced || m.Induced != induced || !slices.Equal(back.Edges, m.Edges) {
					t.Errorf("%s (%s) reads back as %v, %v", m.Name, m, back, err)
				}
			}
			if delete(titles, ""); len(titles) != c.size {
				t.Errorf("%+v: %d different titles", c, len(titles))
			}
		}
	}
}

// Each connected set of k vertices is an induced copy of exactly one motif.
func TestCensusPartitionsTheConnectedSets(t *testing.T) {
	for _, c := range censuses {
		g := brute.RandomGraph(1, 11, .5, brute.Mix{Directed: c.directed})
		sets := func(motifs []*motif.Motif) (all [][]uint32) {
			for _, m := range motifs {
				for _, p := range brute.Copies(g, m) {
					all = append(all, slices.Sorted(slices.Values(p)))
				}
			}
			slices.SortFunc(all, slices.Compare)
			return all
		}
		got := sets(census(t, c.k, c.directed, true))
		want := slices.CompactFunc(sets(census(t, c.k, false, false)), slices.Equal)
		if len(want) == 0 || !slices.EqualFunc(got, want, slices.Equal) {
			t.Errorf("%+v: %d induced copies of %d connected sets", c, len(got), len(want))
		}
	}
}

func TestCensusKnowsTheBifan(t *testing.T) {
	motifs := census(t, 4, true, false)
	i := slices.IndexFunc(motifs, func(m *motif.Motif) bool { return m.Title == "bi-fan" })
	if i < 0 || !slices.Equal(renumbered(motifs[i], []int{0, 2, 1, 3}).Edges, parse(t, "bifan").Edges) {
		t.Errorf("motif %d is not the bi-fan", i)
	}
}

func TestCensusRefusesOtherSizes(t *testing.T) {
	for k, directed := range map[int]bool{2: false, 6: false, 5: true, -1: true} {
		if _, err := motif.Census(k, directed, false); err == nil {
			t.Errorf("a census for k = %d, directed = %v", k, directed)
		}
	}
}
