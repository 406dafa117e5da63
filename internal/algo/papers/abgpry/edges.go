package abgpry

import (
	"context"
	"math"
	"slices"

	"github.com/gmotif/gmotif/internal/algo/papers/lane"
	"github.com/gmotif/gmotif/internal/driver"
)

// maxMarked bounds the memory of the marked vertices.
const maxMarked = 1 << 22

// estimateEdges returns a method that estimates 1/M, or nil if there is no edge.
//
// It counts collisions (Section 3.3.1, after Motwani, Panigrahy and Xu). About √n/ε
// weighted vertices are marked, and their degrees add up to D. A further draw hits a
// marked one with chance D/M, so about as many again find that chance to within ε.
func estimateEdges(ctx context.Context, prep *lane.Preparation, r Relation) (*lane.Method, error) {
	n := r.Vertices()
	if n == 0 {
		return nil, nil
	}
	// An attempt yields a vertex and its degree.
	draw := &lane.Method{K: 2, Vertices: n, Attempt: func(b *lane.Batch, live []*lane.Lane) []*lane.Lane {
		live = weightedVertex(b, r, live)
		for _, l := range live {
			l.V[1] = l.D[0]
		}
		return live
	}}
	size := min(2*math.Sqrt(float64(n))/prep.Epsilon, maxMarked)
	out, err := prep.Run(ctx, draw, uint64(size)+1, true)
	// A draw fails if it falls on a loop, of which there are at most n. If there is any
	// other edge, patience·(n+1) draws all miss it with a chance below e^-patience.
	const patience = 40
	for drawn := out.Attempts; err == nil && len(out.Copies) == 0 && drawn < patience*(n+1); drawn *= 2 {
		out, err = prep.Run(ctx, draw, drawn, true)
	}
	if err != nil || len(out.Copies) == 0 {
		return nil, err
	}
	marked, total := map[uint32]bool{}, 0.0
	for pair := range slices.Chunk(out.Copies, 2) {
		if !marked[pair[0]] {
			marked[pair[0]] = true
			total += float64(pair[1])
		}
	}
	return &lane.Method{W: 1 / total, Vertices: n, Attempt: func(b *lane.Batch, live []*lane.Lane) []*lane.Lane {
		return lane.Keep(b.Edge(r.EdgeSampler, live, 0, lane.Spare), func(l *lane.Lane) bool { return marked[l.V[0]] })
	}}, nil
}

// boundEdges returns a bound on M that holds except with chance risk.
func boundEdges(ctx context.Context, prep *lane.Preparation, r Relation, risk float64) (float64, error) {
	if r.Known {
		return float64(r.Ordered), nil
	}
	inverse, err := estimateEdges(ctx, prep, r)
	if err != nil || inverse == nil {
		return 0, err
	}
	edges := driver.Search{Factors: []driver.Factor{{Method: inverse, Power: -1}}, Scale: 1, Most: lane.Power(r.Vertices(), 2)}
	found, err := prep.Count(ctx, edges, boundEpsilon, risk)
	return found.Last.Upper, err
}
