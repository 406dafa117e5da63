package layout

import (
	"bytes"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"sync/atomic"
	"testing"
)

// listFile returns a file that holds only one list, and the list's offset.
func listFile(owner uint32, entries []uint32, n uint64) (*File, uint64) {
	const offset = BlockSize - 3
	data := AppendList(bytes.Repeat([]byte{0xa5}, offset), owner, entries, n)
	data = append(data, bytes.Repeat([]byte{0xa5}, padding)...) // a wide load must not rely on zeros
	end := uint64(len(data))
	for i := range blocksIn(end) {
		from, to := blockRange(i, end)
		data = le.AppendUint32(data, blockSum(data[from:to]))
	}
	f := &File{data: data, verify: true, checked: make([]atomic.Uint32, blocksIn(end)/32+1), tail: le.Uint64(data[len(data)-8:])}
	f.Size, f.Vertices, f.sections[sectionChecksums].offset = uint64(len(data)), n, end
	return f, offset
}

func openList(f *File, offset uint64, length int) *List {
	var l List
	s := newShape(uint32(length), f.Vertices)
	f.open(offset, &s, &l)
	return &l
}

// spreads give entry i of d below n, for n >= d.
var spreads = map[string]func(r *rand.Rand, i, d, n uint64) uint64{
	"even":      func(r *rand.Rand, i, d, n uint64) uint64 { return i*(n/d) + r.Uint64N(n/d) },
	"bottom":    func(_ *rand.Rand, i, _, _ uint64) uint64 { return i },
	"top":       func(_ *rand.Rand, i, d, n uint64) uint64 { return n - d + i },
	"both ends": func(_ *rand.Rand, i, d, n uint64) uint64 { return i + 2*i/d*(n-d) },
	"one low":   func(_ *rand.Rand, i, d, n uint64) uint64 { return i + min(i, 1)*(n-d) },
	"clumps":    func(_ *rand.Rand, i, d, n uint64) uint64 { return i + (i/100*100)*((n-d)/d) },
	"skewed": func(_ *rand.Rand, i, d, n uint64) uint64 {
		x := float64(d-i) / float64(d)
		return i + n - d - uint64(x*x*x*x*float64(n-d))
	},
}

func spread(name string, d, n uint64) []uint32 {
	r := rand.New(rand.NewPCG(d, n))
	entries := make([]uint32, d)
	for i := range entries {
		entries[i] = uint32(spreads[name](r, uint64(i), d, n))
	}
	return entries
}

// compareList holds every step-th entry, and the values around it, against a
// binary search of the plain entries.
func compareList(l *List, entries []uint32, n uint64, step int) error {
	r := rand.New(rand.NewPCG(n, 1))
	for i := len(entries) - 1; i >= 0; i -= step {
		v := entries[i]
		if got := l.At(uint32(i)); got != v {
			return fmt.Errorf("At(%d) = %d, want %d", i, got, v)
		}
		for _, probe := range []uint32{v - 1, v, v + 1, uint32(r.Uint64N(n)), uint32(n-1) * uint32(i%2)} {
			if uint64(probe) >= n {
				continue
			}
			wantRank, want := slices.BinarySearch(entries, probe)
			if rank, found := l.Search(probe); int(rank) != wantRank || found != want || l.Has(probe) != want {
				return fmt.Errorf("Search(%d) = %d, %t, want %d, %t", probe, rank, found, wantRank, want)
			}
		}
	}
	return nil
}

func TestListAgreesWithASortedSlice(t *testing.T) {
	for name := range spreads {
		for _, d := range []uint64{1, 2, 57, 63, 64, 65, 128, 129, 255, 256, 257, 1025, 1<<15 - 1, 1 << 15, 70_000} {
			for _, n := range []uint64{d, d + 1, 2*d - 1, 2 * d, 64 * d, 128*d - 1, 1_000_003, 1 << 31, MaxVertices} {
				entries := spread(name, d, n)
				owner := entries[d/3] + uint32(d%2)
				f, offset := listFile(owner, entries, n)
				l := openList(f, offset, len(entries))
				if err := compareList(l, entries, n, int(1+d/1500)|1); err != nil {
					t.Fatalf("%s, %d entries below %d: %v", name, d, n, err)
				}
				above := slices.DeleteFunc(entries, func(v uint32) bool { return v <= owner })
				if int(l.Up()) != len(above) || uint64(l.Len()) != d {
					t.Fatalf("%s, %d entries below %d: Len = %d, Up = %d, want Up = %d", name, d, n, l.Len(), l.Up(), len(above))
				}
			}
		}
	}
}

