package weighted

import (
	"slices"

	"github.com/gmotif/gmotif/internal/graphfile/layout"
	"github.com/gmotif/gmotif/internal/motif"
)

// A step reads one list for each particle, so that a batch can read in file order.
type step struct {
	kind stepKind
	// The list is that of the only source, or else of sources[particle.shortest].
	sources   []source
	children  []child // those to draw; in other steps, the one vertex in question
	resamples bool    // a count resamples its particles before this step
	picks     bool    // no filter follows, so the step picks among the candidates
}

type stepKind uint8

const (
	drawStep   stepKind = iota // draws children from one list
	windowStep                 // takes a window of a list as the candidates
	tailStep                   // takes all the higher neighbours in a list as the candidates
	filterStep                 // keeps the candidates that are in a list, or not in it
	checkStep                  // does the same for a vertex that is already drawn
)

// A source is the list of a placed vertex, in which another vertex must or must not be.
type source struct {
	owner    int
	layer    *layout.Set
	required bool // or else forbidden
}

// A child is a vertex to place, with what must be known to place it.
type child struct {
	vertex, parent int
	layer          *layout.Set
	up, fromRoot   bool
	allUp          bool            // every higher neighbour of the parent is high enough
	above, below   motif.VertexSet // earlier vertices that it must exceed, or stay under
	distinct       motif.VertexSet // earlier vertices with which it might coincide
	selective      bool            // not every vertex Fits it
	skip           uint8           // siblings before it in its step that it cannot repeat
	window         uint32          // a power of 2; 1 if the child is drawn and then checked
	toPlace        uint8           // in an ascending clique, the vertices from this one on; otherwise 0

	// With stored weights, it is drawn in proportion to about degree^power. The bound
	// of its step is constant × the parent's degree if boundedByDegree, and otherwise
	// constant × byClass[the root's class].
	power           uint8
	boundedByDegree bool
	constant        float64
	byClass         []float64
	// With weights from a pass, it is drawn by the weights of the branch's subtree. If
	// there is none, the bound is the length of the parent's list.
	branch *branch
}

func (c *child) hasSubtree() bool { return c.branch != nil && c.branch.subtree != nil }

// A compiler turns one tree into steps.
type compiler struct {
	*bounds
	tree     *tree
	window   uint32
	fromPass bool // the weights will come from a pass
	steps    []step
}

// compile returns steps whose children still lack their bounds. With a window of 1,
// every vertex is drawn and then checked. With more, a vertex that has several
// earlier neighbours is picked from the intersection of their lists.
func (b *bounds) compile(t *tree, window uint32, fromPass bool) []step {
	c := compiler{bounds: b, tree: t, window: window, fromPass: fromPass}
	var powers [maxK]uint8
	if !fromPass {
		powers = b.powers(t)
	}
	placed := t.roots
	for _, v := range t.descendants() {
		c.place(c.child(v, placed, powers[v]), placed)
		placed |= motif.Only(v)
	}
	markResampling(c.steps)
	return c.steps
}

func (c *compiler) child(v int, placed motif.VertexSet, degreePower uint8) child {
	t := c.tree
	ch := child{
		vertex: v, parent: t.parent[v], layer: c.Layer(t.parent[v], v), up: t.up(v), fromRoot: t.roots.Has(t.parent[v]),
		above: t.exceeds[v] & placed, below: t.higherThan(v) & placed,
		selective: c.Selective(v), window: 1, power: degreePower,
	}
	ch.allUp = ch.up && ch.above&^t.exceeds[ch.parent] == motif.Only(ch.parent)
	if c.Motif.Join {
		return ch
	}
	for u := range placed.All() {
		if !c.Adjacent[v].Has(u) || !withinPlain(c.Layer(u, v)) {
			ch.distinct |= motif.Only(u)
		}
	}
	return ch
}

// sourcesOf returns the lists that decide on a child: its parent's, the other
// required ones, and then the forbidden ones.
func (c *compiler) sourcesOf(ch *child, placed motif.VertexSet) (sources []source, required int) {
	sources = []source{{ch.parent, ch.layer, true}}
	for u := range placed.All() {
		for _, layer := range c.Links[u][ch.vertex].Require {
			if s := (source{u, layer, true}); s != sources[0] {
				sources = append(sources, s)
			}
		}
	}
	required = len(sources)
	for u := range placed.All() {
		for _, layer := range c.Links[u][ch.vertex].Forbid {
			sources = append(sources, source{u, layer, false})
		}
	}
	return sources, required
}

// uniform reports whether all entries are to have the same chance to be the child.
func (c *compiler) uniform(ch *child) bool {
	if c.fromPass {
		return c.isFreeLeaf(c.tree, ch.vertex)
	}
	return ch.power == 0
}

// place appends a step that takes the child, or candidates for it, from one of its
// sources, and a step for each other source.
func (c *compiler) place(ch child, placed motif.VertexSet) {
	// The child is taken from the shortest of the first so many sources.
	sources, choices := c.sourcesOf(&ch, placed)
	uniform := c.uniform(&ch)
	if ch.up || !uniform {
		choices = 1 // the bound holds for the parent's list only
	}
	// To be picked by degree, a child needs all the entries in its window.
	suitsWindow := uniform || !c.fromPass && ch.up && c.maxUp <= float64(c.window)
	test := checkStep
	switch {
	case c.window > 1 && len(sources) > 1 && suitsWindow:
		ch.window, test = c.window, filterStep
		c.steps = append(c.steps, step{kind: windowStep, sources: sources[:choices], children: []child{ch}})
	case choices > 1:
		c.steps = append(c.steps, step{kind: drawStep, sources: sources[:choices], children: []child{ch}})
	default:
		c.draw(&ch, sources[0])
	}
	for i := 1; i < len(sources); i++ {
		s := step{kind: test, sources: sources[i : i+1], children: []child{ch}, picks: test == filterStep && i == len(sources)-1}
		if i < choices {
			// A particle that took the child from source i tests the parent's list instead.
			s.sources = slices.Repeat(s.sources, choices)
			s.sources[i] = sources[0]
		}
		c.steps = append(c.steps, s)
	}
}

// draw adds the child to the last draw step, if that reads the same list and only
// checks have come since. Otherwise it appends a step.
func (c *compiler) draw(ch *child, from source) {
	last := len(c.steps) - 1
	for last >= 0 && c.steps[last].kind == checkStep {
		last--
	}
	if last < 0 || c.steps[last].kind != drawStep || !slices.Equal(c.steps[last].sources, []source{from}) {
		c.steps = append(c.steps, step{kind: drawStep, sources: []source{from}, children: []child{*ch}})
		return
	}
	s := &c.steps[last]
	previous := &s.children[len(s.children)-1]
	sameEntries := previous.above == ch.above && previous.below == ch.below
	if sameEntries && !c.Motif.Join && c.uniform(previous) && c.uniform(ch) {
		ch.skip = previous.skip + 1
		for _, sibling := range s.children[len(s.children)-int(ch.skip):] {
			ch.distinct &^= motif.Only(sibling.vertex)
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

// skipsOf returns the skip of each vertex.
func skipsOf(steps []step) *[maxK]uint8 {
	var skips [maxK]uint8
	eachChild(steps, func(ch *child) { skips[ch.vertex] = ch.skip })
	return &skips
}

// takesWindows reports whether the size of the window makes any difference to the steps.
func takesWindows(steps []step) bool {
	return slices.ContainsFunc(steps, func(s step) bool { return s.kind == windowStep || s.kind == tailStep })
}
