package report

import (
	"math"
	"math/big"
	"strings"
	"testing"
)

// rankedPage makes up a large census that found so many motifs, of a few shapes in turn.
func rankedPage(t testing.TB, found int) Page {
	shapes, p := censusPage(t, 5, false).Results, page()
	for i := range found {
		r := estimated(shapes[i%len(shapes)].Motif, 1e18/math.Pow(float64(i+1), 3))
		r.Converged = i < 100
		p.Results = append(p.Results, r)
	}
	p.Ranking = &Ranking{Motifs: 11117, NotFound: big.NewInt(4321), MinShare: 0.001}
	return p
}

func TestALargeCensusListsAllMotifsAndDrawsFew(t *testing.T) {
	const found = 3000
	html := render(t, rankedPage(t, found))
	if drawn := strings.Count(html, `class="drawing"`); drawn != MaxRankedRows+maxTiles {
		t.Errorf("%d motifs are drawn", drawn)
	}
	if listed := strings.Count(html, "<tr><td>"); listed != found {
		t.Errorf("%d motifs are listed", listed)
	}
	for _, want := range []string{"found 3,000 of the 11,117 motifs", "at most 4,321 copies", "<td>3,000<td>"} {
		if !strings.Contains(html, want) {
			t.Errorf("the page lacks %q", want)
		}
	}
}

func TestSharesAndCompactNumbers(t *testing.T) {
	total := big.NewInt(4e12)
	for part, want := range map[int64]string{0: "0% 0", 2e12: "50% 2.00×10¹²", 4.92e9: "0.12% 4.92×10⁹", 999999: "1 in 4.00×10⁶ 999,999", 9999999: "1 in 400,000 1.00×10⁷"} {
		if got := share(big.NewInt(part), total) + " " + compact(big.NewInt(part)); got != want {
			t.Errorf("%d is written as %q, not %q", part, got, want)
		}
	}
}
