package switching

import (
	"context"

	"github.com/gmotif/gmotif/internal/kernel/rng"
)

// The tests need package convert, which imports this one. So they stand outside,
// and reach single moves through these.

func (c *Chain) Start(edges []Edge, random rng.Stream) { c.start(edges, random) }

// UseTable makes a chain without triads use the table, whatever its size.
func (c *Chain) UseTable() { c.pairs = newPairTable(c.vertices(), c.edges) }

// TrySwitch tries one switch in the first kind, and reports whether it was made.
func (c *Chain) TrySwitch() bool {
	c.drawSwitches(&c.Kinds[0], c.tries[:1])
	return c.pairs.trySwitches(c.Edges, c.tries[:1]) == 1
}

// TryReversals tries a sweep's reversals in the first kind.
func (c *Chain) TryReversals() { c.tryReversals(&c.Kinds[0]) }

// WanderAndReturn makes so many tries, and then more until the chain is off the
// census, and then more until it is back.
func (c *Chain) WanderAndReturn(tries int) {
	for ; tries > 0 || c.triads.onCensus(); tries-- {
		c.tryByMetropolis()
	}
	for !c.triads.onCensus() {
		c.tryByMetropolis()
	}
}

// Overflows reports whether a bucket of the chain's table has overflowed.
func (c *Chain) Overflows() bool { return len(c.pairs.(*pairTable).overflow) > 0 }

func (c *Chain) Sweep(ctx context.Context) error { return c.sweep(ctx) }
