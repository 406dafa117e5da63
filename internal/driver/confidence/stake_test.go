package confidence

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestGainIsAtMostTheTrueLogWealth(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 5000 {
		largest, count, bet := math.Pow(r.Float64(), 3), math.Pow(r.Float64(), 4), newStake(maxTunedStake*r.Float64())
		var epoch ShortEpoch
		var exact [2]float64
		for range 1 + r.IntN(20) {
			value := largest * min(1, 2*r.Float64()) * float64(r.IntN(2))
			epoch.Attempts++
			epoch.Add(value, NewValue(value))
			exact[tooLow] += math.Log1p(bet.lambda * (value/count - 1))
			exact[tooHigh] += math.Log1p(bet.lambda * (count - value) / (1 - count))
		}
		s := NewSequenceWithHorizon(Goal{Epsilon: 0.1, Delta: 0.05})
		s.AppendShort(1, epoch)
		for d, want := range exact {
			if p, _ := s.epochs[0].payoff(side(d), count); bet.gain(p) > want+1e-9 {
				t.Fatalf("side %d, %+v against %v: the bound %v is above %v", d, bet, count, bet.gain(p), want)
			}
		}
	}
}

func TestBestStakeBeatsItsNeighbours(t *testing.T) {
	for _, p := range []payoff{{0.01, 1, 1}, {0.01, 1, 0}, {1, 1, 1}, {1, 1, 0.05}, {3, 1, 0.3}} {
		best := p.bestStake()
		for _, factor := range []float64{0.99, 1.01} {
			if other := newStake(factor * best.lambda); other.gain(p) >= best.gain(p) {
				t.Errorf("%+v: %+v is no better than %+v", p, best, other)
			}
		}
	}
}
