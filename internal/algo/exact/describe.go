package exact

import "strings"

func (p *plan) describe() string {
	names := make([]string, p.K)
	for d := range names {
		names[d] = p.Motif.VertexNames[p.vertex(d)]
	}
	var parts []string
	pins, enumerated := p.Pinned.Size(), p.core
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
	text := strings.Join(parts, "; ")
	if p.core < p.K {
		text += "; count " + strings.Join(names[p.core:], ", ") + " by formula"
	}
	var inequalities []string
	for d := range p.K {
		for e := range p.tightest(bounds{lower: p.lower[d]}).lower.All() {
			inequalities = append(inequalities, names[e]+" < "+names[d])
		}
	}
	if len(inequalities) > 0 {
		text += "; break symmetry by " + strings.Join(inequalities, ", ") + " in order of degree"
	}
	return text
}
