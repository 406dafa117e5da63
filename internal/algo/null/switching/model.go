package switching

import (
	"context"
	"fmt"

	"github.com/gmotif/gmotif/internal/kernel/rng"
	"github.com/gmotif/gmotif/internal/text/suggest"
)

// The names of the null models.
const (
	Degrees = "degrees"
	Triads  = "triads"
)

// Names returns the names of the null models.
func Names() []string { return []string{Degrees, Triads} }

// MostSwitches bounds Options.Switches.
const MostSwitches = 1_000_000_000

// Options choose the random graphs.
type Options struct {
	Null     string // Degrees or Triads
	Switches int    // the tries for each edge in one walk; 0 leaves it to the diagnosis
	Seed     uint64
}

// Check returns an error if an option is out of range.
func (o Options) Check() error {
	if o.Null != Degrees && o.Null != Triads {
		if meant := suggest.Suggest(o.Null, Names()); meant != "" {
			return fmt.Errorf("unknown null model %q; did you mean %q?", o.Null, meant)
		}
		return fmt.Errorf("unknown null model %q; choose %s or %s", o.Null, Degrees, Triads)
	}
	if o.Switches < 0 || o.Switches > MostSwitches {
		return fmt.Errorf("--switches is %d; it must be from 1 to %d", o.Switches, MostSwitches)
	}
	return nil
}

// A Model numbers the random graphs of one real graph and seed. Any number of
// goroutines may draw from it, each with its own Chain.
//
// One walk leads from the real graph to a centre, and each random graph is a walk
// of the same length from the centre. The chain is reversible. So if the real
// graph is itself a uniform one, it is just one more walk from the centre, and
// nothing tells it from the random graphs. Its rank among them, the p-value, is
// then uniform however short the walks are. This is the parallel method of Besag
// and Clifford. It also puts two walks between the real graph and each random one,
// for the price of one.
type Model struct {
	*Frame
	Diagnosis Diagnosis
	Sweeps    int // of each walk

	centre    []Edge
	penalties penalties
	key       rng.Key
}

// The purposes for which keys are derived from the seed. They are far from the
// small numbers that a count derives its keys with.
const (
	diagnosisPurpose = 1<<32 + iota
	centrePurpose
	drawPurpose
)

// NewModel diagnoses the chain c on the real graph, and walks to the centre. It
// takes over the array real.
func NewModel(ctx context.Context, c *Chain, real []Edge, o Options) (*Model, error) {
	key := rng.NewKey(o.Seed)
	diagnosis, err := c.diagnose(ctx, real, key.Derive(diagnosisPurpose))
	if err != nil {
		return nil, err
	}
	m := &Model{Frame: c.Frame, Diagnosis: diagnosis, Sweeps: o.Switches, centre: real, key: key.Derive(drawPurpose)}
	if m.Sweeps == 0 {
		m.Sweeps = diagnosis.Enough
	}
	if c.triads != nil {
		m.penalties = c.triads.penalties
	}
	c.start(real, key.Derive(centrePurpose).Stream(0))
	if err := c.walk(ctx, m.Sweeps); err != nil {
		return nil, err
	}
	copy(m.centre, c.Edges)
	return m, nil
}

// Draw puts random graph number i in c.Edges.
func (m *Model) Draw(ctx context.Context, c *Chain, i uint64) error {
	if c.triads != nil {
		c.triads.penalties = m.penalties
	}
	c.start(m.centre, m.key.Stream(i))
	return c.walk(ctx, m.Sweeps)
}

// Centre returns the graph from which the walks start. It must not be changed.
func (m *Model) Centre() []Edge { return m.centre }

// Warnings returns what the user must know of the random graphs.
func (m *Model) Warnings() []string { return m.Diagnosis.Warnings(m.Sweeps) }
