package build

import (
	"math"

	"github.com/gmotif/gmotif/internal/graphfile/layout"
)

// cover raises the bounds p to those of q.
func cover(p, q *layout.Profile) {
	p.Degree, p.Up, p.Top, p.Reach = max(p.Degree, q.Degree), max(p.Up, q.Up), max(p.Top, q.Top), max(p.Reach, q.Reach)
	p.Stair, p.UpStair = max(p.Stair, q.Stair), max(p.UpStair, q.UpStair)
}

// A point places a profile on a logarithmic scale along each axis: reach, stair,
// up-stair, degree and up. Each coordinate is a floating-point number, so
// clearing its low bits coarsens the scale.
type point uint64

const (
	axes         = 5
	exponentBits = 7
)

// mantissaBits are largest for the axes that weights raise to high powers.
var (
	mantissaBits = [axes]uint{6, 5, 5, 6, 7}
	axisAt       = [axes + 1]uint{0, 13, 25, 37, 50, 64}
)

func pointOf(p *layout.Profile) point {
	var at point
	for axis, x := range [axes]uint64{uint64(p.Reach), p.Stair, p.UpStair, uint64(p.Degree), uint64(p.Up)} {
		const half = 1022 << 52 // the bits of 0.5, to which 0 is raised
		scaled := max(math.Float64bits(float64(int64(x))), half) - half
		at |= point(scaled>>(52-mantissaBits[axis])) << axisAt[axis]
	}
	return at
}

func (p point) along(axis int) uint32 {
	return uint32(p>>axisAt[axis]) & (1<<(exponentBits+mantissaBits[axis]) - 1)
}

// A cell is a group of vertices whose profiles are nearly the same.
type cell struct {
	point  point
	number uint16 // its place in cells.all
	count  uint32
	bounds layout.Profile
}

// cells put every vertex in a cell of the finest grid that has few enough.
type cells struct {
	all []cell
	of  []uint16 // by vertex
}

// A grid finds cells by their points. It turns coarser only when it must, so it
// ends the same in whatever order the vertices come.
type grid struct {
	cells
	most    int // cells
	mask    point
	steps   uint // of coarsening so far
	numbers map[point]uint16
}

// add merges c into the cell at its point, and returns that cell's number.
func (g *grid) add(c *cell) uint16 {
	at := c.point & g.mask
	i, found := g.numbers[at]
	if !found {
		if len(g.all) == g.most {
			g.coarsen()
			return g.add(c)
		}
		i = uint16(len(g.all))
		g.numbers[at], g.all = i, append(g.all, cell{point: at, number: i})
	}
	g.all[i].absorb(c)
	return i
}

// coarsen halves the resolution of the next axis in turn.
func (g *grid) coarsen() {
	axis, bit := g.steps%axes, g.steps/axes
	g.mask &^= 1 << min(axisAt[axis]+bit, axisAt[axis+1]-1)
	g.steps++
	old, moved := g.all, new([1 << 16]uint16)
	g.all = g.all[:0]
	clear(g.numbers)
	for i, c := range old {
		moved[i] = g.add(&c)
	}
	for v, i := range g.of {
		g.of[v] = moved[i]
	}
}
