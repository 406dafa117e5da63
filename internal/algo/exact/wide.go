package exact

import (
	"cmp"
	"encoding/binary"
	"math/big"
	"math/bits"

	"github.com/gmotif/gmotif/internal/kernel/rng"
)

// A wide is a number modulo 2³²⁰, least significant word first. That holds every
// count, as there are fewer tuples of 10 vertices.
type wide [5]uint64

func (x *wide) add(y *wide) {
	var carry uint64
	for i := range x {
		x[i], carry = bits.Add64(x[i], y[i], carry)
	}
}

func (x *wide) addWord(y uint64) {
	if x[0] += y; x[0] < y {
		x.add(&wide{1: 1})
	}
}

func (x *wide) sub(y *wide) {
	var borrow uint64
	for i := range x {
		x[i], borrow = bits.Sub64(x[i], y[i], borrow)
	}
}

func (x *wide) mulWord(y uint64) {
	var carry uint64
	for i := range x {
		hi, lo := bits.Mul64(x[i], y)
		x[i], carry = bits.Add64(lo, carry, 0)
		carry += hi
	}
}

func (x *wide) mul(y *wide) {
	var product wide
	for i, word := range y {
		if word != 0 {
			var shifted wide
			copy(shifted[i:], x[:])
			shifted.mulWord(word)
			product.add(&shifted)
		}
	}
	*x = product
}

func (x *wide) compare(y *wide) int {
	i := len(x) - 1
	for i > 0 && x[i] == y[i] {
		i--
	}
	return cmp.Compare(x[i], y[i])
}

// over returns x divided by d.
func (x *wide) over(d uint64) *big.Int {
	var b [8 * len(x)]byte
	for i, word := range x {
		binary.BigEndian.PutUint64(b[len(b)-8*(i+1):], word)
	}
	z := new(big.Int).SetBytes(b[:])
	return z.Quo(z, new(big.Int).SetUint64(d))
}

// uniformBelow returns an exactly uniform number below x, which is not 0.
func (x *wide) uniformBelow(random *rng.Stream) (y wide) {
	top := len(x) - 1
	for x[top] == 0 {
		top--
	}
	for {
		for i := range top + 1 {
			y[i] = random.Uint64()
		}
		if y[top] >>= bits.LeadingZeros64(x[top]); y.compare(x) < 0 {
			return y
		}
	}
}
