package alias_test

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/gmotif/gmotif/alias"
	"github.com/gmotif/gmotif/internal/testkit/brute"
)

func mustNew(t testing.TB, weights []uint64) alias.Table {
	table, err := alias.New(weights)
	if err != nil {
		t.Fatal(err)
	}
	return table
}

// checkUnits adds up, in exact arithmetic, the units that each index owns.
func checkUnits(t testing.TB, weights []uint64) {
	table := mustNew(t, weights)
	units := make([]big.Int, len(weights))
	for i, c := range table.Columns {
		if c.Keep > table.Total {
			t.Fatalf("column %d keeps %d of %d units", i, c.Keep, table.Total)
		}
		units[i].Add(&units[i], new(big.Int).SetUint64(c.Keep))
		units[c.Alias].Add(&units[c.Alias], new(big.Int).SetUint64(table.Total-c.Keep))
	}
	for i, w := range weights {
		want := new(big.Int).SetUint64(w)
		if want.Mul(want, big.NewInt(int64(len(weights)))); units[i].Cmp(want) != 0 {
			t.Fatalf("index %d of %v owns %v units, want %v", i, weights, &units[i], want)
		}
	}
}

func TestEachIndexOwnsExactlyItsShare(t *testing.T) {
	for _, weights := range [][]uint64{{1}, {0, 0, 5}, {5, 0, 0}, {3, 3, 3}, {math.MaxUint64}, {math.MaxUint64 - 2, 1, 0, 1}} {
		checkUnits(t, weights)
	}
	r := rand.New(rand.NewPCG(1, 1))
	for range 2000 {
		weights := make([]uint64, 1+r.IntN(60))
		shift := 6 + r.IntN(58)
		for i := range weights {
			weights[i] = r.Uint64() >> shift >> r.IntN(8)
		}
		weights[r.IntN(len(weights))]++
		checkUnits(t, weights)
	}
}

func TestPickOverAllUnits(t *testing.T) {
	weights := []uint64{7, 0, 1, 12, 3}
	table := mustNew(t, weights)
	owned := make([]uint64, len(weights))
	for column := range table.Columns {
		for unit := range table.Total {
			owned[table.Pick(column, unit)]++
		}
	}
	for i, w := range weights {
		if want := w * uint64(len(weights)); owned[i] != want {
			t.Errorf("index %d is picked %d times, want %d", i, owned[i], want)
		}
	}
}

func TestBadWeights(t *testing.T) {
	for _, weights := range [][]uint64{nil, {0, 0}, {math.MaxUint64, 1}} {
		if _, err := alias.New(weights); err == nil {
			t.Errorf("New(%v) gave no error", weights)
		}
	}
}

// checkDraws spreads the draws of index i over weights[i] cells, which are then
// equally likely.
func checkDraws(table alias.Table, weights []uint64) error {
	r := rand.New(rand.NewPCG(2, 2))
	cells := make([][]int, len(weights))
	for i, w := range weights {
		cells[i] = make([]int, w)
	}
	for range 100_000 {
		own := cells[table.Draw(r)]
		own[r.IntN(len(own))]++
	}
	var counts []int
	for _, own := range cells {
		counts = append(counts, own...)
	}
	return brute.CheckUniform(counts)
}

func TestDrawFollowsTheWeights(t *testing.T) {
	weights := []uint64{10, 0, 1, 40, 9}
	if err := checkDraws(mustNew(t, weights), weights); err != nil {
		t.Error(err)
	}
	if checkDraws(mustNew(t, []uint64{12, 0, 1, 40, 9}), weights) == nil {
		t.Error("a biased table passes")
	}
}

func TestDrawDoesNotAllocate(t *testing.T) {
	table, r := mustNew(t, []uint64{1, 2, 3}), rand.New(rand.NewPCG(3, 3))
	if n := testing.AllocsPerRun(100, func() { table.Draw(r) }); n != 0 {
		t.Errorf("%v allocations", n)
	}
}

func skewedWeights() []uint64 {
	weights := make([]uint64, 4096)
	for i := range weights {
		weights[i] = 1e9 / uint64(i+1)
	}
	return weights
}

func BenchmarkNew(b *testing.B) {
	weights := skewedWeights()
	for b.Loop() {
		mustNew(b, weights)
	}
}

func BenchmarkDraw(b *testing.B) {
	table, r := mustNew(b, skewedWeights()), rand.New(rand.NewPCG(4, 4))
	for b.Loop() {
		table.Draw(r)
	}
}
