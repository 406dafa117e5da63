// Package catalog numbers the connected graphs on k vertices, directed or not, once
// for each shape. It tells the shape of an adjacency matrix, and counts the copies of
// one shape in another. There are 11,117 shapes on 8 vertices, and 9,364 directed
// ones on 5. A catalog is built on its first use.
package catalog

import "sync"

// The sizes for which there is a catalog.
const (
	MinVertices         = 3
	MaxVertices         = 8
	MaxDirectedVertices = 5
)

// A Catalog holds the shapes by falling number of edges, so shape 0 is the complete
// graph. In a directed catalog, an edge is an arc. Any number of threads may read it.
type Catalog struct {
	K        int
	Directed bool

	matrices    []Matrix
	byInvariant map[uint64]uint16
	// reduced[s] has the shape of what is left of s without each of its edges in turn,
	// where that is connected.
	reduced [][]uint16
}

var catalogs [MaxVertices + 1]struct{ undirected, directed lazyCatalog }

type lazyCatalog struct {
	once sync.Once
	Catalog
}

// Of returns the catalog on k vertices. There must be one of that size.
func Of(k int, directed bool) *Catalog {
	c := &catalogs[k].undirected
	if directed {
		c = &catalogs[k].directed
	}
	c.once.Do(func() {
		c.K, c.Directed = k, directed
		c.build()
	})
	return &c.Catalog
}

// build finds the shapes by removing edges from the complete graph, breadth first.
func (c *Catalog) build() {
	var edges []Matrix
	var complete Matrix
	for v := range c.K {
		for u := range v {
			complete |= Edge(u, v)
			if c.Directed {
				edges = append(edges, Arc(u, v), Arc(v, u))
			} else {
				edges = append(edges, Edge(u, v))
			}
		}
	}
	c.byInvariant = map[uint64]uint16{}
	c.add(complete)
	for s := 0; s < len(c.matrices); s++ {
		reduced := make([]uint16, 0, c.Edges(s))
		for _, edge := range edges {
			if m := c.matrices[s]; m&edge != 0 && c.connected(m&^edge) {
				reduced = append(reduced, c.add(m&^edge))
			}
		}
		c.reduced = append(c.reduced, reduced)
	}
}

func (c *Catalog) connected(m Matrix) bool {
	_, reached := m.breadthFirst(0)
	return reached == c.K
}

// add returns the shape of m, which becomes a new one if it has none yet.
func (c *Catalog) add(m Matrix) uint16 {
	invariant := m.invariant(c.K)
	shape, known := c.byInvariant[invariant]
	if !known {
		shape = uint16(len(c.matrices))
		c.byInvariant[invariant], c.matrices = shape, append(c.matrices, m)
	}
	return shape
}

// Len returns the number of shapes.
func (c *Catalog) Len() int { return len(c.matrices) }

// Matrix returns one adjacency matrix of a shape.
func (c *Catalog) Matrix(shape int) Matrix { return c.matrices[shape] }

// Edges returns the number of edges of a shape.
func (c *Catalog) Edges(shape int) int {
	arcs := c.matrices[shape].Arcs()
	if c.Directed {
		return arcs
	}
	return arcs / 2
}

// Shape returns the shape of a connected graph on K vertices. If the graph is not
// connected, which only a damaged file can cause, it returns -1.
func (c *Catalog) Shape(m Matrix) int {
	if shape, known := c.byInvariant[m.invariant(c.K)]; known {
		return int(shape)
	}
	return -1
}

// cacheBits sizes a Cache to stay within the second level of a processor's cache.
const cacheBits = 15

// A Cache is Catalog.Shape for one thread that meets the same matrices again and again.
type Cache struct {
	catalog  *Catalog
	matrices [1 << cacheBits]Matrix
	shapes   [1 << cacheBits]int16
}

// NewCache returns an empty cache.
func (c *Catalog) NewCache() *Cache {
	cache := &Cache{catalog: c}
	cache.shapes[0] = -1 // an empty slot reads as the empty matrix, which hashes there
	return cache
}

// Shape is Catalog.Shape.
func (c *Cache) Shape(m Matrix) int {
	slot := uint64(m) * golden >> (64 - cacheBits)
	if c.matrices[slot] != m {
		c.matrices[slot], c.shapes[slot] = m, int16(c.catalog.Shape(m))
	}
	return int(c.shapes[slot])
}
