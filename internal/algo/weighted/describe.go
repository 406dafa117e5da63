package weighted

import (
	"cmp"
	"context"
	"fmt"
	"strings"
)

// String describes the plan, a tree and then a vertex to a line.
func (p *Plan) String() string {
	var b strings.Builder
	for i := range p.routes {
		r := &p.routes[i]
		weights := "the stored sums"
		if r.whole != nil {
			weights = "a pass over the lists"
		}
		fmt.Fprintf(&b, "tree %d of %d, weight %.3g:\n", i+1, len(p.routes), r.weight)
		fmt.Fprintf(&b, "  %s: the root, weighted by %s\n", p.names(only(r.root())), weights)
		for _, v := range r.order[1:p.k] {
			fmt.Fprintf(&b, "  %s: %s\n", p.names(only(v)), p.describeChild(r, v))
		}
	}
	return b.String()
}

func (p *Plan) names(vertices vertexSet) string {
	var names []string
	for v := range vertices.all() {
		names = append(names, p.Motif.VertexNames[v])
	}
	return strings.Join(names, ", ")
}

func (p *Plan) describeChild(r *route, v int) string {
	var c child
	eachChild(r.steps, func(ch *child) {
		if ch.vertex == v {
			c = *ch
		}
	})
	var lists, tested, avoided vertexSet
	for _, s := range r.steps {
		if s.kind == drawStep || s.children[0].vertex != v {
			continue
		}
		for _, from := range s.sources {
			switch {
			case !from.keep:
				avoided |= only(from.owner)
			case s.kind != checkStep:
				lists |= only(from.owner)
			default:
				tested |= only(from.owner)
			}
		}
	}
	lists |= only(c.parent)
	text := "a neighbour of " + p.names(lists)
	if lists.size() > 1 && c.window > 1 {
		text = "a common neighbour of " + p.names(lists)
	} else if lists.size() > 1 {
		text = "a neighbour of the lowest of " + p.names(lists) + ", tested against the rest"
	}
	for _, clause := range []struct {
		words    string
		vertices vertexSet
	}{{"above", c.above}, {"below", c.below}, {"tested against", tested &^ lists}, {"with no further edge to", avoided}} {
		if clause.vertices != 0 {
			text += "; " + clause.words + " " + p.names(clause.vertices)
		}
	}
	switch {
	case c.branch != nil && c.branch.subtree != nil:
		text += "; drawn by the trees that hang from it"
	case c.power == 1:
		text += "; drawn by degree"
	case c.power > 1:
		text += fmt.Sprintf("; drawn by degree^%d", c.power)
	}
	return text
}

// A Forecast is what the trials say of a count with the chosen plan.
type Forecast struct {
	Count    float64 // 0 if they found no copy; then the rest is 0 too
	Attempts float64
	Work     float64
}

// Survey runs the race that a long count would, and returns the winner.
func (p *Planner) Survey(ctx context.Context) (*Plan, error) {
	var err error
	damage := p.Graph.Guard(func() {
		err = p.race(ctx, smallWork)
		p.current = p.field[0]
		p.seal(p.current.Plan)
	})
	return p.current.Plan, cmp.Or(damage, err)
}

// Forecast returns the forecast for the plan that was last returned.
func (p *Planner) Forecast() Forecast {
	e := p.current
	if p.count == 0 || e.trials.Attempts == 0 {
		return Forecast{}
	}
	return Forecast{p.count, p.attemptsNeeded(e.variance(p.count), e.weight), e.cost}
}
