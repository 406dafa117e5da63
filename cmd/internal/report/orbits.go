package report

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"math/big"
	"slices"

	"github.com/gmotif/gmotif/samplers"
)

// An orbitsView is the page of a table of orbits, as the template prints it.
type orbitsView struct {
	Page
	Heading, Shell string
	Facts          []string
	Member         string // vertex or edge
	Numbered       bool   // the orbits have ORCA's numbers
	Cards          []orbitCard
	Degrees        *chart
}

// An orbitCard shows one motif and its leaders.
type orbitCard struct {
	Title, Code string
	Induced     bool
	Drawing     drawing
	Copies      string
	Orbits      []string // the names of the columns, if there are several
	Leaders     []leaderRow
}

type leaderRow struct {
	IDs    []string
	Copies string
	Share  string // of the motif's copies, in percent
	Counts []string
}

// WriteOrbits writes the page of a table of orbits. The page's Results are not used.
func WriteOrbits(w io.Writer, p Page, l *Leaders) error {
	t, err := templates()
	if err != nil {
		return err
	}
	v := orbitsView{
		Page: p, Shell: shellLine(p.Command), Facts: p.Graph.facts(), Degrees: degreeChart(p.Graph.Degrees),
		Heading: "The vertices in most copies", Member: "vertex", Numbered: len(l.motifs) > 1,
	}
	if l.ofEdges {
		v.Heading, v.Member = "The edges in most copies", "edge"
	}
	layouts := layoutCache{}
	for _, m := range l.motifs {
		drawn := m.motif
		if v.Numbered {
			drawn = withOrbitNumbers(m.motif, m.orbits, l.ofEdges)
		}
		card := newOrbitCard(m)
		card.Drawing = draw(drawn, layouts.of(m.motif))
		v.Cards = append(v.Cards, card)
	}
	buffered := bufio.NewWriter(w)
	if err := t.ExecuteTemplate(buffered, "orbits.html", v); err != nil {
		return err
	}
	return buffered.Flush()
}

// withOrbitNumbers returns m with the numbers of its orbits as the names of its
// vertices, or as the label of the first edge of each orbit.
func withOrbitNumbers(m *Motif, orbits []samplers.Orbit, ofEdges bool) *Motif {
	numbered := *m
	numbered.VertexNames, numbered.Edges = make([]string, m.K), slices.Clone(m.Edges)
	for _, orbit := range orbits {
		number := orbit.Name[1:] // after the o or the e
		if ofEdges {
			numbered.Edges[orbit.Members[0]].Label = number
			continue
		}
		for _, v := range orbit.Members {
			numbered.VertexNames[v] = number
		}
	}
	return &numbered
}

func newOrbitCard(m *motifLeaders) orbitCard {
	copies := m.copies()
	card := orbitCard{
		Title: cmp.Or(m.motif.Title, m.motif.Text), Code: m.motif.Code, Induced: m.motif.Induced,
		Copies: grouped(copies.String()),
	}
	split := len(m.orbits) > 1
	for _, orbit := range m.orbits {
		if split {
			card.Orbits = append(card.Orbits, orbit.Name)
		}
	}
	for _, best := range m.best {
		share, _ := new(big.Rat).SetFrac(best.copies, copies).Float64()
		row := leaderRow{IDs: best.ids, Copies: grouped(best.copies.String()), Share: fmt.Sprintf("%.3g", 100*share)}
		for _, count := range best.counts {
			if split {
				row.Counts = append(row.Counts, grouped(count.String()))
			}
		}
		card.Leaders = append(card.Leaders, row)
	}
	return card
}
