package brute

import (
	"fmt"
	"math"
	"slices"
)

// Significance is the chance that a check fails a correct algorithm.
const Significance = 1e-4

// Uniform returns the p-value of Pearson's chi-squared test that the counts
// come from equally likely outcomes. It needs a mean count of about 5 or more.
func Uniform(counts []int) float64 {
	mean := mean(counts)
	if len(counts) < 2 || mean == 0 {
		return 1
	}
	chi2 := 0.0
	for _, c := range counts {
		chi2 += (float64(c) - mean) * (float64(c) - mean) / mean
	}
	return upperGamma(float64(len(counts)-1)/2, chi2/2)
}

func mean(counts []int) float64 {
	total := 0
	for _, c := range counts {
		total += c
	}
	return float64(total) / float64(max(len(counts), 1))
}

// CheckUniform returns an error if the counts are too uneven to be uniform, or
// too small to tell.
func CheckUniform(counts []int) error {
	if mean := mean(counts); mean < 5 {
		return fmt.Errorf("%.1f draws for each of %d outcomes are too few to test; make at least 5", mean, len(counts))
	}
	if p := Uniform(counts); p < Significance {
		return fmt.Errorf("not uniform: p = %.2g over %d outcomes, drawn %d to %d times",
			p, len(counts), slices.Min(counts), slices.Max(counts))
	}
	return nil
}

// CheckCoverage returns an error if too few of the runs held the true value for
// intervals that each miss it with a chance of at most delta.
func CheckCoverage(held, runs int, delta float64) error {
	p := 0.0
	for misses := runs - held; misses <= runs; misses++ {
		n, k := float64(runs), float64(misses)
		p += math.Exp(logGamma(n+1) - logGamma(k+1) - logGamma(n-k+1) + k*math.Log(delta) + (n-k)*math.Log1p(-delta))
	}
	if p < Significance {
		return fmt.Errorf("%d of %d intervals held the true value: p = %.2g at delta = %g", held, runs, p, delta)
	}
	return nil
}

// upperGamma returns the regularised Q(a, x) for a multiple a of 1/2, by
// Q(s+1, x) = Q(s, x) + x^s e^-x / Γ(s+1), from Q(0, x) = 0 or Q(1/2, x) = erfc √x.
func upperGamma(a, x float64) float64 {
	if x == 0 {
		return 1
	}
	q, s := 0.0, math.Mod(a, 1)
	if s > 0 {
		q = math.Erfc(math.Sqrt(x))
	}
	for ; s < a; s++ {
		q += math.Exp(s*math.Log(x) - x - logGamma(s+1))
	}
	return min(q, 1)
}

func logGamma(x float64) float64 {
	y, _ := math.Lgamma(x)
	return y
}
