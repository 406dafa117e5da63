package switching

import (
	"context"
	"math"
)

// Few single moves keep the census on 3 vertices, and those that do leave nearly
// every triangle where it is. So the chain may leave the census, on an excursion
// in which Metropolis's rule pulls it back. One step is one whole excursion, or
// one try that stays on the census. An excursion that grows too long is undone.
//
// All graphs with the census have the same weight in Metropolis's rule. So a path
// between two of them is as likely forwards as backwards, and it is as long. The
// steps are therefore reversible and keep the uniform distribution on the graphs
// with exactly the census, whatever the penalties are. The penalties only decide
// how fast the chain gets about.

// A gap is a way to be off the census: too few triangles of one shape, or too many.
const gaps = 2 * shapes

// penalties give, for each gap, the logarithm of the factor by which the weight
// of a graph falls for each triangle that it is off the census.
type penalties [gaps]float64

// A triadKeeper holds what a chain needs to keep the census on 3 vertices.
type triadKeeper struct {
	triangleCounter
	penalties penalties

	undo      move  // the moves that undo the present excursion, one after another
	undoSizes []int // their numbers of slots

	// The tries of the last sweep that began on the census, off it, and off with each gap.
	triesOn, triesOff int
	triesByGap        [gaps]int
}

// An excursion may take as many tries as there are edges, within these bounds.
const (
	shortestExcursionLimit = 1 << 6
	longestExcursionLimit  = 1 << 16
)

func newTriadKeeper(f *Frame, pairs pairSet) *triadKeeper {
	return &triadKeeper{triangleCounter: newTriangleCounter(f, pairs)}
}

func triadKeeperBytes(vertices, edges, pairSetBytes uint64, directed bool) uint64 {
	const undoBytes = 2 * (2*(8+edgeBytes) + 8) // of a switch, in arrays that grow by doubling
	return triangleCounterBytes(vertices, edges, pairSetBytes, directed) + undoBytes*min(edges, longestExcursionLimit)
}

func (t *triadKeeper) onCensus() bool { return t.excess == [shapes]int{} }

func gapOf(shape, excess int) int {
	if excess > 0 {
		return shapes + shape
	}
	return shape
}

// energy returns minus the logarithm of the graph's weight.
func (t *triadKeeper) energy() (sum float64) {
	for shape, excess := range t.excess {
		// Penalties are multiples of penaltyStep, so no machine rounds this sum.
		sum += t.penalties[gapOf(shape, excess)] * float64(max(excess, -excess))
	}
	return sum
}

const noLimit = math.MaxInt

// sweepKeepingTriads makes as many steps as there are edges. It ends early once
// it has spent mostTriesOff off the census.
func (c *Chain) sweepKeepingTriads(ctx context.Context, mostTriesOff int) error {
	t := c.triads
	t.triesOn, t.triesOff, t.triesByGap = 0, 0, [gaps]int{}
	for nextPoll := 0; t.triesOn < c.edges && t.triesOff < mostTriesOff; t.triesOn++ {
		if tries := t.triesOn + t.triesOff; tries >= nextPoll {
			if err := ctx.Err(); err != nil {
				return err
			}
			nextPoll = tries + pollTries/64 // a try here costs as much as tens of plain ones
		}
		c.stepKeepingTriads()
	}
	return nil
}

func (c *Chain) stepKeepingTriads() {
	t := c.triads
	t.undo.reset()
	t.undoSizes = t.undoSizes[:0]
	c.tryByMetropolis()
	for left := min(max(c.edges, shortestExcursionLimit), longestExcursionLimit); !t.onCensus(); left-- {
		if left == 0 {
			c.undoExcursion()
			return
		}
		t.triesOff++
		for shape, excess := range t.excess {
			if excess != 0 {
				t.triesByGap[gapOf(shape, excess)]++
			}
		}
		c.tryByMetropolis()
	}
	c.Made += uint64(len(t.undoSizes))
}

// tryByMetropolis proposes a move, and keeps it with the chance that Metropolis's
// rule gives.
func (c *Chain) tryByMetropolis() {
	if !c.proposeAny() {
		return
	}
	t, m := c.triads, &c.move
	before, excess := t.energy(), t.excess
	c.exchange(m)
	if rise := t.energy() - before; rise > 0 && c.random.Float() >= math.Exp(-rise) {
		t.paused = true
		c.exchange(m)
		t.paused, t.excess = false, excess
		return
	}
	t.undo.slots, t.undo.edges = append(t.undo.slots, m.slots...), append(t.undo.edges, m.edges...)
	t.undoSizes = append(t.undoSizes, len(m.slots))
}

// proposeAny sets c.move to a move of any type, about as often as a sweep of the
// plain chain tries that type. It reports whether the move keeps the graph simple.
func (c *Chain) proposeAny() bool {
	slot := int(c.random.Below(uint64(c.edges + redealsPerSweep)))
	if slot >= c.edges {
		c.proposeRedeal()
		return c.keepsSimple(&c.move)
	}
	k := c.kindAt(slot)
	if k.Oriented && (slot-k.First)%switchesPerReversal == 0 {
		return c.proposeReversal(k) && c.keepsSimple(&c.move)
	}
	return c.proposeSwitch(k)
}

func (c *Chain) undoExcursion() {
	t := c.triads
	end := len(t.undo.slots)
	t.paused = true
	for i := len(t.undoSizes) - 1; i >= 0; i-- {
		first := end - t.undoSizes[i]
		c.exchange(&move{t.undo.slots[first:end], t.undo.edges[first:end]})
		end = first
	}
	t.paused, t.excess = false, [shapes]int{}
}

const (
	// triesOffPerStep is the most that excursions should cost. Lower penalties let
	// triangles move more often, and make the excursions longer.
	triesOffPerStep = 3
	penaltyStep     = 0.25
	// highestPenalty is as good as a ban.
	highestPenalty = 40
)

// tuningSweep is a sweep that raises the penalties, and starts again, for as long
// as its excursions cost too much. It raises those of the gaps with which most of
// the cost arose. Such sweeps are not reversible, so they serve only the diagnosis.
func (c *Chain) tuningSweep(ctx context.Context) error {
	t := c.triads
	// On a small graph, a few long excursions are mere chance.
	const leastEvidence = 8 * shortestExcursionLimit
	mostTriesOff := triesOffPerStep*c.edges + leastEvidence
	for {
		err := c.sweepKeepingTriads(ctx, min(mostTriesOff, triesOffPerStep*longestExcursionLimit))
		if err != nil || t.triesOn == c.edges {
			return err
		}
		if t.triesOff <= triesOffPerStep*t.triesOn || !t.raisePenalties() {
			// Only the cap on a trial's length ended it.
			return c.sweepKeepingTriads(ctx, noLimit)
		}
	}
}

// raisePenalties reports whether any penalty could still be raised.
func (t *triadKeeper) raisePenalties() (raised bool) {
	most := 0
	for _, tries := range t.triesByGap {
		most = max(most, tries)
	}
	for gap, tries := range t.triesByGap {
		if 2*tries >= most && t.penalties[gap] < highestPenalty {
			t.penalties[gap] += penaltyStep
			raised = true
		}
	}
	return raised
}
