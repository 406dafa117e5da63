package plot

// Dots compares series on a logarithmic scale, in one row for each category.
type Dots struct {
	Title, XLabel string
	Series        []string
	Rows          []Row
}

// A Row has one value for each series.
type Row struct {
	Name   string
	Values []float64
}

// SVG draws the plot.
func (p Dots) SVG() []byte {
	var values []float64
	var left float64
	for _, r := range p.Rows {
		values, left = append(values, r.Values...), max(left, textWidth(r.Name))
	}
	left = min(left+24, width/2)
	var c canvas
	start := c.heading(p.Title, p.Series)
	end := start + rowHeight*float64(len(p.Rows))
	x := newAxis(values, left, right)
	c.xAxis(x, p.XLabel, start, end)
	for i, r := range p.Rows {
		y := start + rowHeight*(float64(i)+0.5)
		c.gridLine(left, y, right, y)
		c.text(left-10, y+4, `text-anchor="end"`, r.Name)
		for series, v := range r.Values {
			if drawable(v) {
				c.dot(x.at(v), y, series)
			}
		}
	}
	return c.document(end + margin)
}
