// Package wide has the 128-bit integers in which exact counts are summed.
package wide

import (
	"cmp"
	"math/big"
	"math/bits"
	"strconv"
)

// A Uint128 is an integer modulo 2¹²⁸. A sum may pass below 0 on its way, and
// still ends right if its true value lies in range.
type Uint128 struct{ Hi, Lo uint64 }

// From returns x as a Uint128.
func From(x uint64) Uint128 { return Uint128{Lo: x} }

// Product returns x × y.
func Product(x, y uint64) Uint128 {
	hi, lo := bits.Mul64(x, y)
	return Uint128{hi, lo}
}

// Add returns x + y.
func (x Uint128) Add(y Uint128) Uint128 {
	lo, carry := bits.Add64(x.Lo, y.Lo, 0)
	hi, _ := bits.Add64(x.Hi, y.Hi, carry)
	return Uint128{hi, lo}
}

// Sub returns x − y.
func (x Uint128) Sub(y Uint128) Uint128 {
	lo, borrow := bits.Sub64(x.Lo, y.Lo, 0)
	hi, _ := bits.Sub64(x.Hi, y.Hi, borrow)
	return Uint128{hi, lo}
}

// Mul returns x × y.
func (x Uint128) Mul(y uint64) Uint128 {
	hi, lo := bits.Mul64(x.Lo, y)
	return Uint128{hi + x.Hi*y, lo}
}

// DivMod returns the quotient and the remainder of x / y.
func (x Uint128) DivMod(y uint64) (Uint128, uint64) {
	lo, remainder := bits.Div64(x.Hi%y, x.Lo, y)
	return Uint128{x.Hi / y, lo}, remainder
}

// Div returns x / y, rounded down.
func (x Uint128) Div(y uint64) Uint128 {
	quotient, _ := x.DivMod(y)
	return quotient
}

// Accumulate adds y to x.
func (x *Uint128) Accumulate(y Uint128) { *x = x.Add(y) }

// AddWord adds y to x.
func (x *Uint128) AddWord(y uint64) { *x = x.Add(Uint128{Lo: y}) }

// AddProduct adds y × z to x.
func (x *Uint128) AddProduct(y, z uint64) { *x = x.Add(Product(y, z)) }

// IsZero reports whether x is 0.
func (x Uint128) IsZero() bool { return x == Uint128{} }

// Cmp returns -1, 0 or 1 as x is below, equal to or above y.
func (x Uint128) Cmp(y Uint128) int { return cmp.Or(cmp.Compare(x.Hi, y.Hi), cmp.Compare(x.Lo, y.Lo)) }

// Float64 returns x to within two roundings.
func (x Uint128) Float64() float64 { return float64(float64(x.Hi)*(1<<64)) + float64(x.Lo) }

// Big returns x as a new big.Int.
func (x Uint128) Big() *big.Int {
	z := new(big.Int).SetUint64(x.Hi)
	return z.Lsh(z, 64).Or(z, new(big.Int).SetUint64(x.Lo))
}

// AppendDecimal appends the digits of x.
func (x Uint128) AppendDecimal(dst []byte) []byte {
	if x.Hi == 0 {
		return strconv.AppendUint(dst, x.Lo, 10)
	}
	leading, digit := x.DivMod(10)
	return append(leading.AppendDecimal(dst), '0'+byte(digit))
}

// String returns the digits of x.
func (x Uint128) String() string { return string(x.AppendDecimal(nil)) }
