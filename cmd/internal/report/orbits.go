package report

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"math"
	"math/big"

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
		card := newOrbitCard(m)
		if v.Numbered {
			card.Drawing = drawOrbits(m.motif, layouts.of(m.motif), m.orbits, l.ofEdges)
		} else {
			card.Drawing = draw(m.motif, layouts.of(m.motif))
		}
		v.Cards = append(v.Cards, card)
	}
	buffered := bufio.NewWriter(w)
	if err := t.ExecuteTemplate(buffered, "orbits.html", v); err != nil {
		return err
	}
	return buffered.Flush()
}

// drawOrbits draws a graphlet with the number of each orbit in all its vertices, or on
// one of its edges.
func drawOrbits(m *Motif, l layout, orbits []samplers.Orbit, ofEdges bool) drawing {
	d := draw(m, l)
	for v := range d.Vertices {
		d.Vertices[v].Name = ""
	}
	for _, orbit := range orbits {
		number := orbit.Name[1:] // after the o or the e
		if ofEdges {
			d.caption(number, clearestPlace(m, &d, orbit.Members))
			continue
		}
		for _, v := range orbit.Members {
			d.Vertices[v].Name = number
		}
	}
	return d
}

// clearestPlace returns the middle of that one of the given edges whose middle is
// farthest from all other edges, so that a number there belongs to no other.
func clearestPlace(m *Motif, d *drawing, edges []int) (best point) {
	ends := func(edge int) (a, b point) {
		from, to := d.Vertices[m.Edges[edge].From], d.Vertices[m.Edges[edge].To]
		return complex(float64(from.X), float64(from.Y)), complex(float64(to.X), float64(to.Y))
	}
	// An edge must win by more than rounding, so that all machines choose the same.
	const enoughRoom, margin = 2 * vertexRadius, 0.5
	widest := math.Inf(-1)
	for _, edge := range edges {
		a, b := ends(edge)
		middle, room := (a+b)/2, float64(enoughRoom)
		for other := range m.Edges {
			if other != edge {
				from, to := ends(other)
				room = min(room, gap(middle, from, to))
			}
		}
		if room > widest+margin {
			best, widest = middle, room
		}
	}
	return best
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
