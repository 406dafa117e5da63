package trees

import (
	"math/bits"
	"sort"

	"github.com/gmotif/gmotif/internal/graphfile/csr"
	"github.com/gmotif/gmotif/internal/graphfile/layout"
)

// stairs guide the draws without a pass over the graph. The bound on a branch depends
// only on the number of its top vertex, and rises with it, as the degree does. So the
// steps of layout.StairStep cut a list into a few runs, in each of which the highest
// entry bounds the others. A child is drawn by choosing a run, and then an entry of it.
// A root is drawn by choosing one of the file's classes, and then a member of it.
type stairs struct {
	graph    *csr.Graph
	plain    *layout.Set
	classes  []layout.Class
	firstOf  []uint32 // the place of each class's first member, counting through the classes
	branches branches

	// bounds[b][c] bounds the ways to hang the branch b from a vertex of cell c.
	bounds [][]float64
	// perDegree[b][c] is the largest ratio of that bound to the degree, among the
	// vertices of cell c and all lower vertices.
	perDegree [][]float64
	roots     []masses // by tree, over the classes
}

// A cell is a run of vertices that share a bound. The cells are numbered from the highest
// vertex down, and grow so that each spans under 1% of the vertices above it.
const cellBits = 7

func (s *stairs) cellOf(v uint32) uint32 {
	fromTop := uint32(s.graph.Vertices-1) - v
	shift := uint32(bits.Len32(fromTop >> (cellBits + 1)))
	return shift<<cellBits + fromTop>>shift
}

// cellTop returns the highest vertex of a cell.
func (s *stairs) cellTop(cell uint32) uint32 {
	shift := max(cell>>cellBits, 1) - 1
	return uint32(s.graph.Vertices-1) - (cell-shift<<cellBits)<<shift
}

// newStairs roots each tree where its weight is least, and returns the plans and their
// weights. It must run under the graph's Guard, and the graph must have an edge.
func newStairs(g *csr.Graph, all branches, rootings [][]branch) (s *stairs, plans []*plan, weights []float64) {
	s = &stairs{graph: g, plain: g.Set(layout.SetKey{}), branches: all}
	s.classes = s.plain.Classes()
	var members uint32
	for _, c := range s.classes {
		s.firstOf = append(s.firstOf, members)
		members += c.Count
	}
	for _, b := range all {
		s.addBranch(b)
	}
	sums := s.classSums()
	for _, choices := range rootings {
		best, leastWeight := 0, 0.0
		var bestMasses masses
		for i, root := range choices {
			if m, weight := s.weighRoot(root, sums); i == 0 || weight < leastWeight {
				best, bestMasses, leastWeight = i, m, weight
			}
		}
		s.roots, plans, weights = append(s.roots, bestMasses), append(plans, all.plan(choices[best])), append(weights, leastWeight)
	}
	return s, plans, weights
}

func (s *stairs) addBranch(b branch) {
	cells := s.cellOf(0) + 1
	bounds, perDegree := make([]float64, cells), make([]float64, cells)
	lowest, largestRatio := uint32(0), 0.0
	for cell := cells; cell > 0; {
		cell--
		degree := s.graph.Degree(s.cellTop(cell))
		bounds[cell] = b.leafWays(int(degree) - 1)
		for _, child := range b.inner {
			bounds[cell] *= s.greatestSum(child, degree, uint32(s.graph.Vertices-1))
		}
		largestRatio = max(largestRatio, bounds[cell]/float64(max(s.graph.Degree(lowest), 1)))
		perDegree[cell], lowest = largestRatio, s.cellTop(cell)+1
	}
	s.bounds, s.perDegree = append(s.bounds, bounds), append(s.perDegree, perDegree)
}

// greatestSum bounds the sum, by steps, of a branch's bounds over a list of the given
// length whose entries are at most highest. At worst they are the vertices from there down.
func (s *stairs) greatestSum(branch int, length, highest uint32) (sum float64) {
	for j := range stepsIn(length) {
		from, to := layout.StairStep(j, length)
		sum += float64(to-from) * s.bounds[branch][s.cellOf(highest-min(from, highest))]
	}
	return sum
}

