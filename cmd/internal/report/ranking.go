package report

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"
)

// A large census gets less room for each motif the rarer it is: a full row for the first
// few, then a picture with its count, and then a line in a table that starts folded.
const (
	// MaxRankedRows is the number of motifs of a Ranking that get a full row.
	MaxRankedRows = 24
	maxTiles      = 96
	maxLines      = 12_000 // enough for all motifs on 8 vertices; labels can make millions
)

// A Ranking says that the results of a page are the motifs that a large census found, the
// most common first.
type Ranking struct {
	Motifs   int      // how many there are, found or not; 0 if that is not known
	NotFound *big.Int // a bound on the count of each that was not found; nil if all were
	MinShare float64  // of all copies, below which a motif need not converge
}

// A rankingView is the part of a page that only a large census has.
type rankingView struct {
	Notes  []string
	Chart  *chart
	Tiles  []tile
	Listed string // the heading of the tables
	Tables []motifTable
	total  *big.Int // of all counts
}

// A line is the numbers of one motif.
type line struct {
	Rank                          string
	Name, Number, Interval, Share string
	Wide                          bool // the interval has not converged
}

type tile struct {
	line
	Drawing drawing
}

// A motifTable lists the motifs with one number of edges.
type motifTable struct {
	Heading string
	Lines   []line
}

func newRankingView(p Page, layouts layoutCache) *rankingView {
	v := &rankingView{Notes: p.Ranking.notes(p.Results), Chart: rankChart(p.Results), total: new(big.Int)}
	byEdges := map[int][]line{}
	for _, r := range p.Results {
		v.total.Add(v.total, r.Count)
	}
	v.Listed = "Every motif that was found"
	if len(p.Results) > maxLines {
		v.Listed = "The " + counted(maxLines, "most common motif")
	}
	for i, r := range p.Results[:min(len(p.Results), maxLines)] {
		l := line{
			Rank: grouped(fmt.Sprint(i + 1)), Name: r.Motif.Name, Number: grouped(r.Count.String()), Interval: interval(r),
			Share: share(r.Count, v.total), Wide: !r.Converged,
		}
		if MaxRankedRows <= i && i < MaxRankedRows+maxTiles {
			v.Tiles = append(v.Tiles, tile{l, draw(r.Motif, layouts.of(r.Motif))})
			v.Tiles[len(v.Tiles)-1].Number = compact(r.Count)
		}
		byEdges[len(r.Motif.Edges)] = append(byEdges[len(r.Motif.Edges)], l)
	}
	if len(p.Results) > MaxRankedRows {
		for _, edges := range slices.Sorted(maps.Keys(byEdges)) {
			lines := byEdges[edges]
			v.Tables = append(v.Tables, motifTable{counted(edges, "edge") + ": " + counted(len(lines), "motif"), lines})
		}
	}
	return v
}

// abridge gives a row its share, and an estimate only a few digits. The tables have them all.
func (v *rankingView) abridge(r *row) {
	accuracy := r.Interval
	if lower, upper := r.bounds(); r.Estimated && upper != nil && r.Count.Sign() > 0 {
		below, above := new(big.Int).Sub(r.Count, lower), new(big.Int).Sub(upper, r.Count)
		r.Number, accuracy = compact(r.Count), "±"+share(slices.MaxFunc([]*big.Int{below, above}, (*big.Int).Cmp), r.Count)
	}
	r.Interval = accuracy + " · " + share(r.Count, v.total) + " of all"
}

func counted(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return grouped(fmt.Sprint(n)) + " " + noun
}

func (r *Ranking) notes(results []Result) (notes []string) {
	var found, converged int
	for _, result := range results {
		if result.Count.Sign() > 0 {
			found++
			if result.Converged {
				converged++
			}
		}
	}
	if r.Motifs > 0 {
		notes = append(notes, fmt.Sprintf("The census found %s of the %s.", grouped(fmt.Sprint(found)), counted(r.Motifs, "motif")))
	}
	switch {
	case r.NotFound == nil:
	case r.NotFound.Sign() == 0:
		notes = append(notes, "No other motif has a copy.")
	default:
		notes = append(notes, fmt.Sprintf("Each of the others has at most %s copies.", grouped(r.NotFound.String())))
	}
	if converged < found {
		notes = append(notes, fmt.Sprintf("Of those found, %s converged; a motif with under %.3g%% of all copies need not.", grouped(fmt.Sprint(converged)), 100*r.MinShare))
	}
	return notes
}

// share writes a part of a total with two digits.
func share(part, total *big.Int) string {
	if part.Sign() == 0 {
		return "0%"
	}
	const leastPercent = 0.001 // below this, the zeros would be too many to count
	fraction, _ := new(big.Rat).SetFrac(part, total).Float64()
	if percent := 100 * fraction; percent >= leastPercent {
		return fmt.Sprintf("%.*f%%", max(0, 1-int(math.Floor(math.Log10(percent)))), percent)
	}
	return "1 in " + compact(new(big.Int).Quo(total, part))
}

// compact writes a number of more than six digits with three of them and a power of ten.
func compact(n *big.Int) string {
	const mostDigits = 6
	if digits := n.String(); len(digits) <= mostDigits {
		return grouped(digits)
	}
	mantissa, exponent, _ := strings.Cut(new(big.Float).SetInt(n).Text('e', 2), "e+")
	e, _ := strconv.Atoi(exponent)
	return mantissa + "×" + power(e)
}

// rankChart shows every count and its interval against its rank, on log scales. It is nil
// if all motifs have a full row.
func rankChart(results []Result) *chart {
	if len(results) <= MaxRankedRows {
		return nil
	}
	x := logAxis(0, math.Log10(float64(len(results))), plotLeft, plotRight)
	y := logAxis(log10(results[len(results)-1].Count), log10(results[0].Count), plotBottom, plotTop)
	var counts, lowers, uppers []point
	for i, r := range results {
		across := math.Round(x.place(math.Log10(float64(i + 1))))
		lower, upper := r.bounds()
		low, high := y.place(log10(lower)), y.place(log10(cmp.Or(upper, r.Count)))
		// The motifs that share a pixel get one band around all their intervals.
		if last := len(counts) - 1; last >= 0 && real(counts[last]) == across {
			lowers[last], uppers[last] = complex(across, max(low, imag(lowers[last]))), complex(across, min(high, imag(uppers[last])))
			continue
		}
		counts = append(counts, complex(across, y.place(log10(r.Count))))
		lowers, uppers = append(lowers, complex(across, low)), append(uppers, complex(across, high))
	}
	slices.Reverse(lowers)
	return &chart{
		XTitle: "rank", YTitle: "copies", XTicks: x.decades(), YTicks: y.decades(),
		Band: path("M", append(uppers, lowers...)...) + "z", Line: path("M", counts...),
	}
}
