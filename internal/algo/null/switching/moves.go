package switching

import (
	"slices"
	"sort"
)

// A move puts other edges in some slots, and keeps every degree in every kind.
type move struct {
	slots []int
	edges []Edge
}

func (m *move) reset() { m.slots, m.edges = m.slots[:0], m.edges[:0] }

func (m *move) put(slot int, from, to uint32) {
	m.slots, m.edges = append(m.slots, slot), append(m.edges, Edge{From: from, To: to})
}

// proposeSwitch sets c.move to a uniform switch within a kind, and reports whether
// that keeps the graph simple.
func (c *Chain) proposeSwitch(k *Kind) bool {
	c.drawSwitches(k, c.tries[:1])
	try := &c.tries[0]
	u, v, x, y := try.read(c.Edges)
	c.move.reset()
	c.move.put(try.first, u, y)
	c.move.put(try.second, x, v)
	return u != y && x != v && !c.pairs.has(u, y) && !c.pairs.has(x, v)
}

// proposeReversal follows a uniform edge u→v of an oriented kind by a uniform
// edge v→w and a uniform edge w→x, and sets c.move to make them u→w→v→x. It
// reports whether there is such a path.
//
// The path has the chance 1 / (edges × out(v) × out(w)), and so has the path that
// undoes the move.
func (c *Chain) proposeReversal(k *Kind) bool {
	first := k.First + int(c.random.Below(uint64(k.End-k.First)))
	u, v := c.Edges[first].From, c.Edges[first].To
	second, found := c.drawEdgeFrom(k, v)
	if !found {
		return false
	}
	w := c.Edges[second].To
	third, found := c.drawEdgeFrom(k, w)
	if !found {
		return false
	}
	c.move.reset()
	c.move.put(first, u, w)
	c.move.put(third, w, v)
	c.move.put(second, v, c.Edges[third].To)
	return true
}

// drawEdgeFrom returns the slot of a uniform edge from v in an oriented kind.
func (c *Chain) drawEdgeFrom(k *Kind, v uint32) (slot int, found bool) {
	edges := c.Edges[k.First:k.End]
	first := sort.Search(len(edges), func(i int) bool { return edges[i].From >= v })
	edges = edges[first:min(first+int(c.offsets[v+1]-c.offsets[v]), len(edges))]
	count := sort.Search(len(edges), func(i int) bool { return edges[i].From > v })
	return k.First + first + int(c.random.Below(uint64(count))), count > 0
}

// A redeal draws at least leastRedealt slots, since a switch covers two. After
// each further one, it stops with the chance 1/redealStopOdds.
const (
	leastRedealt   = 3
	redealStopOdds = 4
)

// proposeRedeal draws some slots, and sets c.move to a uniform way to join the
// ends of their edges, kind by kind. The choice of the slots does not depend on
// the graph, so the move that undoes this one is as likely.
func (c *Chain) proposeRedeal() {
	m := &c.move
	m.reset()
	for len(m.slots) < leastRedealt || c.random.Below(redealStopOdds) != 0 {
		m.slots = append(m.slots, int(c.random.Below(uint64(c.edges))))
	}
	slices.Sort(m.slots)
	m.slots = slices.Compact(m.slots)
	for _, slot := range m.slots {
		m.edges = append(m.edges, c.Edges[slot])
	}
	for first := 0; first < len(m.slots); {
		k := c.kindAt(m.slots[first])
		end, _ := slices.BinarySearch(m.slots, k.End)
		c.shuffleEnds(m.edges[first:end], k.Oriented)
		first = end
	}
}

// shuffleEnds permutes the To of oriented edges, and all the ends of others.
func (c *Chain) shuffleEnds(edges []Edge, oriented bool) {
	end := func(i int) *uint32 {
		if i < len(edges) {
			return &edges[i].To
		}
		return &edges[i-len(edges)].From
	}
	ends := 2 * len(edges)
	if oriented {
		ends = len(edges)
	}
	for i := 1; i < ends; i++ {
		a, b := end(i), end(int(c.random.Below(uint64(i+1))))
		*a, *b = *b, *a
	}
}

func samePair(e, f Edge) bool { return e == f || e.From == f.To && e.To == f.From }

// keepsSimple reports whether a move makes no loop, and joins no pair twice.
func (c *Chain) keepsSimple(m *move) bool {
	for i, e := range m.edges {
		if e.From == e.To || slices.ContainsFunc(m.edges[:i], func(f Edge) bool { return samePair(e, f) }) {
			return false
		}
		isReplaced := func(slot int) bool { return samePair(e, c.Edges[slot]) }
		if c.pairs.has(e.From, e.To) && !slices.ContainsFunc(m.slots, isReplaced) {
			return false
		}
	}
	return true
}

// exchange makes a move, and leaves in m the move that undoes it.
func (c *Chain) exchange(m *move) {
	for _, slot := range m.slots {
		e := c.Edges[slot]
		c.pairs.remove(e.From, e.To)
		if c.triads != nil {
			c.triads.unlink(slot, e)
		}
	}
	for i, slot := range m.slots {
		e := m.edges[i]
		m.edges[i], c.Edges[slot] = c.Edges[slot], e
		if c.triads != nil {
			c.triads.link(slot, e)
		}
		c.pairs.add(e.From, e.To)
	}
}
