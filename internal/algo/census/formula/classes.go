package formula

import (
	"context"
	"math"
	"math/bits"

	"github.com/gmotif/gmotif/internal/kernel/wide"
	"github.com/gmotif/gmotif/internal/motif"
)

// A class is a pattern, whatever the order of its vertices.
type class struct {
	pattern // in its canonical order
	// matches counts the subgraphs in which each of the pattern's links is all that
	// joins its two vertices. The pairs without a link may be adjacent or not.
	matches        wide.Uint128
	induced, plain wide.Uint128

	// These lists are found when they are first needed, and kept for the next graph.
	// Each has a class once for each way in which it arises.
	sparser []*class // on leaving out some of the links
	parts   []*class // on taking a part of each link
}

// A classTable turns the sums of the colored counter into counts of motifs.
type classTable struct {
	vertices int
	palette  *palette
	// The counts that are asked for.
	induced, plain bool
	// labelSizes has the vertices with each label, if the patterns that are not
	// connected are counted too. Otherwise it is nil.
	labelSizes []uint64
	// spareBytes is the memory left for further classes. It is negative once that ran out.
	spareBytes int64

	orders     [][]int
	classes    []*class
	byPattern  map[pattern]*class
	byColoring map[coloring]*class
}

const (
	// classBytes allows for a class, its places in the maps, and its row as a Motif
	// without edges. The row also takes edgeBytes for each edge, and holds the text of
	// each label labelCopies times by the time it is printed.
	classBytes, edgeBytes, labelCopies = 1 << 10, 100, 4

	pointerBytes = 16 // in a slice that has just doubled
)

func newClassTable(vertices int, p *palette, spareBytes uint64) *classTable {
	return &classTable{
		vertices: vertices, palette: p, spareBytes: int64(min(spareBytes, math.MaxInt64)),
		orders: permutations(vertices), byPattern: map[pattern]*class{}, byColoring: map[coloring]*class{},
	}
}

// classOf adds the class of h if it is new.
func (t *classTable) classOf(h pattern) *class {
	h = t.palette.canonical(h, t.orders)
	c := t.byPattern[h]
	if c == nil {
		c = &class{pattern: h}
		t.byPattern[h], t.classes = c, append(t.classes, c)
		t.spareBytes -= t.rowBytes(h)
	}
	return c
}

func (t *classTable) rowBytes(h pattern) int64 {
	bytes := classBytes
	for _, link := range h.links {
		for _, e := range t.palette.links[link].edges {
			bytes += edgeBytes + labelCopies*len(e.Label)
		}
	}
	for _, label := range h.labels {
		bytes += labelCopies * len(t.palette.vertexLabels[label])
	}
	return int64(bytes)
}

// count returns where derive leaves the induced or the plain count of c.
func (c *class) count(induced bool) *wide.Uint128 {
	if induced {
		return &c.induced
	}
	return &c.plain
}

// countOf returns where derive leaves the count of a motif without labels.
func (t *classTable) countOf(m *motif.Motif) *wide.Uint128 {
	return t.classOf(t.palette.shapeOf(m)).count(m.Induced)
}

// ask makes derive find the induced or the plain counts.
func (t *classTable) ask(induced bool) {
	if !induced && !t.plain {
		t.palette.findParts()
	}
	t.induced, t.plain = t.induced || induced, t.plain || !induced
}

// err returns the reason to give up, if there is one.
func (t *classTable) err(ctx context.Context) error {
	if t.spareBytes < 0 {
		return errRowsOutgrowMemory
	}
	return ctx.Err()
}

// derive sets the counts of the classes from the sums of the threads.
func (t *classTable) derive(ctx context.Context, sums []*tally) error {
	for _, c := range t.classes {
		c.matches, c.plain = wide.Uint128{}, wide.Uint128{}
	}
	for _, tally := range sums {
		if tally.full {
			return errRowsOutgrowMemory
		}
		for i := 0; i < len(tally.entries) && t.err(ctx) == nil; i++ {
			t.addMatches(tally.entries[i].coloring, tally.entries[i].sum)
		}
	}
	t.addEmptyTriples(ctx)
	for _, c := range t.classes {
		// The passes meet a paw at two of its edges, and a lone edge at both ends.
		if mask := c.mask(); t.shape(mask) == paw || bits.OnesCount16(uint16(mask)) == 1 {
			c.matches = c.matches.Div(2)
		}
		c.induced = c.matches
	}
	if t.induced {
		t.deriveInduced(ctx)
	}
	if t.plain {
		t.derivePlain(ctx)
	}
	return t.err(ctx)
}

// shape returns the graphlet with these edges, or 0 if they do not connect the vertices.
func (t *classTable) shape(mask edgeMask) graphlet { return theAtlas().byMask[t.vertices][mask] }

func (t *classTable) addMatches(key coloring, sum wide.Uint128) {
	if sum.IsZero() {
		return
	}
	if key.fourth == 0 && key.base <= maxColor {
		t.addLoneEdges(t.palette.patternOfColoring(key), sum)
		return
	}
	c := t.byColoring[key]
	if c == nil {
		c = t.classOf(t.palette.patternOfColoring(key))
		t.byColoring[key] = c
	}
	c.matches.Accumulate(sum)
}

// deriveInduced takes from the matches of each class those whose vertices have
// further links. A class is final once all with more links have been taken from it.
func (t *classTable) deriveInduced(ctx context.Context) {
	for links := pairCount(t.vertices); links > 0; links-- {
		for i := 0; i < len(t.classes) && t.err(ctx) == nil; i++ {
			c := t.classes[i]
			if c.induced.IsZero() || bits.OnesCount16(uint16(c.mask())) != links {
				continue
			}
			if c.sparser == nil {
				t.findSparser(c)
			}
			for _, sub := range c.sparser {
				sub.induced = sub.induced.Sub(c.induced)
			}
		}
	}
}

func (t *classTable) findSparser(c *class) {
	all := c.mask()
	for subset := all; subset != 0; {
		subset = (subset - 1) & all
		if t.labelSizes != nil || t.shape(subset) != 0 {
			c.sparser = append(c.sparser, t.classOf(c.restricted(subset)))
			t.spareBytes -= pointerBytes
		}
	}
}

// derivePlain uses that a plain copy is a match, and a part of each of its links.
func (t *classTable) derivePlain(ctx context.Context) {
	for i := 0; i < len(t.classes) && t.err(ctx) == nil; i++ {
		c := t.classes[i]
		if c.matches.IsZero() {
			continue
		}
		if c.parts == nil {
			t.findParts(ctx, c, c.pattern, 0)
		}
		if t.err(ctx) != nil {
			c.parts = nil // it may be incomplete
		}
		for _, part := range c.parts {
			part.plain.Accumulate(c.matches)
		}
	}
}

// findParts goes on from a pattern in which the links before a pair are already parts.
func (t *classTable) findParts(ctx context.Context, c *class, h pattern, pair int) {
	switch {
	case t.err(ctx) != nil:
	case pair == len(h.links):
		c.parts = append(c.parts, t.classOf(h))
		t.spareBytes -= pointerBytes
	case h.links[pair] == 0:
		t.findParts(ctx, c, h, pair+1)
	default:
		for _, part := range t.palette.links[c.links[pair]].parts {
			h.links[pair] = part
			t.findParts(ctx, c, h, pair+1)
		}
	}
}
