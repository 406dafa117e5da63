package exact

import (
	"context"
	"fmt"
	"strings"
)

// A Prediction says how Count would go.
type Prediction struct {
	Plan   string  // in words
	Work   float64 // in units of about a nanosecond
	Reason string  // where that work lies, in words; "" if there is nothing to add to Plan
}

// Predict plans as Count does, which takes a few hundredths of the count's work, and
// at most about 0.2 s. Unlike Count it does not prune the graph first.
func (m *Matcher) Predict(ctx context.Context, o Options) (Prediction, error) {
	known, err := m.tables()
	if err != nil {
		return Prediction{}, err
	}
	if known != nil {
		return Prediction{Plan: known.describe()}, nil
	}
	f, err := m.draft()
	if err != nil {
		return Prediction{}, err
	}
	if f.tree != nil {
		return Prediction{Plan: f.tree.describe(), Work: f.tree.work}, nil
	}
	r := newRun(ctx, m.Graph, Options{})
	defer r.cancel(nil)
	var s *search
	limit := m.countPlanningLimit(ctx, o.Memory)
	if err := r.alone(func(meter *meter) { s = m.refine(meter, f, nil, limit) }); err != nil {
		return Prediction{}, err
	}
	if f.checkBipartite {
		return Prediction{"stop if the graph is bipartite; " + s.describe(), m.pruneWork(), "The graph seems to be bipartite, which one pass over it will show."}, nil
	}
	return m.cheapest(s, o), nil
}

// cheapest returns the prediction of s, or of what Count would do in its place.
func (m *Matcher) cheapest(s *search, o Options) Prediction {
	if work, possible := m.formulaWork(o.Memory); possible && s.work > max(work, longSearch) {
		return Prediction{Plan: "by formula, from sums over a decoded copy of the graph", Work: work}
	}
	terms := m.cheaperInversion(s.work)
	if terms == nil {
		return Prediction{s.describe(), s.work, s.explainWork()}
	}
	p := Prediction{Plan: fmt.Sprintf("by inclusion and exclusion, from the plain counts of %d motifs that contain this one", len(terms))}
	for _, t := range terms {
		work, _ := t.PredictWork(context.Background()) // cheaperInversion has seen it succeed
		p.Work += work
	}
	return p
}

// levelNames returns the name of the motif vertex at each level.
func (p *plan) levelNames() []string {
	names := make([]string, p.K)
	for d := range names {
		names[d] = p.Motif.VertexNames[p.vertex(d)]
	}
	return names
}

func (p *plan) describe() string {
	var parts []string
	names, pins, enumerated := p.levelNames(), p.Pinned.Size(), p.prefix
	if p.wedges {
		enumerated = 1
	}
	if pins > 0 {
		parts = append(parts, "start from the pinned "+strings.Join(names[:pins], ", "))
	}
	if pins < enumerated {
		parts = append(parts, "match "+strings.Join(names[pins:enumerated], ", "))
	}
	if p.wedges {
		parts = append(parts, "reach "+names[1]+" by counting wedges")
	}
	if p.prefix < p.K {
		parts = append(parts, "count "+strings.Join(names[p.prefix:], ", ")+" by formula")
	}
	var inequalities []string
	for d := range p.K {
		for e := range p.withoutImplied(bounds{lower: p.lower[d]}).lower.All() {
			inequalities = append(inequalities, names[e]+" < "+names[d])
		}
	}
	if len(inequalities) > 0 {
		parts = append(parts, "break symmetry by "+strings.Join(inequalities, ", ")+" in order of degree")
	}
	return strings.Join(parts, "; ")
}

// explainWork says in a sentence or two where the predicted work lies.
func (s *search) explainWork() string {
	switch {
	case s.wedges:
		return "It must follow each path of two edges that could be half of a copy."
	case s.placements < 1 && s.shortcut != nil:
		return fmt.Sprintf("It must intersect two lists for each of the graph's %.3g edges.", float64(s.Graph.Pairs))
	case s.placements < 1:
		return "Random trials never got to the end of the search, so its work lies in ruling placements out."
	}
	text := fmt.Sprintf("It must visit about %.2g placements of %s, one by one.", s.placements, strings.Join(s.levelNames()[:s.prefix], ", "))
	if s.Motif.Induced && s.K-s.prefix <= 1 && s.prefix > 2 {
		text += " Every two vertices of an induced motif constrain each other, so no more can be left to a formula."
	}
	return text
}
