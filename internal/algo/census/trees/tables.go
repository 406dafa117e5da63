package trees

import (
	"context"

	"github.com/gmotif/gmotif/internal/graphfile/csr"
	"github.com/gmotif/gmotif/internal/graphfile/layout"
)

// tables guide the draws by exact sums. For each branch, every entry of every list has
// a mass: the ways to hang the branch from that neighbour, if only leaves had to avoid
// the vertices that are already placed. So in a sparse graph most values are near 1.
type tables struct {
	firstEntry []uint32 // of each vertex's list among all entries, and then their number
	children   []masses // by branch; the sums start anew in each list
	roots      []masses // by tree, over all vertices
}

// tableBytes returns the memory that the tables take while they are built.
func tableBytes(g *csr.Graph, branches, trees int) uint64 {
	perVertex := 4 + 8 + 8*branches + 4*trees // firstEntry, a weight, the sums, the roots
	return g.Vertices*uint64(perVertex) + 2*g.Pairs*uint64(4*branches) + 8*filterWords(g)
}

// tableWork is the work of an entry of a table.
const tableWork = 6

// newTables makes a pass over the lists for each branch, and returns the weight of each
// plan. It must run under the graph's Guard.
func newTables(ctx context.Context, g *csr.Graph, all branches, plans []*plan) (*tables, []float64, error) {
	t := &tables{firstEntry: make([]uint32, g.Vertices+1)}
	for v := range uint32(g.Vertices) {
		t.firstEntry[v+1] = t.firstEntry[v] + g.Degree(v)
	}
	// sums[b][v] bounds the ways to hang the branch b from any neighbour of v.
	sums, weights := make([][]float64, len(all)), make([]float64, g.Vertices)
	weigh := func(b branch, parents int) {
		for v := range weights {
			weights[v] = b.leafWays(int(t.firstEntry[v+1]-t.firstEntry[v]) - parents)
			for _, child := range b.inner {
				weights[v] *= sums[child][v]
			}
		}
	}
	for i, b := range all {
		weigh(b, 1)
		sums[i] = make([]float64, g.Vertices)
		if err := t.addBranch(ctx, g, weights, sums[i]); err != nil {
			return nil, nil, err
		}
	}
	var totals []float64
	for _, p := range plans {
		weigh(p.root, 0)
		roots := make(masses, g.Vertices)
		t.roots, totals = append(t.roots, roots), append(totals, roots.fill(weights))
	}
	return t, totals, nil
}

// addBranch adds the table of a branch that has the given weight at each vertex, and
// sets the sum over each list.
func (t *tables) addBranch(ctx context.Context, g *csr.Graph, weights, sums []float64) error {
	table, ofList := make(masses, 2*g.Pairs), make([]float64, g.MaxDegree())
	t.children = append(t.children, table)
	return eachList(ctx, g, func(v uint32, neighbours []uint32) {
		for i, u := range neighbours {
			ofList[i] = weights[u]
		}
		sums[v] = table[t.firstEntry[v]:t.firstEntry[v+1]].fill(ofList[:len(neighbours)])
	})
}

// eachList decodes the lists in the order of the file.
func eachList(ctx context.Context, g *csr.Graph, visit func(v uint32, neighbours []uint32)) error {
	const listsBetweenChecks = 1 << 12
	buffer, readAhead := make([]uint32, g.MaxDegree()+layout.DecodeSlack), g.InOrder()
	var l layout.List
	for v := range uint32(g.Vertices) {
		if v%listsBetweenChecks == 0 {
			if err := ctx.Err(); err != nil {
				return err
			}
			readAhead(g.ListAt(v))
		}
		g.Open(v, &l)
		visit(v, l.Decode(0, l.Len(), buffer))
	}
	return nil
}

func (t *tables) drawRoots(w *worker) {
	for _, i := range w.live {
		a := &w.attempts[i]
		root, inverseChance := t.roots[a.tree].draw(&a.random, nil)
		w.vertices[0][i] = root
		a.value *= inverseChance
	}
}

func (t *tables) drawChildren(w *worker, slot int, attempts []uint32) {
	for _, i := range attempts {
		a := &w.attempts[i]
		s := a.plan.steps[slot]
		parent := w.vertices[s.parent][i]
		list := t.children[s.branch][t.firstEntry[parent]:t.firstEntry[parent+1]]
		position, inverseChance := list.draw(&a.random, a.taken[s.parent].list())
		a.position = position
		a.value *= inverseChance
	}
}
