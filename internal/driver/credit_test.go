package driver

import (
	"slices"
	"testing"

	"github.com/gmotif/gmotif/internal/driver/confidence"
	"github.com/gmotif/gmotif/internal/kernel/rng"
)

// A die is a method whose attempt credits one of its faces with a uniform value.
type die struct{ faces uint64 }

func (d die) Weight() float64   { return 1 }
func (d die) NewWorker() Worker { return d }

func (d die) Attempt(b *Batch) error {
	for i := range uint64(b.N) {
		r := b.Key.Stream(b.First + i)
		b.Credit(int(r.Below(d.faces)), r.Float())
	}
	return nil
}

func TestCreditsAddUpOnAnyNumberOfThreads(t *testing.T) {
	const faces, attempts = 6, 10000
	key, want := rng.NewKey(1), make([]confidence.Sums, faces)
	for i := range uint64(attempts) {
		r := key.Stream(i)
		face := r.Below(faces)
		want[face].Add(r.Float())
	}
	for _, threads := range []int{1, 5} {
		got := make([]confidence.Sums, faces)
		if _, err := NewPool(die{faces}, threads).Run(t.Context(), Span{Key: key, N: attempts, Motifs: got}); err != nil {
			t.Fatal(err)
		}
		if !slices.Equal(got, want) {
			t.Errorf("%d threads credit %v, not %v", threads, got, want)
		}
	}
}
