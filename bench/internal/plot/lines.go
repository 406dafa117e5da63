package plot

import "fmt"

// Lines is a log-log line plot.
type Lines struct {
	Title, XLabel, YLabel string
	Series                []Line
}

// A Line joins its points in the order given.
type Line struct {
	Name   string
	Points []Point
	Dashed bool // and without dots: for a prediction beside measurements
}

// A Point is a pair of values.
type Point struct{ X, Y float64 }

// SVG draws the plot.
func (p Lines) SVG() []byte {
	const left, height = 76, 340
	var names []string
	var xs, ys []float64
	for _, s := range p.Series {
		names = append(names, s.Name)
		for _, pt := range s.Points {
			xs, ys = append(xs, pt.X), append(ys, pt.Y)
		}
	}
	var c canvas
	start := c.heading(p.Title, names)
	x, y := newAxis(xs, left, right), newAxis(ys, start+height, start)
	c.xAxis(x, p.XLabel, start, start+height)
	for _, t := range y.ticks() {
		c.gridLine(left, y.at(t.value), right, y.at(t.value))
		c.text(left-8, y.at(t.value)+4, `text-anchor="end"`, t.label)
	}
	c.text(-start-height/2, 20, `text-anchor="middle" transform="rotate(-90)"`, p.YLabel)
	for i, s := range p.Series {
		c.line(s, i, x, y)
	}
	return c.document(start + height + margin)
}

func (c *canvas) line(l Line, series int, x, y axis) {
	var points []byte
	for _, pt := range l.Points {
		if !drawable(pt.X) || !drawable(pt.Y) {
			continue
		}
		points = fmt.Appendf(points, "%.1f,%.1f ", x.at(pt.X), y.at(pt.Y))
		if !l.Dashed {
			c.dot(x.at(pt.X), y.at(pt.Y), series)
		}
	}
	dashes := "none"
	if l.Dashed {
		dashes = "6 4"
	}
	fmt.Fprintf(c, "<polyline points=%q fill=\"none\" stroke=%q stroke-width=\"2\" stroke-dasharray=%q/>\n", points, colour(series), dashes)
}
