package elrr

import (
	"context"
	"math"

	"github.com/gmotif/gmotif/alias"
	"github.com/gmotif/gmotif/internal/algo/oracle"
	"github.com/gmotif/gmotif/internal/algo/papers/lane"
)

// A structure draws from a multiset S of vertices in proportion to degree. It is
// degrees-typical if each vertex above degree γ has its fair share of neighbours in S
// (Definition 4).
type structure struct {
	members []uint32 // nil if S is every vertex once, which is exactly typical
	degrees []uint32
	table   alias.Table
	// ordered is M = m(S)·n/|S|, and root is R.
	ordered, root uint64
	maxDegree     uint64 // a sure bound
}

func (d *structure) exact() bool { return d.members == nil }

const (
	// structureTries bounds how often S is drawn. By Markov's inequality, each try has at
	// least an even chance.
	structureTries = 8
	// degreeBatch is the number of degrees that are asked for at once.
	degreeBatch = 4096
	// memberWork is the cost of a member's degree and its place in the alias table, in
	// the units of driver.Cost.
	memberWork = 20
)

// constructDataStructure is Construct-Data-Structure (Lemma 1). It draws S again while its
// degrees add up to more than twice what the estimate of the ordered edges predicts.
func constructDataStructure(ctx context.Context, prep *lane.Preparation, o oracle.Standard, size uint64, estimate float64) (*structure, error) {
	var best *structure
	for range structureTries {
		d, err := drawStructure(ctx, prep, o, size)
		if err != nil {
			return nil, err
		}
		if best == nil || d.ordered < best.ordered {
			best = d
		}
		if d.exact() || float64(d.ordered) <= 2*estimate {
			break
		}
	}
	return best, nil
}

func drawStructure(ctx context.Context, prep *lane.Preparation, o oracle.Standard, size uint64) (*structure, error) {
	n, d := o.Vertices(), &structure{}
	if size == 0 || size >= n {
		size = n
	} else {
		r := prep.Next(0, 0).Key.Stream(0)
		d.members = make([]uint32, size)
		for i := range d.members {
			d.members[i] = uint32(r.Below(n))
		}
		prep.Spent.Queries.Vertex += size
	}
	if err := d.askDegrees(ctx, prep, o, size); err != nil {
		return nil, err
	}
	weights := make([]uint64, size)
	for i, degree := range d.degrees {
		weights[i] = uint64(degree)
		d.ordered, d.maxDegree = d.ordered+weights[i], max(d.maxDegree, weights[i])
	}
	var err error
	if d.ordered > 0 {
		d.table, err = alias.New(weights)
	}
	if !d.exact() {
		d.ordered, d.maxDegree = uint64(math.Round(float64(d.ordered)*float64(n)/float64(size))), n
	}
	d.root = max(lane.Root(d.ordered), 1)
	return d, err
}

func (d *structure) member(i int) uint32 {
	if d.exact() {
		return uint32(i)
	}
	return d.members[i]
}

func (d *structure) askDegrees(ctx context.Context, prep *lane.Preparation, o oracle.Degrees, size uint64) error {
	d.degrees = make([]uint32, size)
	vs := make([]uint32, degreeBatch)
	for from := 0; from < len(d.degrees); from += len(vs) {
		vs = vs[:min(len(vs), len(d.degrees)-from)]
		for j := range vs {
			vs[j] = d.member(from + j)
		}
		if err := o.Degrees(vs, d.degrees[from:from+len(vs)]); err != nil {
			return err
		}
		prep.Spent.Queries.Degree += uint64(len(vs))
		prep.Spent.Work += memberWork * uint64(len(vs))
		if err := ctx.Err(); err != nil {
			return err
		}
	}
	return nil
}

// sampleMediumHighVertex draws a member of S by degree, and a uniform neighbour of it
// (Lemma 2).
//
// A vertex v above degree γ has chance d_S(v)/m(S), which is d(v)/M if S is typical.
// A low vertex has none.
func (s sampler) sampleMediumHighVertex(b *lane.Batch, live []*lane.Lane, slot int) []*lane.Lane {
	if s.table.Total == 0 {
		return live[:0]
	}
	for _, l := range live {
		i := s.table.Pick(int(l.R.Below(uint64(len(s.degrees)))), l.R.Below(s.table.Total))
		l.V[lane.Spare], l.D[lane.Spare] = s.member(i), s.degrees[i]
	}
	live = b.Degree(s.o, b.AnyNeighbor(s.o, live, lane.Spare, slot), slot)
	return lane.Keep(live, func(l *lane.Lane) bool { return uint64(l.D[slot]) > s.gamma })
}

// sampleLowVertex gives each low vertex the chance 1/n.
func (s sampler) sampleLowVertex(b *lane.Batch, live []*lane.Lane, slot int) []*lane.Lane {
	b.Vertex(live, slot)
	return atMost(b.Degree(s.o, live, slot), slot, s.gamma)
}

// keepHigh gives each high vertex from sampleMediumHighVertex the chance 1/R in all.
func (s sampler) keepHigh(live []*lane.Lane, slot int) []*lane.Lane {
	return lane.Keep(live, func(l *lane.Lane) bool {
		return uint64(l.D[slot]) > s.root && l.Chance(s.ordered, s.root*uint64(l.D[slot]))
	})
}

func atMost(live []*lane.Lane, slot int, degree uint64) []*lane.Lane {
	return lane.Keep(live, func(l *lane.Lane) bool { return uint64(l.D[slot]) <= degree })
}
