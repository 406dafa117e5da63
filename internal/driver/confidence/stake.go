package confidence

import "math"

// A side is the claim of a gambler about the candidate count.
type side int

const (
	tooLow side = iota
	tooHigh
)

// A payoff sums, over some attempts, the gain y ≥ -1 for a unit staked, and its square.
type payoff struct {
	sum, squares float64
	// cubedLosses is at least the sum of |y|³ over the y below 0, and at most squares.
	cubedLosses float64
}

// A stake is the part λ of its wealth that a gambler risks, with ψ(λ) = -log(1-λ) - λ.
type stake struct{ lambda, psi float64 }

func newStake(lambda float64) stake { return stake{lambda, -math.Log1p(-lambda) - lambda} }

// gain bounds from below the sum of log(1 + λy). Each term is at least λy - λ²y²/2 for a win.
// For a loss, the rest of its series takes away at most (ψ(λ) - λ²/2)|y|³.
func (s stake) gain(p payoff) float64 {
	return s.lambda*p.sum - s.lambda*s.lambda/2*(p.squares-p.cubedLosses) - s.psi*p.cubedLosses
}

// bestStake returns the stake that gains most from such a payoff, whose sum is not negative.
func (p payoff) bestStake() stake {
	if p.sum == 0 {
		return stake{}
	}
	difference := p.sum - p.squares
	lambda := 2 * p.sum / (p.sum + p.squares + math.Sqrt(difference*difference+4*p.sum*p.cubedLosses))
	return newStake(min(lambda, maxTunedStake))
}

// The shares of the capital.
const (
	tunedShare = 0.92
	boldShare  = 0.04 // on maxStake, which is best when nothing is found
	hedgeShare = (1 - tunedShare - boldShare) / hedgeCount
)

const (
	maxStake      = 0.9
	maxTunedStake = 0.98
	hedgeCount    = 32
)

var hedges = func() (stakes [hedgeCount]stake) {
	for i := range stakes {
		stakes[i] = newStake(0.5 * math.Pow(2.5, -float64(i)))
	}
	return stakes
}()
