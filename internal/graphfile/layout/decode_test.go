package layout

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
)

// clumpedEntries draws up to d vertices below n, a random share of them from one
// narrow range, as the degree order makes them.
func clumpedEntries(r *rand.Rand, d int, n uint64) []uint32 {
	entries := make([]uint32, d)
	span, share := 1+r.Uint64N(min(n, 4*uint64(d))), r.Float64()
	first := r.Uint64N(n - span + 1)
	for i := range entries {
		entries[i] = uint32(r.Uint64N(n))
		if r.Float64() < share {
			entries[i] = uint32(first + r.Uint64N(span))
		}
	}
	slices.Sort(entries)
	return slices.Compact(entries)
}

func paddedList(r *rand.Rand, entries []uint32, n uint64) *List {
	data := AppendList(nil, 0, entries, n)
	for range padding {
		data = append(data, byte(r.Uint32()))
	}
	return &List{data: slices.Clip(data), shape: newShape(uint32(len(entries)), n)}
}

func randomRange(r *rand.Rand, l *List) (from, to uint32) {
	from, to = r.Uint32N(l.length+1), r.Uint32N(l.length+1)
	return min(from, to), max(from, to)
}

func TestDecodeReturnsWhatWasEncoded(t *testing.T) {
	eachKernel(func(name string) {
		r := rand.New(rand.NewPCG(1, 2))
		for range 3000 {
			n := 1 + r.Uint64N(1<<(1+r.IntN(32))-1)
			entries := clumpedEntries(r, 1+r.IntN(1<<r.IntN(13)), n)
			l := paddedList(r, entries, n)
			from, to := uint32(0), l.length
			for range 8 {
				if got := l.Decode(from, to, make([]uint32, to-from+DecodeSlack)); !slices.Equal(got, entries[from:to]) {
					t.Fatalf("%s: [%d, %d) of %v below %d: got %v", name, from, to, entries, n, got)
				}
				from, to = randomRange(r, l)
			}
		}
	})
}

func TestDecodeSurvivesGarbage(t *testing.T) {
	const fence = 12345
	eachKernel(func(name string) {
		r := rand.New(rand.NewPCG(3, 4))
		refused := 0
		for range 3000 {
			n := 1 + r.Uint64N(1<<(1+r.IntN(32))-1)
			l := paddedList(r, clumpedEntries(r, 1+r.IntN(1<<r.IntN(11)), n), n)
			keep, set := byte(r.Uint32()&r.Uint32()), byte(-r.IntN(4)/3)
			for i := r.IntN(int(l.size)); i < len(l.data); i++ {
				l.data[i] = byte(r.Uint32())&keep | set
			}
			from, to := randomRange(r, l)
			to += r.Uint32N(2)
			room := to - from + DecodeSlack
			buf := slices.Repeat([]uint32{fence}, int(room)+1)
			if errors.Is(new(File).Guard(func() { l.Decode(from, to, buf[:room:room]) }), ErrCorrupt) {
				refused++
			} else if to > l.length && to > from {
				t.Fatalf("%s: decoded entry %d of %d", name, to-1, l.length)
			}
			if buf[room] != fence {
				t.Fatalf("%s: wrote past the slack", name)
			}
		}
		if refused == 0 {
			t.Errorf("%s: no damage was noticed", name)
		}
	})
}

func BenchmarkDecode(b *testing.B) {
	const n = 1 << 22
	for _, size := range []uint32{8, 32, 256, 4096} {
		r := rand.New(rand.NewPCG(5, 6))
		var lists [256]*List
		for i := range lists {
			for lists[i] == nil || lists[i].length < size {
				lists[i] = paddedList(r, clumpedEntries(r, 2*int(size), n), n)
			}
		}
		buf := make([]uint32, size+DecodeSlack)
		eachKernel(func(name string) {
			b.Run(fmt.Sprintf("%d/%s", size, name), func(b *testing.B) {
				for i := uint8(0); b.Loop(); i++ {
					lists[i].Decode(lists[i].length-size, lists[i].length, buf)
				}
			})
		})
	}
}
