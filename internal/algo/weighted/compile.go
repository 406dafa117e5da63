package weighted

import (
	"slices"

	"github.com/gmotif/gmotif/internal/graphfile/layout"
)

// A step reads one list for each attempt, so that a batch can read in file order.
type step struct {
	kind stepKind
	// The list is that of the only source, or else of the one at the row's pivot.
	sources  []source
	children []child // to draw; otherwise the one vertex that the step is about
	picks    bool    // this filter is the last, and picks among the candidates
}

type stepKind uint8

const (
	drawStep   stepKind = iota // draws children of one parent
	gatherStep                 // takes a window of candidates from the shortest list
	filterStep                 // keeps the candidates that are in a list, or not in it
	checkStep                  // does the same for a vertex that is already drawn
)

// A source is a list that a vertex must be in, or not in.
type source struct {
	owner int
	layer *layout.Set
	keep  bool
}

// A child is a vertex to place, with what must be known to place it.
type child struct {
	vertex, parent int
	layer          *layout.Set
	up             bool
	fromUp         bool      // and its parent is the highest vertex that it must exceed
	above, below   vertexSet // earlier vertices that it must exceed, or stay under
	distinct       vertexSet // earlier vertices with which it might coincide
	selective      bool
	skip           uint8  // siblings before it in its step that it cannot repeat
	window         uint32 // a power of 2

	// With stored weights, the bound of its step is constant × byClass[root's class],
	// times the parent's degree if prepaid.
	power    uint8
	prepaid  bool
	constant float64
	byClass  []float64
	// With weights from a pass, it is drawn by branch if that has a subtree.
	// Otherwise the bound is the length of the parent's list.
	branch *branch
}

// A compiler turns one tree into steps.
type compiler struct {
	*bounds
	tree   *tree
	window uint32
	exact  bool // the weights will come from a pass
	steps  []step
}

// compile returns steps whose children still lack their bounds. With a window of 1,
// every vertex is drawn and then checked. With more, a vertex that has several
// earlier neighbours is picked from the intersection of their lists.
func (b *bounds) compile(t *tree, window uint32, exact bool) []step {
	c := compiler{bounds: b, tree: t, window: window, exact: exact}
	placed, powers := only(t.root()), b.powers(t)
	if exact {
		powers = [maxK]uint8{}
	}
	for _, v := range t.order[1:b.k] {
		c.place(c.child(v, placed, powers[v]), placed)
		placed |= only(v)
	}
	return c.steps
}

func (c *compiler) child(v int, placed vertexSet, degreePower uint8) child {
	t := c.tree
	ch := child{
		vertex: v, parent: t.parent[v], layer: c.layer(t.parent[v], v), up: t.up(v),
		above: t.above[v] & placed, below: t.below(v) & placed,
		selective: c.Selective(v), window: 1, power: degreePower,
	}
	if c.Motif.Join {
		return ch
	}
	for u := range placed.all() {
		if !c.adjacent[v].has(u) || !withinPlain(c.layer(u, v)) {
			ch.distinct |= only(u)
		}
	}
	return ch
}

// sourcesOf returns the lists that decide on a child: its parent's, the other
// required ones, and then the forbidden ones.
func (c *compiler) sourcesOf(ch *child, placed vertexSet) (sources []source, required int) {
	sources = []source{{ch.parent, ch.layer, true}}
	for u := range placed.all() {
		for _, layer := range c.Links[u][ch.vertex].Require {
			if s := (source{u, layer, true}); s != sources[0] {
				sources = append(sources, s)
			}
		}
	}
	required = len(sources)
	for u := range placed.all() {
		for _, layer := range c.Links[u][ch.vertex].Forbid {
			sources = append(sources, source{u, layer, false})
		}
	}
	return sources, required
}

// uniform reports whether all entries are to have the same chance to be the child.
func (c *compiler) uniform(ch *child) bool {
	if c.exact {
		return c.isBare(c.tree, ch.vertex)
	}
	return ch.power == 0
}

func (c *compiler) place(ch child, placed vertexSet) {
	sources, choices := c.sourcesOf(&ch, placed)
	uniform := c.uniform(&ch)
	if ch.up || !uniform {
		choices = 1 // the bound holds for the parent's list only
	}
	ch.fromUp = ch.up && ch.above&^c.tree.above[ch.parent] == only(ch.parent)
	// To be picked by degree, a child needs all the entries in its window.
	fits := uniform || !c.exact && ch.up && c.maxUp <= float64(c.window)
	follow := checkStep
	switch {
	case c.window > 1 && len(sources) > 1 && fits:
		ch.window, follow = c.window, filterStep
		fallthrough
	case choices > 1:
		c.steps = append(c.steps, step{kind: gatherStep, sources: sources[:choices], children: []child{ch}})
	default:
		c.draw(&ch, sources[0])
	}
	for i := 1; i < len(sources); i++ {
		s := step{kind: follow, sources: sources[i : i+1], children: []child{ch}, picks: follow == filterStep && i == len(sources)-1}
		if i < choices {
			// Where the gather took this list, the parent's takes its turn.
			s.sources = slices.Repeat(s.sources, choices)
			s.sources[i] = sources[0]
		}
		c.steps = append(c.steps, s)
	}
}

// draw joins the last draw from the same list, if only checks have come since.
func (c *compiler) draw(ch *child, from source) {
	last := len(c.steps) - 1
	for last >= 0 && c.steps[last].kind == checkStep {
		last--
	}
	if last < 0 || c.steps[last].kind != drawStep || c.steps[last].sources[0] != from {
		c.steps = append(c.steps, step{kind: drawStep, sources: []source{from}, children: []child{*ch}})
		return
	}
	s := &c.steps[last]
	if before := &s.children[len(s.children)-1]; !c.Motif.Join && c.uniform(before) && c.uniform(ch) &&
		before.above == ch.above && before.below == ch.below {
		ch.skip = before.skip + 1
		for _, sibling := range s.children[len(s.children)-int(ch.skip):] {
			ch.distinct &^= only(sibling.vertex)
		}
	}
	s.children = append(s.children, *ch)
}

// eachChild visits the children of the steps, some of them more than once.
func eachChild(steps []step, visit func(*child)) {
	for i := range steps {
		for j := range steps[i].children {
			visit(&steps[i].children[j])
		}
	}
}

func skipsOf(steps []step) *[maxK]uint8 {
	var skips [maxK]uint8
	eachChild(steps, func(ch *child) { skips[ch.vertex] = ch.skip })
	return &skips
}

// intersects reports whether the window makes any difference to the steps.
func intersects(steps []step) bool {
	return slices.ContainsFunc(steps, func(s step) bool { return s.kind == filterStep })
}
