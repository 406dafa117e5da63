package sorted

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestMarkAgreesWithObviousVersion(t *testing.T) {
	eachKernel(func(name string) {
		r := rand.New(rand.NewPCG(3, 4))
		for range 400 {
			span := 1 + r.Uint32N(1<<r.IntN(11))
			first := []uint32{1, 1<<31 - span/2, 1<<32 - 1 - span}[r.IntN(3)]
			a, lists := randomList(r, r.IntN(1<<r.IntN(9)), first, span), make([][]uint32, r.IntN(5))
			for i := range lists {
				lists[i] = randomList(r, r.IntN(1<<r.IntN(10)), first, span)
			}
			words := (len(a) + MarkWidth - 1) / MarkWidth
			got, want, ones := make([]uint64, (len(lists)+1)*words), make([]uint64, (len(lists)+1)*words), 0
			for i, list := range lists {
				for j, v := range a {
					if slices.Contains(list, v) {
						want[i*words+j/MarkWidth] |= 1 << (j % MarkWidth)
						ones++
					}
				}
			}
			for w := range words {
				ones -= Mark(got[w:], words, a[w*MarkWidth:], lists)
			}
			if !slices.Equal(got, want) || ones != 0 {
				t.Fatalf("%s: marked %x, want %x; the count is %d short", name, got, want, ones)
			}
		}
	})
}
