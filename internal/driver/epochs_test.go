package driver

import (
	"testing"

	"github.com/gmotif/gmotif/internal/driver/confidence"
	"github.com/gmotif/gmotif/internal/kernel/rng"
)

func TestEpochsHoldTheirOwnAttempts(t *testing.T) {
	l, key := lotteries["hidden core"], rng.NewKey(1)
	const first, n = 777, 5003
	for _, bits := range []int{4, 9, 12, 20} {
		out, err := NewPool(l, 3).Run(t.Context(), Span{Key: key, First: first, N: n, EpochBits: bits})
		if want := (n-1)>>bits + 1; err != nil || len(out.Epochs) != want {
			t.Fatalf("%d bits: %d epochs, %v; want %d", bits, len(out.Epochs), err, want)
		}
		for i, epoch := range out.Epochs {
			start := uint64(i) << bits
			alone, _ := NewPool(l, 1).Run(t.Context(), Span{Key: key, First: first + start, N: min(1<<bits, n-start), EpochBits: bits})
			if epoch != alone.Epochs[0] || epoch.Sums != alone.Sums {
				t.Errorf("%d bits, epoch %d: got %+v, want %+v", bits, i, epoch, alone.Epochs[0])
			}
		}
	}
}

func TestValueOutsideTheEpochsIsNotLost(t *testing.T) {
	b := Batch{N: 1}
	b.divide(0, 4)
	b.Attempts = 1
	b.Add(1)
	defer func() {
		if recover() == nil {
			t.Error("the epochs were accepted without the value")
		}
	}()
	b.extend([]confidence.ShortEpoch{})
}
