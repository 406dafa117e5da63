package catalog

import (
	"fmt"
	"math/bits"

	"github.com/gmotif/gmotif/internal/motif"
)

// ShapeOf returns the shape of a motif on K vertices, without its labels.
func (c *Catalog) ShapeOf(m *motif.Motif) int {
	var matrix Matrix
	for _, e := range m.Edges {
		if e.Directed && c.Directed {
			matrix |= Arc(e.From, e.To)
		} else {
			matrix |= Edge(e.From, e.To)
		}
	}
	return c.Shape(matrix)
}

// Motif returns the motif of a shape, which motif.Parse gives again from its name. An
// undirected one is named by its graph6 code, and a directed one by its arcs.
func (c *Catalog) Motif(shape int, induced bool) *motif.Motif {
	matrix := c.matrices[shape]
	var m *motif.Motif
	if c.Directed {
		m = c.directedMotif(matrix)
	} else {
		rows := make([]motif.VertexSet, c.K)
		for v := range rows {
			rows[v] = motif.VertexSet(matrix.Row(v))
		}
		m = motif.LeastLabelling(rows)
	}
	m.Induced = induced
	return m
}

// directedMotif orders the vertices outwards from one with the most neighbours, so that
// the text of the motif brings in each vertex by an arc.
func (c *Catalog) directedMotif(matrix Matrix) *motif.Motif {
	plain, centre := matrix.Undirected(), 0
	for v := range c.K {
		if bits.OnesCount8(plain.Row(v)) > bits.OnesCount8(plain.Row(centre)) {
			centre = v
		}
	}
	order, _ := matrix.breadthFirst(centre)
	var arcs []motif.Edge
	for from := range c.K {
		for to := range c.K {
			if matrix&Arc(order[from], order[to]) != 0 {
				arcs = append(arcs, motif.Edge{From: from, To: to, Directed: true})
			}
		}
	}
	return motif.New(c.K, arcs...)
}

// Titles returns the titles of the shapes that belong to a well-known family.
func (c *Catalog) Titles() map[int]string {
	titles := map[int]string{}
	if c.Directed {
		return titles
	}
	names := []string{fmt.Sprint("P", c.K), fmt.Sprint("C", c.K), fmt.Sprint("K", c.K), fmt.Sprint("S", c.K-1)}
	for side := 2; side <= c.K/2; side++ {
		names = append(names, fmt.Sprintf("K%d,%d", side, c.K-side))
	}
	for _, name := range names {
		if m, err := motif.Parse(name, false); err == nil {
			titles[c.ShapeOf(m)] = m.Title
		}
	}
	return titles
}
