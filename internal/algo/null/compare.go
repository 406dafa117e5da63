package null

import (
	"cmp"
	"math"
	"math/big"
	"slices"
)

// LeastGraphs is the fewest random graphs that have a standard deviation.
const LeastGraphs = 2

// A Comparison sets the count of a motif in the real graph against those in the
// random graphs.
type Comparison struct {
	// Mean and SD are those of the random graphs. SD is NaN if the errors of the
	// counts could account for all of their spread. Z is NaN then, and if SD is 0.
	Mean, SD, Z float64
	// Estimated says that some count is not exact. If the intervals of all counts hold,
	// exact counts of the same graphs would give an SD and a Z within the bounds. A
	// bound on Z may be infinite.
	Estimated                        bool
	SDLower, SDUpper, ZLower, ZUpper float64
	// POver is the share of all graphs, with the real one, that may have at least the
	// real count. PUnder is the share that may have at most as many.
	POver, PUnder float64
	// Q is the two-sided p-value after Benjamini and Hochberg's correction.
	Q float64
	// Profile is Z divided by the length of the vector of all Z.
	Profile float64
}

// Compare returns a comparison for each of the rows, which are sums over so many
// graphs, at least LeastGraphs. Q and Profile are relative to just these rows.
func Compare(rows []*Row, graphs int) []Comparison {
	comparisons := make([]Comparison, len(rows))
	length := 0.0
	for i, row := range rows {
		comparisons[i] = row.compare(int64(graphs))
		length = math.Hypot(length, comparisons[i].sureZ())
	}
	for i := range comparisons {
		if c := &comparisons[i]; length > 0 {
			c.Profile = c.sureZ() / length
		}
	}
	correct(comparisons)
	return comparisons
}

// ratio returns x / y, rounded once.
func ratio(x *big.Int, y int64) float64 {
	value, _ := new(big.Rat).SetFrac(x, big.NewInt(y)).Float64()
	return value
}

// compare works in integers up to the last step, since a spread may be a tiny part
// of a count.
func (r *Row) compare(n int64) Comparison {
	timesN := func(x *big.Int) *big.Int { return new(big.Int).Mul(x, big.NewInt(n)) }
	// above returns how far a count lies above the mean that a sum gives.
	above := func(count, sum *big.Int) float64 { return ratio(new(big.Int).Sub(timesN(count), sum), n) }

	deviations := timesN(&r.Squares)
	deviations.Sub(deviations, new(big.Int).Mul(&r.Sum, &r.Sum))
	sd := math.Sqrt(ratio(deviations, n*(n-1)))
	// A standard deviation is the length of a vector. So by the triangle inequality,
	// errors change it by at most the length of the vector of the errors.
	slack := math.Sqrt(ratio(&r.ErrorSquares, n-1))

	c := Comparison{
		Mean: ratio(&r.Sum, n), SD: sd, Z: math.NaN(), SDLower: max(sd-slack, 0), SDUpper: sd + slack,
		Estimated: r.Estimated || !r.Real.Exact,
		POver:     float64(r.AtLeast+1) / float64(n+1), PUnder: float64(r.AtMost+1) / float64(n+1),
	}
	switch {
	case c.SDLower > 0:
		c.Z = above(r.Real.Count, &r.Sum) / sd
	case slack > 0:
		c.SD = math.NaN()
	}
	c.ZLower = leastZ(above(r.Real.Lower, &r.Uppers), c.SDLower, c.SDUpper)
	c.ZUpper = -leastZ(-above(r.Real.Upper, &r.Lowers), c.SDLower, c.SDUpper)
	return c
}

// leastZ returns the least z for a difference of at least so much, and a standard
// deviation between two bounds. It is NaN if that deviation is surely 0.
func leastZ(difference, sdLower, sdUpper float64) float64 {
	switch {
	case sdUpper == 0:
		return math.NaN()
	case difference >= 0:
		return difference / sdUpper
	}
	return difference / sdLower
}

// sureZ returns Z, or where there is none, the value within its bounds that is
// nearest to 0.
func (c *Comparison) sureZ() float64 {
	switch {
	case !math.IsNaN(c.Z):
		return c.Z
	case c.ZLower > 0:
		return c.ZLower
	case c.ZUpper < 0:
		return c.ZUpper
	}
	return 0
}

// correct sets each Q: the least false discovery rate at which Benjamini and
// Hochberg's procedure would report the motif.
func correct(comparisons []Comparison) {
	twoSided := func(c *Comparison) float64 { return 2 * min(c.POver, c.PUnder) }
	ranked := make([]*Comparison, len(comparisons))
	for i := range comparisons {
		ranked[i] = &comparisons[i]
	}
	slices.SortFunc(ranked, func(a, b *Comparison) int { return cmp.Compare(twoSided(a), twoSided(b)) })
	least := 1.0
	for i, c := range slices.Backward(ranked) {
		least = min(least, twoSided(c)*float64(len(ranked))/float64(i+1))
		c.Q = least
	}
}
