// Package plot draws the few kinds of chart that the docs show, as SVG. All
// scales are logarithmic, so a value that is not positive and finite is left out.
package plot

import (
	"fmt"
	"html"
	"strings"
)

const (
	width     = 720.0
	top       = 64.0 // room for the title and the legend's first row
	right     = width - 24
	margin    = 52.0 // below the frame, for ticks and the axis label
	charWidth = 7.0  // a generous mean, as SVG cannot measure text
	rowHeight = 20.0
)

// colours stay apart for colour-blind readers (Okabe and Ito's palette).
var colours = []string{"#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"}

func colour(series int) string { return colours[series%len(colours)] }

// A canvas collects SVG elements.
type canvas struct{ strings.Builder }

func (c *canvas) text(x, y float64, attributes, s string) {
	fmt.Fprintf(c, "<text x=\"%.1f\" y=\"%.1f\" %s>%s</text>\n", x, y, attributes, html.EscapeString(s))
}

func (c *canvas) gridLine(x1, y1, x2, y2 float64) {
	fmt.Fprintf(c, "<path d=\"M%.1f %.1fL%.1f %.1f\" stroke=\"#ddd\"/>\n", x1, y1, x2, y2)
}

func (c *canvas) dot(x, y float64, series int) {
	fmt.Fprintf(c, "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"4\" fill=\"%s\"/>\n", x, y, colour(series))
}

// heading draws the title and the legend, and returns where the chart may start.
func (c *canvas) heading(title string, names []string) float64 {
	const left = 16
	c.text(left, 24, `font-size="15" font-weight="bold"`, title)
	x, y := float64(left), top
	for i, name := range names {
		w := textWidth(name) + 28
		if x > left && x+w > width {
			x, y = left, y+rowHeight
		}
		c.dot(x+4, y-20, i)
		c.text(x+13, y-16, "", name)
		x += w
	}
	return y
}

// xAxis draws the ticks, grid lines and label of a horizontal axis.
func (c *canvas) xAxis(a axis, label string, from, to float64) {
	for _, t := range a.ticks() {
		x := a.at(t.value)
		c.gridLine(x, from, x, to)
		c.text(x, to+18, `text-anchor="middle"`, t.label)
	}
	c.text((a.from+a.to)/2, to+40, `text-anchor="middle"`, label)
}

// document has its own background, so that it can be read on a dark page.
func (c *canvas) document(height float64) []byte {
	return fmt.Appendf(nil, `<svg xmlns="http://www.w3.org/2000/svg" width="%[1]g" height="%[2]g" viewBox="0 0 %[1]g %[2]g" font-family="sans-serif" font-size="12" fill="#222">
<rect width="%[1]g" height="%[2]g" fill="#fff"/>
%[3]s</svg>
`, width, height, c.String())
}

func textWidth(s string) float64 { return charWidth * float64(len([]rune(s))) }
