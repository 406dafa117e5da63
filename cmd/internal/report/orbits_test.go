package report

import (
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/gmotif/gmotif/samplers"
)

func TestPicturesOfTheOrbitsAreCurrent(t *testing.T) {
	for name, ofEdges := range map[string]bool{"orbits-vertices.svg": false, "orbits-edges.svg": true} {
		columns, err := samplers.OrbitOptions{K: 5, Edges: ofEdges}.Columns()
		if err != nil {
			t.Fatal(err)
		}
		var codes []string
		orbitsOf := map[string][]samplers.Orbit{}
		for _, m := range NewLeaders(columns, ofEdges, true).motifs {
			codes = append(codes, m.motif.Code)
			orbitsOf[m.motif.Code] = m.orbits
		}
		checkPicture(t, name, galleryOf(t, 5, codes, func(m *Motif) drawing {
			return drawOrbits(m, layoutCache{}.of(m), orbitsOf[m.Code], ofEdges)
		}))
	}
}

// wedgeRows are rows of the table of a wedge: an id, and the counts of its two orbits.
type wedgeRows [][3]string

func (r wedgeRows) Len() int              { return len(r) }
func (r wedgeRows) Vertices(int) []uint32 { return []uint32{0} }
func (r wedgeRows) ID(row, _ int) []byte  { return []byte(r[row][0]) }

func (r wedgeRows) Count(row, column int) *big.Int {
	count, _ := new(big.Int).SetString(r[row][1+column], 10)
	return count
}

func (r wedgeRows) Counts(row int) []uint64 {
	counts := []uint64{samplers.LargeCount, samplers.LargeCount}
	for column := range counts {
		if count := r.Count(row, column); count.IsUint64() {
			counts[column] = count.Uint64()
		}
	}
	return counts
}

func TestThePageRanksTheRowsByTheirCopies(t *testing.T) {
	wedge, err := samplers.ParseMotif("wedge")
	if err != nil {
		t.Fatal(err)
	}
	columns, _ := samplers.OrbitOptions{Motif: wedge}.Columns()
	leaders := NewLeaders(columns, false, false)
	rows := wedgeRows{{"none", "0", "0"}, {"<b>hub", "30000000000000000000", "0"}}
	for i := range 100 {
		rows = append(rows, [3]string{fmt.Sprint("v", i), fmt.Sprint(i % 50), fmt.Sprint(2 * (i % 50))})
	}
	leaders.Add(rows)
	leaders.Add(wedgeRows{{"late", "9900000000000000000", "9900000000000000000"}})
	var ids []string
	for _, best := range leaders.motifs[0].best {
		ids = append(ids, best.ids[0])
	}
	if want := strings.Fields("<b>hub late v49 v99 v48 v98"); len(ids) != leadersOfOne || !slices.Equal(ids[:len(want)], want) {
		t.Errorf("the leaders are %v", ids)
	}
	var page strings.Builder
	if err := WriteOrbits(&page, Page{}, leaders); err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{"16,600,000,000,000,002,450 copies", "&lt;b&gt;hub", "<th>as b</th>"} {
		if !strings.Contains(page.String(), want) {
			t.Errorf("the page lacks %q", want)
		}
	}
}
