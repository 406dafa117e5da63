package report

import (
	"math"
	"math/cmplx"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/gmotif/gmotif/samplers"
)

// Sizes in a drawing, in pixels.
const (
	vertexRadius = 9
	edgeLength   = 52
	letterWidth  = 6 // of a caption, on the generous side
	lineHeight   = 12
	colours      = 5 // for labelled vertices, as in drawing.css
)

// A drawing is a motif as the template "drawing" prints it.
type drawing struct {
	Text          string
	Corner, Size  position
	Lines, Arrows string // path data
	Vertices      []disc
	Captions      []caption

	frame box
}

type disc struct {
	position
	Name   string // if it fits
	Colour int    // 0 for a vertex with no label
}

type caption struct {
	position
	Text string
}

// A strand is one line of a drawing. It stands for all edges between u <= v
// that have the same arrowheads.
type strand struct {
	u, v     int
	toU, toV bool
	labels   []string
}

func strands(m *Motif) (all []strand) {
	for _, e := range m.Edges {
		back := samplers.Edge{From: e.To, To: e.From, Directed: true, Label: e.Label}
		mutual := e.Directed && e.From != e.To && slices.Contains(m.Edges, back)
		if mutual && e.From > e.To {
			continue
		}
		s := strand{u: min(e.From, e.To), v: max(e.From, e.To), toU: mutual || e.From > e.To, toV: e.Directed && e.From <= e.To}
		i := slices.IndexFunc(all, func(t strand) bool { return s.u == t.u && s.v == t.v && s.toU == t.toU && s.toV == t.toV })
		if i < 0 {
			i, all = len(all), append(all, s)
		}
		if e.Label != "" {
			all[i].labels = append(all[i].labels, shorten(e.Label))
		}
	}
	return all
}

// caption names the first labels; the edge list beside the drawing has them all.
func (s strand) caption() string {
	if len(s.labels) > 2 {
		return strings.Join(s.labels[:2], ", ") + ", …"
	}
	return strings.Join(s.labels, ", ")
}

func draw(m *Motif, l layout) drawing {
	d, all := drawing{Text: m.Text}, strands(m)
	// Stretch until edges pass clear of vertices and are longer than their captions.
	scale := max(edgeLength, 1.6*vertexRadius/newSprings(m).clearance(l))
	for _, s := range all {
		if text := s.caption(); text != "" && s.u != s.v {
			scale = max(scale, (2*real(halfSize(text))+7*vertexRadius)/cmplx.Abs(l[s.u]-l[s.v]))
		}
	}
	l = l.moved(func(p point) point { return scaled(p, scale) })
	for i, s := range all {
		parallel := func(t strand) bool { return t.u == s.u && t.v == s.v }
		if s.u == s.v {
			d.loop(s, l[s.u], openSide(m, l, s.u))
		} else {
			d.line(s, l, float64(countFunc(all[:i], parallel)-countFunc(all[i+1:], parallel)))
		}
	}
	for v := range l {
		d.vertex(m, l, v)
	}
	const padding = 2 + 2i
	d.Corner, d.Size = at(d.frame.low-padding), at(d.frame.size()+2*padding)
	return d
}

func countFunc(all []strand, match func(strand) bool) (n int) {
	for _, s := range all {
		if match(s) {
			n++
		}
	}
	return n
}

// line draws a strand as a parabola, bowed to the side by its lane.
func (d *drawing) line(s strand, l layout, lane float64) {
	a, b := l[s.u], l[s.v]
	control := (a+b)/2 + scaled(unit(b-a)*1i, 2*lineHeight*lane)
	a, b = d.end(a, control, s.toU), d.end(b, control, s.toV)
	d.Lines += path("M", a) + path("Q", control, b)
	along := func(t float64) point { return scaled(a, (1-t)*(1-t)) + scaled(control, 2*t*(1-t)) + scaled(b, t*t) }
	d.frame.add(along(.5), 0)
	d.caption(s.caption(), along(.5), along(.35), along(.65), along(.25), along(.75))
}

