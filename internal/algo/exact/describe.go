package exact

import "strings"

func (p *plan) describe() string {
	names := make([]string, p.k)
	for d := range names {
		names[d] = p.Motif.VertexNames[p.vertex(d)]
	}
	text := "match " + strings.Join(names[:p.core], ", ")
	if p.wedges {
		text = "match " + names[0] + "; reach " + names[1] + " by counting wedges"
	}
	if p.core < p.k {
		text += "; count " + strings.Join(names[p.core:], ", ") + " by formula"
	}
	var inequalities []string
	for d := range p.k {
		for e := range p.tightest(bounds{lower: p.lower[d]}).lower.all() {
			inequalities = append(inequalities, names[e]+" < "+names[d])
		}
	}
	if len(inequalities) > 0 {
		text += "; break symmetry by " + strings.Join(inequalities, ", ") + " in order of degree"
	}
	return text
}
