package stream

import (
	"context"
	"slices"

	"github.com/gmotif/gmotif/internal/algo/oracle"
	"github.com/gmotif/gmotif/internal/algo/papers"
	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/kernel/rng"
)

// A heldGraph is a whole graph in memory. Once finished it is an oracle.Augmented.
type heldGraph struct {
	vertices *vertices
	edges    [][2]uint32
	// The neighbours of v ascend in neighbors[starts[v]:starts[v+1]].
	starts    []int
	neighbors []uint32
}

// heldSize returns the bytes to hold a graph. The factor 4 covers the lists of
// neighbours, and the garbage of tables that grow.
func heldSize(edges, vertices, text float64) float64 {
	const edgeBytes = 8
	return 4 * (edgeBytes*edges + (vertexBytes+nameBytes)*vertices + text)
}

func (g *heldGraph) fits(memory uint64) bool {
	n := len(g.vertices.keys)
	return heldSize(float64(len(g.edges)), float64(n), float64(len(g.vertices.text))) <= float64(memory) && n < maxSlots
}

func (g *heldGraph) add(e *edge) {
	g.edges = append(g.edges, [2]uint32{g.vertices.add(&e.ends[0]), g.vertices.add(&e.ends[1])})
}

// finish builds the lists of neighbours, and returns an error if an edge is repeated.
func (g *heldGraph) finish() error {
	n := len(g.vertices.keys)
	g.starts, g.neighbors = make([]int, n+1), make([]uint32, 2*len(g.edges))
	for _, e := range g.edges {
		g.starts[e[0]]++
		g.starts[e[1]]++
	}
	for v := range n {
		g.starts[v+1] += g.starts[v]
	}
	for _, e := range g.edges {
		for i, v := range e {
			g.starts[v]--
			g.neighbors[g.starts[v]] = e[1-i]
		}
	}
	for v := range uint32(n) {
		list := g.list(v)
		slices.Sort(list)
		for i := 1; i < len(list); i++ {
			if list[i] == list[i-1] {
				return repeated(g.vertices.end(v), g.vertices.end(list[i]))
			}
		}
	}
	return nil
}

func (g *heldGraph) list(v uint32) []uint32 { return g.neighbors[g.starts[v]:g.starts[v+1]] }

func (g *heldGraph) Vertices() uint64 { return uint64(len(g.vertices.keys)) }
func (g *heldGraph) Edges() uint64    { return uint64(len(g.edges)) }

func (g *heldGraph) Degrees(vs, out []uint32) error {
	for j, v := range vs {
		out[j] = uint32(len(g.list(v)))
	}
	return nil
}

func (g *heldGraph) Neighbors(vs, is, out []uint32) error {
	for j, v := range vs {
		out[j] = oracle.None
		if list := g.list(v); is[j] < uint32(len(list)) {
			out[j] = list[is[j]]
		}
	}
	return nil
}

func (g *heldGraph) Adjacent(us, vs []uint32, out []bool) error {
	for j, u := range us {
		v := vs[j]
		if len(g.list(v)) < len(g.list(u)) {
			u, v = v, u
		}
		_, out[j] = slices.BinarySearch(g.list(u), v)
	}
	return nil
}

// RandomEdges is not asked of a graph without edges, whose weight is 0.
func (g *heldGraph) RandomEdges(random []uint64, us, vs []uint32) error {
	for j, word := range random {
		r := rng.Stream(word)
		i := r.Below(2 * g.Edges())
		e := &g.edges[i/2]
		us[j], vs[j] = e[i%2], e[1-i%2]
	}
	return nil
}

func (r *run) countHeld(ctx context.Context) (driver.Result, error) {
	result, err := papers.Count(ctx, "akk", papers.Problem{Oracle: r.held, Motif: r.motif}, papers.Options{}, r.config)
	result.Passes = r.made
	return result, err
}

// sampleHeld draws by ber, since akk only counts.
func (r *run) sampleHeld(ctx context.Context, order driver.Order) (driver.Result, error) {
	result := r.result()
	result.Algorithm = "ber"
	p, err := papers.Prepare(ctx, result.Algorithm, papers.Problem{Oracle: r.held, Motif: r.motif}, papers.Options{}, r.config, true)
	if err != nil {
		return result, err
	}
	progress, err := p.Sample(ctx, r.config, order)
	result.Attempts, result.Cost, result.Copies, result.Caveat = progress.Attempts, progress.Cost, progress.Copies, p.Caveat
	return result, err
}
