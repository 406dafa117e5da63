package exact

import (
	"cmp"
	"fmt"
	"math/bits"
	"slices"
	"strings"

	"github.com/gmotif/gmotif/internal/graphfile/layout"
	"github.com/gmotif/gmotif/internal/kernel/sorted"
	"github.com/gmotif/gmotif/internal/motif"
)

// A joinTree is the method for a join without cycles. Variables may coincide, so the
// rows below a variable depend only on its value: they are the product, over its
// children, of the sum of the rows below each candidate [4].
type joinTree struct {
	*problem
	variables []int // each after its parent
	parent    [maxK]int
	children  [maxK]motif.VertexSet
	work      float64
	tables    [maxK]*rowCounts // nil for a leaf
}

// A rowCounts holds the rows below each value of a variable, in as few words as the
// lengths of the lists allow.
type rowCounts struct {
	values []uint32
	width  int
	words  []uint64
}

const (
	lookupWork = 30 // to find a value in a table
	// A table is filled by at most tableTasks tasks, each of at least taskValues values.
	tableTasks, taskValues = 1 << 12, 16
)

// newJoinTree returns the tree from the cheapest root, or nil if the method does not apply.
func (p *problem) newJoinTree() (best *joinTree) {
	ends := 0
	for x := range p.K {
		ends += p.Adjacent[x].Size()
	}
	if !p.Motif.Join || p.anchors != nil || p.K < 3 || ends != 2*(p.K-1) {
		return nil
	}
	for root := range p.K {
		if t := p.joinTreeFrom(root); best == nil || t.work < best.work {
			best = t
		}
	}
	return best
}

func (p *problem) joinTreeFrom(root int) *joinTree {
	t := &joinTree{problem: p, variables: []int{root}}
	for i, seen := 0, motif.Only(root); i < p.K; i++ {
		x := t.variables[i]
		t.children[x] = p.Adjacent[x] &^ seen
		seen |= t.children[x]
		for y := range t.children[x].All() {
			t.variables, t.parent[y] = append(t.variables, y), x
			layer := p.Links[x][y].Require[0]
			t.work += float64(uint64(p.SmallestHome(x).Members) * (p.openWork(layer) + lookupWork))
			if p.Adjacent[y].Size() > 1 {
				t.work += float64(layer.Entries * lookupWork)
			}
		}
	}
	return t
}

func (t *joinTree) divisor() uint64 { return 1 }

func (t *joinTree) describe() string {
	var steps []string
	for _, x := range slices.Backward(t.variables[1:]) {
		steps = append(steps, fmt.Sprintf("%s into %s", t.Motif.VertexNames[x], t.Motif.VertexNames[t.parent[x]]))
	}
	return "a tree, by dynamic programming: sum " + strings.Join(steps, ", ")
}

// bitsBelow bounds the length of the number of rows below a value of x.
func (t *joinTree) bitsBelow(x int) (length int) {
	for y := range t.children[x].All() {
		length += bits.Len32(t.Links[x][y].Require[0].MaxLength) + t.bitsBelow(y)
	}
	return length
}

func (t *joinTree) count(r *run) (total uint320, err error) {
	inner := slices.DeleteFunc(slices.Clone(t.variables), func(x int) bool { return t.children[x] == 0 })
	slices.Reverse(inner)
	err = r.stages(len(inner), func(i int) error { return t.fillTable(r, inner[i]) })
	if root := t.tables[t.variables[0]]; root != nil {
		for i := range root.values {
			rows := root.at(i)
			total.add(&rows)
		}
	}
	return total, err
}

// fillTable makes the table of x from those of its children.
func (t *joinTree) fillTable(r *run, x int) error {
	home := t.SmallestHome(x)
	n := int(home.Members)
	own := &rowCounts{values: make([]uint32, n), width: (t.bitsBelow(x) + 63) / 64}
	own.words, t.tables[x] = make([]uint64, n*own.width), own
	chunk := n/tableTasks + taskValues
	return r.each((n+chunk-1)/chunk, func(m *meter) func(int) {
		w := treeWorker{joinTree: t, meter: m}
		return func(task int) {
			for i := task * chunk; i < min((task+1)*chunk, n); i++ {
				own.values[i] = home.Member(uint32(i))
				rows := w.rowsBelow(x, own.values[i])
				copy(own.words[i*own.width:], rows[:own.width])
			}
		}
	})
}

