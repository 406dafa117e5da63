package rng

import (
	"math/bits"
	"testing"

	"github.com/gmotif/gmotif/internal/testkit/brute"
)

// A published seed must keep its result, so the streams may never change.
func TestStreamIsSplitMix64(t *testing.T) {
	var s Stream
	for _, want := range []uint64{0xe220a8397b1dcdaf, 0x6e789e6aa1b965f4, 0x06c45d188009454f} {
		if got := s.Uint64(); got != want {
			t.Errorf("got %#x, want %#x", got, want)
		}
	}
}

func checkCells(cells int, draw func(i uint64) uint64) error {
	counts := make([]int, cells)
	for i := range uint64(200 * cells) {
		counts[draw(i)]++
	}
	return brute.CheckUniform(counts)
}

// For this n, a product without rejection gives multiples of 3 twice their chance.
func TestBelowRejectsTheSlack(t *testing.T) {
	const n = 3 << 62
	s := NewKey(1).Stream(0)
	if err := checkCells(3, func(uint64) uint64 { return s.Below(n) % 3 }); err != nil {
		t.Error(err)
	}
	unrejected := func(uint64) uint64 {
		hi, _ := bits.Mul64(s.Uint64(), n)
		return hi % 3
	}
	if checkCells(3, unrejected) == nil {
		t.Error("a biased draw passes")
	}
}

func TestFloat(t *testing.T) {
	s := NewKey(2).Stream(0)
	if err := checkCells(100, func(uint64) uint64 { return uint64(100 * s.Float()) }); err != nil {
		t.Error(err)
	}
}

func checkPairs(pair func(i uint64) (Stream, Stream)) error {
	return checkCells(256, func(i uint64) uint64 {
		a, b := pair(i)
		return 16*a.Below(16) + b.Below(16)
	})
}

func TestRelatedStreamsAreIndependent(t *testing.T) {
	key := NewKey(3)
	for name, pair := range map[string]func(i uint64) (Stream, Stream){
		"next attempt": func(i uint64) (Stream, Stream) { return key.Stream(2 * i), key.Stream(2*i + 1) },
		"next seed":    func(i uint64) (Stream, Stream) { return NewKey(2 * i).Stream(0), NewKey(2*i + 1).Stream(0) },
		"derived key":  func(i uint64) (Stream, Stream) { return key.Stream(i), key.Derive(0).Stream(i) },
		"next purpose": func(i uint64) (Stream, Stream) { return key.Derive(0).Stream(i), key.Derive(1).Stream(i) },
		"next word":    func(i uint64) (Stream, Stream) { return key.Stream(i), key.Stream(i) + gamma },
	} {
		if err := checkPairs(pair); err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
	if checkPairs(func(i uint64) (Stream, Stream) { return key.Stream(i), key.Stream(i &^ 1) }) == nil {
		t.Error("streams that are often the same pass")
	}
}

func BenchmarkBelow(b *testing.B) {
	s := NewKey(4).Stream(0)
	for b.Loop() {
		s.Below(1000)
	}
}
