package build

import (
	"cmp"
	"slices"

	"github.com/gmotif/gmotif/internal/graphfile/layout"
)

// A classifier chooses the classes of sets whose members have no lists of their own.
type classifier struct {
	*builder
	byClass []uint32
	counts  []uint32 // of members, by cell; all zero between sets
	classOf []uint16 // by cell
}

// writeClasses writes the plain set and the set of each vertex label.
func (b *builder) writeClasses() error {
	c := classifier{b, allocate[uint32](&b.arena, b.n), make([]uint32, len(b.cells.all)), make([]uint16, len(b.cells.all))}
	defer release(&b.arena, &c.byClass)
	// The cells' numbers depend on how the workers took turns, and their points do not.
	cells := slices.SortedFunc(slices.Values(b.cells.all), func(a, b cell) int { return cmp.Compare(a.point, b.point) })
	b.file.WriteSet(c.classify(cells, b.n, func(i uint64) uint32 { return uint32(i) }))
	if b.VertexLabels != nil {
		c.writeLabelled()
	}
	return b.file.Err()
}

// classify returns the classes of n ascending members, who fill the given cells.
func (c *classifier) classify(cells []cell, n uint64, member func(i uint64) uint32) layout.SetContents {
	boxes := split(cells)
	slices.SortStableFunc(boxes, func(a, b box) int { return cmp.Compare(a.total.bounds.Degree, b.total.bounds.Degree) })
	set := layout.SetContents{Classes: make([]layout.Class, len(boxes)), ByClass: c.byClass[:n]}
	places := make([]uint32, len(boxes))
	for i, box := range boxes {
		set.Classes[i] = layout.Class{Count: box.total.count, Length: box.total.bounds.Degree, Profile: box.total.bounds}
		places[i] = box.total.count
		for _, cell := range box.cells {
			c.classOf[cell.number] = uint16(i)
		}
	}
	toPlaces(places)
	for i := range n {
		v := member(i)
		place := &places[c.classOf[c.cells.of[v]]]
		set.ByClass[*place] = v
		*place++
	}
	return set
}

func (c *classifier) writeLabelled() {
	ends := make([]uint32, len(c.labels.names)+1)
	for _, label := range c.labels.of {
		ends[label]++
	}
	toPlaces(ends)
	byLabel := allocate[uint32](&c.arena, c.n)
	defer release(&c.arena, &byLabel)
	for v, label := range c.labels.of {
		byLabel[ends[label]] = uint32(v)
		ends[label]++
	}
	release(&c.arena, &c.labels.of)
	for label := 1; label < len(ends) && c.file.Err() == nil; label++ {
		members := byLabel[ends[label-1]:ends[label]]
		set := c.classify(c.cellsOf(members), uint64(len(members)), func(i uint64) uint32 { return members[i] })
		set.SetKey, set.Members = layout.SetKey{Label: layout.Label(label), Kind: layout.Labelled}, members
		c.file.WriteSet(set)
	}
}

// cellsOf returns the cells that have members, with the count of those alone.
func (c *classifier) cellsOf(members []uint32) []cell {
	var cells []cell
	for _, v := range members {
		i := c.cells.of[v]
		if c.counts[i]++; c.counts[i] == 1 {
			cells = append(cells, c.cells.all[i])
		}
	}
	for i := range cells {
		count := &c.counts[cells[i].number]
		cells[i].count, *count = *count, 0
	}
	return cells
}

// classifyByLength gives a layer one class for each length of list.
func (b *builder) classifyByLength(set *layout.SetContents) {
	counts, next := countDegrees(set.Lengths)
	for i, v := range set.Members {
		set.ByClass[next.add(set.Lengths[i], 1)] = v
	}
	members := set.ByClass
	for _, count := range counts {
		class := layout.Class{Count: count.Vertices, Length: count.Degree}
		for _, v := range members[:count.Vertices] {
			cover(&class.Profile, &b.cells.all[b.cells.of[v]].bounds)
		}
		class.Degree = b.file.Degree(members[count.Vertices-1])
		set.Classes, members = append(set.Classes, class), members[count.Vertices:]
	}
}