// stepsIn returns the number of steps that layout.StairStep cuts a list into.
func stepsIn(length uint32) int {
	if length == 0 {
		return 0
	}
	return bits.Len32(length-1) + 1
}

// classSums bounds, for each branch and class, the sum by steps over a member's list.
func (s *stairs) classSums() [][]float64 {
	sums, degrees := make([][]float64, len(s.branches)), s.graph.Degrees()
	for b := range sums {
		sums[b] = make([]float64, len(s.classes))
	}
	for i, c := range s.classes {
		notAbove := sort.Search(len(degrees), func(d int) bool { return degrees[d].Degree() > c.Top })
		highest := degrees[max(notAbove, 1)-1].End - 1
		for b := range sums {
			sums[b][i] = min(s.greatestSum(b, c.Degree, highest), float64(c.Stair)*s.perDegree[b][s.cellOf(highest)])
		}
	}
	return sums
}

func (s *stairs) weighRoot(root branch, sums [][]float64) (masses, float64) {
	m, weights := make(masses, len(s.classes)), make([]float64, len(s.classes))
	for i, c := range s.classes {
		weights[i] = float64(c.Count) * root.leafWays(int(c.Degree))
		for _, child := range root.inner {
			weights[i] *= sums[child][i]
		}
	}
	return m, m.fill(weights)
}

// packedVertexBytes is the most that a packed vertex spans.
const packedVertexBytes = 5

func (s *stairs) drawRoots(w *worker) {
	roots := w.vertices[0][:w.size]
	clear(roots)
	for _, i := range w.live {
		a := &w.attempts[i]
		class, inverseChance := s.roots[a.tree].draw(&a.random, nil)
		members := s.classes[class].Count
		roots[i] = s.firstOf[class] + uint32(a.random.Below(uint64(members)))
		a.value *= inverseChance * float64(members)
		w.want(s.plain.LocateByClass(roots[i]), packedVertexBytes)
	}
	w.fetch()
	s.plain.EachByClass(roots)
}

func (s *stairs) drawChildren(w *worker, slot int, attempts []uint32) {
	w.probes = w.probes[:0]
	for _, i := range attempts {
		list := listIndex(w.attempts[i].plan.steps[slot].parent, i)
		length := w.lists[list].Len()
		for j := range stepsIn(length) {
			from, _ := layout.StairStep(j, length)
			w.probes = append(w.probes, layout.Probe{List: list, Query: length - 1 - from})
		}
	}
	tops := w.answerAt()
	for _, i := range attempts {
		a := &w.attempts[i]
		step := a.plan.steps[slot]
		length := w.lists[listIndex(step.parent, i)].Len()
		s.drawChild(a, step, length, tops[:stepsIn(length)])
		tops = tops[stepsIn(length):]
	}
}

// maxSteps is stepsIn of the longest possible list.
const maxSteps = 33

// drawChild draws a position in a list, given the highest entry of each of its steps.
func (s *stairs) drawChild(a *attempt, step step, length uint32, tops []layout.Probe) {
	taken, bounds := a.taken[step.parent].list(), s.bounds[step.branch]
	var free [maxSteps]uint32
	for j := range tops {
		from, to := layout.StairStep(j, length)
		free[j] = to - from
	}
	for _, position := range taken {
		free[bits.Len32(length-1-position)]--
	}
	var sums [maxSteps]float64
	var total float64
	for j, top := range tops {
		total += float64(free[j]) * bounds[s.cellOf(top.Answer)]
		sums[j] = total
	}
	if total == 0 {
		a.value = 0
		return
	}
	j := 0
	for x := a.random.Float() * total; sums[j] <= x && sums[j] < total; {
		j++
	}
	_, to := layout.StairStep(j, length)
	a.position = drawUniform(&a.random, length-to, free[j], taken)
	a.value *= total / bounds[s.cellOf(tops[j].Answer)]
}