// loop draws a strand from a vertex to itself, on the given side.
func (d *drawing) loop(s strand, centre, side point) {
	out, back := centre+side*(38-26i), centre+side*(38+26i)
	d.Lines += path("M", d.end(centre, out, false)) + path("C", out, back, d.end(centre, back, s.toV))
	d.frame.add(centre+20*side, 14+14i)
	d.caption(s.caption(), beside(centre, side, 34, s.caption()))
}

// end returns where a line that comes from the control point stops short of a
// vertex, and draws its arrowhead.
func (d *drawing) end(centre, control point, arrow bool) point {
	away := unit(control - centre)
	tip := centre + away*vertexRadius
	if !arrow {
		return tip
	}
	tip += away
	d.Arrows += path("M", tip, tip+away*(9+4i), tip+away*(9-4i)) + "z"
	return tip + away*8
}

func (d *drawing) vertex(m *Motif, l layout, v int) {
	name, label := m.VertexNames[v], m.VertexLabels[v]
	disc, words := disc{position: at(l[v]), Name: name}, []string(nil)
	if utf8.RuneCountInString(name) > 2 {
		disc.Name, words = "", append(words, shorten(name))
	}
	if label != "" {
		distinct := slices.Compact(slices.Sorted(slices.Values(append([]string{""}, m.VertexLabels...))))
		disc.Colour, words = 1+(slices.Index(distinct, label)-1)%colours, append(words, shorten(label))
	}
	d.Vertices = append(d.Vertices, disc)
	d.frame.add(l[v], vertexRadius+vertexRadius*1i)
	side, text := openSide(m, l, v), strings.Join(words, ": ")
	if slices.ContainsFunc(m.Edges, func(e samplers.Edge) bool { return e.From == v && e.To == v }) {
		side *= 1i // the loop has the open side
	}
	d.caption(text, beside(l[v], side, vertexRadius+3, text))
}

// caption puts text at the first of the places where it covers no other, or
// else at the first.
func (d *drawing) caption(text string, places ...point) {
	if text == "" {
		return
	}
	free := slices.IndexFunc(places, func(p point) bool {
		return !slices.ContainsFunc(d.Captions, func(c caption) bool {
			need := halfSize(text) + halfSize(c.Text)
			return math.Abs(real(p)-float64(c.X)) < real(need) && math.Abs(imag(p)-float64(c.Y)) < imag(need)
		})
	})
	place := places[max(free, 0)]
	d.Captions = append(d.Captions, caption{at(place), text})
	d.frame.add(place, halfSize(text))
}

// halfSize guesses half the width and height of a caption.
func halfSize(text string) point {
	width := 0.0
	for _, r := range text {
		width += letterWidth
		if r >= '\u2e80' { // East Asian scripts are twice as wide
			width += letterWidth
		}
	}
	return complex(width, lineHeight) / 2
}

// beside returns the centre of a caption that lies some way to one side of p.
func beside(p, side point, distance float64, text string) point {
	half := halfSize(text)
	reach := func(x float64) float64 { return min(max(2*x, -1), 1) }
	return p + scaled(side, distance) + complex(reach(real(side))*real(half), reach(imag(side))*imag(half))
}

// openSide returns the direction of the widest gap between the edges at v.
func openSide(m *Motif, l layout, v int) point {
	var angles []float64
	for u := range l {
		if m.Adjacent(u, v) {
			angles = append(angles, cmplx.Phase(l[u]-l[v]))
		}
	}
	slices.Sort(angles)
	side, widest := point(-1i), 0.0
	for i, from := range angles {
		to := angles[0] + 2*math.Pi
		if i+1 < len(angles) {
			to = angles[i+1]
		}
		if to-from > widest+1e-3 {
			side, widest = cmplx.Rect(1, (from+to)/2), to-from
		}
	}
	return side
}
