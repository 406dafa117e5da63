package exact

import "strings"

func (p *plan) describe() string {
	names := make([]string, p.K)
	for d := range names {
		names[d] = p.Motif.VertexNames[p.vertex(d)]
	}
	text := "match " + strings.Join(names[:p.core], ", ")
	if p.wedges {
		text = "match " + names[0] + "; reach " + names[1] + " by counting wedges"
	}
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
