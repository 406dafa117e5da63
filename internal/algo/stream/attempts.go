package stream

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/gmotif/gmotif/internal/algo/oracle"
	"github.com/gmotif/gmotif/internal/algo/papers/lane"
	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/motif"
)

// attempts holds all the attempts of a run, as rows of vertices.
//
// A cycle (u₁, v₁, …, uₖ, vₖ, w) is k random edges, the first pointing up the degree
// order, and one w: a uniform neighbour of u₁ if d(u₁) ≤ √M, and otherwise the end of
// another random edge, as in package akk. A star is a random edge, and uniform
// neighbours of its first end. A row is worth the inverse of its chance.
type attempts struct {
	*run
	pieces motif.Decomposition
	n      int
	// ordered is the number M of ordered edges, root is ⌈√M⌉, and cycleBound bounds the
	// inverse of w's chance.
	ordered, root, cycleBound uint64

	rows     []uint32 // for each attempt, a vertex for each vertex of the motif
	vertices *vertices
	degrees  []uint32 // of the vertices that were drawn before the last count of degrees
	pairs    *pairs
	requests []request

	cost           driver.Cost
	vertexEstimate float64 // of the number of vertices in the graph
}

// Entries of a row that are no vertex.
const (
	failed   = oracle.None     // first in the row of an attempt that has failed
	unfilled = oracle.None - 1 // where no pass has put a vertex yet
)

// maxSlots keeps vertices, and places in the rows, within 31 bits.
const maxSlots = math.MaxInt32

// attempts makes the passes after the first. Even with an error, the weight is known.
func (r *run) attempts(ctx context.Context) (*attempts, error) {
	a := &attempts{run: r, pieces: motif.Decompose(r.motif), ordered: 2 * r.edges, root: lane.Root(2 * r.edges)}
	a.cycleBound = min(a.root, r.summary.maxDegree)
	if r.summary.maxDegree >= oracle.None {
		return a, fmt.Errorf("%w: a vertex may have 2^32 edges or more", ErrUnsupported)
	}
	if err := a.allocate(); err != nil {
		return a, err
	}
	for _, pass := range []func(context.Context) error{a.drawEdges, a.linkEdges, a.drawNeighbors, a.askPairs} {
		if err := pass(ctx); err != nil {
			return a, err
		}
	}
	return a, nil
}

// minAttempts is too few for any use, and so a sure sign of a mistaken budget.
const minAttempts = 64

// allocate takes room for the worst case, in which no two attempts share a vertex.
func (a *attempts) allocate() error {
	k := a.motif.K
	vertices := k + len(a.pieces.Cycles) // a cycle may draw its last vertex twice
	pairs := k * (k - 1) / 2
	const degreeBytes, cursorBytes, slackBytes = 4, 8, 8
	perVertex := vertexBytes + degreeBytes + cursorBytes
	if a.sampling {
		perVertex += nameBytes + a.summary.longestText + slackBytes
	}
	// A fifth of the budget is left for the lanes, and the garbage of the source.
	each := uint64(4*k+vertices*perVertex+pairs*pairBytes+(k-1)*requestBytes) * 5 / 4
	a.n = int(min(a.memory/each, uint64(maxSlots/vertices)))
	if a.n < minAttempts {
		return fmt.Errorf("%w: it needs --memory of at least %d bytes for this motif and these ids", ErrUnsupported, minAttempts*each)
	}
	a.rows, a.requests = slices.Repeat([]uint32{unfilled}, a.n*k), make([]request, 0, a.n*(k-1))
	a.vertices, a.degrees, a.pairs = newVertices(a.n*vertices, a.sampling), make([]uint32, 0, a.n*vertices), newPairs(a.n*pairs)
	if a.sampling {
		a.vertices.text = make([]byte, 0, a.n*vertices*a.summary.longestText)
	}
	return nil
}

func (a *attempts) row(i int) []uint32 { return a.rows[i*a.motif.K : (i+1)*a.motif.K] }

// precedes orders vertices by degree and then by id. Their numbers will not do, since
// those depend on what was drawn.
func (a *attempts) precedes(u, v uint32) bool {
	if a.degrees[u] != a.degrees[v] {
		return a.degrees[u] < a.degrees[v]
	}
	p, q := a.vertices.keys[u], a.vertices.keys[v]
	return p.low < q.low || p.low == q.low && p.high < q.high
}

// low reports whether a cycle whose lowest vertex is v closes through a uniform neighbour.
func (a *attempts) low(v uint32) bool { return uint64(a.degrees[v]) <= a.root }

// pathInOrder points the first edge of a cycle upwards, and reports whether its edges
// make a path whose first vertex is lowest.
func (a *attempts) pathInOrder(row []uint32, cycle []int) bool {
	if u, v := cycle[0], cycle[1]; a.precedes(row[v], row[u]) {
		row[u], row[v] = row[v], row[u]
	}
	for i := 2; i < len(cycle)-1; i++ {
		if !a.precedes(row[cycle[0]], row[cycle[i]]) || !a.pairs.joined(row[cycle[i-1]], row[cycle[i]]) {
			return false
		}
	}
	return true
}

// weight returns W: the product of the pieces' bounds, for copies.
func (a *attempts) weight() float64 {
	placements := 1.0
	for _, c := range a.pieces.Cycles {
		placements *= float64(len(c)) * lane.Power(a.ordered, len(c)/2) * float64(a.cycleBound)
	}
	for _, s := range a.pieces.Stars {
		placements *= float64(a.ordered) * lane.Power(a.summary.maxDegree, len(s.Leaves)-1)
	}
	return lane.Target{Motif: a.motif}.Copies(placements)
}

// value returns a finished row's worth as a part of W, or 0 if a cycle does not close.
func (a *attempts) value(row []uint32) float64 {
	value := 1.0
	for _, c := range a.pieces.Cycles {
		u, v, end, w := row[c[0]], row[c[1]], row[c[len(c)-2]], row[c[len(c)-1]]
		if !a.precedes(v, w) || !a.pairs.joined(end, w) || !a.pairs.joined(u, w) {
			return 0
		}
		if a.low(u) {
			value *= float64(a.degrees[u]) / float64(a.cycleBound)
		} else {
			value *= float64(a.ordered) / float64(a.degrees[w]) / float64(a.cycleBound)
		}
	}
	for _, s := range a.pieces.Stars {
		for range s.Leaves[1:] {
			value *= float64(a.degrees[row[s.Centre]]) / float64(a.summary.maxDegree)
		}
	}
	return value
}

// method gives the finished rows to the driver, one an attempt.
func (a *attempts) method() *lane.Method {
	target := lane.Target{Motif: a.motif}
	matcher := lane.NewAverager(target, a.pieces)
	if a.sampling {
		matcher = lane.NewMatcher(target, a.pieces)
	}
	return &lane.Method{W: a.weight(), K: a.motif.K, Attempt: func(b *lane.Batch, live []*lane.Lane) []*lane.Lane {
		live = lane.Keep(live, func(l *lane.Lane) bool {
			row := a.row(int(b.Number(l)))
			if row[0] == failed {
				return false
			}
			copy(l.V[:], row)
			l.Value = a.value(row)
			return l.Value > 0
		})
		for _, c := range a.pieces.Cycles {
			lane.Turn(live, c)
		}
		return matcher.Match(b, a.pairs, live)
	}}
}
