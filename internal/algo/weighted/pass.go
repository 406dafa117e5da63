package weighted

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/gmotif/gmotif/internal/graphfile/layout"
)

// A pass over the lists counts exactly the trees that hang from each vertex. With
// those counts as weights no step has slack, however deep the tree or rare a label.

// A subtree weighs the images of one vertex of a tree.
type subtree struct {
	vertex   int
	members  *layout.Set // outside it, the weight is 0
	branches []*branch
	key      string // equal for subtrees with equal weights

	weight     []float64 // by vertex of the graph; nil until it is weighed
	prefixSums []float64 // of weight over the members, one for each stride
}

// A branch leads from a vertex of a tree to one child.
type branch struct {
	layer   *layout.Set
	up      bool
	skip    uint8
	subtree *subtree // nil if every entry has weight 1

	// A list of more than one stride has a prefix sum of its entries' weights for each
	// stride. They start at prefixSums[chunk][offset], where sumsAt[owner] is
	// chunk<<32 | offset.
	sumsAt     []uint64
	prefixSums [][]float64
}

const (
	// stride entries share a prefix sum. A draw decodes that many, and the sums take
	// 2 bits an entry.
	stride = 32
	// chunkMembers are weighed by one thread at a time.
	chunkMembers = 512
	// The work of a pass, for each member and each entry.
	memberWork = 60
	entryWork  = 3
)

// A weigher makes passes. It shares subtrees among all the plans that it weighs.
type weigher struct {
	*bounds
	subtrees map[string]*subtree // by key
}

func newWeigher(b *bounds) *weigher { return &weigher{b, map[string]*subtree{}} }

// isFreeLeaf reports whether v is a leaf that any vertex fits.
func (b *bounds) isFreeLeaf(t *tree, v int) bool { return !b.Selective(v) && t.isLeaf(v) }

// newPlan returns a plan whose subtrees are yet to be weighed.
func (w *weigher) newPlan(d *design, window uint32) *Plan {
	plan := &Plan{Pattern: w.Pattern, cover: d.cover, window: 1, memory: &w.memory}
	for _, t := range d.trees {
		c := compiledTree{tree: t, steps: w.compile(&t, window, true)}
		var branches [maxK]*branch
		for root := range t.roots.All() {
			c.subtrees = append(c.subtrees, w.subtreeOf(&t, root, skipsOf(c.steps), &branches))
		}
		eachChild(c.steps, func(ch *child) { ch.branch = branches[ch.vertex] })
		plan.add(c, window)
	}
	return plan
}

// subtreeOf returns the subtree at v, and notes the branch to each vertex in it.
func (w *weigher) subtreeOf(t *tree, v int, skips *[maxK]uint8, branches *[maxK]*branch) *subtree {
	s := &subtree{vertex: v, members: w.SmallestHome(v)}
	var key strings.Builder
	fmt.Fprint(&key, s.members.SetKey, w.LeastDegree(v))
	if w.Selective(v) {
		fmt.Fprint(&key, "vertex", v)
	}
	var children []int
	for _, u := range t.descendants() {
		if t.parent[u] != v {
			continue
		}
		b := &branch{layer: w.Layer(v, u), up: t.up(u), skip: skips[u]}
		fmt.Fprint(&key, "(", b.layer.SetKey, b.up, b.skip)
		if !w.isFreeLeaf(t, u) {
			b.subtree = w.subtreeOf(t, u, skips, branches)
			key.WriteString(b.subtree.key)
		}
		key.WriteString(")")
		s.branches = append(s.branches, b)
		children = append(children, u)
	}
	s.key = "[" + key.String() + "]"
	s = cmp.Or(w.subtrees[s.key], s)
	w.subtrees[s.key] = s
	for i, u := range children {
		branches[u] = s.branches[i]
	}
	return s
}

// unweighed returns the subtrees of a plan that have no weights yet, children first.
func unweighed(plan *Plan) (subtrees []*subtree) {
	var visit func(*subtree)
	visit = func(s *subtree) {
		if s != nil && s.weight == nil && !slices.Contains(subtrees, s) {
			for _, b := range s.branches {
				visit(b.subtree)
			}
			subtrees = append(subtrees, s)
		}
	}
	for _, t := range plan.trees {
		for _, s := range t.subtrees {
			visit(s)
		}
	}
	return subtrees
}

