package wide

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"
)

func TestArithmeticAgreesWithBigIntegers(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	word := func() uint64 {
		return []uint64{0, 1, math.MaxUint64, random.Uint64(), random.Uint64() >> 32}[random.IntN(5)]
	}
	modulus := new(big.Int).Lsh(big.NewInt(1), 128)
	for range 1000 {
		x, y, w := Uint128{word(), word()}, Uint128{word(), word()}, max(word(), 1)
		check := func(operation string, got Uint128, want *big.Int) {
			if got.String() != want.Mod(want, modulus).String() {
				t.Fatalf("%s with x = %v, y = %v, w = %d: got %v, want %v", operation, x, y, w, got, want)
			}
		}
		check("x + y", x.Add(y), new(big.Int).Add(x.Big(), y.Big()))
		check("x - y", x.Sub(y), new(big.Int).Sub(x.Big(), y.Big()))
		check("x * w", x.Mul(w), new(big.Int).Mul(x.Big(), From(w).Big()))
		check("x / w", x.Div(w), new(big.Int).Quo(x.Big(), From(w).Big()))
		nearest, _ := x.Big().Float64()
		if x.Cmp(y) != x.Big().Cmp(y.Big()) || math.Abs(x.Float64()-nearest) > nearest*1e-15 {
			t.Fatalf("x = %v, y = %v: Cmp is %d, and Float64 is %g", x, y, x.Cmp(y), x.Float64())
		}
	}
}
