package build

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestSortListAgainstTheLibrary(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for _, n := range []uint64{1, 200, 256, 257, 1 << 16, 1 << 24, 1<<24 + 1, 1 << 31, 1<<31 + 1, 1<<32 - 1} {
		for _, length := range []int{0, 1, shortList, shortList + 1, 32, 33, 100, 255, 256, 300, 70000} {
			want := make([]uint32, length)
			for i := range want {
				want[i] = uint32(n - 1 - r.Uint64N(n)>>r.IntN(20))
			}
			want = asSet(want)
			list := slices.Clone(want)
			r.Shuffle(len(list), func(i, j int) { list[i], list[j] = list[j], list[i] })
			if !slices.Equal(sortList(list, make([]uint32, len(list)), n), want) {
				t.Errorf("%d entries below %d are not sorted", len(want), n)
			}
		}
	}
}

func TestSortRecordsAgainstTheLibrary(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 200 {
		// Sparse masks make many records agree in long runs of bits.
		high, low := r.Uint64()&r.Uint64()>>r.IntN(70), r.Uint64()&r.Uint64()>>r.IntN(70)
		records := make([]record, r.IntN(2000))
		for i := range records {
			records[i] = record{r.Uint64() & high, r.Uint64() & low}
		}
		want := slices.SortedFunc(slices.Values(records), func(a, b record) int {
			return cmp.Or(cmp.Compare(a.high, b.high), cmp.Compare(a.low, b.low))
		})
		if !slices.Equal(sortedSet(records, make([]record, len(records))), slices.Compact(want)) {
			t.Fatalf("records under the masks %x and %x are not sorted", high, low)
		}
	}
}
