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

// A tree is the method for a join without cycles. Variables may coincide, so the
// rows below a variable depend only on its value: they are the product, over its
// children, of the sum of the rows below each candidate (Yannakakis).
type tree struct {
	*shape
	variables []int // each after its parent
	parent    [maxK]int
	children  [maxK]motif.VertexSet
	work      float64
	tables    [maxK]*table // nil for a leaf
}

// A table holds the rows below each value of a variable, in as few words as the
// lengths of the lists allow.
type table struct {
	values []uint32
	width  int
	words  []uint64
}

const (
	lookupWork  = 30
	tableChunks = 1 << 12
)

func (s *shape) newTree() (best *tree) {
	ends := 0
	for x := range s.K {
		ends += s.Adjacent[x].Size()
	}
	if !s.Motif.Join || s.K < 3 || ends != 2*(s.K-1) {
		return nil
	}
	for root := range s.K {
		if t := s.treeFrom(root); best == nil || t.work < best.work {
			best = t
		}
	}
	return best
}

func (s *shape) treeFrom(root int) *tree {
	t := &tree{shape: s, variables: []int{root}}
	for i, seen := 0, motif.VertexSet(1)<<root; i < s.K; i++ {
		x := t.variables[i]
		t.children[x] = s.Adjacent[x] &^ seen
		seen |= t.children[x]
		for y := range t.children[x].All() {
			t.variables, t.parent[y] = append(t.variables, y), x
			layer := s.Links[x][y].Require[0]
			t.work += float64(uint64(s.SmallestHome(x).Members) * (s.openWork(layer) + lookupWork))
			if s.Adjacent[y].Size() > 1 {
				t.work += float64(layer.Entries * lookupWork)
			}
		}
	}
	return t
}

func (t *tree) divisor() uint64 { return 1 }

func (t *tree) describe() string {
	var steps []string
	for _, x := range slices.Backward(t.variables[1:]) {
		steps = append(steps, fmt.Sprintf("%s into %s", t.Motif.VertexNames[x], t.Motif.VertexNames[t.parent[x]]))
	}
	return "a tree, by dynamic programming: sum " + strings.Join(steps, ", ")
}

// bitsBelow bounds the length of the number of rows below a value of x.
func (t *tree) bitsBelow(x int) (length int) {
	for y := range t.children[x].All() {
		length += bits.Len32(t.Links[x][y].Require[0].MaxLength) + t.bitsBelow(y)
	}
	return length
}

func (t *tree) count(r *run) (total wide, err error) {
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

func (t *tree) fillTable(r *run, x int) error {
	home := t.SmallestHome(x)
	n := int(home.Members)
	own := &table{values: make([]uint32, n), width: (t.bitsBelow(x) + 63) / 64}
	own.words, t.tables[x] = make([]uint64, n*own.width), own
	chunk := n/tableChunks + 16
	return r.each((n+chunk-1)/chunk, func(m *meter) func(int) {
		c := climber{tree: t, meter: m}
		return func(task int) {
			for i := task * chunk; i < min((task+1)*chunk, n); i++ {
				own.values[i] = home.Member(uint32(i))
				rows := c.rowsBelow(x, own.values[i])
				copy(own.words[i*own.width:], rows[:own.width])
			}
		}
	})
}

func (t *table) at(i int) (rows wide) {
	copy(rows[:], t.words[i*t.width:][:t.width])
	return rows
}

func (t *table) lookup(v uint32) wide {
	if t == nil {
		return wide{1}
	}
	if i := sorted.Rank(t.values, v); i < len(t.values) && t.values[i] == v {
		return t.at(i)
	}
	return wide{}
}

// A climber is one thread's view of a tree.
type climber struct {
	*tree
	*meter
	list       layout.List
	own, other buffer
}

func (c *climber) rowsBelow(x int, v uint32) wide {
	if c.spend(lookupWork); !c.Fits(x, v) {
		return wide{}
	}
	rows := wide{1}
	for y := range c.children[x].All() {
		var sum wide
		if layers := c.Links[x][y].Require; c.tables[y] == nil && len(layers) == 1 && !c.Selective(y) {
			sum[0] = uint64(c.open(layers[0], v))
		} else {
			sum = c.sum(y, c.candidates(y, v))
		}
		if rows.mul(&sum); rows == (wide{}) {
			break
		}
	}
	return rows
}

func (c *climber) open(layer *layout.Set, v uint32) uint32 {
	layer.Open(v, &c.list)
	c.Queries.Degree++
	c.spend(c.openWork(layer))
	return c.list.Len()
}

// candidates returns the values of y, where its parent has the value v.
func (c *climber) candidates(y int, v uint32) []uint32 {
	decode := func(layer *layout.Set, b *buffer) []uint32 {
		n := c.open(layer, v)
		c.Queries.Neighbor += uint64(n)
		c.spend(decodeWork(int(n)))
		return c.list.Decode(0, n, b.room(int(n)))
	}
	layers := c.Links[c.parent[y]][y].Require
	values := decode(layers[0], &c.own)
	for _, layer := range layers[1:] {
		values = sorted.Intersect(values, values, decode(layer, &c.other))
	}
	if c.Selective(y) {
		values = slices.DeleteFunc(values, func(u uint32) bool { return !c.Fits(y, u) })
	}
	return values
}

func (c *climber) sum(y int, values []uint32) (sum wide) {
	for _, u := range values {
		rows := c.tables[y].lookup(u)
		sum.add(&rows)
		c.spend(lookupWork)
	}
	return sum
}

// draw goes down the tree. Draws that agree on a parent share the reading of its list.
func (t *tree) draw(r *run, draws []draw) error {
	return r.alone(func(m *meter) {
		c := climber{tree: t, meter: m}
		c.assign(t.variables[0], t.tables[t.variables[0]].values, draws)
		for _, y := range t.variables[1:] {
			x := t.parent[y]
			slices.SortFunc(draws, func(a, b draw) int { return cmp.Compare(a.placement[x], b.placement[x]) })
			for rest := draws; len(rest) > 0; {
				n := 1
				for n < len(rest) && rest[n].placement[x] == rest[0].placement[x] {
					n++
				}
				c.drawChild(y, rest[:n])
				rest = rest[n:]
			}
		}
	})
}

func (c *climber) drawChild(y int, draws []draw) {
	values := c.candidates(y, draws[0].placement[c.parent[y]])
	total := c.sum(y, values)
	for i := range draws {
		draws[i].rank = total.uniformBelow(&draws[i].random)
	}
	sortByRank(draws)
	c.assign(y, values, draws)
}

// assign gives y, in each draw, the value whose rows hold the draw's rank.
func (c *climber) assign(y int, values []uint32, draws []draw) {
	var end wide
	for i := 0; len(draws) > 0; i++ {
		rows := c.tables[y].lookup(values[i])
		end.add(&rows)
		for range reached(draws, &end) {
			draws[0].placement[y], draws = values[i], draws[1:]
		}
		c.spend(lookupWork)
	}
}
