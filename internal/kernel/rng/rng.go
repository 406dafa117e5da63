// Package rng gives each attempt a random stream of its own, computed from the
// seed and the attempt's number. So a result does not depend on how attempts
// are divided among batches, threads or machines.
package rng

import "math/bits"

// gamma is the increment of SplitMix64: 2⁶⁴ divided by the golden ratio.
const gamma = 0x9e3779b97f4a7c15

func mix(z uint64) uint64 {
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31
}

// A Key names a family of independent streams.
type Key uint64

// NewKey returns the key of a user's seed.
func NewKey(seed uint64) Key { return Key(mix(mix(seed) + gamma)) }

// Derive returns an independent key for a separate purpose.
func (k Key) Derive(purpose uint64) Key { return NewKey(uint64(k) ^ mix(^purpose)) }

// Stream returns the stream of attempt i.
func (k Key) Stream(i uint64) Stream { return Stream(mix(uint64(k) + i*gamma)) }

// A Stream is a SplitMix64 generator. Any random word is a valid Stream.
type Stream uint64

// Uint64 returns a uniform word.
func (s *Stream) Uint64() uint64 {
	*s += gamma
	return mix(uint64(*s))
}

// Below returns an exactly uniform number in [0, n), or 0 if n is 0.
func (s *Stream) Below(n uint64) uint64 {
	for {
		hi, lo := bits.Mul64(s.Uint64(), n)
		if lo >= n || lo >= -n%n {
			return hi
		}
	}
}

// Float returns a uniform multiple of 2⁻⁵³ in [0, 1).
func (s *Stream) Float() float64 { return float64(int64(s.Uint64()>>11)) * 0x1p-53 }
