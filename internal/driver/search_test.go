package driver_test

import (
	"math"
	"slices"
	"testing"

	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/driver/confidence"
	"github.com/gmotif/gmotif/internal/kernel/rng"
	"github.com/gmotif/gmotif/internal/testkit/brute"
)

// A knownRate succeeds with chance mean/weight.
type knownRate struct{ mean, weight float64 }

func (k knownRate) Weight() float64          { return k.weight }
func (k knownRate) NewWorker() driver.Worker { return k }

func (k knownRate) Attempt(b *driver.Batch) error {
	for i := range uint64(b.N) {
		if r := b.Key.Stream(b.First + i); r.Float()*k.weight < k.mean {
			b.Add(1)
		}
	}
	return nil
}

func TestSearchHalvesItsGuessDownToTheCount(t *testing.T) {
	const count, top = 5000, 1 << 30
	var guesses []float64
	s := driver.Search{Scale: 1, Most: top, Guess: top, Stage: func(guess, upper float64) driver.Method {
		if guesses = append(guesses, guess); upper < count {
			t.Errorf("the bound %g is below the count", upper)
		}
		return knownRate{count, 20 * upper}
	}}
	found, err := s.Count(t.Context(), driver.Config{Goal: confidence.Goal{Epsilon: 0.05, Delta: 0.001}})
	if err != nil || !found.Converged || found.Last.Lower > count || found.Last.Upper < count {
		t.Fatalf("got %v, %v", found.Estimate, err)
	}
	slices.Reverse(guesses)
	if !slices.IsSorted(guesses) || found.Guess != 4096 {
		t.Errorf("the guesses were %v, last to first", guesses)
	}
}

func TestSearchCoversAProduct(t *testing.T) {
	const runs, delta = 100, 0.2
	covered := func(bias float64) error {
		held := 0
		for seed := range uint64(runs) {
			s := driver.Search{
				Method: knownRate{0.3 * bias, 1}, Scale: 7, Most: math.MaxUint64,
				Factors: []driver.Factor{{Method: knownRate{1000, 4000}, Power: 2, Whole: true}, {Method: knownRate{0.05, 0.1}, Power: -1}},
			}
			found, err := s.Count(t.Context(), driver.Config{Goal: confidence.Goal{Epsilon: 0.3, Delta: delta}, Key: rng.NewKey(seed)})
			if err != nil || !found.Converged {
				t.Fatalf("got %v, %v", found.Estimate, err)
			}
			if truth := 7 * 0.3 * 1000 * 1000 / 0.05; found.Last.Lower <= truth && truth <= found.Last.Upper {
				held++
			}
		}
		return brute.CheckCoverage(held, runs, delta)
	}
	if err := covered(1); err != nil {
		t.Error(err)
	}
	if covered(1.5) == nil {
		t.Error("the check passes a biased method")
	}
}
