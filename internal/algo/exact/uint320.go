package exact

import (
	"cmp"
	"encoding/binary"
	"math/big"
	"math/bits"

	"github.com/gmotif/gmotif/internal/kernel/rng"
)

// A uint320 is a number modulo 2³²⁰, least significant word first. That holds every
// count, as there are fewer tuples of 10 vertices.
type uint320 [5]uint64

func (x *uint320) add(y *uint320) {
	var carry uint64
	for i := range x {
		x[i], carry = bits.Add64(x[i], y[i], carry)
	}
}

func (x *uint320) addWord(y uint64) {
	x[0] += y
	if x[0] < y {
		x.add(&uint320{1: 1})
	}
}

func (x *uint320) sub(y *uint320) {
	var borrow uint64
	for i := range x {
		x[i], borrow = bits.Sub64(x[i], y[i], borrow)
	}
}

func (x *uint320) mulWord(y uint64) {
	var carry uint64
	for i := range x {
		hi, lo := bits.Mul64(x[i], y)
		x[i], carry = bits.Add64(lo, carry, 0)
		carry += hi
	}
}

func (x *uint320) mul(y *uint320) {
	var product uint320
	for i, word := range y {
		if word != 0 {
			var shifted uint320
			copy(shifted[i:], x[:])
			shifted.mulWord(word)
			product.add(&shifted)
		}
	}
	*x = product
}

func (x *uint320) compare(y *uint320) int {
	i := len(x) - 1
	for i > 0 && x[i] == y[i] {
		i--
	}
	return cmp.Compare(x[i], y[i])
}

func (x *uint320) dividedBy(d uint64) *big.Int { return x.divideInto(new(big.Int), d) }

// divideInto sets z to x divided by d, and returns z.
func (x *uint320) divideInto(z *big.Int, d uint64) *big.Int {
	if *x == (uint320{x[0]}) {
		return z.SetUint64(x[0] / d)
	}
	var b [8 * len(x)]byte
	for i, word := range x {
		binary.BigEndian.PutUint64(b[len(b)-8*(i+1):], word)
	}
	z.SetBytes(b[:])
	return z.Quo(z, new(big.Int).SetUint64(d))
}

// uniformBelow returns an exactly uniform number below x, which is not 0.
func (x *uint320) uniformBelow(random *rng.Stream) (y uint320) {
	top := len(x) - 1
	for x[top] == 0 {
		top--
	}
	for {
		for i := range top + 1 {
			y[i] = random.Uint64()
		}
		y[top] >>= bits.LeadingZeros64(x[top])
		if y.compare(x) < 0 {
			return y
		}
	}
}
