package null

import (
	"math"
	"math/big"
	"testing"
)

// within returns a count whose interval reaches so far to each side.
func within(count, reach int64) Count {
	return Count{Count: big.NewInt(count), Lower: big.NewInt(count - reach), Upper: big.NewInt(count + reach)}
}

// compareCounts compares rows of counts, each with the real one first.
func compareCounts(reach int64, counts ...[]int64) []Comparison {
	tally := &Tally{Rows: mapped(counts, func(c []int64) Row { return Row{Real: within(c[0], reach)} })}
	for graph := 1; graph < len(counts[0]); graph++ {
		tally.add(mapped(counts, func(c []int64) Count { return within(c[graph], reach) }))
	}
	var rows []*Row
	for i := range tally.Rows {
		rows = append(rows, &tally.Rows[i])
	}
	return Compare(rows, tally.Graphs)
}

func expect(t *testing.T, what string, got, want float64) {
	t.Helper()
	if got != want && !(math.Abs(got-want) < 1e-9) && !(math.IsNaN(got) && math.IsNaN(want)) {
		t.Errorf("%s is %v, want %v", what, got, want)
	}
}

func TestCompareExactCounts(t *testing.T) {
	const huge = 1 << 60 // beyond the digits of a float64
	rows := compareCounts(0, []int64{10, 2, 4, 6}, []int64{huge - 4, huge + 2, huge + 4, huge + 6}, []int64{7, 7, 7, 7}, []int64{4, 2, 4, 6})
	over, under, fixed, usual := rows[0], rows[1], rows[2], rows[3]
	expect(t, "the mean", over.Mean, 4)
	expect(t, "the sd", over.SD, 2)
	expect(t, "z", over.Z, 3)
	expect(t, "the lower bound of z", over.ZLower, 3)
	expect(t, "the upper bound of z", over.ZUpper, 3)
	expect(t, "p over", over.POver, 1.0/4)
	expect(t, "p under", over.PUnder, 1)
	expect(t, "the profile", over.Profile, 3.0/5)
	expect(t, "the sd of huge counts", under.SD, 2)
	expect(t, "their z", under.Z, -4)
	expect(t, "their profile", under.Profile, -4.0/5)
	expect(t, "the sd of a fixed count", fixed.SD, 0)
	expect(t, "its z", fixed.Z, math.NaN())
	expect(t, "its profile", fixed.Profile, 0)
	expect(t, "p over with a tie", usual.POver, 3.0/4)
	expect(t, "p under with a tie", usual.PUnder, 3.0/4)
}

func TestCountingErrorIsNeitherSpreadNorDifference(t *testing.T) {
	rows := compareCounts(3, []int64{104, 99, 100, 101}, []int64{200, 99, 100, 101}, []int64{500, 100, 200, 300})
	near, far, spread := rows[0], rows[1], rows[2]
	slack := math.Sqrt(3 * 9.0 / 2)
	expect(t, "an sd within the error", near.SD, math.NaN())
	expect(t, "its z", near.Z, math.NaN())
	expect(t, "p over within the error", near.POver, 1)
	expect(t, "the lower bound of z", near.ZLower, math.Inf(-1))
	expect(t, "its profile", near.Profile, 0)
	expect(t, "the lower bound of a far z", far.ZLower, 94/(1+slack))
	expect(t, "its upper bound", far.ZUpper, math.Inf(1))
	expect(t, "a z beyond the error", spread.Z, 3)
	expect(t, "its lower bound", spread.ZLower, 294/(100+slack))
	expect(t, "its upper bound", spread.ZUpper, 306/(100-slack))
}

func TestAnEstimateWithEqualBoundsIsStillAnEstimate(t *testing.T) {
	exact := exactCount(big.NewInt(5))
	for random, want := range map[Count]bool{exact: false, within(5, 0): true} {
		tally := &Tally{Rows: []Row{{Real: exact}}}
		tally.add([]Count{random})
		tally.add([]Count{exact})
		if got := Compare([]*Row{&tally.Rows[0]}, tally.Graphs)[0].Estimated; got != want {
			t.Errorf("with %+v, Estimated is %v", random, got)
		}
	}
}

func TestQIsBenjaminiAndHochbergs(t *testing.T) {
	rows := []Comparison{{POver: 0.02, PUnder: 1}, {POver: 1, PUnder: 0.005}, {POver: 0.6, PUnder: 0.7}, {POver: 0.015, PUnder: 1}}
	correct(rows)
	for i, want := range []float64{0.04 * 4 / 3, 0.01 * 4, 1, 0.04 * 4 / 3} {
		expect(t, "q", rows[i].Q, want)
	}
}
