package sorted

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
)

// randomList returns up to n entries from first on. Its slack holds values from
// the same range, which would match if they were not ignored.
func randomList(r *rand.Rand, n int, first, span uint32) []uint32 {
	list := make([]uint32, n+Slack)
	for i := range list {
		list[i] = first + r.Uint32N(span)
	}
	slices.Sort(list[:n])
	return slices.Compact(list[:n])
}

func obvious(a, b []uint32, found bool) []uint32 {
	return slices.DeleteFunc(slices.Clone(a), func(v uint32) bool { return slices.Contains(b, v) != found })
}

func withSlack(a []uint32) []uint32 { return append(make([]uint32, 0, len(a)+Slack), a...) }

func TestAgreesWithObviousVersion(t *testing.T) {
	eachKernel(func(name string) {
		r := rand.New(rand.NewPCG(1, 2))
		for range 4000 {
			span := 1 + r.Uint32N(1<<r.IntN(13))
			first := []uint32{0, 1<<31 - span/2, 1<<32 - 1 - span}[r.IntN(3)]
			a, b := randomList(r, r.IntN(1<<r.IntN(11)), first, span), randomList(r, r.IntN(1<<r.IntN(11)), first, span)
			if got, want := Count(a, b), len(obvious(a, b, true)); got != want {
				t.Fatalf("%s: Count(%v, %v) = %d, want %d", name, a, b, got, want)
			}
			for found, filter := range map[bool]func(dst, a, b []uint32) []uint32{true: Intersect, false: Subtract} {
				want, own := obvious(a, b, found), withSlack(a)
				for _, got := range [][]uint32{filter(withSlack(a)[:0], a, b), filter(own, own, b), filter(slices.Clip(slices.Clone(a)), a, b)} {
					if !slices.Equal(got, want) {
						t.Fatalf("%s: entries of %v with found=%v in %v: got %v, want %v", name, a, found, b, got, want)
					}
				}
			}
			v := first + r.Uint32N(span)
			if want, _ := slices.BinarySearch(a, v); Rank(a, v) != want {
				t.Fatalf("Rank(%v, %d) = %d, want %d", a, v, Rank(a, v), want)
			}
		}
	})
}

func TestDisorderedListsStayWithinBounds(t *testing.T) {
	const fence = 12345
	eachKernel(func(name string) {
		r := rand.New(rand.NewPCG(3, 4))
		for range 2000 {
			a, b := make([]uint32, r.IntN(80), 80+Slack), make([]uint32, r.IntN(300), 300+Slack)
			for _, list := range [][]uint32{a, b} {
				for i := range list {
					list[i] = r.Uint32N(4) - 1
				}
			}
			room := len(a) + Slack
			dst := slices.Repeat([]uint32{fence}, room+1)
			Count(a, b)
			if len(Intersect(dst[:0:room], a, b)) > len(a) || len(Subtract(dst[:0:room], a, b)) > len(a) || dst[room] != fence {
				t.Fatalf("%s: %v and %v overran", name, a, b)
			}
		}
	})
}

func benchmark(b *testing.B, run func(dst, a, b []uint32)) {
	for _, size := range [][2]int{{8, 8}, {32, 32}, {256, 256}, {8, 24}, {8, 40}, {64, 200}, {64, 300}, {16, 256}, {16, 1000}, {16, 1 << 14}} {
		// Enough different lists that the branch predictor cannot learn them.
		r := rand.New(rand.NewPCG(5, 6))
		var pairs [256][2][]uint32
		for i := range pairs {
			for side, n := range size {
				pairs[i][side] = randomList(r, n, 0, uint32(4*size[1]))
			}
		}
		dst := make([]uint32, size[0]+Slack)
		eachKernel(func(name string) {
			b.Run(fmt.Sprintf("%dx%d/%s", size[0], size[1], name), func(b *testing.B) {
				for i := uint8(0); b.Loop(); i++ {
					run(dst, pairs[i][0], pairs[i][1])
				}
			})
		})
	}
}

func BenchmarkIntersect(b *testing.B) {
	benchmark(b, func(dst, x, y []uint32) { Intersect(dst, x, y) })
}
func BenchmarkSubtract(b *testing.B) { benchmark(b, func(dst, x, y []uint32) { Subtract(dst, x, y) }) }
func BenchmarkCount(b *testing.B)    { benchmark(b, func(_, x, y []uint32) { Count(x, y) }) }
