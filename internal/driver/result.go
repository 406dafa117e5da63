package driver

import (
	"math/big"

	"github.com/gmotif/gmotif/internal/driver/confidence"
)

// A Result is the answer of any algorithm. It is valid also when it comes with the
// error of a context, and then holds what was known when the run was cut.
type Result struct {
	// Tally has no Estimate if the run drew or listed copies.
	Tally
	Algorithm string // the one that gave the answer
	Exact     bool
	Copies    uint64 // the number emitted
	Caveat    string // a limit of the guarantee, which the user must see
	Passes    int    // over the text of a stream
}

// Exactly returns the result of an exact count.
func Exactly(count *big.Int, cost Cost) Result {
	estimate := confidence.Estimate{Count: count, Lower: count, Upper: count, Converged: true}
	return Result{Tally: Tally{Estimate: estimate, Cost: cost}, Algorithm: "exact", Exact: true}
}
