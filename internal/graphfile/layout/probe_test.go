package layout

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"testing"
)

// probedList returns a list that lies far enough into its bytes for the vector code.
func probedList(r *rand.Rand, entries []uint32, n uint64) List {
	l := *paddedList(r, entries, n)
	l.data, l.offset = append(bytes.Repeat([]byte{0xff}, 8), l.data...)[8:], 8
	return l
}

func randomShape(r *rand.Rand) (d int, n uint64) {
	n = 1 + r.Uint64N(1<<(1+r.IntN(32))-1)
	return int(min(n, 1+r.Uint64N(1<<r.IntN(17)))), n
}

func TestProbesAgreeWithASortedSlice(t *testing.T) {
	eachKernel(func(name string) { t.Run(name, checkProbes) })
}

func checkProbes(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		d, n := randomShape(r)
		entries := clumpedEntries(r, d, n)
		lists := []List{{}, probedList(r, entries, n)}
		var positions, vertices []Probe
		for range 200 {
			i := r.IntN(len(entries))
			near := uint32(min(uint64(entries[i])+r.Uint64N(2), n-1))
			positions = append(positions, Probe{List: 1, Query: uint32(i)})
			vertices = append(vertices, Probe{List: 1, Query: near}, Probe{List: 1, Query: uint32(r.Uint64N(n))})
		}
		beyond := []Probe{{List: 0, Answer: 9, Found: 1}, {List: 1, Query: uint32(len(entries)), Answer: 9}}
		ExpectAt(lists, beyond)
		ExpectSearch(lists, vertices)
		AtEach(lists, positions)
		AtEach(lists, beyond)
		SearchEach(lists, vertices)
		SearchEach(lists, beyond[:1])
		if beyond[0] != (Probe{}) || beyond[1].Answer != 0 {
			t.Fatalf("past the end: %+v", beyond)
		}
		for _, p := range positions {
			if p.Answer != entries[p.Query] {
				t.Fatalf("%d of %d: entry %d is %d, want %d", len(entries), n, p.Query, p.Answer, entries[p.Query])
			}
		}
		for _, p := range vertices {
			if rank, found := slices.BinarySearch(entries, p.Query); p.Answer != uint32(rank) || (p.Found == 1) != found || p.Found > 1 {
				t.Fatalf("%d of %d: %+v, want %d, %t", len(entries), n, p, rank, found)
			}
		}
	}
}

// On garbage the answers mean nothing, but must not depend on bytes past the padding.
func TestProbesStayWithinGarbage(t *testing.T) {
	eachKernel(func(name string) { t.Run(name, checkProbesOfGarbage) })
}

func checkProbesOfGarbage(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for range 150 {
		d, n := randomShape(r)
		s := newShape(uint32(d), n)
		size := 8 + int(s.size) + padding
		garbage := make([]byte, size+1<<18)
		for i := range size {
			garbage[i] = []byte{0, 0xff, byte(r.Uint32())}[(d+i/300)%3]
		}
		lists := []List{{data: garbage[8:size], shape: s, offset: 8}}
		probe := Probe{Query: r.Uint32N(uint32(d))}
		var answers [2][2][]Probe
		for i := range answers {
			answers[i] = [2][]Probe{{probe}, {{Query: uint32(n - 1)}}}
			atFast(lists, answers[i][0])
			searchFast(lists, answers[i][1])
			invert(garbage[size:])
		}
		if answers[0][0][0] != answers[1][0][0] || answers[0][1][0] != answers[1][1][0] {
			t.Fatalf("%d of %d: %v", d, n, answers)
		}
	}
}

func BenchmarkProbes(b *testing.B) {
	const n, count = 1 << 20, 4096
	r := rand.New(rand.NewPCG(5, 6))
	lists := make([]List, count)
	positions, vertices := make([]Probe, count), make([]Probe, count)
	for j := range lists {
		entries := clumpedEntries(r, 1+r.IntN(200), n)
		lists[j] = probedList(r, entries, n)
		positions[j] = Probe{List: uint32(j), Query: r.Uint32N(lists[j].Len())}
		vertices[j] = Probe{List: uint32(j), Query: entries[positions[j].Query] ^ 1}
	}
	eachKernel(func(name string) {
		b.Run("AtEach/"+name, func(b *testing.B) {
			for done := 0; done < b.N; done += count {
				AtEach(lists, positions[:min(count, b.N-done)])
			}
		})
		b.Run("SearchEach/"+name, func(b *testing.B) {
			for done := 0; done < b.N; done += count {
				SearchEach(lists, vertices[:min(count, b.N-done)])
			}
		})
	})
}