func TestEmptyList(t *testing.T) {
	var l List
	if l.Len() != 0 || l.Up() != 0 || l.Has(0) || ListSize(0, 10) != 0 {
		t.Error("the zero List is not empty")
	}
}

func TestWorkedList(t *testing.T) {
	if got, want := AppendList(nil, 5, []uint32{2, 9, 10, 15}, 16), []byte{0x03, 0x59, 0xe6}; !bytes.Equal(got, want) {
		t.Errorf("got % x, want % x", got, want)
	}
}

func TestLargestListsFitTheirShape(t *testing.T) {
	for _, d := range []uint64{1 << 29, 1 << 30, 1<<31 - 1, 1 << 31, MaxVertices} {
		if s := newShape(uint32(d), MaxVertices); !slices.IsSorted([]uint32{s.ones, s.zeros, s.high, s.low, s.size}) {
			t.Errorf("the parts of %d entries overflow: %+v", d, s)
		}
	}
}

// A long list is checked piece by piece, so a query must check all that it uses.
func TestLongListNoticesDamageInEachBlock(t *testing.T) {
	const d, n = 40_000, 1 << 20
	for name := range spreads {
		entries := spread(name, d, n)
		f, offset := listFile(0, entries, n)
		for block := range blocksIn(offset + ListSize(d, n)) {
			from, to := blockRange(block, f.sections[sectionChecksums].offset)
			invert(f.data[from:to])
			clear(f.checked)
			l, noticed := openList(f, offset, d), errors.Is(f.Guard(func() { openList(f, offset, d).Up() }), ErrCorrupt)
			for i := 0; i < d; i += 97 {
				for _, right := range []func() bool{
					func() bool { return l.At(uint32(i)) == entries[i] },
					func() bool { rank, found := l.Search(entries[i]); return found && int(rank) == i },
				} {
					ok := false
					err := f.Guard(func() { ok = right() })
					if damage, is := errors.AsType[*CorruptError](err); !ok && (!is || damage.Offset != int64(from)) {
						t.Fatalf("%s, block %d, entry %d: a wrong answer, with the error %v", name, block, i, err)
					}
					noticed = noticed || err != nil
				}
			}
			if !noticed && name == "even" {
				t.Errorf("no query noticed block %d", block)
			}
			invert(f.data[from:to])
		}
	}
}

func invert(b []byte) {
	for i := range b {
		b[i] ^= 0xff
	}
}

func TestQueryOnALongListReadsFewBlocks(t *testing.T) {
	const d, n = 1 << 20, 1 << 30
	entries := spread("even", d, n)
	f, offset := listFile(0, entries, n)
	l := openList(f, offset, d)
	if !l.Has(l.At(d/2)) || f.Touched() > 6*BlockSize {
		t.Errorf("two queries read %d of %d bytes", f.Touched(), f.Size)
	}
}

func TestSelectOne(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 2000 {
		x := r.Uint64()
		for _, w := range []uint64{x, x & r.Uint64() & r.Uint64(), ^uint64(0) << (x % 64)} {
			for at, k := uint64(0), uint64(0); at < 64; at++ {
				if w>>at&1 == 0 {
					continue
				}
				if got := selectOne(w, k); got != at {
					t.Fatalf("selectOne(%#x, %d) = %d, want %d", w, k, got, at)
				}
				k++
			}
		}
	}
}

func BenchmarkList(b *testing.B) {
	const n = 1 << 24
	for _, d := range []uint64{16, 1024, 65536} {
		entries := spread("skewed", d, n)
		f, offset := listFile(0, entries, n)
		l := openList(f, offset, len(entries))
		b.Run(fmt.Sprint("At/", d), func(b *testing.B) {
			for i := uint64(0); b.Loop(); i += 7919 {
				l.At(uint32(i & (d - 1)))
			}
		})
		b.Run(fmt.Sprint("Has/", d), func(b *testing.B) {
			for i := uint64(0); b.Loop(); i += 7919 {
				l.Has(entries[i&(d-1)])
			}
		})
	}
}
