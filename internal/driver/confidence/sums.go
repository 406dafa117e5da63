package confidence

import (
	"fmt"
	"math/bits"
)

// Sums are all that an interval needs to know of some attempts.
type Sums struct {
	Attempts uint64 `json:"attempts"` // set by the driver
	Values   Fixed  `json:"values"`
	Squares  Fixed  `json:"squares"`
}

// A Value is the value of one attempt and its square, in the units of a Fixed.
type Value struct{ units, square uint64 }

// NewValue rounds the value of an attempt. A value above 1 would void the guarantee,
// so beyond rounding it is a bug in the method, and a panic with a BoundError.
func NewValue(value float64) Value {
	if !(value >= 0 && value <= 1+1e-9) {
		panic(&BoundError{value})
	}
	// To round a square up can only widen the interval.
	units := uint64(int64(value * fixedOne))
	return Value{units, uint64(int64(value*value*fixedOne)) + min(units, 1)}
}

// Add records the value of an attempt, as NewValue rounds it.
func (s *Sums) Add(value float64) { s.AddValue(NewValue(value)) }

// AddValue records a value that is already rounded.
func (s *Sums) AddValue(v Value) {
	s.Values.add(Fixed{0, v.units})
	s.Squares.add(Fixed{0, v.square})
}

// Merge adds other sums to s.
func (s *Sums) Merge(other Sums) {
	s.Attempts += other.Attempts
	s.Values.add(other.Values)
	s.Squares.add(other.Squares)
}

// A ShortEpoch is the sums of attempts that are never divided over shards. With the cubes of the
// values, small values can be told from large ones, and bear higher stakes.
type ShortEpoch struct {
	Sums
	cubes Fixed
}

// Add records a value, which v is as NewValue rounds it.
func (e *ShortEpoch) Add(value float64, v Value) {
	e.AddValue(v)
	e.cubes.add(Fixed{0, uint64(int64(value*value*value*fixedOne)) + min(v.units, 1)})
}

// Merge adds another part of the epoch to e.
func (e *ShortEpoch) Merge(other ShortEpoch) {
	e.Sums.Merge(other.Sums)
	e.cubes.add(other.cubes)
}

// A Fixed is a 128-bit sum in units of 2⁻⁶², most significant word first. Unlike
// floating-point sums, these do not depend on the order of their terms.
type Fixed [2]uint64

const fixedOne = 0x1p62

func (f *Fixed) add(g Fixed) {
	var carry uint64
	f[1], carry = bits.Add64(f[1], g[1], 0)
	f[0] += g[0] + carry
}

// Float returns the sum, rounded.
func (f Fixed) Float() float64 { return (float64(f[0])*0x1p64 + float64(f[1])) / fixedOne }

// A BoundError reports an attempt whose value was not between 0 and 1.
type BoundError struct{ Value float64 }

func (e *BoundError) Error() string {
	return fmt.Sprintf("an attempt had the value %g, beyond its bound: the graph's tables or answers contradict each other", e.Value)
}
