package sorted

import (
	"slices"
	"testing"
)

func TestAddCountsOneSideOfALimit(t *testing.T) {
	counts, met := make([]uint32, 8), make([]uint32, 0, 9)
	length, below := AddBelow(counts, met, []uint32{1, 3, 5, 7}, 5)
	length, above := AddAbove(counts, met[:length], []uint32{0, 2, 3, 6}, 2)
	length, all := AddAbove(counts, met[:length], []uint32{1, 6}, 0)
	if below != 2 || above != 2 || all != 2 || !slices.Equal(met[:length], []uint32{1, 3, 6}) {
		t.Errorf("added %d, %d and %d entries, and met %v", below, above, all, met[:length])
	}
	if want := []uint32{0, 2, 0, 2, 0, 0, 2, 0}; !slices.Equal(counts, want) {
		t.Errorf("the counts are %v, want %v", counts, want)
	}
}