// price returns the work and the bytes that it would take to weigh a plan.
func (w *weigher) price(plan *Plan) (work, bytes uint64) {
	const wordBytes = 8 // of a weight, a prefix sum, or an element of sumsAt
	for _, s := range unweighed(plan) {
		members := uint64(s.members.Members)
		// Only the pages of an array that members touch take memory.
		arrayBytes := min(wordBytes*w.Graph.Vertices, layout.BlockSize*members)
		work += memberWork * members * uint64(max(len(s.branches), 1))
		bytes += arrayBytes + wordBytes*members/stride
		for _, b := range s.branches {
			if b.subtree != nil {
				entries := min(b.layer.Entries, members*uint64(b.layer.MaxLength))
				work += entryWork * entries
				bytes += arrayBytes + wordBytes*entries/stride
			}
		}
	}
	return work, bytes
}

// weigh makes the passes that a plan needs, and prepares it.
func (w *weigher) weigh(ctx context.Context, plan *Plan, threads int) error {
	for _, s := range unweighed(plan) {
		if err := w.weighSubtree(ctx, s, threads); err != nil {
			return err
		}
	}
	for i := range plan.trees {
		t := &plan.trees[i]
		t.weight = w.placements(t) / t.multiplicity
		plan.weight += t.weight
	}
	w.prepare(plan)
	return nil
}

// placements returns the total weight of the roots of a tree that has been weighed.
func (w *weigher) placements(t *compiledTree) float64 {
	if w.Pinned == 0 {
		return t.subtrees[0].sumMembers()
	}
	product := float64(bit(w.PinsAgree()))
	for _, s := range t.subtrees {
		product *= s.weight[w.PinnedAt[s.vertex]]
	}
	return product
}

func (w *weigher) weighSubtree(ctx context.Context, s *subtree, threads int) error {
	chunks := (int64(s.members.Members) + chunkMembers - 1) / chunkMembers
	weight := make([]float64, w.Graph.Vertices)
	for _, b := range s.branches {
		if b.subtree != nil {
			b.sumsAt, b.prefixSums = make([]uint64, w.Graph.Vertices), make([][]float64, chunks)
		}
	}
	err := inParallel(threads, int(chunks), func(chunk int) error {
		return cmp.Or(ctx.Err(), w.Graph.Guard(func() { w.weighChunk(s, uint32(chunk), weight) }))
	})
	if err == nil {
		s.weight = weight
	}
	return err
}

func (w *weigher) weighChunk(s *subtree, chunk uint32, weight []float64) {
	var list layout.List
	first := chunk * chunkMembers
	end := first + min(chunkMembers, s.members.Members-first)
	for _, b := range s.branches {
		if (b.subtree != nil || b.up) && !w.Pinned.Has(s.vertex) {
			w.Graph.ReadAhead(b.layer, s.members.Member(first), s.members.Member(end-1))
		}
	}
	for i := first; i < end; i++ {
		v := s.members.Member(i)
		if w.Graph.Degree(v) < w.LeastDegree(s.vertex) || !w.Fits(s.vertex, v) {
			continue
		}
		weight[v] = 1
		for _, b := range s.branches {
			weight[v] *= b.sum(v, chunk, &list)
		}
	}
}

// span returns the entries of a list that the branch may lead to.
func (b *branch) span(list *layout.List) (from, to uint32) {
	if b.up {
		from = list.Len() - list.Up()
	}
	return from, list.Len()
}

// sum returns the weight of the entries of v's list, and stores its prefix sums.
func (b *branch) sum(v, chunk uint32, list *layout.List) (total float64) {
	if b.subtree == nil && !b.up {
		_, length := b.layer.Locate(v)
		return max(float64(length)-float64(b.skip), 0)
	}
	b.layer.Open(v, list)
	from, to := b.span(list)
	if b.subtree == nil {
		return max(float64(to-from)-float64(b.skip), 0)
	}
	hasSums := to-from > stride
	if hasSums {
		b.sumsAt[v] = uint64(chunk)<<32 | uint64(len(b.prefixSums[chunk]))
	}
	var buf [stride + layout.DecodeSlack]uint32
	for ; from < to; from += min(stride, to-from) {
		for _, u := range list.Decode(from, from+min(stride, to-from), buf[:]) {
			total += b.subtree.weight[u]
		}
		if hasSums {
			b.prefixSums[chunk] = append(b.prefixSums[chunk], total)
		}
	}
	return total
}

// sumMembers returns the weight of all members, and stores its prefix sums.
func (s *subtree) sumMembers() (total float64) {
	if n := len(s.prefixSums); n > 0 {
		return s.prefixSums[n-1]
	}
	for i := range s.members.Members {
		total += s.weight[s.members.Member(i)]
		if i%stride == stride-1 || i == s.members.Members-1 {
			s.prefixSums = append(s.prefixSums, total)
		}
	}
	return total
}
