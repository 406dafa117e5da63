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

	weight []float64 // by vertex of the graph; nil until it is weighed
	marks  []float64 // running sums of weight over the members
}

// A branch leads from a vertex of a tree to one child.
type branch struct {
	layer   *layout.Set
	up      bool
	skip    uint8
	subtree *subtree // nil if every entry has weight 1

	// A list of more than one stride has running sums, one for each stride. They lie
	// in marks[chunk][offset:], where place[owner] is chunk<<32 | offset.
	place []uint64
	marks [][]float64
}

const (
	stride       = 32  // entries a running sum
	chunkMembers = 512 // weighed by one thread at a time
	// The work of a pass, for each member and each entry.
	memberWork = 60
	entryWork  = 3
)

// A pass shares subtrees among all the plans that it weighs.
type pass struct {
	*bounds
	subtrees map[string]*subtree
}

// isBare reports whether v is a leaf that any vertex fits.
func (s *skeleton) isBare(t *tree, v int) bool {
	return !s.Selective(v) && !slices.ContainsFunc(t.order[1:s.k], func(u int) bool { return t.parent[u] == v })
}

// newPlan returns a plan whose subtrees are yet to be weighed.
func (p *pass) newPlan(d *design, window uint32) *Plan {
	plan := &Plan{skeleton: p.skeleton, cover: d.cover, window: 1}
	for i := range d.trees {
		t := &d.trees[i]
		r := route{tree: *t, steps: p.compile(t, window, true)}
		var branches [maxK]*branch
		r.whole = p.subtreeOf(t, t.root(), skipsOf(r.steps), &branches)
		r.roots = r.whole.members
		eachChild(r.steps, func(ch *child) { ch.branch = branches[ch.vertex] })
		plan.add(r, window)
	}
	return plan
}

// subtreeOf returns the subtree at v, and notes the branch to each vertex in it.
func (p *pass) subtreeOf(t *tree, v int, skips *[maxK]uint8, branches *[maxK]*branch) *subtree {
	s := &subtree{vertex: v, members: slices.MinFunc(p.homesOf[v], func(a, b *layout.Set) int { return cmp.Compare(a.Members, b.Members) })}
	var key strings.Builder
	fmt.Fprint(&key, s.members.SetKey, p.leastDegree(v))
	if p.Selective(v) {
		fmt.Fprint(&key, "vertex", v)
	}
	var children []int
	for _, u := range t.order[1:p.k] {
		if t.parent[u] != v {
			continue
		}
		b := &branch{layer: p.layer(v, u), up: t.up(u), skip: skips[u]}
		fmt.Fprint(&key, "(", b.layer.SetKey, b.up, b.skip)
		if !p.isBare(t, u) {
			b.subtree = p.subtreeOf(t, u, skips, branches)
			key.WriteString(b.subtree.key)
		}
		key.WriteString(")")
		s.branches, children = append(s.branches, b), append(children, u)
	}
	if s.key = "[" + key.String() + "]"; p.subtrees[s.key] == nil {
		p.subtrees[s.key] = s
	}
	s = p.subtrees[s.key]
	for i, u := range children {
		branches[u] = s.branches[i]
	}
	return s
}

// pending returns the subtrees of a plan that are not weighed, each after its own.
func pending(plan *Plan) (subtrees []*subtree) {
	var visit func(*subtree)
	visit = func(s *subtree) {
		if s != nil && s.weight == nil && !slices.Contains(subtrees, s) {
			for _, b := range s.branches {
				visit(b.subtree)
			}
			subtrees = append(subtrees, s)
		}
	}
	for _, r := range plan.routes {
		visit(r.whole)
	}
	return subtrees
}

// price returns the work and the bytes that it would take to weigh a plan.
func (p *pass) price(plan *Plan) (work, memory uint64) {
	for _, s := range pending(plan) {
		members := uint64(s.members.Members)
		// Only the pages of the arrays that members touch take memory.
		array := min(8*p.Graph.Vertices, layout.BlockSize*members)
		work, memory = work+memberWork*members*uint64(max(len(s.branches), 1)), memory+array
		for _, b := range s.branches {
			if b.subtree != nil {
				entries := min(b.layer.Entries, members*uint64(b.layer.MaxLength))
				work, memory = work+entryWork*entries, memory+array+8*entries/stride
			}
		}
	}
	return work, memory
}

// weigh makes the passes that a plan needs, and seals it.
func (p *pass) weigh(ctx context.Context, plan *Plan, threads int) error {
	for _, s := range pending(plan) {
		if err := p.weighSubtree(ctx, s, threads); err != nil {
			return err
		}
	}
	for i := range plan.routes {
		r := &plan.routes[i]
		r.whole.markMembers()
		if marks := r.whole.marks; len(marks) > 0 {
			r.weight = marks[len(marks)-1] / r.ways
			plan.weight += r.weight
		}
	}
	p.seal(plan)
	return nil
}

func (p *pass) weighSubtree(ctx context.Context, s *subtree, threads int) error {
	chunks := (int64(s.members.Members) + chunkMembers - 1) / chunkMembers
	weight := make([]float64, p.Graph.Vertices)
	for _, b := range s.branches {
		if b.subtree != nil {
			b.place, b.marks = make([]uint64, p.Graph.Vertices), make([][]float64, chunks)
		}
	}
	err := inParallel(threads, int(chunks), func(chunk int) error {
		return cmp.Or(ctx.Err(), p.Graph.Guard(func() { p.weighChunk(s, uint32(chunk), weight) }))
	})
	if err == nil {
		s.weight = weight
	}
	return err
}

func (p *pass) weighChunk(s *subtree, chunk uint32, weight []float64) {
	var list layout.List
	first := chunk * chunkMembers
	end := first + min(chunkMembers, s.members.Members-first)
	for _, b := range s.branches {
		if b.subtree != nil || b.up {
			p.Graph.ReadAhead(b.layer, s.members.Member(first), s.members.Member(end-1))
		}
	}
	for i := first; i < end; i++ {
		v := s.members.Member(i)
		if p.Graph.Degree(v) < p.leastDegree(s.vertex) || !p.Fits(s.vertex, v) {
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

// sum returns the weight of the entries of v's list, and stores its running sums.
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
	marked := to-from > stride
	if marked {
		b.place[v] = uint64(chunk)<<32 | uint64(len(b.marks[chunk]))
	}
	var buf [stride + layout.DecodeSlack]uint32
	for ; from < to; from += min(stride, to-from) {
		for _, u := range list.Decode(from, from+min(stride, to-from), buf[:]) {
			total += b.subtree.weight[u]
		}
		if marked {
			b.marks[chunk] = append(b.marks[chunk], total)
		}
	}
	return total
}

func (s *subtree) markMembers() {
	if s.marks != nil {
		return
	}
	var total float64
	for i := range s.members.Members {
		total += s.weight[s.members.Member(i)]
		if i%stride == stride-1 || i == s.members.Members-1 {
			s.marks = append(s.marks, total)
		}
	}
}
