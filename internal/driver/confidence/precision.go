package confidence

// Precision says how much the epoch tells of the count, on a scale that all methods share. It
// is the attempts for each unit of weight, divided by a value's variance over its mean. An
// allowance is added to that for large values that have not come up, since the interval
// makes one too.
func (e Epoch) Precision(epsilon float64) float64 {
	if e.Attempts == 0 {
		return 0
	}
	n, dispersion := float64(e.Attempts), 1.0
	if values := e.Values.Float(); values > 0 {
		dispersion = max(e.Squares.Float()/values-values/n, 0)
	}
	return n / e.Weight / (dispersion + max(epsilon, leastEpsilon)/2)
}

// leastEpsilon keeps the allowance in Precision from vanishing.
const leastEpsilon = 1e-3

// PrecisionFor approximates the total Precision with which a count of this size meets the goal.
func (g Goal) PrecisionFor(count float64) float64 {
	return 2 * g.threshold() / (g.Epsilon * g.Epsilon * count)
}
