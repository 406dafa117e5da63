package build

import (
	"container/heap"
	"math/bits"

	"github.com/gmotif/gmotif/internal/graphfile/layout"
)

const (
	maxClasses = 1024
	// leastGain is the share of a total that is too small to be worth a class.
	leastGain = 1e-4
	// cutBits sets how many cuts along each axis are tried.
	cutBits = 5
)

// weights hold a value for each of a family of root weights. A planner's weight
// is a product of a class's bounds, and these stand for all such products. The
// falling factorials keep apart the small values, for which they are zero.
type weights [17]float64

func weightsOf(p *layout.Profile) weights {
	degree, up, reach := float64(p.Degree), float64(p.Up), float64(p.Reach)
	stair, upStair := float64(p.Stair), float64(p.UpStair)
	degree2, up2, upPairs := degree*degree, up*up, up*(up-1)
	return weights{
		upPairs, upPairs * (up - 2), upPairs * (up - 2) * (up - 3), up2 * up2 * up2 * up,
		upStair * (up - 1), upStair * (up - 1) * reach, upPairs * reach, upStair * upStair, upStair * up2,
		degree * stair, stair * stair, degree2 * stair, degree * upPairs, degree2 * up2,
		degree, degree * (degree - 1), degree2 * degree2,
	}
}

// A box is a group of cells that is to be a class, with the best way to cut it.
type box struct {
	cells []cell
	total cell // only the count and the bounds

	gain float64
	axis int
	cut  uint32 // the least coordinate of the upper part
}

// A splitter divides cells into classes, as a k-d tree does. It always makes
// the cut that most lowers the sum, over the family, of the weight under the
// classes' bounds as a share of the weight under the cells' own.
type splitter struct {
	scale weights
	boxes []box // a heap by gain
}

func (s *splitter) Len() int           { return len(s.boxes) }
func (s *splitter) Less(i, j int) bool { return s.boxes[i].gain > s.boxes[j].gain }
func (s *splitter) Swap(i, j int)      { s.boxes[i], s.boxes[j] = s.boxes[j], s.boxes[i] }
func (s *splitter) Push(b any)         { s.boxes = append(s.boxes, b.(box)) }
func (s *splitter) Pop() any           { panic("boxes are replaced, never removed") }

// split reorders the cells into boxes.
func split(cells []cell) []box {
	if len(cells) == 0 {
		return nil
	}
	var s splitter
	for i := range cells {
		for k, w := range weightsOf(&cells[i].bounds) {
			s.scale[k] += float64(float64(cells[i].count) * w)
		}
	}
	for k, total := range s.scale {
		s.scale[k] = 1 / max(total, 1)
	}
	for s.boxes = []box{s.newBox(cells)}; len(s.boxes) < maxClasses && s.boxes[0].gain > leastGain; {
		lower, upper := s.boxes[0].halves()
		s.boxes[0] = s.newBox(lower)
		heap.Fix(&s, 0)
		heap.Push(&s, s.newBox(upper))
	}
	return s.boxes
}

// cost rounds each product, so that no processor fuses it with the sum and
// writes another file.
func (s *splitter) cost(c *cell) float64 {
	var sum float64
	for k, w := range weightsOf(&c.bounds) {
		sum += float64(w * s.scale[k])
	}
	return float64(sum * float64(c.count))
}

func (c *cell) absorb(other *cell) {
	c.count += other.count
	cover(&c.bounds, &other.bounds)
}

func (s *splitter) newBox(cells []cell) box {
	b := box{cells: cells}
	for i := range cells {
		b.total.absorb(&cells[i])
	}
	for axis := range axes {
		s.tryAxis(&b, axis)
	}
	return b
}

// tryAxis gathers a box's cells in slices across an axis, and notes any better
// cut between two of them.
func (s *splitter) tryAxis(b *box, axis int) {
	least, most := ^uint32(0), uint32(0)
	for i := range b.cells {
		x := b.cells[i].point.along(axis)
		least, most = min(least, x), max(most, x)
	}
	if least == most {
		return
	}
	shift := max(bits.Len32(most-least)-cutBits, 0)
	least, most = least>>shift, most>>shift
	var slices [1<<cutBits + 1]cell
	for i := range b.cells {
		slices[b.cells[i].point.along(axis)>>shift-least].absorb(&b.cells[i])
	}
	var below [len(slices)]float64 // the cost of the slices before each
	var lower, upper cell
	for i := range most - least + 1 {
		if slices[i].count > 0 {
			below[i] = s.cost(&lower)
			lower.absorb(&slices[i])
		}
	}
	whole := s.cost(&b.total)
	for i := most - least; i > 0; i-- {
		if slices[i].count > 0 {
			upper.absorb(&slices[i])
			if gain := whole - below[i] - s.cost(&upper); gain > b.gain {
				b.gain, b.axis, b.cut = gain, axis, (least+i)<<shift
			}
		}
	}
}

func (b *box) halves() (lower, upper []cell) {
	n := 0
	for i := range b.cells {
		if b.cells[i].point.along(b.axis) < b.cut {
			b.cells[n], b.cells[i] = b.cells[i], b.cells[n]
			n++
		}
	}
	return b.cells[:n], b.cells[n:]
}
