package sorted

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestTablesAgreeWithObviousVersion(t *testing.T) {
	r := rand.New(rand.NewPCG(7, 8))
	for range 60 {
		span := 1 + r.Uint32N(1<<r.IntN(11))
		first := []uint32{0, 1<<31 - span/2, 1<<32 - 1 - span}[r.IntN(3)]
		counts, rows := NewCountTable(span), NewRowTable(span)
		for range 10 {
			held, list := randomList(r, 1+r.IntN(200), first, span), randomList(r, r.IntN(1<<r.IntN(10)), first, span)
			firstColumn := 1 + r.IntN(100)
			var got, want [5]uint64
			for j, v := range held {
				if slices.Contains(list, v) {
					want[(firstColumn+j)/64] |= 1 << ((firstColumn + j) % 64)
				}
			}
			counts.Hold(held)
			rows.Hold(held, firstColumn)
			shared := len(obvious(held, list, true))
			if counts.Count(list) != shared || rows.Mark(got[:], list) != shared || got != want {
				t.Fatalf("%v and %v: counted %d and marked %x, want %d and %x", held, list, counts.Count(list), got, shared, want)
			}
			counts.Release()
			rows.Release()
		}
	}
}

// BenchmarkOneAgainstMany compares the ways to intersect 32 entries with each of 64 lists.
func BenchmarkOneAgainstMany(b *testing.B) {
	const span = 1 << 12
	for _, length := range []int{8, 128} {
		r := rand.New(rand.NewPCG(5, 6))
		held := randomList(r, 32, 1, span)
		var lists [MarkWidth][]uint32
		for i := range lists {
			lists[i] = randomList(r, length, 1, span)
		}
		var column [MarkWidth]uint64
		counts, rows := NewCountTable(span), NewRowTable(span)
		counts.Hold(held)
		rows.Hold(held, 1)
		b.Run(fmt.Sprintf("%d/CountTable", length), func(b *testing.B) {
			for b.Loop() {
				for _, list := range lists {
					counts.Count(list)
				}
			}
		})
		b.Run(fmt.Sprintf("%d/RowTable", length), func(b *testing.B) {
			for b.Loop() {
				for i, list := range lists {
					rows.Mark(column[i:], list)
				}
			}
		})
		eachKernel(func(name string) {
			b.Run(fmt.Sprintf("%d/Mark/%s", length, name), func(b *testing.B) {
				for b.Loop() {
					uncut := lists
					Mark(column[:], 1, held, uncut[:])
				}
			})
		})
	}
}