func (t *rowCounts) at(i int) (rows uint320) {
	copy(rows[:], t.words[i*t.width:][:t.width])
	return rows
}

// lookup returns the rows below the value v. A leaf, whose table is nil, has one.
func (t *rowCounts) lookup(v uint32) uint320 {
	if t == nil {
		return uint320{1}
	}
	if i := sorted.Rank(t.values, v); i < len(t.values) && t.values[i] == v {
		return t.at(i)
	}
	return uint320{}
}

// A treeWorker is one thread's view of a joinTree.
type treeWorker struct {
	*joinTree
	*meter
	list       layout.List
	own, other buffer
}

// rowsBelow returns the rows of the subtree of x in which x has the value v.
func (w *treeWorker) rowsBelow(x int, v uint32) uint320 {
	w.spend(lookupWork)
	if !w.Fits(x, v) {
		return uint320{}
	}
	rows := uint320{1}
	for y := range w.children[x].All() {
		var sum uint320
		if layers := w.Links[x][y].Require; w.tables[y] == nil && len(layers) == 1 && !w.Selective(y) {
			sum[0] = uint64(w.open(layers[0], v))
		} else {
			sum = w.sum(y, w.candidates(y, v))
		}
		rows.mul(&sum)
		if rows == (uint320{}) {
			break
		}
	}
	return rows
}

func (w *treeWorker) open(layer *layout.Set, v uint32) uint32 {
	layer.Open(v, &w.list)
	w.Queries.Degree++
	w.spend(w.openWork(layer))
	return w.list.Len()
}

// candidates returns the values of y, where its parent has the value v.
func (w *treeWorker) candidates(y int, v uint32) []uint32 {
	decode := func(layer *layout.Set, b *buffer) []uint32 {
		n := w.open(layer, v)
		w.Queries.Neighbor += uint64(n)
		w.spend(decodeWork(int(n)))
		return w.list.Decode(0, n, b.room(int(n)))
	}
	layers := w.Links[w.parent[y]][y].Require
	values := decode(layers[0], &w.own)
	for _, layer := range layers[1:] {
		values = sorted.Intersect(values, values, decode(layer, &w.other))
	}
	if w.Selective(y) {
		values = slices.DeleteFunc(values, func(u uint32) bool { return !w.Fits(y, u) })
	}
	return values
}

func (w *treeWorker) sum(y int, values []uint32) (sum uint320) {
	for _, u := range values {
		rows := w.tables[y].lookup(u)
		sum.add(&rows)
		w.spend(lookupWork)
	}
	return sum
}

// draw goes down the tree. Draws that agree on a parent share the reading of its list.
func (t *joinTree) draw(r *run, draws []draw) error {
	return r.alone(func(m *meter) {
		w := treeWorker{joinTree: t, meter: m}
		w.assign(t.variables[0], t.tables[t.variables[0]].values, draws)
		for _, y := range t.variables[1:] {
			x := t.parent[y]
			slices.SortFunc(draws, func(a, b draw) int { return cmp.Compare(a.placement[x], b.placement[x]) })
			for rest := draws; len(rest) > 0; {
				n := 1
				for n < len(rest) && rest[n].placement[x] == rest[0].placement[x] {
					n++
				}
				w.drawChild(y, rest[:n])
				rest = rest[n:]
			}
		}
	})
}

// drawChild draws the value of y, in proportion to the rows below it, for draws that
// agree on its parent.
func (w *treeWorker) drawChild(y int, draws []draw) {
	values := w.candidates(y, draws[0].placement[w.parent[y]])
	total := w.sum(y, values)
	for i := range draws {
		draws[i].rank = total.uniformBelow(&draws[i].random)
	}
	sortByRank(draws)
	w.assign(y, values, draws)
}

// assign gives y, in each draw, the value whose rows hold the draw's rank.
func (w *treeWorker) assign(y int, values []uint32, draws []draw) {
	var end uint320
	for i := 0; len(draws) > 0; i++ {
		rows := w.tables[y].lookup(values[i])
		end.add(&rows)
		for range rankedBelow(draws, &end) {
			draws[0].placement[y], draws = values[i], draws[1:]
		}
		w.spend(lookupWork)
	}
}
