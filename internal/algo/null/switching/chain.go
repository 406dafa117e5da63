package switching

import (
	"context"
	"math"

	"github.com/gmotif/gmotif/internal/kernel/machine"
	"github.com/gmotif/gmotif/internal/kernel/rng"
)

// A Chain is one graph and the means to move it. It belongs to one goroutine.
type Chain struct {
	*Frame
	// Edges is the present graph.
	Edges []Edge
	// Made counts the moves that were not refused since the last start.
	Made uint64
	// Swept, if set, is called after each sweep.
	Swept func()

	pairs  pairSet
	triads *triadKeeper // nil if only the degrees are kept
	random rng.Stream
	tries  [switchBatch]switchTry
	move   move
}

// NewChain returns a chain for the graphs of a frame. With keepTriads it also
// keeps the census on 3 vertices of the graph that it starts from.
func NewChain(f *Frame, keepTriads bool) *Chain {
	c := &Chain{Frame: f, Edges: machine.MakeForRandomAccess[Edge](f.edges), pairs: newPairSet(f.vertices(), f.edges)}
	if keepTriads {
		c.triads = newTriadKeeper(f, c.pairs)
	}
	return c
}

// start puts the chain at a graph.
func (c *Chain) start(edges []Edge, random rng.Stream) {
	copy(c.Edges, edges)
	c.pairs.fill(c.Edges)
	if c.triads != nil {
		c.triads.start(c.Edges)
	}
	c.Made, c.random = 0, random
}

// walk makes so many sweeps, unless ctx ends first.
func (c *Chain) walk(ctx context.Context, sweeps int) error {
	for range sweeps {
		if err := c.sweep(ctx); err != nil {
			return err
		}
		c.reportSweep()
	}
	return nil
}

func (c *Chain) reportSweep() {
	if c.Swept != nil {
		c.Swept()
	}
}

const (
	// A sweep tries one reversal for so many switches. A reversal costs as much as
	// some tens of switches, and few graphs need any.
	switchesPerReversal = 128
	// redealsPerSweep is enough for a tiny graph, where alone a redeal is likely to
	// take just the edges that block each other.
	redealsPerSweep = 4
	// pollTries is the number of tries between two looks at the context.
	pollTries = 1 << 16
)

// sweep tries as many switches as there are edges, and a few of the other moves.
//
// It has a stage for each kind and one of redeals. Each stage is reversible, but
// a series of stages need not be. It is if a coin decides whether the series runs
// forwards or backwards.
func (c *Chain) sweep(ctx context.Context) error {
	if c.edges == 0 {
		return ctx.Err()
	}
	if c.triads != nil {
		return c.sweepKeepingTriads(ctx, noLimit)
	}
	stages, backwards := 2*len(c.Kinds)+1, c.random.Below(2) == 1
	for i := range stages {
		stage := i
		if backwards {
			stage = stages - 1 - i
		}
		switch {
		case stage == stages-1:
			c.tryRedeals()
		case stage%2 == 1:
			c.tryReversals(&c.Kinds[stage/2])
		default:
			c.trySwitches(ctx, &c.Kinds[stage/2])
		}
	}
	return ctx.Err()
}

// trySwitches tries as many switches as the kind has edges, or fewer if ctx ends.
func (c *Chain) trySwitches(ctx context.Context, k *Kind) {
	size := k.End - k.First
	for done := 0; done < size; done += switchBatch {
		if done%pollTries == pollTries-switchBatch && ctx.Err() != nil {
			return
		}
		tries := c.tries[:min(switchBatch, size-done)]
		c.drawSwitches(k, tries)
		c.Made += uint64(c.pairs.trySwitches(c.Edges, tries))
	}
}

// drawSwitches fills tries with uniform switches within a kind.
func (c *Chain) drawSwitches(k *Kind, tries []switchTry) {
	random, size, mayTurn := c.random, uint64(k.End-k.First), uint32(1)
	if k.Oriented {
		mayTurn = 0
	}
	unevenLow, unevenHigh := 1<<32%size, 1<<32%(2*size)
	for i := range tries {
		// Nearly always, each half of one word gives an exactly uniform number, by
		// the test that rng.Stream.Below makes on a whole word.
		word := random.Uint64()
		low, high := (word&math.MaxUint32)*size, word>>32*(2*size)
		first, secondAndTurn := low>>32, high>>32
		if uint64(uint32(low)) < unevenLow || uint64(uint32(high)) < unevenHigh {
			c.random = random
			first, secondAndTurn = c.random.Below(size), c.random.Below(2*size)
			random = c.random
		}
		t := &tries[i]
		t.first, t.second, t.turn = k.First+int(first), k.First+int(secondAndTurn/2), uint32(secondAndTurn)&mayTurn
	}
	c.random = random
}

func (c *Chain) tryReversals(k *Kind) {
	if !k.Oriented {
		return
	}
	for range (k.End-k.First)/switchesPerReversal + 1 {
		if c.proposeReversal(k) && c.keepsSimple(&c.move) {
			c.exchange(&c.move)
			c.Made++
		}
	}
}

func (c *Chain) tryRedeals() {
	for range redealsPerSweep {
		// A redeal is not counted as made, since it often deals the same edges again.
		if c.proposeRedeal(); c.keepsSimple(&c.move) {
			c.exchange(&c.move)
		}
	}
}
