package switching_test

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/gmotif/gmotif/convert"
	"github.com/gmotif/gmotif/internal/algo/null/switching"
	"github.com/gmotif/gmotif/internal/graphfile/adjacency"
	"github.com/gmotif/gmotif/internal/graphfile/csr"
	"github.com/gmotif/gmotif/internal/testkit/testgraph"
)

// A network is a real graph, as the chain sees it.
type network struct {
	*switching.Frame
	edges    []switching.Edge
	vertices int
}

func split(t testing.TB, file *csr.Graph) network {
	t.Helper()
	g, err := adjacency.Load(t.Context(), file, switching.LoadOptions)
	if err != nil {
		t.Fatal(err)
	}
	frame, edges, err := switching.Split(file, g)
	if err != nil {
		t.Fatal(err)
	}
	return network{frame, edges, int(file.Vertices)}
}

// parse reads edges such as "ab bc", or with labels "abr bcs": a letter for each
// end and for the label.
func parse(t testing.TB, edges string, o convert.Options) network {
	t.Helper()
	var table strings.Builder
	for _, edge := range strings.Fields(edges) {
		table.WriteString(strings.Join(strings.Split(edge, ""), "\t") + "\n")
		if len(edge) == 3 {
			o.EdgeLabel = "3"
		}
	}
	path := filepath.Join(t.TempDir(), "edges.tsv")
	if err := os.WriteFile(path, []byte(table.String()), 0o666); err != nil {
		t.Fatal(err)
	}
	o.Format, o.Columns, o.NoHeader, o.Memory, o.Threads = "tsv", "1,2", true, 256<<20, 1
	return split(t, testgraph.Convert(t, path, o))
}

func (n network) model(t testing.TB, o switching.Options) (*switching.Model, *switching.Chain) {
	t.Helper()
	chain := switching.NewChain(n.Frame, o.Null == switching.Triads)
	model, err := switching.NewModel(t.Context(), chain, slices.Clone(n.edges), o)
	if err != nil {
		t.Fatal(err)
	}
	return model, chain
}

func draw(t testing.TB, m *switching.Model, c *switching.Chain, i int) []switching.Edge {
	t.Helper()
	if err := m.Draw(t.Context(), c, uint64(i)); err != nil {
		t.Fatal(err)
	}
	return c.Edges
}

// A matrix has 1 + the index of the kind in row From and column To of each edge,
// and the other way round too unless the kind is oriented.
type matrix [][]byte

func (n network) emptyMatrix() matrix {
	m := make(matrix, n.vertices)
	for v := range m {
		m[v] = make([]byte, n.vertices)
	}
	return m
}

func (n network) set(m matrix, kind, from, to int) {
	m[from][to] = byte(kind + 1)
	if !n.Kinds[kind].Oriented {
		m[to][from] = byte(kind + 1)
	}
}

func (n network) matrix(edges []switching.Edge) matrix {
	m := n.emptyMatrix()
	for kind, k := range n.Kinds {
		for _, e := range edges[k.First:k.End] {
			n.set(m, kind, int(e.From), int(e.To))
		}
	}
	return m
}

func (m matrix) key() string { return string(slices.Concat(m...)) }

// degrees counts each kind in each row and each column.
func (m matrix) degrees() map[[3]int]int {
	degrees := map[[3]int]int{}
	for u, row := range m {
		for v, kind := range row {
			if kind != 0 {
				degrees[[3]int{int(kind), 0, u}]++
				degrees[[3]int{int(kind), 1, v}]++
			}
		}
	}
	return degrees
}

// eachGraph visits every simple graph with the network's degrees in every kind.
func (n network) eachGraph(visit func(matrix)) {
	left, m := n.matrix(n.edges).degrees(), n.emptyMatrix()
	take := func(kind, from, to, change int) (possible bool) {
		ends := [][3]int{{kind + 1, 0, from}, {kind + 1, 1, to}}
		if !n.Kinds[kind].Oriented {
			ends = append(ends, [3]int{kind + 1, 0, to}, [3]int{kind + 1, 1, from})
		}
		for _, end := range ends {
			left[end] -= change
		}
		return left[ends[0]] >= 0 && left[ends[1]] >= 0
	}
	var fill func(u, v int)
	fill = func(u, v int) {
		switch {
		case u == n.vertices:
			visit(m)
		case v == n.vertices:
			for kind := range n.Kinds {
				if left[[3]int{kind + 1, 0, u}]+left[[3]int{kind + 1, 1, u}] > 0 {
					return
				}
			}
			fill(u+1, u+2)
		default:
			fill(u, v+1)
			for kind, k := range n.Kinds {
				for _, e := range [][2]int{{u, v}, {v, u}} {
					if take(kind, e[0], e[1], 1) && (k.Oriented || e[0] == u) {
						n.set(m, kind, e[0], e[1])
						fill(u, v+1)
						m[u][v], m[v][u] = 0, 0
					}
					take(kind, e[0], e[1], -1)
				}
			}
		}
	}
	fill(0, 1)
}

// triads returns the census on 3 vertices, by the least matrix of each triad.
func (n network) triads(m matrix) (census [64]int) {
	arc := func(u, v int) int {
		if m[u][v] != 0 || m[v][u] != 0 && n.Kinds[m[v][u]-1].Direction == adjacency.Mutual {
			return 1
		}
		return 0
	}
	code := func(a, b, c int) int {
		return arc(a, b) | arc(b, a)<<1 | arc(a, c)<<2 | arc(c, a)<<3 | arc(b, c)<<4 | arc(c, b)<<5
	}
	for a := range m {
		for b := range a {
			for c := range b {
				census[min(code(a, b, c), code(a, c, b), code(b, a, c), code(b, c, a), code(c, a, b), code(c, b, a))]++
			}
		}
	}
	return census
}
