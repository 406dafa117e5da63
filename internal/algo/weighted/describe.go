package weighted

import (
	"fmt"
	"strings"

	"github.com/gmotif/gmotif/internal/motif"
)

// String describes the plan: a line for each tree, and then one for each of its vertices.
func (p *Plan) String() string {
	role := "the root, weighted by the stored sums"
	if p.Pinned != 0 {
		role = "given"
	} else if p.fromPass() {
		role = "the root, weighted by a pass over the lists"
	}
	var b strings.Builder
	for i := range p.trees {
		t := &p.trees[i]
		fmt.Fprintf(&b, "tree %d of %d, weight %.3g:\n", i+1, len(p.trees), t.weight)
		fmt.Fprintf(&b, "  %s: %s\n", p.names(t.roots), role)
		for _, v := range t.descendants() {
			fmt.Fprintf(&b, "  %s: %s\n", p.names(motif.Only(v)), p.describeChild(t, v))
		}
	}
	return b.String()
}

func (p *Plan) names(vertices motif.VertexSet) string {
	var names []string
	for v := range vertices.All() {
		names = append(names, p.Motif.VertexNames[v])
	}
	return strings.Join(names, ", ")
}

func (p *Plan) describeChild(t *compiledTree, v int) string {
	var c child
	// The owners of the lists from which v is taken, against which it is then tested,
	// and in which it must not be.
	var takenFrom, tested, avoided motif.VertexSet
	for _, s := range t.steps {
		for _, ch := range s.children {
			if ch.vertex != v {
				continue
			}
			c = ch
			for _, from := range s.sources {
				switch {
				case !from.required:
					avoided |= motif.Only(from.owner)
				case s.kind == checkStep:
					tested |= motif.Only(from.owner)
				default:
					takenFrom |= motif.Only(from.owner)
				}
			}
		}
	}
	if c.toPlace > 0 {
		takenFrom = 0
		for _, earlier := range t.order[:t.size-int(c.toPlace)] {
			takenFrom |= motif.Only(earlier)
		}
	}
	text := "a neighbour of " + p.names(takenFrom)
	if takenFrom.Size() > 1 && c.window > 1 {
		text = "a common neighbour of " + p.names(takenFrom)
	} else if takenFrom.Size() > 1 {
		text = "a neighbour of the lowest of " + p.names(takenFrom) + ", tested against the rest"
	}
	for _, clause := range []struct {
		words    string
		vertices motif.VertexSet
	}{{"above", c.above}, {"below", c.below}, {"tested against", tested &^ takenFrom}, {"with no further edge to", avoided}} {
		if clause.vertices != 0 {
			text += "; " + clause.words + " " + p.names(clause.vertices)
		}
	}
	switch {
	case c.hasSubtree():
		text += "; drawn by the trees that hang from it"
	case c.power == 1:
		text += "; drawn by degree"
	case c.power > 1:
		text += fmt.Sprintf("; drawn by degree^%d", c.power)
	}
	return text
}
